#!/usr/bin/env python3
"""GNU awk's dynamic regexps, in the C.UTF-8 locale, as a rexam adapter (see docs/protocol.md).

gawk cannot catch a bad pattern: it prints a fatal error and exits. So this driver keeps one gawk
alive for as long as it can. An orderly exit with such an error is a rejection, and a new gawk
takes over. Any other death (an internal error ends in a signal) is a crash, and ends the driver.
"""

from __future__ import annotations

import functools
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

Message = dict[str, Any]

PROGRAM = Path(__file__).resolve().with_suffix(".awk")
FATAL_STATUS = 2
# Once a call has seen nine regexps (a request makes up to two), gawk stops giving them to its
# second parser, which alone rejects some intervals. An answer must not depend on earlier requests.
FULLY_CHECKED_REQUESTS = 4
OUT_OF_MEMORY = re.compile(r"(invalid regexp: )?memory exhausted|\S+: .*cannot (re)?allocate", re.I)

NUMERIC_ESCAPE = re.compile(r"\\(?:([0-7]{1,3})|x([0-9A-Fa-f]{1,2})|u([0-9A-Fa-f]{1,8})|.)", re.S)
ESCAPE_OR_LIST = re.compile(r"\\.|\[\^?\]?(?:\[([:.=]).*?\1\]|\\.|[^]])*\]", re.S)

MODE_SWITCHES = ("POSIXLY_CORRECT", "GAWK_NO_DFA", "GAWK_GNU_MATCHERS")
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in MODE_SWITCHES}
ENVIRONMENT["LC_ALL"] = "C.UTF-8"

# gawk's classes are the C library's, and from 5.4 its own. Neither names its version of Unicode, so
# that is told by a character that each version added, the newest first.
NEW_IN_UNICODE = {"17.0": 0x88F, "16.0": 0x1C89, "15.1": 0x2FFC, "15.0": 0xCF3, "14.0": 0x870}


def printed(expression: str) -> str:
    program = f"BEGIN {{ print {expression} }}"
    return subprocess.check_output(
        ["gawk", program], env=ENVIRONMENT, stderr=subprocess.DEVNULL, text=True
    ).strip()


@functools.cache
def has_unicode_escape() -> bool:
    return printed(r'("A" ~ /\u41/)') == "1"


def count_groups(pattern: str) -> int:
    """match() names only the groups that took part, and a reply must list them all."""

    def character(escape: re.Match[str]) -> str:
        octal, hexadecimal, code = escape.groups()
        if code and has_unicode_escape():
            return chr(min(int(code, 16), sys.maxunicode))
        if octal:
            return chr(int(octal, 8))
        return chr(int(hexadecimal, 16)) if hexadecimal else escape[0]

    # gawk turns numeric escapes into characters first, so \50 opens a group.
    return ESCAPE_OR_LIST.sub("", NUMERIC_ESCAPE.sub(character, pattern)).count("(")


class Gawk:
    """A running adapter.awk, which describes the messages. Reads raise EOFError once it is dead."""

    def __init__(self) -> None:
        self.requests = 0
        self._stderr = tempfile.TemporaryFile("a+b", buffering=0)
        self._process = subprocess.Popen(
            ["gawk", "-f", PROGRAM],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._stderr,
            env=ENVIRONMENT,
        )
        assert self._process.stdin
        assert self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout

    def send(self, action: str, request: Message) -> None:
        self.requests += 1
        self._stderr.truncate(0)  # warnings about earlier patterns
        lines = [f"{action} {int('i' in request.get('flags', ''))} {len(request['subjects'])}"]
        for text in (request["pattern"], request.get("template", ""), *request["subjects"]):
            lines += [str(text.count("\n") + 1), text]
        self._input.write("\n".join(lines).encode() + b"\n")
        self._input.flush()

    def read_line(self) -> str:
        line = self._output.readline()
        if not line.endswith(b"\n"):
            raise EOFError
        return line[:-1].decode(errors="replace")

    def read_text(self) -> str:
        return "\n".join([self.read_line() for _ in range(int(self.read_line()))])

    def read_pieces(self) -> list[str]:
        return [self.read_text() for _ in range(int(self.read_line()))]

    def read_match(self, groups: int, subject: str) -> list[tuple[int, int] | None] | None:
        fields = [int(field) for field in self.read_line().split()]
        spans = {}
        for at in range(0, len(fields), 4):
            group, start, length, in_bytes = fields[at : at + 4]
            begin = start - 1
            if in_bytes:
                begin = len(subject.encode()[:begin].decode(errors="ignore"))
            spans[group] = (begin, begin + length)
        return [spans.get(group) for group in range(max(groups, *spans) + 1)] if spans else None

    def close(self) -> tuple[int, str]:
        """Waits for gawk to end, and gives its exit status and its last words."""
        self._process.communicate()
        with self._stderr:
            self._stderr.seek(0)
            return self._process.returncode, self._stderr.read().decode(errors="replace")


class Adapter:
    def __init__(self) -> None:
        self.gawk = Gawk()

    def answer(self, request: Message) -> Message:
        if request["op"] == "hello":
            return hello()
        action = choose_action(request)
        if action is None:
            return {"error": "unsupported"}
        if unknown := request.get("flags", "").replace("i", ""):
            return {"error": "syntax", "message": f"unknown flag {unknown[0]}"}
        if "{" in request["pattern"] and self.gawk.requests >= FULLY_CHECKED_REQUESTS:
            self.gawk.close()
            self.gawk = Gawk()
        self.gawk.send(action, request)
        try:
            results = self._read_results(request)
            self.gawk.read_line()
        except EOFError:
            return self._rejection()
        return {"results": results}

    def _rejection(self) -> Message:
        status, stderr = self.gawk.close()
        _, fatal, message = stderr.partition(" fatal: ")
        if status != FATAL_STATUS or not fatal:
            ending = f"signal {-status}" if status < 0 else f"status {status}"
            sys.exit(f"{stderr}gawk ended with {ending}")
        self.gawk = Gawk()
        exhausted = OUT_OF_MEMORY.match(message)
        return {"error": "limit" if exhausted else "syntax", "message": message.rstrip("\n")}

    def _read_results(self, request: Message) -> list[object]:
        if request["op"] == "find":
            groups = count_groups(request["pattern"])
            return [self.gawk.read_match(groups, subject) for subject in request["subjects"]]
        read = self.gawk.read_pieces if request["op"] == "split" else self.gawk.read_text
        return [read() for _ in request["subjects"]]


def choose_action(request: Message) -> str | None:
    """The awk function that does what is asked, if there is one."""
    if request["op"] == "replace":
        return {None: "gsub", 1: "sub"}.get(request.get("limit"))
    return {"find": "match", "split": "split"}.get(request["op"])


def hello() -> Message:
    tests = [f'(sprintf("%c", {code}) ~ /[[:print:]]/)' for code in NEW_IN_UNICODE.values()]
    version, *known = printed(", ".join(['PROCINFO["version"]', *tests])).split()
    unicode = [name for name, answer in zip(NEW_IN_UNICODE, known, strict=True) if answer == "1"]
    return {
        "name": "gawk",
        "version": version,
        **({"unicode": unicode[0]} if unicode else {}),
        "dialect": "gawk",
        "ops": ["find", "replace", "split"],
        "offsets": "codepoint",
    }


def main() -> None:
    adapter = Adapter()
    for line in sys.stdin.buffer:
        print(json.dumps(adapter.answer(json.loads(line))), flush=True)
    adapter.gawk.close()


if __name__ == "__main__":
    main()
