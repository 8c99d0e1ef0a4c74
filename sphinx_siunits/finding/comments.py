"""The comments that turn checking off and on: `siunits: off`, perhaps with rule names."""

from functools import lru_cache

from ..model import RULE_NAMES, Finding
from ..patterns import regex
from ..rules.reading import SYNTAX
from ..rules.rule import Fault, finding
from ..settings import Settings, changed

_SWITCH = regex(r"\s*(?:<!--)?\s*siunits:\s*(off|on)\b([\w\s,-]*?)\s*(?:-->)?\s*")
_ALL = frozenset[str](RULE_NAMES)


class Switches:
    """Follows the comments of one document, in their order."""

    def __init__(self, settings: Settings) -> None:
        self._base = self.settings = settings
        self.off: tuple[str, ...] = ()

    @property
    def all_off(self) -> bool:
        return len(self.off) == len(_ALL)

    def read(self, comment: str) -> list[Finding]:
        """Obey the comment if it is a switch, and report the names in it that are no rules."""
        match = _SWITCH.fullmatch(comment) if len(comment) < 2000 else None
        if match is None:
            return []
        names = frozenset(match[2].replace(",", " ").split()) or _ALL
        off = {*self.off, *(names & _ALL)} if match[1] == "off" else set(self.off) - names
        self.off = tuple(sorted(off))
        self.settings = without(self._base, self.off)
        details = (
            f'no rule is named "{name}"; see "siunits rule"' for name in sorted(names - _ALL)
        )
        faults = (Fault(SYNTAX, detail=detail) for detail in details)
        return [finding(fault, comment, comment.index("siunits"), match.end(2)) for fault in faults]


@lru_cache(maxsize=64)
def without(settings: Settings, rules: tuple[str, ...]) -> Settings:
    return changed(settings, ignore=(*settings.ignore, *rules)) if rules else settings
