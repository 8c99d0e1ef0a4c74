"""All that we have to say of a page: of its roles, its math and its unmarked quantities."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Literal, NamedTuple

from ..mapped_text import MappedText
from ..model import Finding
from ..pages import Mark, Page, Place, Spans, Zone
from ..patterns import regex
from ..quantities import read_role
from ..rules.reading import SYNTAX
from ..rules.review import reviewer_for
from ..rules.spacing import MISSING_SPACE
from ..settings import Settings
from . import safety
from .candidates import candidates
from .comments import ALL_RULES, Switches, without
from .durations import duration_findings
from .equivalents import pair_findings
from .faults import Faults, faults_of
from .formulas import math_findings
from .grades import LIKELY, Grade, graded
from .lone_units import lone_unit_findings
from .survey import Survey
from .vocabulary import vocabulary_for

_DIGIT = regex("[0-9]")
_NEVER_FIXED = (Zone.NAME, Zone.RIGID_TABLE)
_NEEDS_REVIEW = (*_NEVER_FIXED, Zone.MAYBE_CODE, Zone.NO_SENTENCE, Zone.UNKNOWN_TYPE)


class Item(NamedTuple):
    """Something on a page that we have a say in. Its offsets count in the page's source."""

    kind: Literal["role", "command", "math", "comment", "quantity", "other"]
    start: int
    end: int
    text: str  # as a reader sees it
    findings: tuple[Finding, ...] = ()
    off: tuple[str, ...] = ()  # the rules that a comment has turned off there
    is_settable: bool = False  # a quantity that a host may typeset
    grade: Grade | None = None
    caution: str = ""  # why its fixes need review, whatever they are

    def explained(self) -> list[str]:
        lines = list(self.grade.explained()) if self.grade else []
        return [*lines, f"no safe fix: {self.caution}"] if self.caution else lines


def review(page: Page, settings: Settings, prose: bool = True) -> list[Item]:
    """In the order of the source. Without `prose`, only what its author marked up."""
    reviewer = _PageReviewer(page, settings)
    items = [*reviewer.marks(prose), *(reviewer.prose() if prose else ())]
    return sorted(items, key=lambda item: item.start)


