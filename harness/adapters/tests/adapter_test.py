"""Checks the adapter at $REXAM_ADAPTER: its replies against the schema, and their values.

The patterns are plain enough that every version of an engine agrees on them. What is tested is
the adapter: that text, offsets, flags and errors pass through it unchanged.
"""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any
from unittest import mock

from jsonschema import Draft202012Validator

Message = dict[str, Any]

SCHEMA = json.loads((Path(__file__).parents[2] / "protocol.schema.json").read_text())
ADAPTER = Path(os.environ["REXAM_ADAPTER"])
NAME = ADAPTER.name.removeprefix("rexam-adapter-")
SKIPPED_STATUS = 77

ALL_BUT_EXTRACT = ["find", "find_all", "replace", "split"]
OPS = {
    "go": [*ALL_BUT_EXTRACT, "extract"],
    "rust": [*ALL_BUT_EXTRACT, "extract"],
    "gawk": ["find", "replace", "split"],
    "gnu-bre": ["find", "find_all"],
    "gnu-ere": ["find", "find_all"],
}.get(NAME, ALL_BUT_EXTRACT)
DIALECT = {
    "node": "ecmascript-u",
    "node-plain": "ecmascript",
    "node-v": "ecmascript-v",
    "std": None,
}.get(NAME, NAME)
WHOLE_MATCH = {
    "go": "${0}",
    "rust": "${0}",
    "rust-bytes": "${0}",
    "python": r"\g<0>",
    "gawk": "&",
    "java": "$0",
}.get(NAME, "$&")
IGNORE_CASE = "iu" if NAME == "java" else "i"
AWKWARD_TEXT = 'é😀\0\n\r\n\t"\\/\x7f\u0085\u2028\ufeff\n'


def is_valid(message: Message, definition: str) -> bool:
    schema = {"$defs": SCHEMA["$defs"], "$ref": f"#/$defs/{definition}"}
    return Draft202012Validator(schema).is_valid(message)


