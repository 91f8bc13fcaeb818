"""Holds a report's table to the engines themselves.

Usage: python3 confirmed_cells.py RESULTS.json, with `rexam` on PATH.

Each confirmed cell's inputs are put to its engine again, through `rexam serve` and none of the
table's code. Then PCRE2 is run behind a relay with a planted fault, which must change its cell.
"""

import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

RELAY = r"""sed -u 's/"pattern":"\\\\d"/"pattern":"\\\\p{Nd}"/' | rexam serve --target pcre2"""


def whole_match(answer):
    """A dialect may leave groups unspecified, and then only the match was compared."""
    if not isinstance(answer, list) or not answer or not isinstance(answer[0], list):
        return answer
    return answer[0] if isinstance(answer[0][0], int) else [match[0] for match in answer]


def comparable(answer, engine):
    if isinstance(answer, dict) and "error" in answer:
        return answer["error"]
    return whole_match(answer) if engine in ("gawk", "gnu-bre", "gnu-ere") else answer


def in_bytes(answer, subject, offsets):
    """The table counts UTF-8 bytes, and half of a character above U+FFFF as two."""
    if isinstance(answer, list):
        return [in_bytes(item, subject, offsets) for item in answer]
    if not isinstance(answer, int) or offsets == "utf8":
        return answer
    widths = []
    for width in (len(character.encode()) for character in subject):
        widths += [2, 2] if width == 4 and offsets == "utf16" else [width]
    return sum(widths[:answer])


def ask(engine, trials):
    requests = [{"op": "hello", "protocol": 1}]
    requests += [{**trial, "subjects": [trial["subject"]]} for trial in trials]
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    output = subprocess.check_output(["rexam", "serve", "--target", engine], input=lines.encode())
    hello, *replies = [json.loads(line) for line in output.split(b"\n")[:-1]]
    return [
        in_bytes(reply["results"][0], trial["subject"], hello["offsets"])
        if "results" in reply
        else reply
        for trial, reply in zip(trials, replies, strict=True)
    ]


def check_confirmed(table):
    claims = defaultdict(list)
    for row in table["rows"]:
        for cell in row["cells"].values():
            for check in cell["checks"] if cell["basis"] == "confirmed" else []:
                if check["stretch"] == len(cell["history"]) - 1:
                    trials = row["readings"][check["reading"]]["trials"]
                    assert row["readings"][check["reading"]]["text"] == cell["text"], row["id"]
                    # U+FDD0 stands for bytes, which this script does not send.
                    claims[table["engines"][check["engine"]]["name"]] += [
                        trial for trial in trials if "\\ufdd0" not in json.dumps(trial)
                    ]
    assert set(claims) == {engine["name"] for engine in table["engines"]}, "an engine is unheard"
    for engine, trials in claims.items():
        for trial, answer in zip(trials, ask(engine, trials), strict=True):
            if comparable(answer, engine) != comparable(trial["answer"], engine):
                sys.exit(f"{engine} gives {answer}, but the table has {trial}")
    print(f"{len(claims)} engines gave {sum(map(len, claims.values()))} answers again")


def check_planted_fault():
    with tempfile.TemporaryDirectory() as folder:
        command = ["rexam", "report", "--target", "pcre2", "--adapter", RELAY, "--out", folder]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        table = json.loads(Path(folder, "results.json").read_bytes())["table"]
    cells = {row["id"]: row["cells"] for row in table["rows"]}
    shown = [(cells["digit"][key]["text"], cells["digit"][key]["basis"]) for key in cells["digit"]]
    assert shown[0] == ("ASCII", "confirmed"), shown[0]
    assert shown[-1] == ("Unicode", "contradicted"), shown[-1]
    assert cells["word"]["engine-1"]["basis"] == "confirmed"


check_confirmed(json.loads(Path(sys.argv[1]).read_bytes())["table"])
check_planted_fault()
