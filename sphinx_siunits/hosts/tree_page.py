"""Make a page of a host's tree, whose text is spread over nodes or tokens and has no source."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from ..linting.items import FindingId, Item
from ..linting.page import lint_page
from ..linting.suppressions import Suppressions
from ..model import Finding
from ..settings import Settings
from ..sources import read_page
from ..sources.html import CODE_TAGS
from ..sources.lines import LINE_END
from ..text.mapped_text import EDGE, HIDDEN, MappedText, Span, exponent
from ..text.pages import Cell, Markup, MarkupKind, Page, Passage, Place
from ..text.patterns import regex
from ..values.expansion import Names
from .typesetting import Typed, TypesetSpan, find_spans_to_typeset, select_unfixed

Owner = TypeVar("Owner")  # what holds a piece of text, a role or a formula
Block = TypeVar("Block")  # what the host needs to say where a finding stands

_TAG = regex(r"<!--.*?-->|<(/?)([A-Za-z][\w-]*)(?![^<>]*/>)", re.DOTALL)
_SEAM = "\2"  # in the made-up source alone, where the real one has markup


class Cut(NamedTuple):
    """Text to take out of its owner. The first cut of a quantity holds all of its text."""

    start: int
    end: int
    quantity: Typed | None


class Surroundings(NamedTuple):
    place: Place = Place.PARAGRAPH
    cell: Cell | None = None
    label: str = ""


class HostFinding(NamedTuple):
    """A finding on a host's tree, with the id by which `locator` finds it in the source."""

    finding: Finding
    id: FindingId


class Outcome(NamedTuple, Generic[Owner, Block]):
    warnings: list[tuple[Block, HostFinding]]
    marks: list[tuple[Owner, Item]]  # every role and formula, with the rules that are off there
    cuts: list[tuple[Owner, list[Cut]]]


class _Atom(NamedTuple, Generic[Owner, Block]):
    text: str
    block: Block
    owner: Owner | None
    offset: int  # in the owner's text


