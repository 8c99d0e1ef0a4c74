"""The comments that turn rules off: `siunits: off`, `on` and `ignore`, perhaps with rule names."""

import re
from bisect import bisect_right
from collections import defaultdict
from functools import lru_cache

from ..model import RULE_NAMES, Finding
from ..pages import Mark, Page, Spans
from ..patterns import regex
from ..rules.reading import SYNTAX
from ..rules.rule import Fault, finding
from ..settings import Settings, changed

ALL_RULES = tuple(sorted(RULE_NAMES))
_OURS = regex(r"\s*(?:<!--)?\s*(siunits:(.*?))\s*(?:-->)?\s*", re.DOTALL)
_ORDER = regex(r"\s*(off|on|ignore)(?:\s+([\w\s,-]+))?")
_NOT_UNDERSTOOD = 'expected "off", "on" or "ignore", and then rule names or nothing'


class Switches:
    """Which rules are off where, on one page."""

    def __init__(self, page: Page) -> None:
        self.faults: list[tuple[Mark, list[Finding]]] = []
        self._page = page
        self._starts: list[int] = []
        self._off: list[tuple[str, ...]] = [()]
        self._ignored: defaultdict[tuple[str, ...], Spans] = defaultdict(Spans)
        ours = (m for m in page.marks if m.kind == "comment" and "siunits:" in m.text.text[:80])
        for comment in sorted(ours, key=lambda mark: mark.start):
            self._read(comment)

    def off_at(self, offset: int) -> tuple[str, ...]:
        off = self._off[bisect_right(self._starts, offset)]
        if not (self._ignored or self._page.ignored):
            return off
        ignored = (*_names_at(offset, self._ignored), *_names_at(offset, self._page.ignored))
        return tuple(sorted({*off, *ignored}))

    def _read(self, comment: Mark) -> None:
        text = comment.text.text
        ours = _OURS.fullmatch(text[:2000])
        if ours is None:
            return
        order = _ORDER.fullmatch(ours[2])
        names = (
            {*((order[2] or "").replace(",", " ").lower().split() or ALL_RULES)} if order else set()
        )
        problems = [
            f'no rule is named "{name}"; see "siunits rule"'
            for name in sorted(names.difference(ALL_RULES))
        ]
        if order is None:
            problems.append(_NOT_UNDERSTOOD)
        else:
            self._obey(order[1], frozenset(names.intersection(ALL_RULES)), comment)
        if SYNTAX.name in _names_at(comment.start, self._page.ignored):
            return
        faults = (Fault(SYNTAX, detail=problem) for problem in problems)
        self.faults.append((comment, [finding(fault, text, *ours.span(1)) for fault in faults]))

    def _obey(self, verb: str, names: frozenset[str], comment: Mark) -> None:
        if verb == "ignore":
            self._ignored[tuple(names)].add([self._page.covered_by(comment)])
        else:
            off = names.union(self._off[-1]) if verb == "off" else set(self._off[-1]) - names
            self._starts.append(comment.start)
            self._off.append(tuple(sorted(off)))


def _names_at(offset: int, ignored: dict[tuple[str, ...], Spans]) -> list[str]:
    return [name for names, spans in ignored.items() if offset in spans for name in names]


def without(settings: Settings, rules: tuple[str, ...]) -> Settings:
    return _ignoring(settings, rules) if rules else settings


@lru_cache(maxsize=64)
def _ignoring(settings: Settings, rules: tuple[str, ...]) -> Settings:
    return changed(settings, ignore=(*settings.ignore, *rules))
