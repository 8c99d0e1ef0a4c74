"""The rules about how a number is written."""

from ..parsing.numbers import PLUS_MINUS
from ..text.glyphs import THIN_NBSP
from ..text.patterns import regex
from .rule import SAFE_FIX, Violation, define, on_number, suggest_fix

DIGIT_GROUPING = define(
    name="digit-grouping",
    summary="digits are grouped by a space, never by a comma or a point",
    clause="ISO 31-0 3.3.1",
    wrong="1,500,000 m",
    right="1 500 000 m",
    why="The comma and the point are each the decimal marker in some countries, so neither "
    "may separate thousands.",
    fix=SAFE_FIX,
    settings=("decimal_marker", "group_digits"),
    profiles=("iso", "nist"),
)
LEADING_ZERO = define(
    name="leading-zero",
    summary="no zero before the decimal marker",
    clause="ISO 31-0 3.3.2",
    wrong=".5 m",
    right="0.5 m",
    why="A decimal marker with nothing before it is easy to miss.",
    fix=SAFE_FIX,
    profiles=("iso", "nist"),
)
BARE_UNCERTAINTY = define(
    name="bare-uncertainty",
    summary="the unit covers only the uncertainty",
    clause="ISO 31-0 3.4",
    wrong="28.4 ± 0.2 °C",
    right="(28.4 ± 0.2) °C",
    why="Parentheses make the unit apply to both numbers. In a role they are added for you.",
    fix=SAFE_FIX,
    profiles=("iso", "nist"),
    where="prose",
)

# With one separator alone, 1,500 may be a decimal.
_GROUPED = regex(
    rf"(?<![0-9.,{THIN_NBSP}])[0-9]{{1,3}}([.,])[0-9]{{3}}(?:(?:\1[0-9]{{3}})+|(?=[.,][0-9]))"
)
_NO_ZERO = regex(r"(?<![0-9.])(?=\.[0-9])")
_UNCERTAIN = regex(rf"[^()]*[0-9]\s*(?:{PLUS_MINUS})\s*[^()]+")


@on_number(DIGIT_GROUPING)
def check_digit_grouping(typed: str) -> Violation | None:
    """Report commas or points between the thousands of a number, and suggest spaces."""
    fixed = _GROUPED.sub(lambda grouped: grouped[0].replace(grouped[1], " "), typed)
    if fixed == typed:
        return None
    return suggest_fix(DIGIT_GROUPING, fixed)


@on_number(LEADING_ZERO)
def check_leading_zero(typed: str) -> Violation | None:
    """Report a number that starts with its decimal point."""
    fixed = _NO_ZERO.sub("0", typed)
    if fixed == typed:
        return None
    return suggest_fix(LEADING_ZERO, fixed)


@on_number(BARE_UNCERTAINTY)
def check_bare_uncertainty(typed: str) -> Violation | None:
    """Report a number with an uncertainty that has no parentheses around it."""
    if not _UNCERTAIN.fullmatch(typed):
        return None
    return suggest_fix(BARE_UNCERTAINTY, f"({typed})")
