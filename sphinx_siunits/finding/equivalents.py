"""A quantity followed by its equivalent in running text: 5 km (3 mi), 1 kB = 1000 B."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..glyphs import GROUP_SPACES
from ..model import Finding, Quantity, Verbatim
from ..parsing import numbers
from ..parsing.cursor import Cursor, Unreadable
from ..patterns import regex
from ..rules.review import Reviewer
from .unit_ends import LETTERS

_SPACE = f"[{GROUP_SPACES}\n]"
_NUMBER = r"[-+−±]?(?:[0-9]{1,3} )?[0-9]{1,12}(?:[.,/][0-9]{1,12}){0,4}"
_UNIT = (
    rf"(?:(?:degrees?|deg|square|cubic|sq\.?|nautical|°) )?[{LETTERS}][{LETTERS}/·^²³23]{{0,16}}"
)
_AMOUNT = rf"({_NUMBER}){_SPACE}?({_UNIT})"
_PAIR = regex(
    rf"(?<![^\s(\[\1\"“~≈]){_AMOUNT}{_SPACE}?"
    rf"(?:\((?:about |approx\. |or |[~≈] ?)?{_AMOUNT}\.?\)"
    rf"|={_SPACE}?{_AMOUNT}(?!\w| ?[-+*/x×^]? ?[0-9]))"
)
# The first quantity must be the whole amount: not the end of a range, a sum or a product.
_GOES_ON_FROM = regex(
    r"(?:[0-9] ?[^\s,;.)]{0,6} |[-+–×*/^] |\b(?:x|minus|negative|times|per|half a|by) )\Z"
)


def pair_findings(text: str, reviewer: Reviewer) -> Iterator[Finding]:
    for match in _PAIR.finditer(text):
        if _GOES_ON_FROM.search(text, max(0, match.start() - 16), match.start()):
            continue
        if reviewer.allows(text, *match.span()):
            continue
        firsts = _readings(match, 1, reviewer)
        seconds = _readings(match, 3 if match[3] else 5, reviewer)
        found = [reviewer.equivalent(first, second, text) for first in firsts for second in seconds]
        if found and all(found):
            yield replace(found[0][0], safe=False)


def _readings(match: re.Match[str], group: int, reviewer: Reviewer) -> list[Quantity]:
    """One for each way to read the number: 1,500 has two."""
    cursor, marker = Cursor(match[group]), reviewer.parser.marker
    try:
        value = numbers.operand(cursor, marker)
        unit, rest = reviewer.parser.units.read(match[group + 1])
    except Unreadable:
        return []
    if rest or cursor.pos < len(cursor.text):
        return []
    texts = value.readings if isinstance(value, Verbatim) else ()
    values = [numbers.operand(Cursor(text), marker) for text in texts] or [value]
    span = (*match.span(group), match.end(group + 1))
    return [Quantity(each, reviewer.verdict(unit).unit, " ", *span) for each in values]
