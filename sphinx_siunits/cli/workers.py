"""Run tasks in worker processes, which only compute, and so can be killed at any moment.

The pools of the standard library share one pipe among their workers, and hang if one is killed
while it writes there. Here each worker has a pipe of its own.
"""

import multiprocessing
import os
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

from . import stopping
from .options import Failure
from .work import Result, Task, run_task

_MOST_WORKERS = 61  # Windows can wait on no more
_LARGEST_BATCH = 8
_BATCHES_PER_WORKER = 4  # at least, so that a few large files are spread out


def run_in_workers(tasks: Sequence[Task], jobs: int) -> Iterator[Result]:
    """Yield the results in the order of the tasks. Raise Failure if a worker dies."""
    worker_count = min(jobs, len(tasks), _MOST_WORKERS)
    size = max(1, min(_LARGEST_BATCH, len(tasks) // (worker_count * _BATCHES_PER_WORKER)))
    batches = [tasks[start : start + size] for start in range(0, len(tasks), size)]
    with stopping.cleaning_up(_kill_workers):
        pipes = [_start_worker() for _ in range(worker_count)]
        try:
            yield from _distribute(batches, pipes)
        except (EOFError, OSError):
            raise Failure("a worker process was killed, so not every file was checked") from None


def _distribute(batches: list[Sequence[Task]], pipes: list[Any]) -> Iterator[Result]:
    """Give each idle worker the next batch, and yield the results in order."""
    waiting = deque(enumerate(batches))
    running: dict[Any, int] = {}  # the number of its batch, by a worker's pipe
    finished: dict[int, list[Result]] = {}

    def send_next(pipe: Any) -> None:
        """Send the next waiting batch of tasks, if there is one, to the worker on this pipe."""
        if waiting:
            running[pipe], batch = waiting.popleft()
            pipe.send(batch)

    for pipe in pipes:
        send_next(pipe)
    for number in range(len(batches)):
        while number not in finished:
            ready: list[Any] = wait(list(running))
            for pipe in ready:
                finished[running.pop(pipe)] = pipe.recv()
                send_next(pipe)
        yield from finished.pop(number)


def _start_worker() -> Any:
    """Start a worker, and return our end of its pipe."""
    our_end, its_end = multiprocessing.Pipe()
    multiprocessing.Process(target=_serve, args=(its_end,), daemon=True).start()
    its_end.close()  # so that the worker's death closes the pipe
    return our_end


def _kill_workers() -> None:
    """Kill all worker processes, and wait until they have gone."""
    workers = multiprocessing.active_children()
    for worker in workers:
        worker.kill()
    for worker in workers:
        worker.join()


def _serve(pipe: Any) -> None:
    """Answer each batch of tasks with its results. This is all that a worker does."""
    stopping.leave_signals_to_parent()
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send([run_task(task) for task in pipe.recv()])


def _exit_with_parent() -> None:
    """End this worker when its parent is gone, even if that was killed outright."""
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)
