"""rexam_add_patterns in a user's project: cmake_test.py CMAKE CMAKE_GENERATOR REXAM_GENERATOR

These projects compile nothing, which keeps them quick. The example in engine/examples/patterns
does, and so does `./run test-install`.
"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CMAKE, BUILD_SYSTEM, GENERATOR = sys.argv[1:4]
MODULE = Path(__file__).resolve().parents[2] / "cmake" / "RexamPatterns.cmake"
# It takes four lines.
OPENING = f"""cmake_minimum_required(VERSION 3.25)
project(user LANGUAGES NONE)
include("{MODULE}")
add_library(app INTERFACE)
"""
CLOSING = "\nadd_custom_target(user ALL)\nadd_dependencies(user app)\n"


class AddPatterns(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="with space ")
        self.addCleanup(folder.cleanup)
        self.root = Path(folder.name)
        self.header = self.root / "build/generated/app/p.hpp"

    def cmake(self, *arguments):
        done = subprocess.run(
            [CMAKE, *arguments], cwd=self.root, capture_output=True, text=True, check=False
        )
        return done.returncode, done.stdout + done.stderr

    def build(self, calls, newline="\n"):
        (self.root / "CMakeLists.txt").write_text(OPENING + calls + CLOSING, newline=newline)
        result = self.cmake("-B", "build", "-G", BUILD_SYSTEM, f"-DREXAM_GENERATOR={GENERATOR}")
        return result if result[0] != 0 else self.cmake("--build", "build")

    def test_a_bad_pattern_fails_the_build_at_its_line(self):
        calls = """rexam_add_patterns(app HEADER other.hpp PATTERN path x)
            rexam_add_patterns(app HEADER p.hpp DIALECT go
              # PATTERN path was here; [
              PATTERN path_end [=[[;]]=]
              PATTERN path [=[^(?!tmp)]=]
              PATTERN ahead [=[^(?!tmp)]=] DIALECT pcre2)"""
        for newline in "\n", "\r\n":
            status, output = self.build(calls, newline)
            self.assertNotEqual(status, 0)
            self.assertIn("CMakeLists.txt:9: syntax error: go has no lookahead\n", output)
            self.assertIn("  ^(?!tmp)\n   ^^^\n  accepted by: ", output)
            self.assertEqual(output.count("syntax error"), 1)
            self.assertFalse(self.header.exists())

    def test_patterns_arrive_as_they_were_written(self):
        status, output = self.build(
            r"""rexam_add_patterns(app HEADER p.hpp FLAGS i
              PATTERN a [=[;\[@CMAKE_VERSION@;\$<1:x>\;]=]
              PATTERN b PATTERN
              PATTERN c "" FLAGS ""
              PATTERN d [=[(a)\1]=])"""
        )
        self.assertEqual(status, 0, output)
        self.assertIn("CMakeLists.txt:9: note: d falls back to the engine", output)
        text = self.header.read_text()
        self.assertIn(r'.source = std::string_view(";\\[@CMAKE_VERSION@;\\$<1:x>\\;", 28)', text)
        self.assertIn('.source = std::string_view("PATTERN", 7)', text)
        self.assertEqual(text.count('.flags = std::string_view("i", 1)'), 3)

    def test_a_change_to_a_dialect_file_is_noticed(self):
        dialect = self.root / "mine.toml"
        dialect.write_text('format = 1\nbase = "pcre2"\n')
        call = "rexam_add_patterns(app HEADER p.hpp PATTERN a [=[(?=a)]=] DIALECT mine.toml)"
        self.assertEqual(self.build(call)[0], 0)
        self.assertNotIn("Compiling the patterns", self.build(call)[1])
        dialect.write_text('format = 1\nbase = "go"\n')
        self.assertIn("mine has no lookahead", self.cmake("--build", "build")[1])

    def test_a_malformed_call_is_refused(self):
        for arguments, message in [
            ("absent HEADER p.hpp PATTERN a a", "there is no target 'absent'"),
            ("app PATTERN a a", "needs HEADER"),
            ("app HEADER p.hpp", "at least one PATTERN"),
            ("app HEADER p.hpp PATTERN a", "missing after PATTERN"),
            ("app HEADER p.hpp PATTERN a b c", "not 'c'"),
        ]:
            status, output = self.build(f"rexam_add_patterns({arguments})")
            self.assertNotEqual(status, 0)
            self.assertIn(message, " ".join(output.split()))


unittest.main(argv=sys.argv[:1])
