"""The `siunits` command. It exits with 0 when clean, 1 on findings, and 2 when it cannot work."""

import gc
import sys


def main() -> None:
    gc.set_threshold(100_000)  # we and our imports make many small objects, and next to no cycles
    from .group import siunits

    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a console that is not UTF-8 gets escapes
            stream.reconfigure(errors="backslashreplace")
    try:
        siunits(prog_name="siunits")
    finally:
        gc.freeze()  # or Python would search them all for cycles as it exits
