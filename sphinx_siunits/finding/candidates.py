"""Each number in a passage that is followed by what may be a unit."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..glyphs import GROUP_SPACES, NB_HYPHEN
from ..model import NO_PREFIX
from ..pages import Passage
from ..patterns import regex
from .unit_ends import LETTERS, UnitText, unit_text
from .vocabulary import UnitWord, Vocabulary
from .word_edges import stands_alone

# A pattern that opens with a class of characters is searched for faster than one with a choice.
NUMBER = r"[0-9.](?<![0-9.].)(?>(?<=\.)[0-9]+|(?<!\.)[0-9]*(?:[.,][0-9]+)*)(?:[eE][-+]?[0-9]+)?+"
GAP = rf"[{GROUP_SPACES}\n{NB_HYPHEN}-]?"
_NUMBER_AND_GAP = regex(rf"({NUMBER})({GAP})(?=[{LETTERS}%‰′″])")
_WELL_FORMED = regex(r"[0-9]{0,15}(?:,[0-9]{3})*(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?")
_DECIMAL = regex(r"\.|,(?![0-9]{3}(?![0-9]))")
_LAST_GROUP = regex(rf"(?<=[0-9][{GROUP_SPACES}])[0-9]{{3}}(?![0-9])")
_LETTER_CHOICE = regex(r"[A-Z]/[A-Z]/[A-Z]\b")
_SECOND_NAME = regex(r"[ -]((?:hour|second|meter|metre)s?)\b")


class Candidate(NamedTuple):
    passage: Passage
    start: int  # in the passage's text
    end: int
    number: str
    gap: str
    symbol: str  # the first word of its unit, as typed
    word: UnitWord
    is_compound: bool

    @property
    def text(self) -> str:
        """That of the whole passage."""
        return self.passage.text.text

    @property
    def unit_start(self) -> int:
        return self.start + len(self.number) + len(self.gap)

    @property
    def is_decimal(self) -> bool:
        return bool(_DECIMAL.search(self.number))

    @property
    def has_leading_zero(self) -> bool:
        return self.number[0] == "0" and self.number[1:2] not in ".," and not self._is_last_group

    @property
    def whole_number(self) -> int | None:
        return int(self.number) if self.number.isdigit() and not self._is_last_group else None

    @property
    def _is_last_group(self) -> bool:
        """The 000 of 68 000."""
        return self.number[0] == "0" and bool(_LAST_GROUP.match(self.text, self.start))


def candidates(passage: Passage, vocabulary: Vocabulary) -> Iterator[Candidate]:
    text, done = passage.text.text, 0
    for match in _NUMBER_AND_GAP.finditer(text):
        if match.start() < done or not _WELL_FORMED.fullmatch(match[1]):
            continue
        unit = unit_text(text, match.end(), vocabulary)
        if unit and _is_amount(match, unit):
            done = unit.end
            yield Candidate(passage, match.start(), unit.end, match[1], match[2], *unit[1:])


def _is_amount(number: re.Match[str], unit: UnitText) -> bool:
    text, word, gap = number.string, unit.word, number[2]
    end = unit.end + (unit.first == "°" and text[unit.end : unit.end + 1] in "NSEW")
    is_sure = word.is_plain or unit.is_compound
    if not stands_alone(text, number.start(), end, is_sure, "length" in word.kinds):
        return False
    if word.is_name and not gap:  # 32bit and 4byte are jargon
        return "data" not in word.kinds or word.meant.prefix is not NO_PREFIX
    if _LETTER_CHOICE.match(text, number.end()):
        return False
    if "word" in word.also and _SECOND_NAME.match(text, end):  # amp hours is all in words
        return False
    return is_sure or gap not in ("-", NB_HYPHEN) or unit.first in ("V", "W", "m", "s", "h")
