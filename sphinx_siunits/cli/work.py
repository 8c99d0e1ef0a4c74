"""The work on one file, and on many in parallel."""

import os
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..documents import Document, placed
from ..fixing.changes import count_findings
from ..fixing.fixer import Fixer
from ..model import Finding
from ..settings import Settings
from ..sources.blocks import SourceError
from . import files
from .reports import Report, in_cell, reported

# Below this many bytes, starting processes costs more than it saves.
_WORTH_PROCESSES = 2_000_000
_UNKNOWN_TYPE = "of no known type, so read as plain text with no safe fix; --syntax says otherwise"


class Task(NamedTuple):
    name: str
    shown: str  # the name in reports
    syntax: str | None  # None if its suffix does not say
    settings: Settings
    encoding: str | None
    mode: str  # "check", "fix" or "diff"
    unsafe: bool
    explain: bool
    lines: frozenset[int] | None  # those to report on, if not all


class Result(NamedTuple):
    task: Task
    reports: Sequence[Report] = ()
    mended: int = 0  # in a check, how many --fix would mend
    unsafe: int = 0  # how many more have a fix that needs --unsafe-fixes
    output: bytes = b""  # the diff, or the mended standard input
    notices: Sequence[str] = ()
    problem: str = ""


def opened(task: Task) -> tuple[files.Saved, Document]:
    saved, syntax = files.read(task.name, task.encoding), task.syntax or "text"
    try:
        return saved, Document(saved.text, syntax, task.settings, task.syntax is None, task.lines)
    except SourceError as error:
        raise files.FileProblem(str(error)) from None


def run(task: Task) -> Result:
    try:
        saved, document = opened(task)
    except files.FileProblem as problem:
        return Result(task, problem=str(problem))
    notices = (saved.notice, "" if task.syntax else _UNKNOWN_TYPE)
    result = Result(task, notices=list(filter(None, notices)))
    if task.mode == "check" and not document.faulty_items:
        return result
    fixer = Fixer(document.page, document.syntax, task.settings)
    if task.mode != "check":
        fixed = fixer.fix(document.findings(), wish_for(saved, task.unsafe))
        count = count_findings(fixed.changes)
        mended = Document(fixed.source, fixer.syntax, task.settings, not task.syntax, task.lines)
        result = _deliver(result._replace(mended=count), saved, mended.source) if count else result
        document = mended if task.mode == "fix" and not result.problem else document
    elif saved.is_faithful and not files.is_read_only(task.name):
        plan = fixer.plan(document.findings(), wish_for(saved, False))
        result = result._replace(mended=count_findings(plan.changes))
    if task.mode == "fix" and task.name == files.STANDARD:
        result = result._replace(output=saved.encoded(document.source))
    plan = fixer.plan(document.findings(), wish_for(saved, True))
    offers = (f for change in plan.changes for f in change.findings)
    unsafe = sum(not found.safe for found in offers)
    return result._replace(reports=reports_of(task, document), unsafe=unsafe)


def wish_for(saved: files.Saved, unsafe: bool) -> Callable[[Finding], bool]:
    return lambda found: (found.safe or unsafe) and saved.holds(found.suggestion or "")


def reports_of(task: Task, document: Document) -> list[Report]:
    items = document.faulty_items if task.explain else ()
    evidence = {found.start: item.explained() for item in items for found in item.findings}
    findings = document.findings()
    reports = [reported(task.shown, f, document.source, evidence.get(f.start)) for f in findings]
    if not document.page.cells:
        return reports
    pairs = zip(reports, placed(findings, document.source), strict=True)
    return [in_cell(report, document.page.cells, in_file) for report, in_file in pairs]


def _deliver(result: Result, saved: files.Saved, mended: str) -> Result:
    task = result.task
    try:
        saved.need_faithful()
        if task.mode == "diff":
            return result._replace(output=_diff(task.shown, saved, mended))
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
    path = os.fsencode(name + "\t" * (" " in name))  # patch needs the tab to find the name's end
    lines = diff_bytes(unified_diff, old, new, path, path)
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
