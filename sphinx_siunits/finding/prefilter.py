"""Where a source may have something for us, found without reading its markup."""

from collections import defaultdict
from collections.abc import Callable
from enum import IntEnum, auto
from functools import lru_cache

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

# Each pattern stands under a text that it needs, which is searched for many times faster.
_MARKS = {
    "siunits:": regex("siunits:"),
    "si:": regex(r"si:(?:`|(?<=`:si:))"),
    "\\Omega": regex(r"\\Omega"),
    "\\mu": regex(r"\\mu"),
    "si}": regex(r"si\}`"),
    "\\": regex(NAME),
    "+--": regex(r"[0-9] *\|(?=.*\n[ \t]*\|)"),  # its unit may be on the next line of a grid's cell
}
_PINS = {pin: regex(pin) for pin in PINS}
# In the source, markup may stand between the number and its unit.
_NUMBER_AND_WORD = regex(
    r"[0-9](?<![0-9ABD-WYZa-wyz].)(?<![^AD]C.)(?<![0-9A-Za-z]_.)(?<![^0-9]0x.)"
    r"[0-9]*+(?:[eE][-+]?[0-9]+)?+"
    rf"([{GROUP_SPACES}{NB_HYPHEN}*_~\\,;-]{{0,5}}|[ \t]*\r?\n[ \t>|]*)"
    r"(?![A-Za-gi-ln-rt-z][0-9])"  # part of a hash or a date, unlike 5m2 and 2h14min
    rf"({WORD}|&(?=#?\w+;).|<(?=/\w+> ?[A-Za-z°]|sup>o)|(?<=\s)(?:\$|[:{{]math))"
    # What shows that the unit has ended, and that no equivalent follows.
    r"(?=([,;:)]|\.(?=\s+[^a-z\s]|\s*\Z)|\s*\Z"
    r"|\s(?=\s*\w)(?!\s*(?:per\b|[CFK]\b|Cels|Fahr|Kelv|[A-Za-z]{1,3}[\^−⁻-])))|)"
)
_LONGEST_EMPHASIS = 2000
_EMPHASIS = regex(r"[*_](?<!\w_)(?=\S)|<(?i:em|i)\b|:emphasis:")


class _Suspicion(IntEnum):
    NONE = auto()
    RIGHT = auto()  # a quantity that has no fault, unless it slopes
    FAULTY = auto()
    DOUBTFUL = auto()  # it would be faulty, if the page shows it to be a quantity


def wanted_offsets(source: str, settings: Settings) -> list[int]:
    """In order. Where a quantity is in doubt, they take in all that may count as evidence."""
    suspicion, found = _suspicion(settings), defaultdict[_Suspicion, list[int]](list)
    for match in _NUMBER_AND_WORD.finditer(source):
        found[suspicion(match.groups())].append(match.start())
    right, doubtful = found[_Suspicion.RIGHT], found[_Suspicion.DOUBTFUL]
    wanted = found[_Suspicion.FAULTY] + doubtful
    sloping = [offset for offset in right if _may_slope(source, offset)]
    needs_evidence = doubtful or sloping or (right and settings.prose == "typeset")
    wanted += right if needs_evidence else ()
    guarded = _MARKS | _PINS if needs_evidence else _MARKS
    patterns = [pattern for needed, pattern in guarded.items() if needed in source]
    for pattern in (*patterns, TAGGED, HEX) if needs_evidence else patterns:
        wanted += (match.start() for match in pattern.finditer(source))
    for pattern in (AFTER_IN, *IN_BRACKETS):
        if misspelt := {
            word for word in set(pattern.findall(source)) if _is_misspelt(word, settings)
        }:
            wanted += (match.start() for match in pattern.finditer(source) if match[1] in misspelt)
    return sorted(wanted)


def _may_slope(source: str, offset: int) -> bool:
    earliest = max(0, offset - _LONGEST_EMPHASIS)
    return bool(
        _EMPHASIS.search(source, max(earliest, source.rfind("\n\n", earliest, offset)), offset + 24)
    )


_is_misspelt = lru_cache(maxsize=16384)(misspelt_unit)


@lru_cache(maxsize=32)
def _suspicion(settings: Settings) -> Callable[[tuple[str, ...]], _Suspicion]:
    vocabulary, reviewer = vocabulary_for(settings), reviewer_for(settings, False)
    is_lenient = reviewer.on <= enabled(DEFAULTS, False)  # the stricter rules look at numbers too

    @lru_cache(maxsize=16384)
    def suspicion(groups: tuple[str, ...]) -> _Suspicion:
        gap, text, ending = groups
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
