"""A quantity followed by its equivalent in running text: 5 km (3 mi), 1 kB = 1000 B."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..glyphs import GROUP_SPACES
from ..model import Finding, Quantity, Verbatim
from ..parsing import numbers
from ..parsing.cursor import Cursor, Unreadable
from ..patterns import regex
from ..rules.equivalents import CONVERSION_MISMATCH, comparison
from ..rules.review import Reviewer
from ..rules.rule import Fault, finding
from .unit_ends import LETTERS

_SPACE = f"[{GROUP_SPACES}\n]"
_NUMBER = r"[-+−±]?(?:[0-9]{1,3} )?[0-9]{1,12}(?:[.,/][0-9]{1,12}){0,4}"
_UNIT = (
    rf"(?:(?:degrees?|deg|square|cubic|sq\.?|nautical|°) )?[{LETTERS}][{LETTERS}/·^²³23]{{0,16}}"
    r"(?: per [a-z]{3,10})?"
)
_AMOUNT = rf"(?:({_NUMBER})(?:[-–]| to | – ))?({_NUMBER}){_SPACE}?({_UNIT})"
_PAIR = regex(
    rf"(?<![^\s(\[\1\"“~≈]){_AMOUNT}{_SPACE}?"
    rf"(?:\((?:about |approx\. |or |[~≈] ?)?{_AMOUNT}\.?\)"
    rf"|={_SPACE}?{_AMOUNT}(?!\w| ?[-+*/x×^]? ?[0-9]))"
)
# The first quantity must be the whole amount: not the end of a sum or a product.
_GOES_ON_FROM = regex(
    r"(?:[0-9] ?[^\s,;.)]{0,6} |[-+–×*/^] |\b(?:x|minus|negative|times|per|half a|by) )\Z"
)


def pair_findings(text: str, reviewer: Reviewer) -> Iterator[Finding]:
    for match in _PAIR.finditer(text) if "(" in text or "=" in text else ():
        if _GOES_ON_FROM.search(text, max(0, match.start() - 16), match.start()):
            continue
        if reviewer.allows(text, *match.span()):
            continue
        second = 4 if match[5] else 7
        if bool(match[1]) != bool(match[second]):
            continue
        ends = [(2, second + 1), (1, second)] if match[1] else [(2, second + 1)]
        found = [_disagreement(match, *groups, second + 2, reviewer) for groups in ends]
        if wrong := next(filter(None, found), None):
            yield _of_range(match) if match[1] else replace(wrong, safe=False)


def _disagreement(
    match: re.Match[str], first: int, second: int, second_unit: int, reviewer: Reviewer
) -> Finding | None:
    """The numbers are those of groups in the match. It takes a fault under every reading."""
    found = [
        reviewer.equivalent(one, other, match.string)
        for one in _readings(match, first, 3, reviewer)
        for other in _readings(match, second, second_unit, reviewer)
        if comparison(one, other) != "data" or _defines_a_prefix(match, one, other)
    ]
    return found[0][0] if found and all(found) else None


def _defines_a_prefix(match: re.Match[str], first: Quantity, second: Quantity) -> bool:
    """1 kB = 1024 B does. 1 Gbit (128 MB) is how memory chips are sold, and no slip."""
    words = (each.unit and each.unit.lone for each in (first, second))
    return "=" in match[0] and len({word.base.name for word in words if word and word.base}) == 1


def _of_range(match: re.Match[str]) -> Finding:
    """One end is wrong, and the other may be too, so no number is offered."""
    return finding(Fault(CONVERSION_MISMATCH), match.string, *match.span())


def _readings(
    match: re.Match[str], group: int, unit_group: int, reviewer: Reviewer
) -> list[Quantity]:
    """One for each way to read the number: 1,500 has two."""
    cursor, marker = Cursor(match[group]), reviewer.parser.marker
    try:
        value = numbers.operand(cursor, marker)
        unit, rest = reviewer.parser.units.read(match[unit_group])
    except Unreadable:
        return []
    if rest or cursor.pos < len(cursor.text):
        return []
    texts = value.readings if isinstance(value, Verbatim) else ()
    values = [numbers.operand(Cursor(text), marker) for text in texts] or [value]
    span = (*match.span(group), match.end(unit_group))
    return [Quantity(each, reviewer.verdict(unit).unit, " ", *span) for each in values]
