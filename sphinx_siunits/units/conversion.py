"""The exact factor between two units. Pint does the arithmetic, on the sizes in our own table."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from ..model import Definition, Prefix, Unit, Word
from .lexicon import lexicon_for
from .table import UNITS, ZERO_POINTS
from .varieties import VARIETIES, variety

PI = Fraction("3.14159265358979323846264338327950288419716939937510")
MAX_POWER = 12

# Kinds that share a dimension and not a meaning.
_RIVALS = (
    {"frequency", "activity", "signaling"},
    {"absorbed dose", "dose equivalent"},
    {"power", "apparent power", "reactive power"},
)
_LABEL = "label"
_NAMES = {key: f"unit_{index}" for index, key in enumerate(UNITS)}


class Refused(Exception):
    """There is no one right number; the text says why."""


class Scale(NamedTuple):
    """A value converts as value × factor + offset, and a difference by the factor alone."""

    factor: Fraction
    offset: Fraction = Fraction(0)


def scale(source: Unit, target: Unit, remarks: tuple[str, str] = ("", "")) -> Scale:
    """`remarks` holds what follows each unit, such as the US of gal (US)."""
    sides = list(_powers(source)), list(_powers(target))
    _check_kinds(*({word.kind for word, _ in side} for side in sides))
    quotient = _registry().Quantity(Fraction(1))
    unsized: Counter[Definition] = Counter()  # these convert only to their own multiples
    for side, remark, sign in zip(sides, remarks, (1, -1), strict=True):
        for word, power in side:
            base = word.base or Definition(word.text, word.text, word.text, "")
            worth = word.text if word.form == "number" else _worth(base, remark)
            quotient *= (_size(word.prefix) * _quantity(worth)) ** (sign * power)
            if not worth:
                unsized[base._replace(symbol=base.key)] += sign * power
    for base, power in unsized.items():
        if power:
            raise Refused(_no_single_size(base))
    quotient = quotient.to_root_units()
    if not quotient.dimensionless:
        raise Refused(_other_dimension(set(quotient.dimensionality)))
    factor = Fraction(quotient.magnitude)
    return Scale(factor, _offset(source.lone, target.lone, factor))


def _worth(base: Definition, remark: str) -> str:
    size = variety(base.key, remark) if base.source else ""
    if size is None:
        known = ", ".join(VARIETIES[base.key])
        raise Refused(f'the size of "{base.key}{remark}" is not known; the varieties are {known}')
    return size or (base.key.replace(" ", "~") if base.worth else "")


def _powers(unit: Unit, outer: int = 1) -> Iterator[tuple[Word, int]]:
    for term in unit.terms:
        if not (term.power or "1").lstrip("-").isdigit():
            raise Refused("only whole powers are converted")
        power = outer * int(term.power or 1) * (-1 if term.divides else 1)
        if abs(power) > MAX_POWER:
            raise Refused(f"the limit for a power in a conversion is {MAX_POWER}")
        if term.in_brackets:
            raise Refused("a unit in square brackets may stand for a logarithm")
        if term.label:
            yield Word(term.label, "count", base=Definition(term.label, "", "", "", _LABEL)), power
        if isinstance(term.item, Unit):
            yield from _powers(term.item, power)
        elif term.item.form != "one":
            yield term.item, power


def _check_kinds(source: set[str], target: set[str]) -> None:
    if "level" in source | target:
        raise Refused("a level is a logarithm, and is not converted")
    for rivals in _RIVALS:
        ours, theirs = source & rivals, target & rivals
        if ours and theirs and ours != theirs:
            raise Refused(f"{min(ours)} and {min(theirs)} are different kinds of quantity")


def _no_single_size(base: Definition) -> str:
    if base.kind == _LABEL:
        return f"only one of the units is of {base.key}"
    sized = [key for key in UNITS if key.startswith(f"{base.key}_")]
    sized = sized or [f"{base.key} ({name})" for name in VARIETIES.get(base.key, ())]
    hint = f"; say which: {', '.join(sized)}" if sized else ""
    return f"the {base.name or base.key} has no single size{hint}"


def _other_dimension(dimensions: set[str]) -> str:
    if dimensions == {f"[{_NAMES['rad']}]"}:
        return "only one of the units counts an angle, so a factor of 2π is in doubt"
    return "the units measure different things"


def _offset(source: Word | None, target: Word | None, factor: Fraction) -> Fraction:
    """Inside a compound unit a degree is a difference, and has no zero point."""
    if not (source and source.base and target and target.base):
        return Fraction(0)
    ours = Fraction(ZERO_POINTS.get(source.base.key, 0)) / _size(source.prefix)
    theirs = Fraction(ZERO_POINTS.get(target.base.key, 0)) / _size(target.prefix)
    return ours * factor - theirs


def _size(prefix: Prefix) -> Fraction:
    return Fraction(prefix.radix) ** prefix.exponent


def _quantity(worth: str) -> Any:
    number, units = _product(worth)
    quantity = _registry().Quantity(number)
    for name, power in units:
        quantity *= _registry().Quantity(Fraction(1), name) ** power
    return quantity


def _product(worth: str) -> tuple[Fraction, list[tuple[str, int]]]:
    """Read a size into a number, and Pint's names with their powers. ~ is a space in a key."""
    number, units = Fraction(1), []
    for token in worth.split():
        text, _, raised = token.partition("^")
        power = int(raised or 1)
        if text == "pi" or text[0].isdigit():
            number *= (PI if text == "pi" else Fraction(text)) ** power
        else:
            word = lexicon_for(()).word(text.replace("~", " "))
            assert word.base is not None  # the tests read every row
            number *= _size(word.prefix) ** power
            units.append((_NAMES[word.base.key], power))
    return number, units


@cache
def _registry() -> Any:
    """Pint's own definitions stay out: they take a second to load, and some are not IEEE's."""
    import pint

    registry: Any = pint.UnitRegistry(None, non_int_type=Fraction)
    for key, row in UNITS.items():
        if row.worth == "base":
            registry.define(f"{_NAMES[key]} = [{_NAMES[key]}]")
        elif row.worth:
            number, units = _product(row.worth)
            factors = "".join(f" * {name} ** {power}" for name, power in units)
            registry.define(f"{_NAMES[key]} = {number.numerator} / {number.denominator}{factors}")
    return registry
