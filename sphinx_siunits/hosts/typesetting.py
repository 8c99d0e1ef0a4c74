"""What `prose = "typeset"` prints for a quantity, and what it still warns of."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ..detection.candidates import GAP, NUMBER
from ..linting.quantities import parse_prose_unit
from ..model import Expression, Finding, Quantity, Term, Unit, Verbatim, Word
from ..patterns import regex
from ..rules.review import reviewer_for
from ..settings import Settings

_PARTS = regex(f"({NUMBER})({GAP})(.*)", re.DOTALL)


# To mend these would take more than spacing, type and symbols.
_NOT_TYPESET = frozenset({"digit-grouping", "leading-zero", "bare-uncertainty"})


class Typed(NamedTuple):
    """What a host keeps of a quantity between reading and printing it."""

    text: str
    unmarked: bool = False
    off: tuple[str, ...] = ()  # the rules that a comment has turned off where it stands


def unmended(findings: Iterable[Finding]) -> list[Finding]:
    """What is left to warn of once their quantity is typeset."""
    return [
        found
        for found in findings
        if found.rule != "italic-unit" and (not found.safe or found.rule in _NOT_TYPESET)
    ]


@lru_cache(maxsize=16384)
def read_prose(text: str, settings: Settings) -> Expression:
    """The number stays as typed, and so does a name, or a unit that has no safe fix."""
    reviewer, match = reviewer_for(settings, False), _PARTS.fullmatch(text)
    unit = match and parse_prose_unit(match[3], settings)
    assert match is not None
    assert unit is not None
    quantity = Quantity(Verbatim(match[1]), unit, match[2], 0, match.end(1), len(text))
    printed, *remarks = reviewer.quantity(quantity, text, [])
    assert isinstance(printed, Quantity)
    verdict = reviewer.verdict(unit)
    has_name = any(word.form == "name" for word, _ in verdict.unit.leaves())
    if has_name or not all(fault.sure for fault in verdict.faults):
        typed = verdict.unit.text
        printed = printed._replace(unit=Unit(typed, (Term(Word(typed)),)))
    return Expression((printed, *remarks))
