"""Make the standard streams dependable: open, in UTF-8, and never silently cut short."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

FAILED = 2
PIPE_CLOSED = 141  # as a shell reports SIGPIPE


def prepare() -> None:
    """Replace the streams that are closed or unbuffered, and set the encoding of the output."""
    # These two are opened the wrong way round, so that to use them is an ordinary OSError.
    if sys.stdin is None:
        sys.stdin = os.fdopen(os.open(os.devnull, os.O_WRONLY))
    if sys.stdout is None:
        sys.stdout = os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    if sys.stderr is None:
        sys.stderr = os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")

    # Under PYTHONUNBUFFERED, a write to a full disk may stop halfway and raise nothing.
    if isinstance(getattr(sys.stdout, "buffer", None), io.FileIO):
        sys.stdout = os.fdopen(
            sys.stdout.fileno(), "w", encoding=sys.stdout.encoding, closefd=False
        )

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if not stream.isatty():  # Windows would give a pipe or a file its ANSI code page
                stream.reconfigure(encoding="utf-8")
            stream.reconfigure(errors="backslashreplace")


def write_bytes(data: bytes) -> None:
    """Write to standard output, past its encoding."""
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


@contextmanager
def exit_on_output_error() -> Iterator[None]:
    """Turn an OSError in the block, or in the last flush, into a message and an exit status."""
    try:
        try:
            yield
        finally:
            if not sys.stdout.closed:  # the language server closes it
                sys.stdout.flush()
    except OSError as error:
        status = PIPE_CLOSED
        if not _is_closed_pipe(error):
            status = FAILED
            with suppress(OSError):
                print(f"siunits: {error.strerror or error}", file=sys.stderr, flush=True)
        for stream in (sys.stdout, sys.stderr):  # Python flushes again as it exits
            with suppress(OSError, ValueError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        sys.exit(status)


def _is_closed_pipe(error: OSError) -> bool:
    """Return whether an error means that the reader of our output has gone."""
    if sys.platform == "win32" and error.errno == errno.EINVAL:
        return True
    return isinstance(error, BrokenPipeError)
