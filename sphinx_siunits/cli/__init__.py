"""The `siunits` command. It exits with 0 when clean, 1 on findings, and 2 when it cannot work."""

import gc
import sys

from . import stopping, streams

_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # we make many small objects, and next to no cycles


def main() -> None:
    """Set up the process, and run the command that the arguments name."""
    stopping.handle_signals()
    streams.prepare()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from .group import siunits

    # On Windows click expands arguments as a shell would, which turns "~5 V" into a path.
    takes_paths = sys.argv[1:2] != ["format"]
    try:
        with streams.exit_on_output_error():
            siunits(prog_name="siunits", windows_expand_args=takes_paths)
    finally:
        gc.freeze()  # or Python would search every object for cycles as it exits
