"""Whether `rexam infer` finds its way to dialects that differ from a built-in one at random.

Usage: infer.py REXAM [COUNT [FIRST_SEED]]

Each seed changes up to five traits of a built-in dialect. The reference plays the engine in that
dialect, `infer` is not told the base, and the engine must then pass the gate in the inferred one.
"""

import json
import random
import re
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

MOST_SECONDS = 30
PLAIN_NAME = re.compile(r"\w+\.\w\w+")


def listed(rexam: str, what: str) -> list[dict[str, Any]]:
    text = subprocess.check_output([rexam, "list", what, "--json"], text=True)
    return [json.loads(line) for line in text.split("\n") if line]


def random_line(trait: dict[str, Any], dice: random.Random) -> str:
    section, key = trait["name"].split(".", 1)
    value = json.dumps(dice.choice(trait["values"]))
    if trait["values"] == ["no", "yes"]:
        value = dice.choice(["false", "true"])
    elif "unlimited" in trait["values"]:
        value = dice.choice(['"unlimited"', str(dice.randint(2, 3000))])
    elif section == "flags" and key.endswith("_letters"):
        value = json.dumps("".join(dice.sample("imsxUu", dice.randint(1, 4))))
    return f"{section}.{json.dumps(key)} = {value}"


def random_dialect(seed: int, bases: list[str], traits: list[dict[str, Any]]) -> str:
    """One change in five is to an entry of a table, which make up most of the traits."""
    dice = random.Random(seed)
    entries = [t for t in traits if not PLAIN_NAME.fullmatch(t["name"])]
    plain = [t for t in traits if PLAIN_NAME.fullmatch(t["name"])]
    drawn = [dice.choice(entries if dice.random() < 0.2 else plain) for _ in range(5)]
    chosen = {trait["name"]: trait for trait in drawn[: dice.randint(1, 5)]}
    lines = [random_line(trait, dice) for trait in chosen.values()]
    return "\n".join(["format = 1", f'base = "{dice.choice(bases)}"', "[traits]", *lines, ""])


def main() -> int:
    rexam = str(Path(sys.argv[1]).resolve())
    count, first = (int(word) for word in [*sys.argv[2:], *["50", "1"][len(sys.argv) - 2 :]])
    bases = [dialect["name"] for dialect in listed(rexam, "dialects")]
    traits = listed(rexam, "traits")
    times, passed = [], 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            hidden = random_dialect(seed, bases, traits)
            Path(folder, "hidden.toml").write_text(hidden)
            engine = ["--adapter", f"{shlex.quote(rexam)} serve --dialect hidden.toml"]

            def run(*words: str) -> subprocess.CompletedProcess[str]:
                return subprocess.run([rexam, *words], cwd=folder, capture_output=True, text=True)

            start = time.monotonic()
            inferred = run("infer", *engine, "--out", "found.toml")
            times.append(time.monotonic() - start)
            gate = run("check", *engine, "--dialect", "found.toml")
            good = inferred.returncode < 2 and gate.returncode == 0
            passed += good
            verdict = "passes" if good else "FAILS"
            print(f"seed {seed}: {verdict} after {times[-1]:.1f} s", flush=True)
            if not good or times[-1] > MOST_SECONDS:
                print(hidden, inferred.stderr, Path(folder, "found.toml").read_text(), sep="\n")
    median = sorted(times)[count // 2]
    print(f"{passed} of {count} pass; median {median:.1f} s, longest {max(times):.1f} s")
    return 0 if passed == count and max(times) <= MOST_SECONDS else 1


if __name__ == "__main__":
    sys.exit(main())
