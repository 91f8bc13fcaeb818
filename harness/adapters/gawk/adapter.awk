# The half of the gawk adapter that runs inside gawk; adapter.py speaks JSON for it.
#
# A text travels as its number of lines and then those lines, so it may hold any character.
# In:  a line "ACTION IGNORECASE SUBJECTS", then the pattern, the template and the subjects.
# Out: a result for each subject, then a line "end".

function read_line(    line) {
    if ((getline line) <= 0)
        exit
    return line ""
}

function read_text(    count, text) {
    count = read_line() + 0
    text = read_line()
    while (--count > 0)
        text = text "\n" read_line()
    return text
}

function write_text(text,    lines) {
    print (text == "" ? 1 : split(text, lines, "\n"))
    print text
}

# split() takes a string of one character as that character, and " " as any blanks, not as a regexp.
function as_separator(pattern) {
    return length(pattern) == 1 ? "(" pattern ")" : pattern
}

# Gives the new text, or fills `found` with the groups or the pieces.
function search(action, subject, pattern, template, found) {
    if (action == "match")
        match(subject, pattern, found)
    else if (action == "split")
        split(subject, found, as_separator(pattern))
    else if (action == "sub")
        sub(pattern, template, subject)
    else
        gsub(pattern, template, subject)
    return subject
}

# gawk 5.2 counts an empty span's start in bytes, and any other's in characters. For the match
# itself that is passed on, as the defect that it is. For a group it is converted: a group past the
# subject's end would void the whole reply, and hide whether the match was right.
function counts_empty_groups_in_bytes(    groups) {
    match("\303\251", /.()/, groups)
    return groups[1, "start"] == 3
}

# One line: the number, start, length and unit of each group that took part.
function write_groups(groups,    key, parts, size) {
    for (key in groups)
        if (split(key, parts, SUBSEP) == 2 && parts[2] == "start") {
            size = groups[parts[1], "length"]
            printf "%d %d %d %d ", parts[1], groups[key], size, (in_bytes && parts[1] > 0 && !size)
        }
    print ""
}

function write_pieces(pieces,    i) {
    print length(pieces)
    for (i = 1; i in pieces; i++)
        write_text(pieces[i])
}

function serve(    header, action, count, pattern, template, subjects, found, text, i) {
    split(read_line(), header, " ")
    action = header[1]
    count = header[3] + 0
    pattern = read_text()
    template = read_text()
    for (i = 1; i <= count; i++)
        subjects[i] = read_text()

    # Each call keeps its last regexp, and under IGNORECASE takes \S for the same text as \s. A
    # pattern without letters comes between, so that no request is answered with another's.
    IGNORECASE = header[2] + 0
    if (IGNORECASE)
        search(action, "-", "--", "", found)

    if (count == 0)
        match("", pattern)
    for (i = 1; i <= count; i++) {
        text = search(action, subjects[i], pattern, template, found)
        if (action == "match")
            write_groups(found)
        else if (action == "split")
            write_pieces(found)
        else
            write_text(text)
    }
    print "end"
    fflush()
}

BEGIN {
    in_bytes = counts_empty_groups_in_bytes()
    while (1)
        serve()
}
