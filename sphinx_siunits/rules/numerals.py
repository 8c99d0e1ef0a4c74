"""How the number is written."""

import re

from ..parsing.numbers import PLUS_MINUS
from ..text.glyphs import THIN_NBSP
from ..text.patterns import regex
from .rule import Violation, define, on_number, suggest_fix

DIGIT_GROUPING = define(
    "digit-grouping",
    "digits are grouped by a space, never by a comma or a point",
    "ISO 31-0 3.3.1",
    "1,500,000 m",
    "1 500 000 m",
    "Both the comma and the point are a decimal marker somewhere.",
    ("iso", "nist"),
)
LEADING_ZERO = define(
    "leading-zero",
    "no zero before the decimal marker",
    "ISO 31-0 3.3.2",
    ".5 m",
    "0.5 m",
    "A marker with nothing before it is easily missed.",
    ("iso", "nist"),
)
BARE_UNCERTAINTY = define(
    "bare-uncertainty",
    "the unit covers only the uncertainty",
    "ISO 31-0 3.4",
    "28.4 ± 0.2 °C",
    "(28.4 ± 0.2) °C",
    "Parentheses make the unit apply to both numbers. The role adds them itself.",
    ("iso", "nist"),
    "prose",
)

# With one separator alone, 1,500 may be a decimal.
_GROUPED = regex(
    rf"(?<![0-9.,{THIN_NBSP}])[0-9]{{1,3}}([.,])[0-9]{{3}}(?:(?:\1[0-9]{{3}})+|(?=[.,][0-9]))"
)
_NO_ZERO = regex(r"(?<![0-9.])(?=\.[0-9])")
_UNCERTAIN = regex(rf"[^()]*[0-9]\s*(?:{PLUS_MINUS})\s*[^()]+")


@on_number(DIGIT_GROUPING)
def digit_grouping(typed: str) -> Violation | None:
    fixed = _GROUPED.sub(_spaced, typed)
    return suggest_fix(DIGIT_GROUPING, fixed) if fixed != typed else None


def _spaced(grouped: re.Match[str]) -> str:
    return grouped[0].replace(grouped[1], " ")


@on_number(LEADING_ZERO)
def leading_zero(typed: str) -> Violation | None:
    fixed = _NO_ZERO.sub("0", typed)
    return suggest_fix(LEADING_ZERO, fixed) if fixed != typed else None


@on_number(BARE_UNCERTAINTY)
def bare_uncertainty(typed: str) -> Violation | None:
    return suggest_fix(BARE_UNCERTAINTY, f"({typed})") if _UNCERTAIN.fullmatch(typed) else None