def only(*names: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    return unittest.skipUnless(NAME in names, "for other engines")


def needs(op: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    return unittest.skipUnless(op in OPS, f"the engine has no {op}")


def spelt(pattern: str) -> str:
    """A basic expression has a backslash where an extended one has none."""
    if NAME != "gnu-bre":
        return pattern
    swapped = r"\[[^]]*]|\\([()|+?{}])|([()|+?{}])"
    return re.sub(swapped, lambda m: m[1] or ("\\" + m[2] if m[2] else m[0]), pattern)


def run(lines: bytes) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([ADAPTER], input=lines, capture_output=True, check=False)


class SchemaTest(unittest.TestCase):
    def test_refuses_malformed_messages(self) -> None:
        Draft202012Validator.check_schema(SCHEMA)
        malformed: list[tuple[str, Message]] = [
            ("request", {"op": "replace", "pattern": "a", "subjects": []}),
            ("hello_reply", {"name": "x", "version": "1", "ops": ["split"], "offsets": "utf8"}),
            ("find_reply", {}),
            ("find_reply", {"error": "crash"}),
            ("find_reply", {"error": "syntax", "results": []}),
            ("find_reply", {"results": [[None]]}),
            ("find_reply", {"results": [[[0, 1], [-1, -1]]]}),
            ("find_all_reply", {"results": [None]}),
            ("replace_reply", {"results": [None]}),
            ("split_reply", {"results": [["a", None]]}),
            ("extract_reply", {"results": [{"name": 1}]}),
        ]
        for definition, message in malformed:
            self.assertFalse(is_valid(message, definition), message)


class AdapterTest(unittest.TestCase):
    """One process serves all these tests, as it would serve a run of rexam."""

    process: subprocess.Popen[bytes]

    @classmethod
    def setUpClass(cls) -> None:
        cls.process = subprocess.Popen([ADAPTER], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    @classmethod
    def tearDownClass(cls) -> None:
        extra_output, _ = cls.process.communicate()
        assert (cls.process.returncode, extra_output) == (0, b"")

    def exchange(self, line: str) -> Message:
        assert self.process.stdin
        assert self.process.stdout
        self.process.stdin.write(line.encode() + b"\n")
        self.process.stdin.flush()
        reply: Message = json.loads(self.process.stdout.readline())
        return reply

    def send(self, request: Message) -> Message:
        """Sends the request in both of JSON's spellings: with \\u escapes, and as plain UTF-8."""
        self.assertTrue(is_valid(request, "request"), request)
        reply = self.exchange(json.dumps(request))
        self.assertTrue(is_valid(reply, request["op"] + "_reply"), reply)
        again = self.exchange(json.dumps(request, ensure_ascii=False))
        # TRegExpr words a template's error by where the template happens to lie in memory.
        self.assertEqual({**again, "message": ""}, {**reply, "message": ""})
        return reply

    def ask(self, op: str, pattern: str, *subjects: str, **more: object) -> object:
        """The results, or the kind of error."""
        reply = self.send({"op": op, "pattern": spelt(pattern), "subjects": list(subjects), **more})
        return reply.get("error") or reply["results"]

    def hello(self) -> Message:
        return self.send({"op": "hello", "protocol": 1})

    def test_hello(self) -> None:
        hello = self.hello()
        self.assertEqual((hello["name"], hello["ops"]), (NAME, OPS))
        self.assertRegex(hello["version"], r"^(libstdc\+\+ |libc\+\+ )?\d+(\.\d+)*")
        self.assertEqual(hello.get("dialect"), DIALECT)

    def test_find_lists_every_group(self) -> None:
        self.assertEqual(
            self.ask("find", "(x)?a(b)?(c?)(y)?", "ab", "-a", "c"),
            [[[0, 2], None, [1, 2], [2, 2], None], [[1, 2], None, None, [2, 2], None], None],
        )
        self.assertEqual(
            self.ask("find", r"\([(](a)?" if NAME != "node-v" else r"\([\(](a)?", "(("),
            [[[0, 2], None]],
        )

    def test_empty_input(self) -> None:
        self.assertEqual(self.ask("find", "a"), [])
        self.assertEqual(self.ask("find", "a", ""), [None])
        if NAME != "tregexpr":  # which never matches an empty subject
            self.assertEqual(self.ask("find", "(a?)(b)?", ""), [[[0, 0], [0, 0], None]])

    def test_offsets_are_in_the_declared_unit(self) -> None:
        span = {"utf8": [8, 12], "utf16": [5, 7], "codepoint": [4, 5]}[self.hello()["offsets"]]
        self.assertEqual(self.ask("find", "😁", "é\0\n😀😁"), [[span]])

    def test_pattern_may_hold_nul_and_newline(self) -> None:
        self.assertEqual(self.ask("find", "a\nb", "-a\nb"), [[[1, 4]]])
        self.assertEqual(self.ask("find", "a\0b", "a-a\0b"), [[[2, 5]]])

    @needs("replace")
    def test_text_comes_back_unchanged(self) -> None:
        text = AWKWARD_TEXT
        self.assertEqual(
            self.ask("replace", ",", f"{text},{text}", "", template="\0😀\n"),
            [f"{text}\0😀\n{text}", ""],
        )
        self.assertEqual(self.ask("split", ",+", f"{text},,{text}"), [[text, text]])
        self.assertEqual(self.ask("split", " ", "a  b"), [["a", "", "b"]])

    @needs("replace")
    def test_requests_larger_than_a_pipe(self) -> None:
        subjects = ["é" * 500 + ","] * 200
        self.assertEqual(self.ask("replace", ",", *subjects, template=""), ["é" * 500] * 200)

    def test_find_all(self) -> None:
        expected = [[[[0, 2], [1, 2]], [[3, 4], None]], []] if "find_all" in OPS else "unsupported"
        self.assertEqual(self.ask("find_all", "a(b)?", "ab-a", "c"), expected)

    @needs("replace")
    def test_replace(self) -> None:
        def replace(**limit: int) -> object:
            return self.ask("replace", "a+", "a-aa-a", template=f"<{WHOLE_MATCH}>", **limit)

        self.assertEqual(replace(), ["<a>-<aa>-<a>"])
        self.assertEqual(replace(limit=1), ["<a>-aa-a"])
        counts = NAME in ("go", "rust", "rust-bytes", "python", "tregexpr", "java")
        self.assertEqual(replace(limit=2), ["<a>-<aa>-a"] if counts else "unsupported")
        self.assertEqual(replace(limit=0), ["a-aa-a"] if counts else "unsupported")

    def test_flags_last_for_one_request(self) -> None:
        folded = self.ask("find", "ωa", "ΩA", flags=IGNORE_CASE)
        self.assertEqual(folded, self.ask("find", "ΩA", "ΩA"))
        self.assertEqual(self.ask("find", "ωa", "ΩA", flags=""), [None])

    def test_patterns_that_differ_only_in_case(self) -> None:
        self.assertEqual(self.ask("find", r"\s", "- ", flags="i"), [[[1, 2]]])
        self.assertEqual(self.ask("find", r"\S", "- ", flags="i"), [[[0, 1]]])
        if "replace" in OPS:
            self.assertEqual(self.ask("replace", r"\s", "- ", flags="i", template=""), ["-"])
            self.assertEqual(self.ask("replace", r"\S", "- ", flags="i", template=""), [" "])

    def test_rejections_leave_the_adapter_running(self) -> None:
        self.assertEqual(self.ask("find", "é(", "a"), "syntax")
        self.assertEqual(self.ask("find", "[a"), "syntax")
        for flags in ("q", "é", "i)(?i", "-i"):
            self.assertEqual(self.ask("find", "a", "a", flags=flags), "syntax", flags)
        self.assertEqual(self.ask("find", "a", "a"), [[[0, 1]]])

    def test_unknown_operations_and_fields(self) -> None:
        self.assertEqual(self.exchange('{"op":"translate"}'), {"error": "unsupported"})
        later = {"op": 'x"]}', "list": [1.5, None, {"pattern": "b"}]}
        self.assertEqual(self.ask("find", "a", "a", later=later, last=True), [[[0, 1]]])

    def test_malformed_request_is_fatal(self) -> None:
        ended = run(b'{"op":"find","pattern\n')
        self.assertEqual(ended.stdout, b"")
        self.assertNotEqual(ended.stderr, b"")
        self.assertGreater(ended.returncode, 0)

    @only("phobos", "python", "tregexpr", "java")
    def test_rejected_template(self) -> None:
        template = {"python": r"\2", "tregexpr": r"\xZZ-"}.get(NAME, "$2")
        self.assertEqual(self.ask("replace", "(a)", "a", template=template), "syntax")

    @only("phobos", "rust")
    def test_escaped_surrogate_is_syntax(self) -> None:
        self.assertEqual(self.ask("find", r"\uD83D", "a"), "syntax")

    @only("go", "gawk", "python")
    def test_fixed_limit_on_counts_is_syntax(self) -> None:
        count = {"go": 1001, "gawk": 32768, "python": 2**32}[NAME]
        self.assertEqual(self.ask("find", f"a{{{count}}}", "a"), "syntax")

    @only("rust", "std", "node")
    def test_size_limit(self) -> None:
        pattern = "a" * 100_000 if NAME == "node" else "(a{1000}){1000}"
        self.assertEqual(self.ask("find", pattern, "a"), "limit")

    @only("node", "java")
    def test_running_out_of_stack_is_a_limit(self) -> None:
        self.assertEqual(self.ask("find", "(?:(a)|b)*c?$", "a" * 10_000_000), "limit")

    @only("node", "node-plain", "node-v")
    def test_flag_that_is_always_on(self) -> None:
        self.assertEqual(
            self.ask("find", "^.$", "😀"), [None if NAME == "node-plain" else [[0, 2]]]
        )
        self.assertEqual(self.ask("find", "[a&&b]", "&"), [None if NAME == "node-v" else [[0, 1]]])

    @only("go")
    def test_terraform_values(self) -> None:
        self.assertEqual(self.ask("extract", "a+", "-aa", "b"), ["aa", None])
        self.assertEqual(self.ask("extract", "(a)(b)?", "a"), [["a", None]])
        self.assertEqual(self.ask("extract", "(?P<x>a)(?P<y>b)?", "a"), [{"x": "a", "y": None}])
        self.assertEqual(self.ask("extract", "(?P<x>a)(b)", "c"), "syntax")

    @only("rust")
    def test_tremor_records(self) -> None:
        self.assertEqual(self.ask("extract", "(?P<x>a)(b)(?P<y>c)?", "ab", "c"), [{"x": "a"}, None])
        self.assertEqual(self.ask("extract", "a", "a"), [{}])

    @only("gawk")
    def test_group_opened_by_a_numeric_escape(self) -> None:
        self.assertEqual(self.ask("find", r"a\50b\51?[[:digit:](]?", "a"), [[[0, 1], None]])
        if not self.hello()["version"].startswith("5.2"):
            self.assertEqual(self.ask("find", r"a\u28-\u29?", "a"), [[[0, 1], None]])

    @only("gawk")
    def test_rejection_does_not_depend_on_earlier_requests(self) -> None:
        for earlier in range(12):
            for number in range(earlier):
                self.ask("find", f"a{number}", "a", flags="i")
            self.assertEqual(self.ask("find", "a${99999}", "a", flags="i"), "syntax", earlier)

    @only("gawk")
    def test_death_of_gawk_is_a_crash(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            gawk = Path(folder, "gawk")
            gawk.write_text("#!/bin/sh\nread -r _\necho 'gawk: fatal: oops' >&2\nkill -KILL $$\n")
            gawk.chmod(0o755)
            with mock.patch.dict(os.environ, PATH=folder + os.pathsep + os.environ["PATH"]):
                ended = run(b'{"op":"find","pattern":"a","subjects":["a"]}\n')
        self.assertEqual((ended.returncode, ended.stdout), (1, b""))
        self.assertEqual(ended.stderr, b"gawk: fatal: oops\ngawk ended with signal 9\n")

    @only("node")
    def test_sticky_flag_starts_afresh_on_each_subject(self) -> None:
        results = self.ask("find", "a", "a", "a", "-a", flags="y")
        self.assertEqual(results, [[[0, 1]], [[0, 1]], None])

    @only("tregexpr", "phobos")
    def test_fault_while_matching_is_a_crash(self) -> None:
        version, pattern, subject = {
            "tregexpr": ("0.987", "(a|ab){1,2}c", "abc"),
            "phobos": ("2.100", r"(a)?\1b", "b"),
        }[NAME]
        if self.hello()["version"] != version:
            self.skipTest(f"the fault is known in version {version}")
        ended = run(json.dumps({"op": "find", "pattern": pattern, "subjects": [subject]}).encode())
        self.assertEqual(ended.stdout, b"")
        self.assertRegex(ended.stderr.decode(), "ERegExpr|core.exception")
        self.assertNotEqual(ended.returncode, 0)


if __name__ == "__main__":
    if not ADAPTER.exists():
        print(f"{ADAPTER} was not built")
        sys.exit(SKIPPED_STATUS)
    unittest.main()
