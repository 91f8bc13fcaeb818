"""Checks the Terraform or OpenTofu adapter at $REXAM_ADAPTER, if $REXAM_PROGRAM is installed.

It has a test of its own because Terraform takes long to start, and shows no offsets.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

from adapter_test import ADAPTER, AWKWARD_TEXT, NAME, SKIPPED_STATUS, Message, is_valid

PROGRAM = os.environ["REXAM_PROGRAM"]
# Terraform's own quoting, and an accent that would combine with JSON's escape for a newline.
HOSTILE = AWKWARD_TEXT + '\u0303${file("x")}%{if true}$${'


def query(op: str, pattern: str, *subjects: str, **more: object) -> Message:
    return {"op": op, "pattern": pattern, "subjects": list(subjects), **more}


# Each request, and its results or its kind of error.
ROWS: list[tuple[Message, Any]] = [
    (query("find", "(x)?a(b)", "😀ab", "c"), [[[1, 3], None, [2, 3]], None]),
    (query("find", "(?P<z>a)(?P<b>b)", "ab"), [[[0, 2], [0, 1], [1, 2]]]),
    (query("find", "é(", "a"), "syntax"),
    (query("find_all", "a*", "ba-\U000f0000"), [[[[0, 0]], [[1, 2]], [[3, 3]], [[4, 4]]]]),
    (query("find", "A", "a", flags="i"), [[[0, 1]]]),
    (query("find", "a", "a", flags="i)(?i"), "syntax"),
    (query("find", "(?P<x>a)(b)"), "syntax"),
    (query("find", "^e|x", "e\u0301x"), [[[2, 3]]]),
    (query("find", "(a)+", "aa"), "unobservable"),
    (query("find", r"\pM", "q\u0307\u0323"), "unobservable"),
    (query("extract", r"\Q" + HOSTILE, HOSTILE, "a"), [HOSTILE, None]),
    (query("extract", "(a)(b)?", "a"), [["a", None]]),
    (query("extract", "(?P<x>a)(?P<y>b)?", "a"), [{"x": "a", "y": None}]),
    (query("replace", "(,)", f"{HOSTILE},", template="%{${1}"), [HOSTILE + "%{,"]),
    (query("replace", "a", "aa", template="", limit=1), "unobservable"),
    (query("split", "a", "a"), "unsupported"),
]


def replies_to(requests: list[Message], **environment: str) -> list[Message]:
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    output = subprocess.check_output([ADAPTER], input=lines.encode(), env=os.environ | environment)
    return [json.loads(line) for line in output.splitlines()]


class TerraformTest(unittest.TestCase):
    def test_one_batch_gets_each_reply_in_turn(self) -> None:
        requests = [request for request, _ in ROWS]
        hello, *replies = replies_to([{"op": "hello", "protocol": 1}, *requests])
        self.assertTrue(is_valid(hello, "hello_reply"), hello)
        self.assertEqual(hello["name"], NAME)
        self.assertTrue(hello["dialect"] == "terraform" or Path(hello["dialect"]).is_file())
        for (request, expected), reply in zip(ROWS, replies, strict=True):
            self.assertTrue(is_valid(reply, request["op"] + "_reply"), reply)
            self.assertEqual(reply.get("error") or reply["results"], expected, request)
        messages = [reply["message"] for reply in replies if reply.get("error") == "syntax"]
        self.assertIn("missing closing )", messages[0])
        self.assertIn("cannot mix", messages[2])

    def test_it_runs_apart_from_the_user_and_checks_for_no_update(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            program, seen = Path(folder, PROGRAM), Path(folder, "seen")
            program.write_text(f"#!/bin/sh\nenv >'{seen}'\n")
            program.chmod(0o755)
            path = folder + os.pathsep + os.environ["PATH"]
            with self.assertRaises(subprocess.CalledProcessError):
                replies_to([query("find", "a")], PATH=path, TF_CLI_ARGS="-x")
            settings = dict(line.split("=", 1) for line in seen.read_text().splitlines())
        self.assertEqual(settings["CHECKPOINT_DISABLE"], "1")
        self.assertNotIn("TF_CLI_ARGS", settings)
        self.assertEqual(Path(settings["HOME"]).name, Path(settings["PWD"]).name)
        self.assertFalse(Path(settings["HOME"]).exists())


if __name__ == "__main__":
    if not shutil.which(PROGRAM):
        print(f"{PROGRAM} is not installed")
        sys.exit(SKIPPED_STATUS)
    unittest.main()
