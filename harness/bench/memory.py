"""Peak memory of `rexam match` on 100 MB and of `rexam check` on 100,000 cases, against bounds.

Usage: python3 harness/bench/memory.py [PROGRAM]

Exits with 1 if a run goes past its bound. Inputs are written in pieces, because a child's peak
memory starts from this process's own.
"""

import json
import os
import sys
import tempfile
from collections.abc import Iterable, Iterator
from itertools import repeat
from pathlib import Path
from typing import NamedTuple

from measure import measure

REXAM = str(Path(sys.argv[1] if len(sys.argv) > 1 else "build/bin/rexam").resolve())
SUBJECT_MEGABYTES = 100
CASES = 100_000


class Row(NamedTuple):
    title: str
    arguments: list[str]
    status: int
    bound: int


def saved(name: str, pieces: Iterable[str]) -> str:
    with Path(name).open("w", encoding="utf-8") as file:
        file.writelines(pieces)
    return name


def searches() -> Iterator[Row]:
    text = saved("subject", repeat("some text " * 100, SUBJECT_MEGABYTES * 1000))
    bound = SUBJECT_MEGABYTES + 50
    match = ["match", "--all", "--json", r"(\w+)", "--file", text]
    yield Row("match --all --json --whole", [*match, "--whole"], 0, bound)
    yield Row("the same as one line", match, 0, bound)
    replace = ["replace", "--json", r"(\w+)", "<$1>", "--whole", "--file", text]
    yield Row("replace --json --whole", replace, 0, bound)
    yield Row("split --json --whole", ["split", "--json", " ", "--whole", "--file", text], 0, bound)
    yield Row("match --all --extract --whole", [*match, "--extract", "--whole"], 0, bound)


def checks() -> Iterator[Row]:
    """No two cases share a pattern, so each is a request of its own."""
    table = '[[case]]\nid = "case-{0}"\npattern = "(a)|b{0}"\nsubject = "xa"\nfind = {1}\n'
    right = saved("right.toml", (table.format(i, "[[1, 2], [1, 2]]") for i in range(CASES)))
    wrong = saved("wrong.toml", (table.format(i, "[[0, 2], [1, 2]]") for i in range(CASES)))
    search = {"op": "find", "subject": "xa", "expected": [[1, 2], [1, 2]]}
    lines = (json.dumps({**search, "pattern": f"(a)|b{i}"}) + "\n" for i in range(CASES))
    check = ["check", "--target", "reference", "--dialect", "go", "--cases"]
    reports = ["--json", "out.json", "--junit", "out.xml", "--markdown", "out.md"]
    yield Row("check, TOML", [*check, right], 0, 150)
    yield Row("check, JSON Lines", [*check, saved("right.jsonl", lines)], 0, 150)
    yield Row("all failing, with every report", [*check, wrong, *reports], 1, 150)
    yield Row("writing their baseline", [*check, wrong, "--write-baseline", "known"], 1, 150)
    yield Row("with that baseline", [*check, wrong, "--baseline", "known"], 1, 150)
    yield Row("rewriting it", [*check, wrong, "--write-baseline", "known"], 1, 150)


def main() -> bool:
    within = True
    for row in (*searches(), *checks()):
        run = measure([REXAM, *row.arguments])
        if run.status != row.status:
            sys.exit(f"{row.title}: exit status {run.status}: {run.last_line}")
        share = run.megabytes / row.bound
        figures = f"{run.cpu:6.2f} s {run.megabytes:5.0f} MB {share:5.2f} of {row.bound} MB"
        print(f"{row.title:<32}{figures}", flush=True)
        within = within and share < 1
    return within


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    sys.exit(0 if main() else 1)
