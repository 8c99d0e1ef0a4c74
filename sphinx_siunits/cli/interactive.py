"""siunits check --interactive: go through the fixes, and write those that are accepted."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import click

from ..documents import Document
from ..finding.review import Item
from ..fixing.changes import count_findings
from ..fixing.fixer import Fixer, is_fixable
from ..model import Finding
from ..rules.rule import quoted
from . import files, reports
from .work import Task, opened, reports_of, wish_for


class _File(NamedTuple):
    task: Task
    saved: files.Saved
    document: Document
    accepted: list[Finding]


class _Offer(NamedTuple):
    file: _File
    report: reports.Report
    findings: list[Finding]  # all that its fix mends; the first has the suggestion
    caution: str

    @property
    def readings(self) -> list[str]:
        found = self.findings[0]
        return list(dict.fromkeys((found.suggestion or "", *found.other_readings)))

    def accept(self, reading: int) -> None:
        """An offer that lacks the reading is passed over."""
        for text in filter(self.file.saved.holds, self.readings[reading : reading + 1]):
            self.file.accepted.extend(replace(found, suggestion=text) for found in self.findings)


def choose_fixes(tasks: Sequence[Task], complain: Callable[[str, str], None]) -> int:
    """Return how many findings were mended. A file that cannot be read is left to the report."""
    chosen = list(_opened(tasks))
    groups: dict[tuple[str, ...], list[_Offer]] = defaultdict(list)
    for offer in (offer for file in chosen for offer in _offers(file)):
        unit = reports.unit_of(offer.findings[0])
        groups[unit, offer.findings[0].rule, offer.caution].append(offer)
    allowed: list[str] = []
    try:
        for group in sorted(groups.values(), key=len, reverse=True):
            if not _go_through(group, allowed):
                break
    except click.Abort:  # Ctrl-C, or the end of the input
        click.echo()
    mended = sum(_write(file, complain) for file in chosen if file.accepted)
    if allowed:
        names = list(dict.fromkeys((*chosen[0].task.settings.allow, *allowed)))
        click.echo(f"For your settings file:\nallow = {json.dumps(names, ensure_ascii=False)}")
    return mended


def _opened(tasks: Sequence[Task]) -> Iterator[_File]:
    for task in tasks:
        try:
            saved, document = opened(task)
        except files.FileProblem:
            continue
        if document.faulty_items:
            yield _File(task, saved, document, [])


def _offers(file: _File) -> Iterator[_Offer]:
    shown = {(r.finding.start, r.finding.rule): r for r in reports_of(file.task, file.document)}
    items = {found.start: item for item in file.document.faulty_items for found in item.findings}
    fixer = Fixer(file.document.page, file.document.syntax, file.task.settings)
    for change in fixer.plan(file.document.findings(), wish_for(file.saved, True)).changes:
        found = change.findings[0]
        yield _Offer(
            file, shown[found.start, found.rule], change.findings, _doubt(items[found.start])
        )


def _doubt(item: Item) -> str:
    return item.caution or (
        "it may be no quantity" if item.grade and not item.grade.is_sure else ""
    )


def _go_through(group: list[_Offer], allowed: list[str]) -> bool:
    """Return whether to go on to the next group."""
    reading = 0
    for index, offer in enumerate(group):
        spelling, left = reports.spelling_to_allow(offer.findings[0]), group[index:]
        if spelling in allowed:
            continue
        click.echo(f"\n{reports.text(offer.report)}")
        if offer.caution:
            click.echo(f"    Mind that {offer.caution}.")
        reading = min(reading, len(offer.readings) - 1)
        while (answer := _ask(offer, reading, len(left), spelling)) == "r":
            reading = (reading + 1) % len(offer.readings)
        for each in {"y": [offer], "a": left}.get(answer, ()):
            if reports.spelling_to_allow(each.findings[0]) not in allowed:
                each.accept(reading)
        if answer == "w":
            allowed.append(spelling)
        elif answer in "asq":
            return answer != "q"
    return True


def _ask(offer: _Offer, reading: int, left: int, spelling: str) -> str:
    answers = {
        "y": "this one",
        "a": f"all {left} like it",
        "r": "another reading",
        "n": "skip",
        "s": f"skip all {left}",
        "w": f'allow "{spelling}"',
        "q": "quit",
    }
    if len(offer.readings) == 1:
        del answers["r"]
    click.echo(
        "  ".join(f"[{click.style(key, bold=True)}] {text}" for key, text in answers.items())
    )
    question = f"Write {quoted(offer.readings[reading])}?"
    choice = click.Choice(list(answers), case_sensitive=False)
    return str(click.prompt(question, type=choice, show_choices=False, prompt_suffix=" "))


def _write(file: _File, complain: Callable[[str, str], None]) -> int:
    task, saved, document, accepted = file
    mended = Fixer(document.page, document.syntax, task.settings).fix(accepted, is_fixable)
    count = count_findings(mended.changes)
    try:
        if files.read(task.name, task.encoding) != saved:
            raise files.FileProblem("it has changed since it was read, and is left as it is")
        saved.need_faithful()
        if count:
            files.write(task.name, saved.encoded(mended.source))
    except files.FileProblem as problem:
        complain(task.shown, str(problem))
        return 0
    return count
