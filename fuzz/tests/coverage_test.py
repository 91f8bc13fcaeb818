"""How fuzz/oss-fuzz/coverage.py counts lines."""

import runpy
import unittest
from pathlib import Path

SCRIPT = runpy.run_path(str(Path(__file__).parents[1] / "oss-fuzz" / "coverage.py"))
LINES = SCRIPT["read_lines"]("SF:a.cc\nDA:1,7\nDA:2,0\nDA:5,0\nDA:6,0\nend_of_record\n")


def share_without(name, function, ran=False):
    functions = [SCRIPT["Function"](function, "a.cc", range(4, 7), ran)]
    return SCRIPT["share"](SCRIPT["within_reach"](LINES, functions, [name]), ["a.cc"]).split()


class Reach(unittest.TestCase):
    def test_a_listed_function_is_left_out(self):
        for function in ["Dump", "re2::Prog::Dump[abi:cxx11]", "Matcher<char>::Dump<int>"]:
            self.assertEqual(share_without("Dump", function), ["2", "50.0%"])

    def test_a_function_with_a_longer_name_counts(self):
        for function in ["DumpState", "FullDump", "Dump::size"]:
            self.assertEqual(share_without("Dump", function), ["4", "25.0%"])

    def test_a_listed_function_may_not_have_run(self):
        with self.assertRaisesRegex(ValueError, "Dump ran"):
            share_without("Dump", "Dump", ran=True)


if __name__ == "__main__":
    unittest.main()
