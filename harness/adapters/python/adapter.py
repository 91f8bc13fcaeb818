#!/usr/bin/env python3
"""Python's re module as a rexam adapter (see docs/protocol.md).

Running out of memory or stack is a limit. Any other exception while matching is not caught: the
process dies, and rexam reports a crash.
"""

from __future__ import annotations

import json
import platform
import re
import sys
import unicodedata
import warnings
from collections.abc import Callable
from typing import Any

Message = dict[str, Any]

FLAGS = {"a": re.A, "i": re.I, "L": re.L, "m": re.M, "s": re.S, "u": re.U, "x": re.X}

# All the ways in which re turns down a pattern, a set of flags or a template. Its fixed limit on
# repeat counts comes as OverflowError.
REJECTIONS = (re.error, ValueError, IndexError, OverflowError)


def spans(match: re.Match[str]) -> list[tuple[int, int] | None]:
    groups = range(match.re.groups + 1)
    return [match.span(group) if match.start(group) >= 0 else None for group in groups]


def find(regex: re.Pattern[str], subject: str, _: Message) -> object:
    match = regex.search(subject)
    return spans(match) if match else None


def find_all(regex: re.Pattern[str], subject: str, _: Message) -> object:
    return [spans(match) for match in regex.finditer(subject)]


def replace(regex: re.Pattern[str], subject: str, request: Message) -> object:
    limit = request.get("limit")
    if limit == 0:  # sub() would read 0 as "all"
        return subject
    return regex.sub(request["template"], subject, count=limit or 0)


def split(regex: re.Pattern[str], subject: str, _: Message) -> object:
    return [piece or "" for piece in regex.split(subject)]  # an unset group is None


OPERATIONS: dict[str, Callable[[re.Pattern[str], str, Message], object]] = {
    "find": find,
    "find_all": find_all,
    "replace": replace,
    "split": split,
}


def compile_request(request: Message) -> re.Pattern[str]:
    flags = 0
    for letter in request.get("flags", ""):
        if letter not in FLAGS:
            raise ValueError(f"unknown flag {letter}")
        flags |= FLAGS[letter]
    regex: re.Pattern[str] = re.compile(request["pattern"], flags)
    if request["op"] == "replace":
        regex.sub(request["template"], "")  # reads the template, whether or not anything matches
    return regex


def answer(request: Message) -> Message:
    if request["op"] == "hello":
        return {
            "name": "python",
            "version": platform.python_version(),
            "dialect": "python",
            "unicode": unicodedata.unidata_version,
            "ops": list(OPERATIONS),
            "offsets": "codepoint",
        }
    operation = OPERATIONS.get(request["op"])
    if operation is None:
        return {"error": "unsupported"}
    try:
        regex = compile_request(request)
    except REJECTIONS as error:
        return {"error": "syntax", "message": str(error)}
    except RecursionError:
        return {"error": "limit", "message": "the pattern is nested too deeply"}
    try:
        return {"results": [operation(regex, subject, request) for subject in request["subjects"]]}
    except MemoryError:
        return {"error": "limit", "message": "out of memory"}


def main() -> None:
    warnings.simplefilter("ignore")  # re warns of syntax that later versions may read otherwise
    sys.setrecursionlimit(20_000)  # re has no limit of its own on nesting, but its parser recurses
    for line in sys.stdin.buffer:
        print(json.dumps(answer(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
