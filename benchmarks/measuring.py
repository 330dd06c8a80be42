"""Runs a command and measures it. Shared by the benchmarks.

Linux starts a process's peak memory at its parent's, so the command is run by a bare interpreter: this file.
"""

import os
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from itertools import chain
from typing import NamedTuple

MORPHDB = (sys.executable, "-m", "morphdb")


class Usage(NamedTuple):
    cpu: float  # seconds, user and system, with any processes that it waited for
    clock: float
    megabytes: float  # the peak of its largest process


def measure(*command: object, repeats: int = 1) -> Usage:
    """The run that took least CPU time."""
    runs = []
    for _ in range(repeats):
        done = subprocess.run([sys.executable, "-S", __file__, *map(str, command)], capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(f"{' '.join(map(str, command))} failed:\n{done.stderr[-2000:]}")
        runs.append(Usage(*map(float, done.stdout.split())))
    return min(runs)


def compile_morphdb() -> None:
    """An installed package has its bytecode. A checkout has none if Python is told not to write it."""
    package = os.path.dirname(find_spec("morphdb").origin)
    subprocess.run([sys.executable, "-m", "compileall", "-qq", package], check=False)


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """As Markdown, each row as soon as it is known."""
    for row in chain([header, ["---"] * len(header)], rows):
        print(f"| {' | '.join(row)} |", flush=True)
    print()


if __name__ == "__main__":
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
    unit = 2**20 if sys.platform == "darwin" else 2**10
    print(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss / unit)
    sys.exit(status != 0)
