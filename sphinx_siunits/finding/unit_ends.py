"""How far a unit reaches in running text, where any word may follow it."""

import re
from typing import NamedTuple

from ..glyphs import DEGREE_SIGNS, MICRO_SIGN, MU, NBSP, OHM_SIGN, OMEGA, SUPERSCRIPTS
from ..patterns import regex
from ..units import prefixes
from ..units.spellings import STRAY_PREFIXES
from .vocabulary import UnitWord, Vocabulary

# Latin letters alone, so that CJK text may touch a unit.
LETTERS = f"A-Za-z{MICRO_SIGN}{MU}{OMEGA}{OHM_SIGN}\N{KELVIN SIGN}Åℓ℃℉{DEGREE_SIGNS}"
WORD = (
    r"°(?=[NSEW]\b)|"  # the letter of 15°S is a point of the compass
    r"[cm]?m(?=[xX][0-9])|"  # 20mmx30mm
    rf"[{LETTERS}]+(?:(?<=Vp)-p\b|(?<=pk)-pk\b|(?<=V)_[a-z]+|(?<=[nt]H)2O)?|[%‰′″]"
)

_BLANK = f"[ {NBSP}]"
_WORD = regex(WORD)
_POWER = regex(rf"\^[-−]?[0-9]|\^\{{-?[0-9]\}}|\*\*-?[0-9]|[{SUPERSCRIPTS}]+")
_INLINE_POWER = regex(r"[23](?![\w.,]?[0-9A-Za-z])")
_NEGATIVE = rf"(?:\^?[-−][1-4](?![\w.,]?[0-9A-Za-z])|⁻[{SUPERSCRIPTS}])"
_RAISED = rf"(?:{_NEGATIVE}|\^?[23²³])?"
_FACTORS = regex(rf"{_RAISED}(?:[ .][A-Za-z]{{1,3}}{_RAISED}){{1,4}}(?<=[1-4¹²³⁴])")
_JOINER = regex(rf"[/·⋅.*-]|{_BLANK}per{_BLANK}")
_PER_CAPITAL = regex(r"/[HS](?![\w/])")
_GROUP = regex(rf"/\(([{LETTERS}0-9{SUPERSCRIPTS}^·⋅.* -]{{1,24}})\)")
_SCALE = regex(rf"\.?{_BLANK}([CFK]|Celsius|Fahrenheit|Kelvin)(?![\w-])")
_SQUARE = regex(rf"(?:sq|cu)(?:\.{_BLANK}?|{_BLANK})({WORD})")
_SECOND_WORD = regex(rf"{_BLANK}({WORD})")
_DEGREES = frozenset(("deg", "Deg", "degree", "degrees", *DEGREE_SIGNS))
# The first words of the units that are split in two.
OPENERS = frozenset(("sq", "cu", "k", "M", MU, MICRO_SIGN, *STRAY_PREFIXES, *prefixes.BY_NAME))
_AFTER_STRAY_PREFIX = frozenset((OMEGA, OHM_SIGN, "Ohm", "Ohms", "ohm", "ohms", "Hz"))

# The kinds that people join with a hyphen, a period or a star: N-m, kW.h, lb-ft.
_PRODUCTS = frozenset(
    frozenset(pair.split("·"))
    for pair in (
        "force·length mass·length power·time current·time pressure·time force·time "
        "resistance·length energy·time"
    ).split()
)
_MOST_FACTORS = 6


class UnitText(NamedTuple):
    end: int
    first: str  # its first word
    word: UnitWord
    is_compound: bool  # so that it is a unit, whatever its first word alone may be


def unit_text(text: str, start: int, vocabulary: Vocabulary) -> UnitText | None:
    match = _WORD.match(text, start)
    if match is None:
        return None
    first = match[0]
    if split := _split_unit(text, match, vocabulary):
        last = vocabulary.unit_word(_WORD.findall(text, start, split)[-1])
        return UnitText(split, first, last._replace(is_name=False), True) if last else None
    word = vocabulary.unit_word(first)
    if word is None:
        return None
    if (factors := _FACTORS.match(text, match.end())) and _are_symbols(factors[0], vocabulary):
        return UnitText(factors.end(), first, word, True)
    end, words = _after_power(text, match, vocabulary), [first]
    while len(words) < _MOST_FACTORS and (step := _next_factor(text, end, words, vocabulary)):
        end = step
    is_compound = end > match.end() and _is_surely_compound(text[start:end], words)
    return UnitText(end, first, word, is_compound)


