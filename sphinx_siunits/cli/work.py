"""Check or fix one file. This may run in a worker process, so it writes and prints nothing."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ..documents import Document, add_lines_and_columns
from ..fixing.changes import Dropped, count_findings
from ..fixing.fixer import Fixer, is_fixable, is_safe
from ..model import Finding
from ..settings import Settings
from ..sources.blocks import SourceError
from . import files
from .diffs import make_diff
from .files import FileProblem, SourceFile
from .reports import Report, make_report, move_into_cell

Mode = Literal["check", "fix", "diff"]

_UNKNOWN_TYPE = "unknown suffix, so read as plain text; no fix is safe until --syntax is given"


class Task(NamedTuple):
    """A file, and all that is needed to work on it."""

    name: str
    display_name: str
    syntax: str | None  # None if its suffix does not say
    settings: Settings
    encoding: str | None
    mode: Mode
    unsafe_fixes: bool
    explain: bool
    lines: frozenset[int] | None  # those to report on, if not all
    is_required: bool  # the run fails if it cannot be read


class Rewrite(NamedTuple):
    """The bytes that were read from a file, and those that are to replace them."""

    old: bytes
    new: bytes


class Result(NamedTuple):
    """What came of a task."""

    task: Task
    reports: Sequence[Report] = ()  # after a fix, of the findings that are left
    fix_count: int = 0  # of findings that were fixed or, in a check, that --fix would try
    unsafe_count: int = 0  # of findings whose fix needs --unsafe-fixes
    dropped: Sequence[Dropped] = ()
    rewrite: Rewrite | None = None
    output: bytes = b""  # the diff, or the fixed standard input
    notices: Sequence[str] = ()
    read_problem: str = ""
    write_problem: str = ""


def open_document(task: Task) -> tuple[SourceFile, Document]:
    """Read and check the task's file, or raise FileProblem."""
    source_file = files.read(task.name, task.encoding, is_python=task.syntax == "python")
    return source_file, _check_text(task, source_file, source_file.text)


def _check_text(task: Task, source_file: SourceFile, text: str) -> Document:
    """Check a file's text and return its document, or raise FileProblem if it does not parse."""
    is_guessed = task.syntax is None or source_file.is_doubtful
    syntax = task.syntax or "text"
    try:
        return Document(text, syntax, task.settings, is_guessed, task.lines, only_errors=True)
    except SourceError as error:
        raise FileProblem(str(error)) from None


def make_fixer(source_file: SourceFile, document: Document) -> Fixer:
    """Return the fixer for a document that was read from this file."""
    return Fixer(document.page, document.syntax, document.settings, source_file.encoding)


def run_task(task: Task) -> Result:
    """Check the file and, unless the mode is "check", work out its fixed version."""
    try:
        source_file, document = open_document(task)
    except FileProblem as problem:
        return Result(task, read_problem=str(problem))
    notices = [source_file.notice] if source_file.notice else []
    if task.syntax is None:
        notices.append(_UNKNOWN_TYPE)
    result = Result(task, notices=notices)

    if task.mode != "check":
        result, document = _fix(result, source_file, document)
    findings = document.findings()
    if not findings:
        return result
    fixer = make_fixer(source_file, document)
    if task.mode == "check" and source_file.round_trips() and not files.is_read_only(task.name):
        result = result._replace(fix_count=count_findings(fixer.plan(findings, is_safe).changes))
    offered = fixer.plan(findings, is_fixable).changes
    unsafe_count = sum(not finding.safe for change in offered for finding in change.findings)
    if task.unsafe_fixes and task.mode == "fix":
        unsafe_count = 0  # what is left was dropped
    return result._replace(
        reports=make_reports(task, document, findings), unsafe_count=unsafe_count
    )


def _fix(result: Result, source_file: SourceFile, document: Document) -> tuple[Result, Document]:
    """Return the result with the fixes in it, and the document whose findings are to be shown."""
    task = result.task
    is_filter = task.mode == "fix" and task.name == files.STANDARD
    fix_filter = is_fixable if task.unsafe_fixes else is_safe
    fixed = make_fixer(source_file, document).fix(document.findings(), fix_filter)
    result = result._replace(dropped=fixed.dropped)
    if is_filter:
        result = result._replace(output=source_file.data)
    if not fixed.changes:
        return result, document
    try:
        data = source_file.encode(fixed.source)
    except FileProblem as problem:
        return result._replace(write_problem=str(problem)), document

    result = result._replace(fix_count=count_findings(fixed.changes))
    if task.mode == "diff":
        diff = make_diff(task.display_name, source_file, fixed.source)
        return result._replace(output=diff), document
    if is_filter:
        result = result._replace(output=data)
    else:
        result = result._replace(rewrite=Rewrite(source_file.data, data))
    return result, _check_text(task, source_file, fixed.source)


def make_reports(task: Task, document: Document, findings: list[Finding]) -> list[Report]:
    """Return a report for each of the document's findings."""
    explanations: dict[int, list[str]] = {}
    if task.explain:
        for item in document.items_with_findings:
            explanations |= {finding.start: item.explain() for finding in item.findings}
    reports = [
        make_report(task.display_name, finding, document.source, explanations.get(finding.start))
        for finding in findings
    ]
    if not document.page.cells:
        return reports
    pairs = zip(reports, add_lines_and_columns(findings, document.source), strict=True)
    return [move_into_cell(report, document.page.cells, in_file) for report, in_file in pairs]
