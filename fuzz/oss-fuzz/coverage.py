"""`coverage.py FUZZER PROFILE` prints the share of lines that a fuzzer has run in its peer.

It counts the files that coverage.toml names, and writes them with their counts to PROFILE.txt.
"""

import json
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import tomllib

# For each file, whether each of its lines of code ran.
Lines = dict[str, dict[int, bool]]


@dataclass
class Function:
    name: str
    file: str
    lines: range
    ran: bool


def output_of(*command: str, given: str = "") -> str:
    return subprocess.run(
        command, input=given, stdout=subprocess.PIPE, errors="replace", check=True
    ).stdout


def read_lines(lcov: str) -> Lines:
    lines: Lines = {}
    for row in lcov.splitlines():
        kind, _, rest = row.partition(":")
        if kind == "SF":
            of_file = lines.setdefault(rest, {})
        elif kind == "DA":
            number, count = rest.split(",")
            of_file[int(number)] = count != "0"
    return lines


def read_functions(export: str) -> list[Function]:
    records = json.loads(export)["data"][0]["functions"]
    # The symbol of a static function starts with its file.
    symbols = "\n".join(record["name"].rpartition(":")[2] for record in records)
    names = output_of("llvm-cxxfilt-19", "--no-params", given=symbols).splitlines()
    return [
        Function(
            name,
            record["filenames"][0],
            range(record["regions"][0][0], record["regions"][0][2] + 1),
            record["count"] > 0,
        )
        for name, record in zip(names, records, strict=True)
    ]


def within_reach(lines: Lines, functions: list[Function], names: list[str]) -> Lines:
    """Leaves out the functions with these names. Raises ValueError if one of them ran."""
    listed = re.compile(rf"(^|::| )({'|'.join(names)})(<.*>|\[abi:\w+\])*$")
    left = {file: dict(of_file) for file, of_file in lines.items()}
    for function in functions:
        if function.file in left and listed.search(function.name):
            if function.ran:
                raise ValueError(f"{function.name} ran, but is listed as out of reach")
            for number in function.lines:
                left[function.file].pop(number, None)
    return left


def share(lines: Lines, files: list[str]) -> str:
    ran = [did for file in files for did in lines[file].values()]
    return f"{len(ran):8} {100 * sum(ran) / max(len(ran), 1):7.1f}%"


def main(fuzzer: str, profile: str) -> None:
    peers = tomllib.loads(Path(__file__).with_suffix(".toml").read_text())
    peer = peers.get(Path(fuzzer).name)
    if peer is None or not Path(profile).is_file() or Path(profile).stat().st_size == 0:
        return
    output_of("llvm-profdata-19", "merge", "-o", f"{profile}.merged", profile)

    def cov(*arguments: str) -> str:
        data = [fuzzer, "--instr-profile", f"{profile}.merged"]
        return output_of("llvm-cov-19", arguments[0], *data, *arguments[1:])

    lines = read_lines(cov("export", "--format=lcov"))
    files = [file for file in lines if re.search(peer["files"], file)]
    Path(f"{profile}.txt").write_text(cov("show", "--show-instantiations=false", *files))
    reachable = within_reach(
        {file: lines[file] for file in files},
        read_functions(cov("export", "--skip-expansions", *files)),
        [name for names in peer["out_of_reach"].values() for name in names],
    )
    print(f"{'':32} {'lines':>8} {'ran':>8} {'in reach':>8} {'ran':>8}")
    for label, some in [(Path(file).name, [file]) for file in files] + [("all", files)]:
        print(f"{label:32} {share(lines, some)} {share(reachable, some)}")


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except ValueError as error:
        sys.exit(f"coverage.toml: {error}")
