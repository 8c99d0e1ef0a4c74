"""Find all that belongs to a sure quantity: its comparator, sign, range, product or tolerance.

The detector knows only a number and its unit, such as the "85 °C" of "-40 to 85 °C". Typesetting
and marking take the whole. Whatever is in doubt, such as a dash with spaces round it, is left out.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..detection.candidates import NUMBER, Candidate
from ..detection.nearby import find_word_before, mentions
from ..model import Connective
from ..quantities import read_role
from ..rules.runner import runner_for
from ..settings import Settings
from ..text.glyphs import NBSP
from ..text.mapped_text import EDGE, HIDDEN, Span
from ..text.pages import Passage
from ..text.patterns import regex
from .guards import find_quotations
from .items import Item
from .quantities import parse_prose_unit

# The pieces of a whole quantity, for use in verbose patterns.
BLANK = rf"[ \n{NBSP}]"
COMPARATOR = r"(?: <= | >= | [<>≤≥≈~] )"
SIGN = r"(?: \+/- | \+- | [-+−–±] )"
VALUE = rf"(?: [0-9]{{1,2}} \^ [-−]? [0-9]{{1,4}} | {NUMBER} )"
CONNECTOR = rf"""
    (?: (?P<dash> [-–] )
      | (?P<range_word> {BLANK} to {BLANK} | {BLANK} ~ {BLANK} | ~ )
      | (?P<times> {BLANK} [xX×] {BLANK} | [xX×] )
      | (?P<tolerance> {BLANK} (?:\+/-|\+-|±) {BLANK} | \+/- | \+- | ± )
    )
