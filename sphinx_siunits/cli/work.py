"""The work on one file, and on many in parallel."""

import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..documents import check, fixed
from ..settings import Settings
from . import files
from .reports import Report, reported

# Below this many bytes, starting processes costs more than it saves.
_WORTH_PROCESSES = 2_000_000


class Task(NamedTuple):
    name: str
    shown: str  # the name in reports
    syntax: str
    settings: Settings
    encoding: str | None
    mode: str  # "check", "fix" or "diff"
    unsafe: bool


class Result(NamedTuple):
    task: Task
    reports: Sequence[Report] = ()
    mended: int = 0
    output: bytes = b""  # the diff, or the mended standard input
    notice: str = ""
    problem: str = ""


def run(task: Task) -> Result:
    try:
        saved = files.read(task.name, task.encoding)
    except files.FileProblem as problem:
        return Result(task, problem=str(problem))
    source, result = saved.text, Result(task, notice=saved.notice)
    findings = check(source, task.syntax, task.settings)
    if task.mode != "check" and findings:
        mended = fixed(source, task.syntax, task.settings, task.unsafe, saved.holds)
        if mended != source:
            left = check(mended, task.syntax, task.settings)
            result = _deliver(
                result._replace(mended=max(1, len(findings) - len(left))), saved, mended
            )
            if task.mode == "fix" and not result.problem:
                source, findings = mended, left
    if task.mode == "fix" and task.name == files.STANDARD:
        result = result._replace(output=saved.encoded(source))
    return result._replace(reports=[reported(task.shown, found, source) for found in findings])


def _deliver(result: Result, saved: files.Saved, mended: str) -> Result:
    task = result.task
    if task.mode == "diff":
        return result._replace(output=_diff(task.shown, saved, mended))
    try:
        if task.name != files.STANDARD:
            files.write(task.name, saved.encoded(mended))
    except files.FileProblem as problem:
        return result._replace(mended=0, problem=str(problem))
    return result


def _diff(name: str, saved: files.Saved, mended: str) -> bytes:
    """In the file's own bytes where patch can take them."""
    from difflib import diff_bytes, unified_diff
    from io import BytesIO

    shown = files.Saved("") if saved.encoding.startswith(("utf-16", "utf-32")) else saved
    old, new = (BytesIO(shown.encoded(text)).readlines() for text in (saved.text, mended))
    lines = diff_bytes(unified_diff, old, new, os.fsencode(name), os.fsencode(name))
    return b"".join(
        ln if ln.endswith(b"\n") else ln + b"\n\\ No newline at end of file\n" for ln in lines
    )


def run_all(tasks: Sequence[Task], jobs: int | None) -> Iterator[Result]:
    """The results come in the order of the tasks."""
    if jobs is None:
        size = sum(os.path.getsize(task.name) for task in tasks if os.path.isfile(task.name))
        jobs = os.cpu_count() or 1 if size > _WORTH_PROCESSES else 1
    if jobs == 1 or len(tasks) < 2 or any(task.name == files.STANDARD for task in tasks):
        yield from map(run, tasks)
        return
    import signal
    from concurrent.futures import ProcessPoolExecutor

    # Ctrl-C is the parent's to answer; a worker finishes the file that it is writing.
    quiet = (signal.SIGINT, signal.SIG_IGN)
    pool = ProcessPoolExecutor(min(jobs, len(tasks), 61), initializer=signal.signal, initargs=quiet)
    try:
        yield from pool.map(run, tasks, chunksize=8)
    finally:
        pool.shutdown(cancel_futures=True)
