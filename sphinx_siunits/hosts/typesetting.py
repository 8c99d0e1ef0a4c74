"""What `prose = "typeset"` prints for a quantity, and what it still warns of."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ..finding.finder import GAP, NUMBER, finder_for
from ..model import Expression, Finding, Quantity, Term, Unit, Verbatim, Word
from ..patterns import regex
from ..settings import Settings

_PARTS = regex(f"({NUMBER})({GAP})(.*)", re.DOTALL)


# To mend these would take more than spacing, type and symbols.
_NOT_TYPESET = frozenset({"digit-grouping", "leading-zero", "bare-uncertainty"})


def unmended(findings: Iterable[Finding]) -> list[Finding]:
    """What is left to warn of once their quantity is typeset."""
    return [
        found
        for found in findings
        if found.rule != "italic-unit" and (not found.safe or found.rule in _NOT_TYPESET)
    ]


@lru_cache(maxsize=16384)
def read_prose(text: str, settings: Settings) -> Expression:
    """The text of a settable mention. Its number stays as typed, and so does a unit's name."""
    finder = finder_for(settings)
    match = _PARTS.fullmatch(text)
    assert match is not None
    quantity = Quantity(
        Verbatim(match[1]), finder.unit(match[3]), match[2], 0, match.end(1), len(text)
    )
    printed, *remarks = finder.reviewer.quantity(quantity, text, [])
    assert isinstance(printed, Quantity)
    if printed.unit and any(word.form == "name" for word, _ in printed.unit.leaves()):
        name = printed.unit.text
        printed = printed._replace(unit=Unit(name, (Term(Word(name)),)))
    return Expression((printed, *remarks))
