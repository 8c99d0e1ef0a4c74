"""`siunits check --interactive`: go through the fixes, and write those that are accepted."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import click

from ..documents import Document
from ..fixing.changes import count_findings
from ..fixing.fixer import is_fixable
from ..linting.items import Item
from ..model import Finding
from ..rules.rule import quote_text
from . import files
from .formats import format_text
from .printer import Printer
from .reports import Report, get_spelling_to_allow, unit_of
from .stopping import raising_keyboard_interrupt
from .work import Task, make_fixer, make_reports, open_document


class _OpenFile(NamedTuple):
    """A file with findings, and those of them whose fixes have been accepted so far."""

    task: Task
    source_file: files.SourceFile
    document: Document
    accepted: list[Finding]


class _Offer(NamedTuple):
    """The fix of one quantity, as it is put to the user."""

    file: _OpenFile
    report: Report
    findings: list[Finding]  # all that it fixes; the first has the suggestion
    unsafe_reason: str

    @property
    def suggestions(self) -> list[str]:
        """The replacements to choose from, likeliest first."""
        finding = self.findings[0]
        return list(dict.fromkeys((finding.suggestion or "", *finding.other_readings)))

    @property
    def spelling(self) -> str:
        """The text to add to the allow setting, so that this is no longer reported."""
        return get_spelling_to_allow(self.findings[0])

    def accept(self, choice: int) -> None:
        """Accept the suggestion with this index, if the offer has that many."""
        if choice < len(self.suggestions):
            for finding in self.findings:
                self.file.accepted.append(replace(finding, suggestion=self.suggestions[choice]))


def choose_fixes(tasks: Sequence[Task], printer: Printer) -> None:
    """Ask about each fix, the commonest kind first, and then write the files."""
    open_files = list(_open_files(tasks))
    groups: dict[tuple[str, ...], list[_Offer]] = defaultdict(list)
    for file in open_files:
        for offer in _list_offers(file):
            finding = offer.findings[0]
            groups[unit_of(finding), finding.rule, offer.unsafe_reason].append(offer)

    allowed: list[str] = []
    try:
        with raising_keyboard_interrupt():
            for group in sorted(groups.values(), key=len, reverse=True):
                _go_through(group, allowed)
    except (click.Abort, KeyboardInterrupt):  # "quit", Ctrl-C, or the end of the input
        click.echo()

    for file in open_files:
        if file.accepted:
            _write_accepted(file, printer)
    if allowed:
        names = list(dict.fromkeys((*open_files[0].task.settings.allow, *allowed)))
        click.echo(f"For your settings file:\nallow = {json.dumps(names, ensure_ascii=False)}")


def _open_files(tasks: Sequence[Task]) -> Iterator[_OpenFile]:
    """Yield the files that have findings. One that cannot be read is left to the final check."""
    for task in tasks:
        with suppress(files.FileProblem):
            source_file, document = open_document(task)
            if document.items_with_findings:
                yield _OpenFile(task, source_file, document, accepted=[])


def _list_offers(file: _OpenFile) -> Iterator[_Offer]:
    """Yield each fix of a file, safe or not, as an offer to show to the user."""
    document, findings = file.document, file.document.findings()
    reports = {report.finding: report for report in make_reports(file.task, document, findings)}
    items = {
        finding.start: item for item in document.items_with_findings for finding in item.findings
    }
    for change in make_fixer(file.source_file, document).plan(findings, is_fixable).changes:
        report = reports[change.findings[0]]
        yield _Offer(file, report, change.findings, _find_unsafe_reason(items[change.start]))


def _find_unsafe_reason(item: Item) -> str:
    """Return what the user should bear in mind before fixing the item, or nothing."""
    if item.unsafe_reason:
        return item.unsafe_reason
    if item.is_in_doubt:
        return "it may not be a quantity"
    return ""


def _go_through(group: list[_Offer], allowed: list[str]) -> None:
    """Ask about a group of like offers. Spellings that the user allows are added to `allowed`."""
    choice = 0
    for index, offer in enumerate(group):
        if offer.spelling in allowed:
            continue
        click.echo(f"\n{format_text(offer.report)}")
        if offer.unsafe_reason:
            click.echo(f"    Mind that {offer.unsafe_reason}.")
        choice = min(choice, len(offer.suggestions) - 1)
        while (answer := _ask(offer, choice, remaining=len(group) - index)) == "r":
            choice = (choice + 1) % len(offer.suggestions)
        match answer:
            case "y":
                offer.accept(choice)
            case "a":
                for other in group[index:]:
                    if other.spelling not in allowed:
                        other.accept(choice)
                return
            case "s":
                return
            case "w":
                allowed.append(offer.spelling)
            case "q":
                raise click.Abort


def _ask(offer: _Offer, choice: int, remaining: int) -> str:
    """Show the possible answers, and return the letter of the one that the user gives."""
    answers = {
        "y": "this one",
        "a": f"all {remaining} like it",
        "r": "another suggestion",
        "n": "skip",
        "s": f"skip all {remaining}",
        "w": f"allow {quote_text(offer.spelling)}",
        "q": "quit",
    }
    if len(offer.suggestions) == 1:
        del answers["r"]
    menu = (f"[{click.style(letter, bold=True)}] {text}" for letter, text in answers.items())
    click.echo("  ".join(menu))
    question = f"Write {quote_text(offer.suggestions[choice])}?"
    letters = click.Choice(list(answers), case_sensitive=False)
    return str(click.prompt(question, type=letters, show_choices=False, prompt_suffix=" "))


def _write_accepted(file: _OpenFile, printer: Printer) -> None:
    """Make the fixes that the user accepted in a file, and report any that fail."""
    task, source_file = file.task, file.source_file
    fixed = make_fixer(source_file, file.document).fix(file.accepted, is_fixable)
    try:
        if fixed.changes:
            files.write(task.name, source_file.encode(fixed.source), replacing=source_file.data)
    except files.FileProblem as problem:
        printer.report_failure(task.display_name, str(problem))
    else:
        printer.report_fixes(task.display_name, count_findings(fixed.changes), fixed.dropped)
