"""Time and memory at a usual size and at ten times that, and on inputs past the limits.

Usage: python3 harness/bench/scale.py [PROGRAM]

Every run has 2 GiB of address space. Inputs are written in pieces, because a child's peak memory
starts from this process's own.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain, repeat
from pathlib import Path

from measure import Measure, measure

REXAM = str(Path(sys.argv[1] if len(sys.argv) > 1 else "build/bin/rexam").resolve())
CHECK = ["check", "--target", "reference", "--dialect", "go"]


def rexam(arguments: list[str]) -> Measure:
    return measure(
        [REXAM, *arguments], lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30,) * 2)
    )


def saved(name: str, pieces: Iterable[str], encoding: str = "utf-8", newline: str = "\n") -> str:
    with Path(name).open("w", encoding=encoding, newline=newline) as file:
        file.writelines(pieces)
    return name


def match(pattern: Iterable[str], subject: Iterable[str]) -> list[str]:
    files = ["--pattern-file", saved("pattern", pattern), "--file", saved("subject", subject)]
    return ["match", "--count", "--whole", *files]


def nested(opener: str, closer: str, depth: int) -> list[str]:
    return match([opener * depth, "a", closer * depth], "a")


def in_words(pattern: str, kilobytes: int) -> list[str]:
    return match(pattern, chain(repeat("some text " * 100, kilobytes), ["is is $42"]))


def alternatives(count: int) -> list[str]:
    return match("|".join(f"word{i}x" for i in range(count)), repeat("a word77x, ", 10_000))


def pattern_list(encoding: str, newline: str, count: int) -> list[str]:
    lines = (rf"^é{i}-\d+[a-f]*$" + "\n" for i in range(count))
    return ["port", "--from", "go", "--to", "re2", saved("list", lines, encoding, newline)]


def case_file(count: int) -> list[str]:
    case = '[[case]]\nid = "{0}"\npattern = "a|{0}"\nsubject = "a"\nfind = [[0, 1]]\n'
    return [*CHECK, "--cases", saved("cases.toml", map(case.format, range(count)))]


def failing_cases(count: int) -> list[str]:
    """With one that passes, since a run without any fails whatever its baseline says."""
    patterns = chain(["b"], (f"a|{i}" for i in range(count)))
    cases = ({"op": "find", "pattern": p, "subject": "a", "expected": None} for p in patterns)
    return [*CHECK, "--cases", saved("cases.jsonl", (json.dumps(case) + "\n" for case in cases))]


def written_by_check(option: str, count: int) -> list[str]:
    check = failing_cases(count)
    Path("written").unlink(missing_ok=True)
    subprocess.run([REXAM, *check, option, "written"], stdout=subprocess.DEVNULL, check=False)
    if option == "--json":
        return ["report", "written", "--out", "report"]
    return [*check, "--baseline", "written"]


GROWING: list[tuple[str, int, Callable[[int], list[str]]]] = [
    ("nested groups", 20, partial(nested, "(", ")")),
    ("alternatives", 1000, alternatives),
    ("groups in a row", 500, lambda count: match("(a)" * count, "a" * count)),
    ("kB of subject, backreference", 1000, partial(in_words, r"\b(\w+) \1\b")),
    ("kB of subject, lookbehind", 10_000, partial(in_words, r"(?<=\$)\d+")),
    ("listed patterns", 10_000, partial(pattern_list, "utf-8", "\n")),
    ("the same, UTF-16 and CRLF", 10_000, partial(pattern_list, "utf-16", "\r\n")),
    ("cases in TOML", 10_000, case_file),
    ("failures in a baseline", 10_000, partial(written_by_check, "--write-baseline")),
    ("failures in results", 10_000, partial(written_by_check, "--json")),
]

PAST_LIMITS: list[tuple[str, Callable[[], list[str]]]] = [
    ("200,000 nested groups", partial(nested, "(", ")", 200_000)),
    ("200,000 nested classes", partial(nested, "[", "]", 200_000)),
    ("200,000 nested lookaheads", partial(nested, "(?=", ")", 200_000)),
    ("((a{1000}){1000}){1000}", partial(match, "((a{1000}){1000}){1000}", "a")),
    ("a count of 20 digits", partial(match, "a{" + "9" * 20 + "}", "a")),
    ("a pattern of 20 MB", lambda: match(repeat("a" * 1000, 20_000), "a")),
    ("4 MB of short branches", lambda: match(repeat("ab|" * 1000, 1390), "a")),
    (
        "four references, 5,000 letters",
        partial(match, r"(a*)(a*)(a*)(a*)\1\2\3\4b", "a" * 5000 + "cb"),
    ),
]


def figures(run: Measure) -> str:
    return f"{run.cpu:7.2f} s {run.megabytes:5.0f} MB"


def main() -> None:
    print(f"{'':<38}{'CPU and peak':>18}{'at ten times':>18}   time  memory")
    for title, size, make in GROWING:
        usual, tenfold = rexam(make(size)), rexam(make(10 * size))
        if usual.status != 0 or tenfold.status != 0:
            sys.exit(f"{title}: {usual.last_line}; {tenfold.last_line}")
        ratios = f"{tenfold.cpu / usual.cpu:6.1f}x{tenfold.megabytes / usual.megabytes:7.1f}x"
        print(f"{size:>7,} {title:<30}{figures(usual)}{figures(tenfold)}{ratios}", flush=True)
    print()
    for title, arguments in PAST_LIMITS:
        run = rexam(arguments())
        print(f"{title:<38}{figures(run)}   {run.first_line}", flush=True)


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    main()
