"""Find the places of a source that can matter to a check, without reading its markup.

Reading markup is the slowest step, so `sources` reads only the blocks that hold one of these
places. That must never change a finding. So nothing here asks whether a quantity is right or
which rules are on: a number is passed over only if no markup could bring a unit up to it.
"""

import re
from collections.abc import Iterator

from ..detection.context import CONTEXT_PATTERN, CONTEXT_WORDS
from ..detection.unit_reader import FIRST_HALVES, WORD
from ..detection.vocabulary import vocabulary_for
from ..settings import Settings
from ..text.glyphs import NB_HYPHEN, SUPERSCRIPTS
from ..text.patterns import regex
from .lone_units import AFTER_IN, IN_BRACKETS, check_lone_unit

# Signs that open markup which may stand for letters, a power or math.
_OPENING_MARKUP = r"[$^] | &\#?\w+; | <sup | :[\w:-]+:` | \{[\w:-]+\}[`}]"
# Signs that may be markup which leaves no trace, such as emphasis, or else the gap itself.
_VANISHING = r"[*_`\\]"
# What follows a place from which a unit may start.
_POSSIBLE_UNIT = rf"""
    (?: {_VANISHING} | [\s~>)}}{SUPERSCRIPTS}{NB_HYPHEN}-] | :(?:strong|emphasis): ){{0,200}}+
    (?: (?P<word>{WORD}) (?P<split> (?!_++\w) {_VANISHING}++ [^\s.,;:)] | :\w+:` )?
      | {_OPENING_MARKUP}
    )
"""
_AFTER_NUMBER = regex(
    rf"""
    [0-9] (?<![0-9].)
    (?<![ABD-WYZa-df-wyz].)     # a name ends here, unlike in DC5V, 3x4mm and 1e3Hz
    [0-9]*+
    (?= {_POSSIBLE_UNIT} )
    """,
    re.VERBOSE,
)
_AFTER_DOLLAR = regex(rf"\$ [\s(\[{{]*+ (?P<word>{WORD})", re.VERBOSE)
# A search for each of these is quick, since each opens with a literal.
_ALWAYS_WANTED = [
    regex(r"si(?:units:|[:}]`|:(?<=`:si:))"),  # a comment of ours, or the role
    regex(r"math[:}]"),
    regex(r"\\[A-Za-z(,;:!]"),  # TeX
    regex(r"\^[-{]*[0-9]"),  # a power
    regex(r"&(?!amp;|lt;|gt;|quot;)#?\w+;"),  # it may stand for a digit or a letter
]
# In a table that is drawn in text, a cell's next line may hold the unit of a number.
_TABLE_BORDER = regex(r"\+--|== +=")
_NUMBER_AT_EDGE_OF_CELL = regex(rf"[0-9]{_VANISHING}*+[ \t|]")
_CONTEXT = [regex(pattern) for pattern in (CONTEXT_PATTERN, *CONTEXT_WORDS)]


def find_wanted_offsets(source: str, settings: Settings) -> list[int]:
    """Return, in order, an offset in each block that may have a finding or may bear on one."""
    offsets = [*_find_numbers_with_units(source, settings), *_find_numbers_in_tables(source)]
    for pattern in _ALWAYS_WANTED:
        offsets += [match.start() for match in pattern.finditer(source)]
    if offsets:  # there may be a candidate, so signals may ask about the rest of the page
        for pattern in _CONTEXT:
            offsets += [match.start() for match in pattern.finditer(source)]
    offsets += _find_units_without_numbers(source, settings)
    return sorted(offsets)


def _find_numbers_with_units(source: str, settings: Settings) -> Iterator[int]:
    """Yield the offset of each number that a unit follows, or may follow once markup is read."""
    look_up = vocabulary_for(settings).look_up
    for match in _AFTER_NUMBER.finditer(source):
        word = match["word"]
        if word is None or match["split"] or word in FIRST_HALVES or look_up(word):
            yield match.start()


def _find_numbers_in_tables(source: str) -> list[int]:
    """Return the offsets of the numbers that may end a line of a cell in a reST table."""
    borders = [match.start() for match in _TABLE_BORDER.finditer(source)]
    if not borders:
        return []
    numbers = _NUMBER_AT_EDGE_OF_CELL.finditer(source, borders[0], borders[-1])
    return [match.start() for match in numbers]


def _find_units_without_numbers(source: str, settings: Settings) -> Iterator[int]:
    """Yield the offset of each misspelled unit that stands alone, or unit that opens a formula."""
    for pattern in (AFTER_IN, IN_BRACKETS):
        for match in pattern.finditer(source):
            violations, _ = check_lone_unit(match["unit"], settings)
            if violations:
                yield match.start()
    look_up = vocabulary_for(settings).look_up
    for match in _AFTER_DOLLAR.finditer(source):
        if look_up(match["word"]):
            yield match.start("word")
