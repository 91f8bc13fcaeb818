"""Takes three engines that rexam has no record of from nothing to a gate and a nightly fuzz.

Usage: strangers.py REXAM FOLDER [SECONDS [ENGINE...]]

The adapters in strangers/ are built in FOLDER, which needs cargo, go and npm. For each engine it
counts the causes of `check`, what `infer` leaves, and the seeds that pass once three campaigns of
SECONDS (default 60) have been accepted. Last, a fault is planted, which must not pass.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

# The dialect, the command that builds the adapter, and the one that runs it.
ENGINES = {
    "regex-lite": ("rust", "cargo build --quiet --release", "target/release/regex-lite-adapter"),
    "regexp2": ("go", "go build -mod=mod -o adapter .", "./adapter"),
    "re2js": ("go", "npm install --silent --prefix . re2js@2.10.0", "node adapter.js"),
}
# Edits the requests on their way, so that the engine takes a lazy `{2,}` for a greedy one.
PLANTED = "sed -u 's/{2,}?/{2,}/g' | "


def survey(rexam: str, folder: Path, name: str, seconds: str) -> None:
    dialect, build, adapter = ENGINES[name]
    shutil.copytree(Path(__file__).with_name("strangers") / name, folder, dirs_exist_ok=True)
    subprocess.run(build.split(), cwd=folder, check=True)
    (folder / "known.txt").unlink(missing_ok=True)

    def run(command: str, *options: str, engine: str = adapter) -> tuple[int, str]:
        words = [rexam, command, "--adapter", engine, *options]
        done = subprocess.run(words, cwd=folder, capture_output=True, text=True)
        if done.returncode > 1:
            sys.exit(done.stderr)
        return done.returncode, done.stdout

    def gate(held_to: str) -> None:
        screen = run("check", "--dialect", held_to)[1].splitlines()
        causes = re.findall(r"(?m)^\d+ cases?: ", run("check", "--dialect", held_to, "--all")[1])
        print(f"{name} as {held_to}: {screen[-1]}; {len(causes)} causes; {len(screen)} lines")

    def fuzz(seed: int, option: str, engine: str = adapter) -> tuple[int, str]:
        options = ["--seed", str(seed), "--seconds", seconds, option, "known.txt"]
        status, text = run("fuzz", "--dialect", "inferred.toml", "--all", *options, engine=engine)
        (folder / f"fuzz-{seed}.txt").write_text(text)
        return status, text.splitlines()[-1].split(" findings")[0]

    gate(dialect)
    run("infer", "--dialect", dialect, "--out", "inferred.toml")
    gate("inferred.toml")
    for seed in (1, 2, 3):
        print(f"  seed {seed}, accepted: {fuzz(seed, '--write-baseline')[1]}", flush=True)
    for seed in (4, 5, 6, 7, 8):
        print(f"  seed {seed}: {fuzz(seed, '--baseline')[1]}", flush=True)
    status, _ = fuzz(9, "--baseline", PLANTED + adapter)
    caught = status == 1 and "{2,}?" in (folder / "fuzz-9.txt").read_text()
    print(f"  the planted fault {'fails the run' if caught else 'IS MISSED'}", flush=True)


def main() -> None:
    rexam, folder = (Path(word).resolve() for word in sys.argv[1:3])
    for name in sys.argv[4:] or ENGINES:
        survey(str(rexam), folder / name, name, sys.argv[3] if len(sys.argv) > 3 else "60")


if __name__ == "__main__":
    main()