class TreePage(Generic[Owner, Block]):
    """Feed it the tree in order, setting `block`, `surroundings` and `ignored` as they change."""

    def __init__(self, settings: Settings, block: Block) -> None:
        self.settings, self.block, self.surroundings = settings, block, Surroundings()
        self._page, self._passage = Page(has_anchors=True), MappedText()
        self._atoms: list[_Atom[Owner, Block]] = []
        self._starts = [0]  # of each atom in the source, and of the next
        self._open = {"code": 0, "sup": 0, "em": 0}  # raw HTML elements
        self._opened_in_blocks = 0  # those of code, which outlast a paragraph
        self._rows: dict[tuple[int, int], Span] = {}  # by table and number
        self._passage_start = 0
        self.has_switches = False
        self.ignored: tuple[str, ...] = ()  # the rules that are off for the file of the text

    def _append(self, text: str, owner: Owner | None = None, offset: int = 0) -> int:
        start = self._starts[-1]
        self._atoms.append(_Atom(text, self.block, owner, offset))
        self._starts.append(start + len(text))
        if self.ignored:
            self._page.ignored[self.ignored].add([(start, start + len(text))])
        return start

    def text(self, text: str, owner: Owner | None, italic: bool, offset: int = 0) -> None:
        """Without an owner, it is checked and never typeset."""
        if self._open["code"] > 0:
            self.stand_in(HIDDEN)
        elif self._open["sup"] > 0:
            self.stand_in(exponent(text) or HIDDEN)
        elif text:
            start = self._append(text, owner, offset)
            self._passage.add(text, start, None, italic or self._open["em"] > 0)

    def stand_in(self, text: str) -> None:
        self._passage.add(text, self._append(text))

    def seam(self) -> None:
        """Markup that a word runs on through, as it does through emphasis."""
        self._append(_SEAM)

    def mark(self, kind: MarkupKind, text: str, owner: Owner | None = None) -> None:
        self.has_switches |= kind == "comment" and "siunits:" in text
        start, own = self._append(text or " ", owner), MappedText()
        own.add(text, start)
        self._page.marks.append(Markup(kind, start, self._starts[-1], own))

    def block_comment(self, text: str) -> Callable[[], None]:
        """One that has a line to itself. Call the result to say where what it covers ends."""
        marks = self._page.marks
        self.mark("comment", text)
        self.end_passage()
        index, comment = len(marks) - 1, marks[-1]

        def cover_up_to_here() -> None:
            marks[index] = comment._replace(covers=(comment.end, self._starts[-1]))

        return cover_up_to_here

    def resume_at(self, markdown: str, line: int) -> None:
        """Switch the rules as they are on that line, counted from 0: a footnote came from there."""
        switches, starts = _switches(markdown, self.settings)
        self.mark("comment", "siunits: on")
        if off := switches.disabled_at(starts[min(line, len(starts) - 1)]):
            self.mark("comment", f"siunits: off {' '.join(off)}")

    def inline_html(self, html: str) -> None:
        if "siunits:" in html:
            self.mark("comment", html)
        if self._follow(html) != "sup":
            self.stand_in(EDGE)

    def block_html(self, html: str) -> None:
        self.end_passage()
        if not self._open["code"] and (self.settings.prose != "off" or "siunits:" in html):
            inner, where = read_page(html, "markdown", self.settings), MappedText()
            comments = inner.marks = [mark for mark in inner.marks if mark.kind == "comment"]
            where.add(html, self._append(html))
            self._page.embed(inner, where)
            if comments and "siunits:" in html:  # the line that one covers may lie past the block
                self.has_switches, own = True, slice(-len(comments), None)
                self._page.marks[own] = [m._replace(covers=None) for m in self._page.marks[own]]
        else:
            self._append(HIDDEN)
        self._follow(html)
        self._opened_in_blocks = max(0, self._open["code"])
        self.end_passage()

    def _follow(self, html: str) -> str:
        """Count the elements that the tags open and close, and return the kind of the last."""
        kind = ""
        for closes, tag in _TAG.findall(html):
            name = tag.lower()
            kind = "code" if name in CODE_TAGS or name == "sub" else "em" if name == "i" else name
            if kind in self._open:
                self._open[kind] += -1 if closes else 1
        return kind

    def end_passage(self) -> None:
        if self._passage.text:
            self._page.passages.append(Passage(self._passage, *self.surroundings))
            self._passage = MappedText()
        self._opened_in_blocks = max(0, min(self._opened_in_blocks, self._open["code"]))
        self._open = {"code": self._opened_in_blocks, "sup": 0, "em": 0}
        if cell := self.surroundings.cell:
            start = self._rows.get(cell[:2], (self._passage_start,))[0]
            self._rows[cell[:2]] = start, self._starts[-1]
        self._passage_start = self._append("\n") + 1

    def _cover_whole_rows(self) -> None:
        """In Markdown a row is one line, where we give each cell its own."""
        page, rows = self._page, sorted(self._rows.values())
        for index, mark in enumerate(page.marks):
            if mark.kind == "comment" and not mark.covers:
                for at in (mark.start, page.covered_by(mark)[0]):
                    row = rows[bisect_right(rows, at, key=lambda span: span[0]) - 1]
                    if row[0] <= at < row[1]:
                        page.marks[index] = mark._replace(covers=row)
                        break

    def read(self, substitutions: Names | None = None) -> Outcome[Owner, Block]:
        self.end_passage()
        self._page.source = "".join([atom.text for atom in self._atoms])
        if self.has_switches and self._rows:
            self._cover_whole_rows()
        outcome = Outcome[Owner, Block]([], [], [])
        prose = self.settings.prose != "off"
        items = lint_page(self._page, self.settings, prose=prose, substitutions=substitutions)
        cuts: dict[int, tuple[Owner, list[Cut]]] = {}
        typeset_starts: set[int] = set()
        for whole in sorted(
            find_spans_to_typeset(self._page, items, self.settings), key=lambda s: s.start
        ):
            for span in [whole] if self._cuts(whole) else whole.split():
                for owner, cut in self._cuts(span):
                    cuts.setdefault(id(owner), (owner, []))[1].append(cut)
                    typeset_starts.update(member.start for member in span.members)
        for item in items:
            first = self._atoms[bisect_right(self._starts, item.start) - 1]
            findings = list(item.findings)
            if item.kind in ("role", "math") and first.owner is not None:
                outcome.marks.append((first.owner, item))
            elif item.can_typeset and item.start in typeset_starts:
                findings = select_unfixed(findings)
            for finding, finding_id in zip(item.findings, item.finding_ids, strict=True):
                if finding in findings:
                    as_printed = replace(finding, text=finding.text.replace(_SEAM, ""))
                    outcome.warnings.append((first.block, HostFinding(as_printed, finding_id)))
        outcome.cuts.extend(cuts.values())
        return outcome

    def _cuts(self, item: TypesetSpan) -> list[tuple[Owner, Cut]]:
        """None, unless every piece of the quantity has an owner."""
        cuts: list[tuple[Owner, Cut]] = []
        first, last = (bisect_right(self._starts, at) - 1 for at in (item.start, item.end - 1))
        for index in range(first, last + 1):
            (text, _, owner, offset), start = self._atoms[index], self._starts[index]
            if owner is None:
                return []
            low, high = max(item.start - start, 0), min(item.end - start, len(text))
            quantity = None if cuts else item.quantity
            cuts.append((owner, Cut(offset + low, offset + high, quantity)))
        return cuts


@lru_cache(maxsize=1)
def _switches(markdown: str, settings: Settings) -> tuple[Suppressions, list[int]]:
    """With the start of each line."""
    starts = [0, *(match.end() for match in LINE_END.finditer(markdown))]
    return Suppressions(read_page(markdown, "markdown", settings)), starts


def split(text: str, cuts: list[Cut]) -> Iterator[str | Typed]:
    """The text that stays, with the quantities in their places."""
    position = 0
    for start, end, quantity in cuts:
        yield from filter(None, (text[position:start], quantity))
        position = end
    if position < len(text):
        yield text[position:]
