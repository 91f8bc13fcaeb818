#!/usr/bin/env python3
"""Terraform's or OpenTofu's regex, regexall and replace as a rexam adapter (docs/protocol.md).

Terraform takes long to start, so one run answers all the requests that are waiting. They reach it
as JSON or base64 and come back in base64, so no text is ever read as Terraform's language. Each
pattern goes to `regexall` first, even for `replace`, which alone would let mixed groups through.

Its functions give texts, never offsets. `replace` shows where each match is, by putting a mark on
both sides of it. A group is placed only if its text stands just once in the match, and an offset
only if it has a counterpart in the subject as it was before Terraform normalised it. Any other
answer is `unobservable`.
"""

from __future__ import annotations

import base64
import json
import os
import re
import select
import subprocess
import sys
import tempfile
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Message = dict[str, Any]
Span = tuple[int, int]

NAME = "opentofu" if Path(sys.argv[0]).name.endswith("opentofu") else "terraform"
PROGRAM = {"terraform": "terraform", "opentofu": "tofu"}[NAME]
OLDER_DIALECT = Path(__file__).resolve().with_suffix(".toml")

# A run waits this many seconds for one more request, and stays well within a reply's time.
PATIENCE = 0.02
SUBJECTS_IN_A_RUN = 1500
# No character has an effect in NFC on one that is further away.
REACH = 32
PRIVATE_USE = range(0xF0000, 0xFFFFE)
# A character that each version added, newest first.
NEW_IN_UNICODE = {"17.0": "\u088f", "16.0": "\u1c89", "15.1": "\u2ffc", "15.0": "\u0cf3"}
NEW_IN_UNICODE |= {"14.0": "\u0870", "13.0": "\u08be"}

# The expressions below are Terraform's. `q` is a question, and `s` one of its subjects.
REPLACED = "base64encode(replace(s, q.slashed, q.template))"
ENCODED = (
    "try(base64encode(value),"
    " {for key in keys(value) : key => value[key] == null ? null : base64encode(value[key])},"
    " [for text in value : text == null ? null : base64encode(text)])"
)
FIRST_VALUE = f"[for value in try([regex(q.pattern, s)], []) : {ENCODED}]"
ALL_VALUES = f"[for value in regexall(q.pattern, s) : {ENCODED}]"
ASKED_OF_A_SUBJECT = {
    "find": f"[{REPLACED}, {FIRST_VALUE}]",
    "find_all": f"[{REPLACED}, {ALL_VALUES}]",
    "replace": REPLACED,
    "extract": FIRST_VALUE,
}
QUESTIONS = 'jsondecode(file("questions.json"))'


class UnobservableError(Exception):
    """Terraform's answer does not settle what was asked."""


def run(arguments: list[str], files: dict[str, str], typed: str = "") -> str:
    """In an empty folder, with none of the user's settings, and without the update check."""
    with tempfile.TemporaryDirectory(prefix="rexam-") as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text, encoding="ascii")
        ended = subprocess.run(
            [PROGRAM, *arguments],
            input=typed,
            capture_output=True,
            encoding="utf-8",
            check=False,
            cwd=folder,
            env={
                "PATH": os.environ.get("PATH", os.defpath),
                "HOME": folder,
                "CHECKPOINT_DISABLE": "1",
                "TF_CLI_CONFIG_FILE": os.devnull,
            },
        )
    if not ended.stdout.strip():
        sys.exit(f"{ended.stderr}{PROGRAM} gave no answer, and status {ended.returncode}")
    return ended.stdout


def evaluate(questions: list[Message]) -> list[Any]:
    """For each question, what each subject gives, or None if Terraform reports an error."""
    by_operation = ", ".join(
        f'[for q in questions : try([regexall(q.pattern, ""), [for s in q.subjects : {ask}]][1],'
        f' null) if q.op == "{op}"]'
        for op, ask in ASKED_OF_A_SUBJECT.items()
    )
    expression = f"base64encode(jsonencode([for questions in [{QUESTIONS}] : [{by_operation}]][0]))"
    printed = run(["console", "-no-color"], {"questions.json": json.dumps(questions)}, expression)
    lists = json.loads(base64.b64decode(json.loads(printed)))
    answers = dict(zip(ASKED_OF_A_SUBJECT, map(iter, lists), strict=True))
    return [next(answers[question["op"]]) for question in questions]


def complaints(questions: list[Message]) -> dict[int, str]:
    """Why each pattern is rejected, by its place. Unlike the console, `validate` lists them all."""
    patterns = (base64.b64encode(question["pattern"].encode()).decode() for question in questions)
    checks = "".join(f'regexall(base64decode("{pattern}"), ""),\n' for pattern in patterns)
    files = {"main.tf": f"locals {{\nchecks = [\n{checks}]\n}}\n"}
    first_line = 3
    return {
        found["range"]["start"]["line"] - first_line: found["detail"]
        for found in json.loads(run(["validate", "-json"], files))["diagnostics"]
        if found["severity"] == "error"
    }


def decoded(value: Any) -> Any:
    if isinstance(value, list):
        return [decoded(item) for item in value]
    if isinstance(value, dict):
        return {key: decoded(item) for key, item in value.items()}
    return None if value is None else base64.b64decode(value).decode()


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def counterparts(subject: str, normal: str) -> dict[int, int]:
    """From offsets in `normal` to those at which the subject can be cut and normalised in two."""
    if normal == subject:
        return {at: at for at in range(len(subject) + 1)}
    found = {0: 0}
    done = normal_done = 0
    for cut in range(1, len(subject) + 1) if normal == nfc(subject) else ():
        head = nfc(subject[done:cut])
        if head + nfc(subject[cut : cut + REACH]) == nfc(subject[done : cut + REACH]):
            done, normal_done = cut, normal_done + len(head)
            found[normal_done] = done
    return found


