"""What whole processes cost: in CPU time, or in instructions where times are too noisy."""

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
    amount: float
    megabytes: float = 0
    unit: str = "s"

    def __str__(self):
        return f"{self.amount:.3f} {self.unit}"


def process(*command, ok=(0, 1), **options):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    child = subprocess.Popen(list(map(str, command)), **quiet, **options)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in ok:
        raise SystemExit(f"{' '.join(map(str, command))} ended with {child.returncode}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def counted_process(*command, ok=(0, 1)):
    with tempfile.NamedTemporaryFile("r") as log:
        tool = ("valgrind", "--tool=cachegrind", "--cache-sim=no")
        files = (f"--log-file={log.name}", f"--cachegrind-out-file={os.devnull}")
        process(*tool, *files, *command, ok=ok, env=os.environ | {"PYTHONHASHSEED": "0"})
        count = int(re.search(r"I +refs: +(\S+)", log.read())[1].replace(",", ""))
    return Cost(count / 1e9, unit="billion instructions")


def in_turns(rounds, *sides):
    """The mean cost of each side.

    A shared machine changes its pace from second to second. Turns slow all sides alike, and a
    median would give a short run one pace and a long run a mixture.
    """
    taken = [[side() for side in sides] for _ in range(rounds)]
    return [
        Cost(statistics.mean(c.amount for c in own), max(c.megabytes for c in own), own[0].unit)
        for own in zip(*taken, strict=True)
    ]
