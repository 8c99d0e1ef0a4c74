"""Stop at once on Ctrl-C or SIGTERM, and leave no worker process and no half-written file.

The signal handler cleans up and ends the process itself. To raise an exception instead would let
a second signal interrupt the cleaning, and would wait on a pipe that nobody reads.
"""

import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

INTERRUPTED = 130  # as a shell reports SIGINT
_SIGNALS = [signal.SIGINT, signal.SIGTERM]
if hasattr(signal, "SIGHUP"):  # Windows has none
    _SIGNALS.append(signal.SIGHUP)

_cleanups: list[Callable[[], object]] = []


def handle_signals() -> None:
    """Install the handler, except for a signal that is ignored, as under nohup."""
    for number in _SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)


def leave_signals_to_parent() -> None:
    """Make a worker ignore Ctrl-C, which its parent answers, and simply die of other signals."""
    _cleanups.clear()
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def cleaning_up(cleanup: Callable[[], object]) -> Iterator[None]:
    """Call `cleanup` when the block ends in any way, by a signal too. It may be called twice."""
    _cleanups.append(cleanup)
    try:
        yield
    finally:
        cleanup()
        _cleanups.remove(cleanup)


@contextmanager
def raising_keyboard_interrupt() -> Iterator[None]:
    """Let Ctrl-C raise its usual exception inside the block, for a prompt that answers it."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def _stop(number: int, frame: object) -> None:
    """Run the cleanups, and end the process with the status that belongs to the signal."""
    for other in _SIGNALS:
        signal.signal(other, lambda number, frame: None)
    for cleanup in reversed(_cleanups):
        with suppress(Exception):  # nothing may keep the process from ending
            cleanup()
    if number == signal.SIGINT:
        os._exit(INTERRUPTED)
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    os._exit(128 + number)  # the first process of a container cannot be killed by default action