def group_texts(value: Any, pattern: str) -> list[str | None]:
    """A map has lost the order of its groups, which is that of their names in the pattern."""
    if not isinstance(value, dict):
        return value if isinstance(value, list) else []
    names = [name for name in re.findall(r"\(\?P?<(\w+)>", nfc(pattern)) if name in value]
    if sorted(names) != sorted(value):
        raise UnobservableError
    return [value[name] for name in names]


def place_of(text: str, match: str, begin: int) -> Span:
    at = match.find(text)
    if at < 0 or at != match.rfind(text):
        raise UnobservableError
    return begin + at, begin + at + len(text)


def matches_of(question: Message, subject: str, marked: str, values: list[Any]) -> list[Any]:
    pieces = marked.split(question["mark"])
    offsets = counterparts(subject, "".join(pieces))
    matches = []
    end = 0
    for number, value in enumerate(values):
        before, match = pieces[2 * number : 2 * number + 2]
        begin = end + len(before)
        end = begin + len(match)
        texts = [value if isinstance(value, str) else match]
        spans = [
            None if text is None else place_of(text, match, begin)
            for text in texts + group_texts(value, question["pattern"])
        ]
        if any(at not in offsets for span in spans for at in span or ()):
            raise UnobservableError
        matches.append([span and [offsets[at] for at in span] for span in spans])
    return matches


def result_of(question: Message, subject: str, answer: Any) -> Any:
    op = question["op"]
    found = matches_of(question, subject, *answer) if op in ("find", "find_all") else answer
    return next(iter(found), None) if op in ("find", "extract") else found


def question_for(request: Message) -> Message:
    flags = request.get("flags", "")
    pattern = (f"(?{flags})" if flags else "") + request["pattern"]
    used = set().union(*request["subjects"])
    mark = next(chr(c) for c in PRIVATE_USE if chr(c) not in used)
    return {
        "op": request["op"],
        "pattern": pattern,
        "slashed": f"/{pattern}/",
        "template": request["template"] if request["op"] == "replace" else mark + "${0}" + mark,
        "mark": mark,
        "subjects": request["subjects"],
    }


def hello() -> Message:
    """The version does not tell which Go the program was built with, so two probes do."""
    probes = [(r"[\pL\pM\pS]", list(NEW_IN_UNICODE.values())), (r"\p{Letter}", [])]
    assigned, long_name = evaluate(
        [question_for({"op": "extract", "pattern": p, "subjects": s}) for p, s in probes]
    )
    known = (name for name, found in zip(NEW_IN_UNICODE, assigned, strict=True) if found)
    return {
        "name": NAME,
        "version": json.loads(run(["version", "-json"], {}))["terraform_version"],
        "dialect": str(OLDER_DIALECT) if long_name is None else "terraform",
        "unicode": next(known, ""),
        "ops": list(ASKED_OF_A_SUBJECT),
        "offsets": "codepoint",
    }


def reply_without_asking(request: Message) -> Message | None:
    if request["op"] == "hello":
        return hello()
    if request["op"] not in ASKED_OF_A_SUBJECT:
        return {"error": "unsupported"}
    if not re.fullmatch("[A-Za-z]*", request.get("flags", "")):
        return {"error": "syntax", "message": "flags must be letters"}
    if request["op"] == "replace" and request.get("limit") is not None:
        return {"error": "unobservable", "message": "replace takes no count"}
    return None


def replies_to(questions: list[Message]) -> Iterator[Message]:
    answers = evaluate(questions)
    failed = [question for question, found in zip(questions, answers, strict=True) if found is None]
    reasons = complaints(failed) if failed else {}
    in_turn = map(reasons.get, range(len(failed)))
    for question, found in zip(questions, answers, strict=True):
        if found is not None:
            try:
                pairs = zip(question["subjects"], decoded(found), strict=True)
                yield {"results": [result_of(question, *pair) for pair in pairs]}
            except UnobservableError:
                yield {"error": "unobservable"}
        elif reason := next(in_turn):
            too_large = "expression too large" in reason
            yield {"error": "limit" if too_large else "syntax", "message": reason}
        else:
            sys.exit(f"{PROGRAM} accepts the pattern, and fails on a subject")


def batches() -> Iterator[list[Message]]:
    """The requests that have arrived, as many as one run should take."""
    unread = b""
    batch: list[Message] = []
    size = 0
    while True:
        line, newline, rest = unread.partition(b"\n")
        if newline:
            unread = rest
            batch.append(json.loads(line))
            size += len(batch[-1].get("subjects", ()))
        if size >= SUBJECTS_IN_A_RUN or (batch and not newline and not is_input_waiting()):
            yield batch
            batch, size = [], 0
        elif not newline:
            if not (more := os.read(sys.stdin.fileno(), 1 << 16)):
                break
            unread += more
    yield batch + ([json.loads(unread)] if unread else [])


def is_input_waiting() -> bool:
    return bool(select.select([sys.stdin], [], [], PATIENCE)[0])


def main() -> None:
    for batch in batches():
        ready = [reply_without_asking(request) for request in batch]
        pairs = zip(batch, ready, strict=True)
        asked = replies_to([question_for(request) for request, reply in pairs if not reply])
        for reply in ready:
            print(json.dumps(reply or next(asked)), flush=True)


if __name__ == "__main__":
    main()
