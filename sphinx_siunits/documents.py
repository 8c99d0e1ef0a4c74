"""Check the source of a document, and fix it."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterable
from dataclasses import replace
from functools import cached_property, partial
from itertools import groupby
from operator import attrgetter

from .fixing.fixer import Fixer, is_fixable, is_safe
from .linting.items import Item
from .linting.page import lint_page
from .linting.prefilter import find_wanted_offsets
from .linting.unmarked import add_unmarked_findings
from .model import Finding
from .settings import DEFAULTS, Settings, changed
from .sources import MAX_SIZE, SYNTAXES, TOO_LARGE, read_page
from .sources.lines import line_starts
from .text.pages import Zone
from .values.expansion import has_reference
from .values.substitutions import read_substitutions

_START = attrgetter("start")


def check(source: str, syntax: str, settings: Settings | None = None) -> list[Finding]:
    """Return the faults in the roles, math and running text of a document.

    ``syntax`` is "rst", "markdown", "text", "mdx", "quarto", "notebook", "po" or "python". A
    notebook, catalogue or module that does not parse raises a ``ValueError``.
    """
    return Document(source, syntax, settings or DEFAULTS).findings()


def fix(source: str, syntax: str, settings: Settings | None = None, *, unsafe: bool = False) -> str:
    """Return the source with the fixes made that ``check`` calls safe; with ``unsafe``, all.

    A fix that would change more than its quantity is left out.
    """
    document = Document(source, syntax, settings or DEFAULTS)
    fixer = Fixer(document.page, syntax, document.settings)
    return fixer.fix(document.findings(), is_fixable if unsafe else is_safe).source


class Document:
    """A source, read and reviewed.

    Where its syntax is only `guessed`, no fix is safe. With `lines`, only those are reported on.
    """

    def __init__(
        self,
        source: str,
        syntax: str,
        settings: Settings,
        guessed: bool = False,
        lines: Container[int] | None = None,
    ) -> None:
        if syntax not in SYNTAXES:
            raise ValueError(f'unknown syntax "{syntax}"; the syntaxes are {", ".join(SYNTAXES)}')
        if len(source) > MAX_SIZE:
            raise ValueError(TOO_LARGE)
        self.source, self.syntax, self.settings = source, syntax, settings
        self._lines = lines
        prefilter = partial(find_wanted_offsets, settings=settings)
        self.page = read_page(source, syntax, settings, prefilter)
        if self.page.language:
            self.settings = settings = changed(settings, language=self.page.language)
        if guessed:
            self.page.zones[Zone.UNKNOWN_TYPE].add([(0, len(source))])
        self.substitutions = None
        if any(has_reference(mark.text.text) for mark in self.page.marks):
            self.substitutions = read_substitutions(source)
        items = lint_page(
            self.page,
            settings,
            substitutions=self.substitutions,
            knows_all_values=bool(settings.values),
        )
        self.items = add_unmarked_findings(self.page, items, syntax, settings)

    @cached_property
    def faulty_items(self) -> list[Item]:
        """A siunitx command in running text means something only where it is typeset."""
        items = [item for item in self.items if item.findings and item.kind != "command"]
        if self._lines is None or not items:
            return items
        ends = [match.start() for match in re.finditer("\n", self.source)]  # as git counts lines

        def is_covered(item: Item, lines: Container[int]) -> bool:
            first, last = bisect_left(ends, item.start), bisect_left(ends, item.end - 1)
            return any(index + 1 in lines for index in range(first, last + 1))

        return [item for item in items if is_covered(item, self._lines)]

    def findings(self) -> list[Finding]:
        found = sorted((f for item in self.faulty_items for f in item.findings), key=_START)
        if not self.page.cells:
            return placed(found, self.source)
        numbers = list(self.page.cells)
        starts = [text.pieces[0].start for text in self.page.cells.values()]
        in_cells: list[Finding] = []
        for index, group in groupby(found, lambda each: bisect_right(starts, each.start) - 1):
            own, text = list(group), self.page.cells[numbers[index]]
            inside = placed((replace(f, start=text.position_of(f.start)) for f in own), text.text)
            pairs = zip(own, inside, strict=True)
            in_cells += (
                replace(f, line=i.line, column=i.column, cell=numbers[index]) for f, i in pairs
            )
        return in_cells


def placed(findings: Iterable[Finding], source: str) -> list[Finding]:
    """The findings in order, with their lines and columns."""
    findings = sorted(findings, key=_START)
    if not findings:
        return findings
    starts = line_starts(source[: findings[-1].start + 1])
    starts[0] = int(source.startswith("\N{BYTE ORDER MARK}"))
    lines = (max(1, bisect_right(starts, found.start)) for found in findings)
    return [
        replace(found, line=line, column=found.start - starts[line - 1] + 1)
        for found, line in zip(findings, lines, strict=True)
    ]
