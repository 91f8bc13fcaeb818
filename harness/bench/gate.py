"""Times `rexam check` on the Python adapter of docs/gate.md, and at ten times the cases.

Usage: python3 harness/bench/gate.py [PROGRAM [ROUNDS]]

The built-in cases cannot be multiplied, so the second and third runs read them from files. Each
copy's patterns begin with a comment of their own, so that no copy shares a request with another.
"""

import json
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from measure import Measure, measure

REXAM = sys.argv[1] if len(sys.argv) > 1 else "build/bin/rexam"
ADAPTER = shlex.join([sys.executable, str(Path(__file__).parents[1] / "examples" / "adapter.py")])
DIALECT = ["--dialect", "pcre2"]
ROUNDS = int(sys.argv[2]) if len(sys.argv) > 2 else 3


def check(*options: str) -> Measure:
    run = measure([REXAM, "check", "--adapter", ADAPTER, *DIALECT, *options])
    if run.status not in (0, 1):
        sys.exit(f"the check could not run: {run.last_line}")
    return run


def toml(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return text if isinstance(value, str) else text.replace("null", "[]")


def write_copy(path: Path, copy: int) -> None:
    command = [REXAM, "list", "cases", "--json", *DIALECT]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as listing, path.open("w") as file:
        for number, case in enumerate(map(json.loads, listing.stdout or [])):
            if case["op"] in ("find", "find_all") and not isinstance(case["expected"], dict):
                fields = {
                    "id": f"copy-{copy}-{number}",
                    "pattern": f"(?#{copy}){case['pattern']}",
                    "flags": case["flags"],
                    "subject": case["subject"],
                    case["op"]: case["expected"],
                }
                print("[[case]]", file=file)
                file.writelines(f"{key} = {toml(value)}\n" for key, value in fields.items())


def best_of_rounds(title: str, *options: str) -> Measure:
    best = min(check(*options) for _ in range(ROUNDS))
    figures = f"{best.seconds:6.2f} s {best.cpu:6.2f} s CPU {best.megabytes:5.0f} MB"
    print(f"{title:<22}{figures}   {best.last_line}", flush=True)
    return best


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        best_of_rounds("built-in cases")
        outputs = ["--json", str(folder / "out.json"), "--junit", str(folder / "out.xml")]
        best_of_rounds("with JSON and JUnit", *outputs)
        for copy in range(10):
            write_copy(folder / f"{copy}.toml", copy)
        copies = [word for copy in range(10) for word in ("--cases", str(folder / f"{copy}.toml"))]
        once = best_of_rounds("from a file", *copies[:2])
        tenfold = best_of_rounds("ten times as many", *copies)
    print(
        f"At ten times the cases: time x{tenfold.seconds / once.seconds:.1f},",
        f"CPU x{tenfold.cpu / once.cpu:.1f}, memory x{tenfold.megabytes / once.megabytes:.1f}",
    )


main()