def _is_surely_compound(unit: str, words: list[str]) -> bool:
    """m/s and m² are units, whatever stands near. N/A, s/w, "m per day" and m3 may not be."""
    if (len(unit) == 3 and unit.isupper()) or " per " in unit or unit[1:].isdigit():
        return unit[1:] in "²³"
    return len(words[0]) > 1 or words[0] in "mgWNJVLBlU"


def _split_unit(text: str, first: re.Match[str], vocabulary: Vocabulary) -> int:
    """Where 25° C, 4 sq. mm and 5 k Ω end."""
    word = first[0]
    if word in _DEGREES and (scale := _SCALE.match(text, first.end())):
        return scale.end()
    if word not in OPENERS:
        return 0
    if square := _SQUARE.match(text, first.start()):
        meant = vocabulary.meaning(square[1])
        return square.end() if meant and meant.kind == "length" else 0
    second = _SECOND_WORD.match(text, first.end())
    if second is None:
        return 0
    if word in prefixes.BY_NAME:
        return (
            second.end()
            if (whole := vocabulary.unit_word(word + second[1])) and whole.is_name
            else 0
        )
    return second.end() if second[1] in _AFTER_STRAY_PREFIX else 0


def _are_symbols(factors: str, vocabulary: Vocabulary) -> bool:
    words = [vocabulary.meaning(word) for word in _WORD.findall(factors)]
    known = all(word and word.form == "symbol" and word.text in factors for word in words)
    return (
        known
        and not re.search(r"\b(?:in|at|as|a|am|us)\b", factors)
        and bool(re.search("[-−⁻]", factors))
    )


def _after_power(text: str, word: re.Match[str], vocabulary: Vocabulary) -> int:
    if power := _POWER.match(text, word.end()):
        return power.end()
    power = _INLINE_POWER.match(text, word.end())
    meant = vocabulary.meaning(word[0]) if power else None
    divides = text[word.start() - 1] == "/"
    if (
        power
        and meant
        and word[0] != "in"
        and (meant.kind == "length" or (divides and word[0] in ("s", "sec")))
    ):
        return power.end()
    return word.end()


def _next_factor(text: str, end: int, words: list[str], vocabulary: Vocabulary) -> int:
    """Return where the next factor ends, or 0 if the unit has ended."""
    if group := _GROUP.match(text, end):
        inner = _WORD.findall(group[1])
        words += inner
        return group.end() if inner and all(map(vocabulary.is_factor, inner)) else 0
    if len(words) == 1 and len(words[0]) > 1 and _PER_CAPITAL.match(text, end):
        meant = vocabulary.meaning(words[0])
        words.append(text[end + 1])
        return end + 2 if meant and meant.kind in ("length", "data") else 0
    joiner = _JOINER.match(text, end)
    word = joiner and _WORD.match(text, joiner.end())
    if not (joiner and word and vocabulary.is_factor(word[0])):
        return 0
    last, meant = vocabulary.meaning(words[-1]), vocabulary.meaning(word[0])
    if last is None or meant is None:
        return 0
    if joiner[0] in ".*-":
        in_quotient = len(words) > 1 and joiner[0] != "-"
        if not (in_quotient or frozenset((last.kind, meant.kind)) in _PRODUCTS):
            return 0
    elif "per" in joiner[0] and (
        last.kind == "ratio" or (meant.form == "name" and meant.kind != "time")
    ):
        return 0  # 8% per year and 10 ms per degree are plain English
    elif (
        last.kind == meant.kind
        and joiner[0] not in "·⋅"
        and not _is_ratio(words, word[0], joiner[0])
    ):
        return 0
    after = _after_power(text, word, vocabulary)
    if re.match(r"[\w-]" if "per" in joiner[0] else r"\w", text[after : after + 1], re.ASCII):
        return 0
    words.append(word[0])
    return after


def _is_ratio(words: list[str], word: str, joiner: str) -> bool:
    """mg/kg and m/s/s are units; KB/MB/GB and hours/day are alternatives or plain English."""
    if len(words) > 1:
        return word == words[-1] and joiner == "/"
    return joiner == "/" and word in ("kg", "g", "L", "m", "V")
