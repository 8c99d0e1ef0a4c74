"""What `prose = "typeset"` prints for a quantity, and what it still warns of."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ..detection.candidates import GAP, NUMBER
from ..linting.quantities import parse_prose_unit
from ..model import Expression, Finding, Quantity, Term, Unit, Verbatim, Word
from ..rules.runner import runner_for
from ..settings import Settings
from ..text.patterns import regex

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
    runner, match = runner_for(settings, False), _PARTS.fullmatch(text)
    unit = match and parse_prose_unit(match[3], settings)
    assert match is not None
    assert unit is not None
    quantity = Quantity(Verbatim(match[1]), unit, match[2], 0, match.end(1), len(text))
    printed, *remarks = runner.quantity(quantity, text, [])
    assert isinstance(printed, Quantity)
    unit_result = runner.check_unit(unit)
    has_name = any(word.form == "name" for word, _ in unit_result.unit.leaves())
    if has_name or not all(violation.is_safe for violation in unit_result.violations):
        typed = unit_result.unit.text
        printed = printed._replace(unit=Unit(typed, (Term(Word(typed)),)))
    return Expression((printed, *remarks))