"""

_BASE_OF_POWER_AT_END = regex(r"(?<![\w.,])[0-9]{1,2}\^[-−]?\Z")
_EARLIER_VALUE_AT_END = regex(
    rf"(?x) (?: (?<![\w.,^]) | (?<=[0-9][xX]) ) {VALUE} {CONNECTOR} {SIGN}? \Z"
)
_BETWEEN_QUANTITIES = regex(rf"(?x) {CONNECTOR} {SIGN}?")
_SIGN_AT_END = regex(rf"(?x) {SIGN} \Z")
_COMPARATOR_AT_END = regex(rf"(?x) (?<![-=<>~]) {COMPARATOR} (?P<space> {BLANK}? ) \Z")
_MAY_TOUCH_SIGN = frozenset(f"([{{/=:,;~<>≤≥≈@{EDGE}")
# A value starts here, where a bare number is no count, pin or step.
_VALUE_POSITION = regex(
    rf"""(?x)
    (?: \A | [(\[=:] | \b (?i: from | of | is | are | at | about | within | for | to | range ) \s )
    [\s{EDGE}]* \Z
    """
)
_NUMBER_OR_DC_AT_END = regex(r"(?:[0-9]|\bDC)\s+\Z")
_UNSPACED_BULLET = regex(r"(?m)^-[^\W\d]")
# What shows that the text before a quantity may be a part of it.
_PART_OF_NUMBER_AT_END = regex(
    rf"""(?x)
    (?: [0-9] [-–/*^:~xX×,.+]{{1,2}}    # 1/2 W, 10-6 m, M3x10 mm
      | [\^{HIDDEN}] -?                 # a power, or code
      | (?<!\S) [-–]                    # a dash that may be a sign
    ) \Z
    """
)
_DIGIT_GROUP = regex(r"(?<=[0-9]\s)[0-9]{3}(?![0-9])")
_UNKNOWN_DIVISOR = regex(r"/[^\W\d]")  # 2-3 mg/día
_REACH = 40  # how many characters before an offset are looked at
_MOST_EARLIER_VALUES = 3


class WholeQuantity(NamedTuple):
    """A span of a passage, and the items of the sure quantities in it."""

    passage: Passage
    start: int
    end: int
    members: tuple[Item, ...]

    @property
    def text(self) -> str:
        """Return the text as a reader sees it."""
        return self.passage.text.text[self.start : self.end]

    @property
    def source_span(self) -> Span:
        """Return its place in the page's source."""
        return self.passage.text.origin(self.start, self.end)

    @property
    def is_fragment(self) -> bool:
        """Return whether its number or its unit goes on in a way that we do not read."""
        text = self.passage.text.text
        if _DIGIT_GROUP.match(text, self.start) or _UNKNOWN_DIVISOR.match(text, self.end):
            return True
        return _search_before(_PART_OF_NUMBER_AT_END, text, self.start) is not None

    def list_unit_spans(self) -> tuple[Span, ...]:
        """Return the span of each member's unit, counted from the start of the whole."""
        spans = []
        for member in self.members:
            candidate = get_candidate(member)
            end = candidate.start + len(member.text)
            spans.append((candidate.unit_start - self.start, end - self.start))
        return tuple(spans)


def get_candidate(item: Item) -> Candidate:
    """Return the number and the unit that the detector found for an unmarked quantity."""
    assert item.score is not None
    return item.score.candidate


def take_alone(item: Item) -> WholeQuantity:
    """Return just the number and the unit of an unmarked quantity, with nothing before them."""
    candidate = get_candidate(item)
    return WholeQuantity(
        candidate.passage, candidate.start, candidate.start + len(item.text), (item,)
    )


def find_whole_quantities(items: Iterable[Item], settings: Settings) -> Iterator[WholeQuantity]:
    """Yield, in order, the whole of each quantity among a page's items that is safe to typeset."""
    previous: WholeQuantity | None = None
    for item in items:
        if not item.can_typeset:
            continue
        quantity = take_alone(item)
        if previous is not None and (joined := _join(previous, quantity, settings)):
            previous = joined
            continue
        earliest = 0
        if previous is not None:
            yield previous
            if previous.passage is quantity.passage:
                earliest = previous.end
        previous = _extend_to_the_left(quantity, earliest, settings)
    if previous is not None:
        yield previous


def find_signed_numbers(
    items: Iterable[Item], settings: Settings
) -> Iterator[tuple[Span, str, Item]]:
    """Yield the numbers with signs whose unit is not typeset, such as the "+/-5" of +/-5%.

    Each comes as its span in the source, its text, and the item of its quantity.
    """
    previous_end = 0
    for item in items:
        earliest_offset, previous_end = previous_end, item.end
        if item.can_typeset or item.score is None or not item.score.is_sure:
            continue
        candidate = get_candidate(item)
        if (
            item.findings
            or item.unsafe_reason
            or candidate.start in find_quotations(candidate.text)
        ):
            continue
        start = _extend_to_the_left(take_alone(item), 0, settings).start
        end = candidate.start + len(candidate.number)
        span = candidate.passage.text.origin(start, end)
        if start < candidate.start and span[0] >= earliest_offset:
            yield span, candidate.text[start:end], item


def has_name(unit_text: str, settings: Settings) -> bool:
    """Return whether a unit in prose has a word that is spelt out, even after its fixes."""
    unit = parse_prose_unit(unit_text, settings)
    if unit is None:
        return False
    fixed_unit = runner_for(settings, False).check_unit(unit).unit
    return any(word.form == "name" for word, _ in fixed_unit.leaves())


def is_range(text: str, settings: Settings) -> bool:
    """Return whether the role reads the text as a range, whose ends are alike and ascend."""
    parts = read_role(text, settings).parts
    return any(isinstance(part, Connective) and part.role == "range" for part in parts)


def _join(first: WholeQuantity, second: WholeQuantity, settings: Settings) -> WholeQuantity | None:
    """Return two neighbours as one, as in 10 mV-20 mV or 5 mm x 3 mm, or None if they are two."""
    if first.passage is not second.passage:
        return None
    text = first.passage.text
    between = _BETWEEN_QUANTITIES.fullmatch(text.text, first.end, second.start)
    if between is None or between["range_word"] or not text.is_whole(first.start, second.end):
        return None
    joined = first._replace(end=second.end, members=first.members + second.members)
    if between["dash"] and (len(first.members) > 1 or not is_range(joined.text, settings)):
        return None
    return joined


def _extend_to_the_left(
    quantity: WholeQuantity, earliest: int, settings: Settings
) -> WholeQuantity:
    """Return a quantity with all that belongs to it from `earliest` on, if no markup is in that."""
    text = quantity.passage.text.text
    value_start = quantity.start
    if value_start == 0:
        return quantity
    if base := _search_before(_BASE_OF_POWER_AT_END, text, value_start):
        value_start = base.start()
    first_value_start = _include_earlier_values(text, value_start, quantity.end, settings)
    for start in dict.fromkeys((first_value_start, value_start)):
        start = _include_comparator(text, _include_sign(text, start))
        if start >= earliest and quantity.passage.text.is_whole(start, quantity.end):
            return quantity._replace(start=start)
    return quantity


def _include_earlier_values(text: str, start: int, end: int, settings: Settings) -> int:
    """Return where the bare numbers begin that share the unit of text[start:end], or `start`."""
    links: list[re.Match[str]] = []
    first = start
    while len(links) < _MOST_EARLIER_VALUES:
        link = _search_before(_EARLIER_VALUE_AT_END, text, first)
        if link is None:
            break
        links.append(link)
        first = link.start()
        if link["dash"] or link["range_word"]:
            break
    if not links:
        return start
    signed_first = _include_sign(text, first)
    touching = text[signed_first - 1 : signed_first]
    if touching.strip() and touching not in _MAY_TOUCH_SIGN - {"/"}:
        return start
    if mentions(find_word_before(text, first), "label"):  # pin 3-5 V
        return start
    if links[-1]["dash"] or links[-1]["range_word"]:
        if len(links) > 1 or not _opens_range(links[-1], signed_first, end, settings):
            return start
    return first


def _opens_range(link: re.Match[str], start: int, end: int, settings: Settings) -> bool:
    """Return whether the number and the dash or "to" in `link` surely open a range.

    The range would run from `start`, which is before any sign of that number, to `end`.
    """
    text = link.string
    if link["dash"] or link["range_word"] == "~":
        return is_range(text[start:end].replace("~", "-"), settings)
    if start < link.start():  # no count, pin or step has a sign
        return True
    if not _search_before(_VALUE_POSITION, text, start):  # set output 3 to 5 V
        return False
    # The role takes any "to" for a range, and asks only of a dash that its ends ascend.
    upper = text[link.end("range_word") : end].removeprefix("+")
    return is_range(f"{text[start : link.start('range_word')]}-{upper}", settings)


def _include_sign(text: str, start: int) -> int:
    """Return where the sign begins of the number at `start`, or `start` if it surely has none."""
    sign = _search_before(_SIGN_AT_END, text, start)
    if sign is None:
        return start
    touching = text[sign.start() - 1 : sign.start()]
    if touching.strip() and touching not in _MAY_TOUCH_SIGN:  # REG-5 V
        return start
    if sign[0] == "–" and not _search_before(_VALUE_POSITION, text, sign.start()):
        return start
    if sign[0] == "-":
        if _search_before(_NUMBER_OR_DC_AT_END, text, sign.start()):  # 10 -20 V, DC -60 MHz
            return start
        if touching in ("", "\n") and _UNSPACED_BULLET.search(text):
            return start
    return sign.start()


def _include_comparator(text: str, start: int) -> int:
    """Return where the comparator begins of the value at `start`, or `start` if it has none."""
    comparator = _search_before(_COMPARATOR_AT_END, text, start)
    if comparator is None:
        return start
    before = text[max(0, comparator.start() - _REACH) : comparator.start()]
    if before[-1:].isalnum() or before.rstrip()[-1:].isdigit():  # V<5 V, 1 ~5 V
        return start
    # With a space after it, it may be a relation, an arrow in a menu or the sign of a range.
    is_doubtful = comparator["space"] and not comparator[0].startswith(("<=", ">="))
    if is_doubtful and not _VALUE_POSITION.search(before):
        return start
    return comparator.start()


def _search_before(pattern: re.Pattern[str], text: str, end: int) -> re.Match[str] | None:
    """Return the longest match of a pattern that ends in \\Z in the text just before `end`."""
    return pattern.search(text, max(0, end - _REACH), end)
