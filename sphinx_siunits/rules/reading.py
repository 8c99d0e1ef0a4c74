"""Text that cannot be read, or can be read two ways."""

from collections.abc import Iterator

from ..model import Formula, Tolerance, Value, Verbatim
from ..units.lexicon import Lexicon
from .rule import Fault, alternatives, define, quoted

SYNTAX = define(
    "syntax",
    "not a quantity",
    "",
    "5 m/",
    "5 m/s",
    "The text is not a quantity, or passes a limit. It is printed as typed.",
    where="marked",
)
UNKNOWN_UNIT = define(
    "unknown-unit",
    "unknown unit",
    "IEEE 260.1 Table 3",
    "5 kpa2x",
    "5 kPa",
    "The word is in no table. The message offers the nearest symbols. Add your own with the "
    "units setting, or put a counted thing in braces.",
    where="marked",
)
AMBIGUOUS_NUMBER = define(
    "ambiguous-number",
    "the number has two readings",
    "ISO 31-0 3.3.1",
    "1,500 m",
    "1500 m",
    "A comma before three digits may group them or mark decimals; a hyphen may be a range, an "
    "exponent or part of a fraction. The number is printed as typed.",
    where="marked",
)


def unknown_unit(word: str, lexicon: Lexicon) -> Fault:
    nearest = lexicon.nearest(word)
    hint = f"did you mean {alternatives(nearest)}? If not, " if nearest else ""
    hint += "add it to the units setting, or put a counted thing in braces"
    return Fault(UNKNOWN_UNIT, detail=f'unknown unit "{word[:40]}"; {hint}')


def unknown_macro(name: str, lexicon: Lexicon) -> Fault:
    names = (
        word.base.name if word.base else "" for word in map(lexicon.word, lexicon.nearest(name))
    )
    nearest = list(dict.fromkeys(f"\\{name}" for name in names if name.isalpha()))
    hint = f"did you mean {alternatives(nearest)}? If not, " if nearest else ""
    detail = f'unknown macro "\\{name[:40]}"; {hint}declare it in the preamble setting'
    return Fault(UNKNOWN_UNIT, detail=detail)


def unknown_option(name: str) -> Fault:
    return Fault(SYNTAX, detail=f"the option {quoted(name)} is not supported, and has no effect")


def ambiguous_numbers(value: Value | str | None) -> Iterator[Fault]:
    if isinstance(value, Verbatim) and value.readings:
        yield Fault(AMBIGUOUS_NUMBER, value.readings)
    elif isinstance(value, Formula):
        for item in value.items:
            yield from ambiguous_numbers(item)
    elif isinstance(value, Tolerance):
        yield from ambiguous_numbers(value.nominal)
