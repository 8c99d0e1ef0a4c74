"""python -m tests.bench [--rounds N] [--instructions] [NAME ...]"""

import argparse
import compileall
import platform
import shutil
import tempfile
from functools import partial
from pathlib import Path

import sphinx_siunits

from . import editor, ratios, scaling
from .measure import counted_process

TIMED = {**ratios.PARTS, "actions": editor.actions, "scaling": scaling.scaling}
COUNTED = {name: partial(part, measure=counted_process) for name, part in ratios.COUNTABLE.items()}

parser = argparse.ArgumentParser(description="Measure CPU time side by side, as a mean.")
parser.add_argument("names", nargs="*", metavar="NAME", help=f"of: {', '.join(TIMED)}")
parser.add_argument("--rounds", type=int, help="default: 5, and 1 for instructions")
parser.add_argument("--instructions", action="store_true", help="count them with valgrind instead")
arguments = parser.parse_args()
parts, rounds = (COUNTED, 1) if arguments.instructions else (TIMED, 5)
rounds = arguments.rounds or rounds
if unknown := set(arguments.names) - set(parts):
    parser.error(f"no part is named {min(unknown)}; the parts are {', '.join(parts)}")
if arguments.instructions and not shutil.which("valgrind"):
    parser.error("--instructions needs valgrind")

# An installed package has its bytecode; a checkout may not be allowed to write any.
compileall.compile_dir(Path(sphinx_siunits.__file__).parent, quiet=1)
print(f"Python {platform.python_version()} on {platform.machine()}, rounds: {rounds}")
for name in arguments.names or parts:
    with tempfile.TemporaryDirectory() as folder:
        for line, met in parts[name](Path(folder), rounds):
            print(f"{name:8} {line}{'' if met else '  MISSED'}", flush=True)
