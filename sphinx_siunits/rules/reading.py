"""The rules for text that the role cannot read, or can read in two ways."""

from collections.abc import Iterator

from ..model import Formula, Tolerance, Value, Verbatim
from ..units.lexicon import Lexicon
from ..units.near_misses import find_mistyped_name, suggest_units
from .rule import Violation, define, join_alternatives, quote_text

SYNTAX = define(
    name="syntax",
    summary="the text is not a quantity",
    clause="",
    wrong="5 m/",
    right="5 m/s",
    why="Something is missing from the text, such as a unit after a slash or a closing "
    "parenthesis, or the text passes a limit. The part that has the error is printed as "
    "typed.",
    where="marked",
)
UNKNOWN_UNIT = define(
    name="unknown-unit",
    summary="unknown unit",
    clause="IEEE 260.1 Table 3",
    wrong="5 kpa2x",
    right="5 kPa",
    why="The word after the number is not a unit that we know, or a word looks like a mistyped "
    "unit. It is printed as typed. Put a word in braces to keep it, or add a unit with "
    "the units setting.",
    settings=("units", "allow", "preamble"),
    where="marked",
)
UNKNOWN_VALUE = define(
    name="unknown-value",
    summary="no value has this name",
    clause="",
    wrong="|vmx|",
    right="|vmax|",
    why="A role names a value that is neither in the values setting nor a substitution of the "
    "page, or one that refers to itself. The name is printed as typed. The command cannot see "
    "conf.py, so it reports this only if its own settings file has values.",
    settings=("values",),
    where="marked",
)
AMBIGUOUS_NUMBER = define(
    name="ambiguous-number",
    summary="the number can be read in two ways",
    clause="ISO 31-0 3.3.1",
    wrong="1,500 m",
    right="1500 m",
    why="A comma before three digits can separate thousands or mark decimals. A hyphen can be "
    "a range, a minus sign or part of a fraction. The role does not guess, and prints the "
    "number as typed.",
    settings=("decimal_marker",),
    where="marked",
)


def unknown_unit(word: str, lexicon: Lexicon) -> Violation:
    """Return the error for a word in a unit's place that is in no table."""
    word = word[:40]
    hint = f'put it in braces, as "{{{word}}}", or add it to the units or the allow setting'
    if nearest := suggest_units(word, lexicon):
        hint = f"did you mean {join_alternatives(nearest)}? If not, {hint}"
    return Violation(UNKNOWN_UNIT, detail=f'unknown unit "{word}"; {hint}')


def unknown_macro(name: str, lexicon: Lexicon) -> Violation:
    """Return the error for a TeX macro that is no unit."""
    hint = "declare it in the preamble setting"
    if (meant := find_mistyped_name(name, lexicon)) and meant.isalpha():
        hint = f'did you mean "\\{meant}"? If not, {hint}'
    return Violation(UNKNOWN_UNIT, detail=f'unknown macro "\\{name[:40]}"; {hint}')


def unknown_option(name: str) -> Violation:
    """Return the error for a siunitx option that we do not support."""
    return Violation(
        SYNTAX, detail=f"the option {quote_text(name)} is not supported, and has no effect"
    )


def ambiguous_numbers(value: Value | str | None) -> Iterator[Violation]:
    """Yield a violation for each number in the value that can be read in two ways."""
    if isinstance(value, Verbatim) and value.suggestions:
        yield Violation(AMBIGUOUS_NUMBER, value.suggestions)
    elif isinstance(value, Formula):
        for item in value.items:
            yield from ambiguous_numbers(item)
    elif isinstance(value, Tolerance):
        yield from ambiguous_numbers(value.nominal)
