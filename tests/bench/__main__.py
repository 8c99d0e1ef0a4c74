"""python -m tests.bench [--rounds N] [NAME ...]"""

import argparse
import compileall
import platform
import tempfile
from pathlib import Path

import sphinx_siunits

from . import ratios, scaling

PARTS = {**ratios.PARTS, "scaling": scaling.scaling}

parser = argparse.ArgumentParser(description="Measure CPU time side by side, as a median.")
parser.add_argument("names", nargs="*", metavar="NAME", help=f"of: {', '.join(PARTS)}")
parser.add_argument("--rounds", type=int, default=5)
arguments = parser.parse_args()
if unknown := set(arguments.names) - set(PARTS):
    parser.error(f"no part is named {min(unknown)}")

# An installed package has its bytecode; a checkout may not be allowed to write any.
compileall.compile_dir(Path(sphinx_siunits.__file__).parent, quiet=1)
print(f"Python {platform.python_version()} on {platform.machine()}, {arguments.rounds} rounds")
for name in arguments.names or PARTS:
    with tempfile.TemporaryDirectory() as folder:
        for line, met in PARTS[name](Path(folder), arguments.rounds):
            print(f"{name:8} {line}{'' if met else '  MISSED'}", flush=True)
