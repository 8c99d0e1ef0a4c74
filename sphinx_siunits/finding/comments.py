"""The comments that turn checking off and on: `siunits: off`, perhaps with rule names."""

from bisect import bisect_right
from collections.abc import Iterable
from functools import lru_cache

from ..model import RULE_NAMES, Finding
from ..pages import Mark
from ..patterns import regex
from ..rules.reading import SYNTAX
from ..rules.rule import Fault, finding
from ..settings import Settings, changed

_SWITCH = regex(r"\s*(?:<!--)?\s*siunits:\s*(off|on)\b([\w\s,-]*?)\s*(?:-->)?\s*")
ALL_RULES = tuple(sorted(RULE_NAMES))


class Switches:
    """Which rules are off where, on one page."""

    def __init__(self, comments: Iterable[Mark]) -> None:
        self.faults: list[tuple[Mark, list[Finding]]] = []
        self._starts: list[int] = []
        self._off: list[tuple[str, ...]] = [()]
        for comment in sorted(comments, key=lambda mark: mark.start):
            self._read(comment)

    def off_at(self, offset: int) -> tuple[str, ...]:
        return self._off[bisect_right(self._starts, offset)]

    def _read(self, comment: Mark) -> None:
        text = comment.text.text
        match = _SWITCH.fullmatch(text) if len(text) < 2000 else None
        if match is None:
            return
        names = {*(match[2].replace(",", " ").split() or ALL_RULES)}
        off = {*self._off[-1], *names} if match[1] == "off" else set(self._off[-1]) - names
        self._starts.append(comment.start)
        self._off.append(tuple(name for name in ALL_RULES if name in off))
        for name in sorted(names.difference(ALL_RULES)):
            fault = Fault(SYNTAX, detail=f'no rule is named "{name}"; see "siunits rule"')
            found = finding(fault, text, text.index("siunits"), match.end(2))
            self.faults.append((comment, [found]))


@lru_cache(maxsize=64)
def without(settings: Settings, rules: tuple[str, ...]) -> Settings:
    return changed(settings, ignore=(*settings.ignore, *rules)) if rules else settings
