"""Where a source may have something for us, found without reading its markup."""

from collections.abc import Callable
from functools import lru_cache

from ..glyphs import GROUP_SPACES, NB_HYPHEN
from ..parsing.commands import NAME
from ..patterns import regex
from ..settings import Settings
from .lone_units import AFTER_IN, IN_BRACKETS, misspelt_unit
from .survey import HEX, PIN, TAGGED
from .unit_ends import OPENERS, WORD
from .vocabulary import vocabulary_for

# Each opens with a literal, which is searched for many times faster than a choice of two.
_MARKS = (regex(r"si(?:units:|[:}]`|:(?<=`:si:))"), regex(NAME))
# In the source, markup may stand between the number and its unit.
_NUMBER_AND_WORD = regex(
    r"[0-9](?<![0-9A-WYZa-wyz_].)(?<![^0-9]0x.)[0-9]*+(?:[eE][-+]?[0-9]+)?+"
    rf"([{GROUP_SPACES}{NB_HYPHEN}*_~\\,;-]{{0,5}}|[ \t]*\r?\n[ \t>|]*)"
    rf"({WORD}|&[#a-zA-Z]|[|<](?=[ /]|sup>o)|(?<=\s)(?:\$|[:{{]math))"
    r"(?=([/.)]|\s*[(=]|\s+(?:per|[CFK])\b|))"
)
_NOTHING, _PLAIN, _DOUBTFUL = range(3)


def wanted_offsets(source: str, settings: Settings) -> list[int]:
    """In order. Where a quantity is in doubt, they take in all that may count as evidence."""
    suspicion, wanted, has_doubt = _suspicion(settings), [], False
    for match in _NUMBER_AND_WORD.finditer(source):
        if level := suspicion(match.groups()):
            wanted.append(match.start())
            has_doubt |= level == _DOUBTFUL
    for pattern in (*_MARKS, *((TAGGED, HEX, PIN) if has_doubt else ())):
        wanted += (match.start() for match in pattern.finditer(source))
    for pattern in (AFTER_IN, IN_BRACKETS):
        wanted += (m.start() for m in pattern.finditer(source) if _is_misspelt(m[1], settings))
    return sorted(wanted)


_is_misspelt = lru_cache(maxsize=16384)(misspelt_unit)


@lru_cache(maxsize=32)
def _suspicion(settings: Settings) -> Callable[[tuple[str, ...]], int]:
    vocabulary = vocabulary_for(settings)

    @lru_cache(maxsize=16384)
    def suspicion(groups: tuple[str, ...]) -> int:
        gap, text, follower = groups
        word = vocabulary.unit_word(text)
        if word is None:
            return _PLAIN if text[0] in "&|<$:{" or text in OPENERS else _NOTHING
        if gap.isspace() and (word.is_name or text == "in") and "ohm" not in text.lower():
            return _PLAIN if follower else _NOTHING  # 5 bytes is right, unless more comes of it
        return _DOUBTFUL if word.also else _PLAIN

    return suspicion
