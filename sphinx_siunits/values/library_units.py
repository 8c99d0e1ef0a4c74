"""Write a unit of Pint or astropy with our symbols, or refuse it by name.

A name or a symbol can mean different units in two libraries: Pint's mil is an angle. So a unit is
accepted only if the library gives it the size that our table gives it. The units that have no size
to compare are listed in `units.library_names`.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import Any

from ..model import NO_PREFIX
from ..units import prefixes
from ..units.conversion import size_in_base_units
from ..units.lexicon import get_typed_symbol, lexicon_for, split_prefix
from ..units.library_names import BASE_UNITS, OTHER_NAMES, WITHOUT_SIZE
from ..units.table import UNITS

_TOLERANCE = 1e-6  # editions of the constants differ by less; the survey foot differs by more
_LARGEST_DENOMINATOR = 12

Factors = list[tuple[str, Fraction]]  # symbols with their powers
Size = tuple[float, dict[str, float]]  # a number, and the powers of the library's base units


class UnknownUnitError(ValueError):
    """A library's unit is not in our table, or has another size there."""


def write_pint_unit(quantity: Any) -> str:
    """Return the unit of a Pint quantity as the text of a role."""
    make_unit = type(quantity.units)
    factors: Factors = []
    for name, power in quantity.unit_items():
        unit = make_unit(name)

        def measure(unit: Any = unit) -> Size:
            """Return the size that Pint gives the unit, in its base units."""
            root = (1 * unit).to_root_units()
            return float(root.magnitude), dict(root.unit_items())

        factors += _translate([name, f"{unit:~C}"], power, measure)
    return _write_factors(factors)


def write_astropy_unit(unit: Any) -> str:
    """Return an astropy unit as the text of a role."""
    if not hasattr(unit, "bases") or unit.scale != 1:  # a logarithm, or such as 1e-17 erg
        raise UnknownUnitError(f'we have no symbol for the unit "{unit}"')
    factors: Factors = []
    for base, power in zip(unit.bases, unit.powers, strict=True):

        def measure(base: Any = base) -> Size:
            """Return the size that astropy gives the unit, in its base units."""
            root = base.decompose()
            names = (root_unit.name for root_unit in root.bases)
            return float(root.scale), dict(zip(names, root.powers, strict=True))

        factors += _translate([*base.long_names, *base.short_names], power, measure)
    return _write_factors(factors)


def _translate(names: list[str], power: float, measure: Callable[[], Size]) -> Factors:
    """Return our factors for one unit of a library, which knows it by `names`."""
    exponent = Fraction(power).limit_denominator(_LARGEST_DENOMINATOR)
    if not math.isclose(exponent, power):
        raise UnknownUnitError(f'we cannot write the power {power} of the unit "{names[0]}"')
    definition = _find_without_size(names[0]) or _find_by_size(names, measure)
    if definition is None:
        raise UnknownUnitError(f'we have no symbol for the unit "{names[0]}"; convert it first')
    factors = []
    for factor in definition.split():
        symbol, _, inner_power = factor.partition("^")
        factors.append((symbol, exponent * int(inner_power or 1)))
    return factors


def _look_up_prefixed(name: str, table: dict[str, str]) -> Iterator[str]:
    """Yield the table's entry for a name, which may have a prefix: kilowatt_hour gives kWh."""
    for prefix, rest in [(NO_PREFIX, name), *split_prefix(name, prefixes.BY_NAME)]:
        if rest in table:
            definition = prefix.symbol + table[rest]
            word = lexicon_for(()).symbol(definition.split()[0].partition("^")[0])
            if word and (prefix is NO_PREFIX or word.prefix == prefix):
                yield definition


def _find_without_size(name: str) -> str | None:
    """Return our spelling of a unit that has no size to compare, such as dB, or None."""
    return next(_look_up_prefixed(name, WITHOUT_SIZE), None)


def _find_by_size(names: list[str], measure: Callable[[], Size]) -> str | None:
    """Return our spelling of the unit that has one of the names and the measured size, or None."""
    try:
        size = measure()
    except Exception:  # each library has its own errors for a unit with an offset or a logarithm
        return None
    for definition in _list_candidates(names):
        if _is_same_size(definition, size):
            return definition
    return None


def _list_candidates(names: Iterable[str]) -> Iterator[str]:
    """Yield the units of our table that have one of the names, with their varieties."""
    lexicon = lexicon_for(())
    for name in names:
        yield from _look_up_prefixed(name, OTHER_NAMES)
        word = lexicon.name(name) or lexicon.symbol(name)
        if word is None or word.base is None:
            continue
        yield get_typed_symbol(word).replace(" ", "").replace("l", "L", word.base.key == "l")
        for key in UNITS:  # gal_US for a gallon
            if key.startswith(f"{word.base.key}_"):
                yield word.prefix.symbol + key


def _is_same_size(definition: str, theirs: Size) -> bool:
    """Return whether our unit has the size and the dimension that a library gives its own."""
    ours = size_in_base_units(definition)
    their_factor, their_powers = theirs
    if ours is None or not set(their_powers) <= set(BASE_UNITS):
        return False
    base_definition = " ".join(
        f"{BASE_UNITS[name]}^{int(power)}" for name, power in their_powers.items()
    )
    base = size_in_base_units(base_definition)
    if base is None or any(power != int(power) for power in their_powers.values()):
        return False
    is_close = math.isclose(ours.factor / base.factor, their_factor, rel_tol=_TOLERANCE)
    return is_close and dict(ours.powers) == dict(base.powers)


def _write_factors(factors: Factors) -> str:
    """Return the factors as a product, with one slash before those that have a negative power."""
    if len(factors) > 1 or any(power != 1 for _, power in factors):
        # Inside a compound unit every degree is a difference.
        factors = [(symbol.removeprefix("Δ"), power) for symbol, power in factors]
    above = [_write_power(symbol, power) for symbol, power in factors if power > 0]
    below = [_write_power(symbol, -power) for symbol, power in factors if power < 0]
    if not (above and below):
        return "·".join(_write_power(symbol, power) for symbol, power in factors)
    if len(below) == 1:
        return f"{'·'.join(above)}/{below[0]}"
    return f"{'·'.join(above)}/({'·'.join(below)})"


def _write_power(symbol: str, power: Fraction) -> str:
    """Return a symbol with its power as role text: "m", or "m^(2)"."""
    if power == 1:
        return symbol
    return f"{symbol}^({power})"