class _PageReviewer:
    def __init__(self, page: Page, settings: Settings) -> None:
        self.page, self.settings = page, settings
        self.switches = Switches(page)
        titles = (p.text for p in page.passages if p.place in (Place.HEADING, Place.TERM))
        self.anchors = Spans(text.origin(0, len(text.text)) for text in titles if text.text)

    def marks(self, prose: bool) -> Iterator[Item]:
        for comment, findings in self.switches.faults:
            is_on = SYNTAX.name not in self.settings.ignore
            yield self._marked(comment, findings if is_on else (), ())
        for mark in self.page.marks:
            off, text = self.switches.off_at(mark.start), mark.text.text
            settings = without(self.settings, off)
            if mark.kind == "math":
                lead = self.page.source[max(0, mark.start - 3) : mark.start]
                yield self._marked(mark, math_findings(text, settings, prose, lead), off)
            elif mark.kind == "role" or (mark.kind == "command" and off != ALL_RULES):
                yield self._marked(mark, read_role(text, settings).findings, off)

    def _marked(self, mark: Mark, findings: Sequence[Finding], off: tuple[str, ...]) -> Item:
        item = Item(mark.kind, mark.start, mark.end, mark.text.text, (), off)
        if not findings and mark.kind != "command":
            return item
        caution = self._caution_at(mark.start, (*_NEVER_FIXED, Zone.UNKNOWN_TYPE))
        return self._with_findings(item._replace(caution=caution), mark.text, findings)

    def _caution_at(self, offset: int, zones: Sequence[Zone]) -> str:
        here = self.page.zones_at(offset)
        reason = next((zone.value for zone in zones if zone in here), "")
        is_anchor = not self.page.has_anchors and offset in self.anchors
        return reason or (safety.ANCHOR if is_anchor else "")

    def _with_findings(self, item: Item, text: MappedText, findings: Sequence[Finding]) -> Item:
        carried = [text.carried(found, self.page.source) for found in findings]
        if any(zone in _NEVER_FIXED for zone in self.page.zones_at(item.start)):
            carried = [replace(found, suggestion=None, safe=False) for found in carried]
        elif item.caution or (item.grade and not item.grade.is_sure):
            carried = [replace(found, safe=False) if found.safe else found for found in carried]
        return item._replace(findings=tuple(carried))

    def prose(self) -> Iterator[Item]:
        vocabulary, reviewer = vocabulary_for(self.settings), reviewer_for(self.settings, False)
        numbered = [each for each in self.page.passages if _DIGIT.search(each.text.text)]
        found = [each for passage in numbered for each in candidates(passage, vocabulary)]
        survey = Survey(self.page, vocabulary)
        cautions = safety.Cautions(survey)
        grades = (grade for grade in graded(found, survey) if grade.points >= LIKELY)
        for _, own in groupby(grades, lambda grade: id(grade.candidate.passage)):
            yield from self._quantities(list(own), cautions)
        for text in (passage.text for passage in numbered):
            yield from self._others(text, pair_findings(text.text, reviewer))
            yield from self._others(text, duration_findings(text.text, reviewer))
        for passage in self.page.passages:
            if lone := lone_unit_findings(passage, self.settings):
                yield from self._others(passage.text, lone)

    def _quantities(self, grades: list[Grade], cautions: safety.Cautions) -> Iterator[Item]:
        """Those of one passage. Amounts that are written as one are mended together, or not."""
        text = grades[0].candidate.passage.text
        judged: dict[int, tuple[Item, Faults, Grade]] = {}
        for grade in grades:
            candidate = grade.candidate
            start = text.origin(candidate.start, candidate.end)[0]
            off = self.switches.off_at(start)
            if off == ALL_RULES or Zone.COMMAND in self.page.zones_at(start):
                continue
            if faults := faults_of(candidate, without(self.settings, off)):
                judged[candidate.start] = (
                    self._quantity(grade, faults, off, cautions),
                    faults,
                    grade,
                )
        links = {s: safety.partners(g.candidate, f.end) for s, (_, f, g) in judged.items()}
        mended = {start for start, (item, *_) in judged.items() if item.is_settable}
        for start in (*links, *reversed(links)):
            if not mended.issuperset(links[start]):
                mended.discard(start)
        for start, (item, faults, _) in judged.items():
            if links[start] and start not in mended and item.is_settable:
                item = item._replace(is_settable=False, caution=safety.HALF_MENDED)
            yield self._with_findings(item, text, faults.findings) if faults.findings else item

    def _quantity(
        self, grade: Grade, faults: Faults, off: tuple[str, ...], cautions: safety.Cautions
    ) -> Item:
        candidate, text = grade.candidate, grade.candidate.passage.text
        start, end = text.origin(faults.start, faults.end)
        caution = ""
        if faults.findings or self.settings.prose == "typeset":
            caution = (
                cautions.of_place(candidate)
                or safety.of_result(candidate, faults)
                or self._caution_at(start, _NEEDS_REVIEW)
            )
        is_settable = faults.is_settable and grade.is_sure and not caution
        is_settable = is_settable and text.is_whole(faults.start, faults.end)
        if MISSING_SPACE.name in off and not candidate.gap:  # to set it would be to mend it
            is_settable = False
        typed = text.text[faults.start : faults.end]
        return Item("quantity", start, end, typed, (), off, is_settable, grade, caution)

    def _others(self, text: MappedText, findings: Iterable[Finding]) -> Iterator[Item]:
        """Faults that are not those of one number and its unit. None has a safe fix."""
        for found in findings:
            start, end = text.origin(found.start, found.end)
            if found.rule not in self.switches.off_at(start):
                yield self._with_findings(Item("other", start, end, found.text), text, [found])
