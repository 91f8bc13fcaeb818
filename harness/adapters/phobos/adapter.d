/// D's std.regex as a rexam adapter (see docs/protocol.md).
///
/// Built with assertions and bounds checks, as a D program is by default. An `Error` inside the
/// library is not caught: the process dies, and rexam reports a crash.
module adapter;

import core.runtime : Runtime;
import std.algorithm : canFind, map, startsWith;
import std.array : array;
import std.encoding : sanitize;
import std.format : format;
import std.json : JSONValue, parseJSON;
import std.regex;
import std.stdio : stdin, stdout;
import std.utf : UTFException;

immutable operations = ["find", "find_all", "replace", "split"];

/// The library refused the pattern, the flags or the template.
class Rejection : Exception
{
    this(string message)
    {
        super(sanitize(message)); // it may quote part of a character
    }
}

/// std.regex has no exception type for every refusal: a surrogate gives a `UTFException`.
Regex!char compile(string pattern, string flags)
{
    try
        return regex(pattern, flags);
    catch (Exception refusal)
        throw new Rejection(refusal.msg);
}

/// A template is checked only as it is used.
string rejecting(lazy string replaced)
{
    try
        return replaced;
    catch (UTFException fault) // the matcher lost its place in valid text
        throw fault;
    catch (Exception refusal)
        throw new Rejection(refusal.msg);
}

/// Groups come as slices of the subject, and an unset one is null.
JSONValue spans(Captures!string match, string subject)
{
    JSONValue[] groups;
    foreach (group; match)
    {
        const start = group.ptr - subject.ptr;
        groups ~= group is null ? JSONValue(null) : JSONValue([start, start + group.length]);
    }
    return match.empty ? JSONValue(null) : JSONValue(groups);
}

JSONValue apply(JSONValue request, Regex!char compiled, string text)
{
    // An empty subject needs an address, or an empty group could not be told from an unset one.
    string subject = text.length > 0 ? text : "";
    final switch (request["op"].str)
    {
    case "find":
        return spans(subject.matchFirst(compiled), subject);
    case "find_all":
        return JSONValue(subject.matchAll(compiled).map!(match => spans(match, subject)).array);
    case "split":
        return JSONValue(subject.split(compiled));
    case "replace":
        string replacement = request["template"].str;
        return JSONValue(rejecting("limit" in request
                ? subject.replaceFirst(compiled, replacement)
                : subject.replaceAll(compiled, replacement)));
    }
}

JSONValue hello()
{
    auto reply = JSONValue(["name": "phobos", "dialect": "phobos", "offsets": "utf8"]);
    reply["version"] = format!"%d.%03d"(__VERSION__ / 1000, __VERSION__ % 1000);
    reply["ops"] = operations;
    return reply;
}

JSONValue answer(JSONValue request)
{
    const op = request["op"].str;
    if (op == "hello")
        return hello();
    if (!operations.canFind(op))
        return JSONValue(["error": "unsupported"]);
    if (op == "replace" && "limit" in request && request["limit"].integer != 1)
        return JSONValue(["error": "unsupported", "message": "D replaces the first match or all"]);

    const flags = "flags" in request ? request["flags"].str : "";
    string pattern = request["pattern"].str;
    try
    {
        auto compiled = compile(pattern, flags);
        JSONValue[] results;
        foreach (subject; request["subjects"].array)
            results ~= apply(request, compiled, subject.str);
        return JSONValue(["results": results]);
    }
    catch (Rejection rejection)
    {
        const tooLarge = rejection.msg.startsWith("maximum compiled pattern length");
        return JSONValue(["error": tooLarge ? "limit" : "syntax", "message": rejection.msg]);
    }
}

void main()
{
    // Working out a stack trace takes far longer than a restart, and the message names the line.
    Runtime.traceHandler = null;
    foreach (line; stdin.byLineCopy)
    {
        stdout.writeln(answer(parseJSON(line)).toString);
        stdout.flush();
    }
}
