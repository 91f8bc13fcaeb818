"""Runs the D document's cases through Phobos's ctRegex and its regex(), and lists where they part.

ct_regex.py [EVERY]   takes one case in EVERY, by default all

A ctRegex is part of a program's text, so no adapter can serve it. This writes the cases into D
programs instead, and builds them with ldc2. Each case runs in a process of its own.
It needs Python 3.11.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import tomllib

Case = dict[str, Any]
CASES = Path(__file__).resolve().parents[3] / "cases" / "data" / "dlang"
CASES_IN_A_PROGRAM = 25

OPENING = r"""
import std.algorithm, std.conv, std.format, std.regex, std.stdio;

void show(Compiled)(Compiled compiled, string subject)
{
    auto span = (string group) => group is null ? "null"
        : format("[%d, %d]", group.ptr - subject.ptr, group.ptr - subject.ptr + group.length);
    string[] matches;
    foreach (match; subject.matchAll(compiled))
        matches ~= format("[%-(%s, %)]", match.map!span);
    writefln("[%-(%s, %)]", matches);
}

void ask(string pattern, string flags)(string form, string subject)
{
    if (form == "regex")
    {
        Regex!char compiled;
        try
            compiled = regex(pattern, flags);
        catch (Exception)
            return writeln("rejected");
        return show(compiled, subject);
    }
    static if (__traits(compiles, ctRegex!(pattern, flags)))
        show(ctRegex!(pattern, flags), subject);
    else
        writeln("rejected");
}

void main(string[] arguments)
{
    final switch (arguments[1].to!int)
    {
"""


def literal(text: str) -> str:
    return '"' + "".join(f"\\x{byte:02x}" for byte in text.encode()) + '"'


def build(cases: list[Case], folder: Path) -> Path:
    arms = [
        f"    case {number}: return ask!({literal(case['pattern'])}, "
        f"{literal(case.get('flags', ''))})(arguments[2], {literal(case.get('subject', ''))});\n"
        for number, case in enumerate(cases)
    ]
    (folder / "cases.d").write_text(OPENING + "".join(arms) + "    }\n}\n")
    subprocess.run(["ldc2", "cases.d"], cwd=folder, check=True)
    return folder / "cases"


def answer(program: Path, number: int, form: str) -> str:
    try:
        done = subprocess.run(
            [program, str(number), form], capture_output=True, timeout=5, check=False
        )
    except subprocess.TimeoutExpired:
        return "no answer in 5 s"
    return done.stdout.decode().strip() if done.returncode == 0 else "crash"


def expectation(case: Case) -> str:
    if "error" in case:
        return "rejected"
    for operation in "find", "find_all":
        if operation in case:
            return f"{operation} {json.dumps(case[operation])}"
    return "(not a search)"


def main() -> None:
    every = sys.argv[1] if len(sys.argv) == 2 else "1"
    if len(sys.argv) > 2 or not every.isdecimal() or int(every) == 0:
        print(__doc__, file=sys.stderr)
        sys.exit(2)
    files = sorted(CASES.glob("*.toml"))
    cases = [case for path in files for case in tomllib.loads(path.read_text("utf-8"))["case"]]
    sample = cases[:: int(every)]
    parted = 0
    with tempfile.TemporaryDirectory() as folder:
        for first in range(0, len(sample), CASES_IN_A_PROGRAM):
            batch = sample[first : first + CASES_IN_A_PROGRAM]
            program = build(batch, Path(folder))
            for number, case in enumerate(batch):
                plain, static = (answer(program, number, form) for form in ("regex", "ctRegex"))
                if plain != static:
                    parted += 1
                    inputs = [case.get(key, "") for key in ("pattern", "flags", "subject")]
                    print(f"{case['id']}: {json.dumps(inputs)}")
                    print(f"  document: {expectation(case)}")
                    print(f"  regex:    {plain}\n  ctRegex:  {static}", flush=True)
    print(f"They part on {parted} of {len(sample)} cases; the document has {len(cases)}.")


if __name__ == "__main__":
    main()
