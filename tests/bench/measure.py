"""The cost of whole processes. Times are taken in turns, so that a busy machine slows all alike."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

BIN = Path(sys.executable).parent


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def process(*command, ok=(0, 1), **options):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    child = subprocess.Popen(list(map(str, command)), **quiet, **options)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in ok:
        raise SystemExit(f"{' '.join(map(str, command))} ended with {child.returncode}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def instructions(*command, ok=(0, 1)):
    """In millions. Unlike a time, it is the same in every run."""
    with tempfile.NamedTemporaryFile("r") as log:
        tool = ("valgrind", "--tool=cachegrind", "--cache-sim=no")
        files = (f"--log-file={log.name}", f"--cachegrind-out-file={os.devnull}")
        process(*tool, *files, *command, ok=ok, env=os.environ | {"PYTHONHASHSEED": "0"})
        return int(re.search(r"I +refs: +(\S+)", log.read())[1].replace(",", "")) / 1e6


def in_turns(rounds, *sides):
    """The median cost of each side."""
    taken = [[side() for side in sides] for _ in range(rounds)]
    return [
        Cost(*map(statistics.median, zip(*costs, strict=True)))
        for costs in zip(*taken, strict=True)
    ]
