"""One run of a program, for the benchmarks beside this file."""

import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from typing import NamedTuple


class Measure(NamedTuple):
    seconds: float
    cpu: float
    megabytes: float
    status: int
    first_line: str
    last_line: str


def measure(command: list[str], prepare: Callable[[], None] | None = None) -> Measure:
    """CPU time is that of the program and its children; memory is the peak of the largest."""
    start = time.perf_counter()
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        child = subprocess.Popen(command, stdout=output, stderr=output, preexec_fn=prepare)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        output.seek(0)
        first = last = output.readline(200)
        # In pieces: a line may be huge, and later children's peaks start from this process's.
        while piece := output.readline(1 << 16):
            last = piece
    return Measure(
        seconds,
        usage.ru_utime + usage.ru_stime,
        usage.ru_maxrss * 1024 / 1e6,
        os.waitstatus_to_exitcode(status),
        first.strip(),
        last.strip(),
    )
