"""Where a source may have something for us, found without reading its markup."""

import re
from collections import defaultdict
from collections.abc import Callable
from enum import IntEnum, auto
from functools import lru_cache
from itertools import repeat

from ..glyphs import GROUP_SPACES, NB_HYPHEN
from ..parsing.commands import NAME
from ..patterns import regex
from ..rules.catalogue import enabled
from ..rules.review import reviewer_for
from ..settings import DEFAULTS, Settings
from .faults import prose_unit
from .lone_units import AFTER_IN, IN_BRACKETS, misspelt_unit
from .survey import HEX, PINS, TAGGED
from .unit_ends import OPENERS, WORD
from .vocabulary import vocabulary_for

# Each opens with a literal, which is searched for many times faster than a choice is.
_COMMENT_OR_ROLE = regex(r"si(?:units:|[:}]`|:(?<=`:si:))")
_MACRO = regex(rf"\\(?:Omega|mu)|{NAME}")
_PINS = [regex(pin) for pin in PINS]
_ENDS_LINE_OF_CELL = regex(r"[0-9][0-9eE]* *\|(?=.*\n[ \t]*\|)")  # its unit may be on the next
_AS_ZEROS = bytes.maketrans(b"123456789", b"000000000")
# It ends no name, but for AC, DC and the x of a size. What follows may yet lead to a word.
_NUMBER_IN_ZEROS = re.compile(rb"0(?<![0ABD-WYZa-wyz].)0*+(?!\.\s|x0|[\s.,:/-]*+[0()\[\]=`])")
# In the source, markup may stand between the number and its unit.
_NUMBER_AND_WORD = regex(
    r"[0-9](?<![^AD]C.)(?<![0-9A-Za-z]_.)(?<![^0-9]0x.)"
    r"[0-9]*+(?:[eE][-+]?[0-9]+)?+"
    rf"([{GROUP_SPACES}{NB_HYPHEN}*_~\\,;-]{{0,5}}|[ \t]*\r?\n[ \t>|]*)"
    r"(?![A-Za-gi-ln-rt-z][0-9])"  # part of a hash or a date, unlike 5m2 and 2h14min
    rf"({WORD}|&(?=#?\w+;).|<(?=/\w+> ?[A-Za-z°]|sup>o)|(?<=\s)(?:\$|[:{{]math))"
    # What shows that the unit has ended, and that no equivalent follows.
    r"(?=([,;:)]|\.(?=\s+[^a-z\s]|\s*\Z)|\s*\Z"
    r"|\s(?=\s*\w)(?!\s*(?:per\b|[CFK]\b|Cels|Fahr|Kelv|[A-Za-z]{1,3}[\^−⁻-])))|)"
)
_START = re.Match.start
_LONGEST_EMPHASIS = 2000
_EMPHASIS = regex(r"[*_](?<!\w_)(?=\S)|<(?i:em|i)\b|:emphasis:")


class _Suspicion(IntEnum):
    NONE = auto()
    RIGHT = auto()  # a quantity that has no fault, unless it slopes
    FAULTY = auto()
    DOUBTFUL = auto()  # it would be faulty, if the page shows it to be a quantity


def wanted_offsets(source: str, settings: Settings) -> list[int]:
    """In order. Where a quantity is in doubt, they take in all that may count as evidence."""
    numbers = _number_starts(source)

    def at_numbers(pattern: re.Pattern[str]) -> list[re.Match[str]]:
        return list(filter(None, map(pattern.match, repeat(source), numbers)))

    suspicion, found = _suspicion(settings), defaultdict(list)
    for match in at_numbers(_NUMBER_AND_WORD):
        found[suspicion(*match.groups())].append(match)
    right, doubtful = found[_Suspicion.RIGHT], found[_Suspicion.DOUBTFUL]
    wanted = [*found[_Suspicion.FAULTY], *doubtful, *_COMMENT_OR_ROLE.finditer(source)]
    if doubtful or any(settings.prose == "typeset" or _may_slope(each) for each in right):
        wanted += (*right, *at_numbers(TAGGED), *at_numbers(HEX))
        wanted += (match for pin in _PINS for match in pin.finditer(source))
    if "\\" in source:
        wanted += _MACRO.finditer(source)
    if "|" in source and "+--" in source:
        wanted += at_numbers(_ENDS_LINE_OF_CELL)
    for pattern in (AFTER_IN, *IN_BRACKETS):
        wanted += (each for each in pattern.finditer(source) if _is_misspelt(each[1], settings))
    return sorted(map(_START, wanted))


def _number_starts(source: str) -> list[int]:
    """A search for one character is ten times as fast as one for any digit."""
    zeros = source.encode("ascii", "replace").translate(_AS_ZEROS)
    return list(map(_START, _NUMBER_IN_ZEROS.finditer(zeros)))


def _may_slope(quantity: re.Match[str]) -> bool:
    source, offset = quantity.string, quantity.start()
    earliest = max(0, offset - _LONGEST_EMPHASIS)
    paragraph = max(earliest, source.rfind("\n\n", earliest, offset))
    return bool(_EMPHASIS.search(source, paragraph, offset + 24))


_is_misspelt = lru_cache(maxsize=16384)(misspelt_unit)


@lru_cache(maxsize=32)
def _suspicion(settings: Settings) -> Callable[..., _Suspicion]:
    vocabulary, reviewer = vocabulary_for(settings), reviewer_for(settings, False)
    is_lenient = reviewer.on <= enabled(DEFAULTS, False)  # the stricter rules look at numbers too

    @lru_cache(maxsize=16384)
    def suspicion(gap: str, text: str, ending: str | None) -> _Suspicion:
        word = vocabulary.unit_word(text)
        if word is None:
            is_split = text in OPENERS and (ending is None or ending.isspace())  # 5 k Ω, 4 sq. mm
            return _Suspicion.FAULTY if text[0] in "&<$:{" or is_split else _Suspicion.NONE
        if ending is not None and gap.isspace() and text == "in":
            return _Suspicion.NONE
        is_bare = ending is not None and text not in OPENERS and text[-1] != "S"
        has_its_gap = not gap if text in "%‰°′″" else gap.isspace() or gap == "-"
        unit = prose_unit(text, settings) if is_bare and has_its_gap and is_lenient else None
        if unit and not reviewer.verdict(unit).faults:
            return _Suspicion.NONE if word.is_name else _Suspicion.RIGHT
        return _Suspicion.DOUBTFUL if word.also else _Suspicion.FAULTY

    return suspicion
