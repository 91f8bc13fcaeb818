"""Keeps the examples, and the manual's quotations of them, true.

check_example.py output SOURCE COMMAND...   the command prints what SOURCE's comments say
check_example.py quotations FOLDER PAGE...  each block of code in a page is part of an example
"""

import re
import subprocess
import sys
from pathlib import Path


def check_output(source, *command):
    claims = re.findall(r"(?://|#) prints: (.*)", Path(source).read_text("utf-8"))
    expected = [line for claim in claims for line in claim.split(", then: ")]
    actual = subprocess.check_output(command, encoding="utf-8").splitlines()
    if not expected or actual != expected:
        sys.exit(f"{source} says that it prints {expected}, but it printed {actual}")


def unindented(text):
    return "".join(f"\n{line.strip()}" for line in text.splitlines()) + "\n"


def check_quotations(folder, *pages):
    files = [
        path for path in Path(folder).rglob("*") if path.suffix in (".cpp", ".c", ".py", ".txt")
    ]
    examples = [unindented(path.read_text("utf-8")) for path in files]
    for page in pages:
        text = Path(page).read_text("utf-8")
        blocks = re.findall(r"^```(?:cpp|c|python|cmake)\n(.*?)^```", text, re.M | re.S)
        if not blocks:
            sys.exit(f"{page} quotes no example")
        for block in blocks:
            if not any(unindented(block) in example for example in examples):
                sys.exit(f"{page} has code that no example in {folder} has:\n{block}")


{"output": check_output, "quotations": check_quotations}[sys.argv[1]](*sys.argv[2:])
