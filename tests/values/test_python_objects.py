"""Numbers and quantities of Python, against the real libraries."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from functools import cache

import astropy.units as u
import numpy as np
import pint
import pytest
from astropy.units import imperial
from uncertainties import ufloat

from sphinx_siunits import QuantityError, parse, render
from sphinx_siunits.units.conversion import size_in_base_units
from sphinx_siunits.units.lexicon import get_typed_symbol
from sphinx_siunits.units.library_names import WITHOUT_SIZE
from sphinx_siunits.units.prefixes import BY_NAME

from ..support import plain

registry = cache(pint.UnitRegistry)


def quantity(*arguments):
    return registry().Quantity(*arguments)


@pytest.mark.parametrize(
    ("make", "printed"),
    [
        (lambda: 0.1 + 0.7, "0.799 999 999 999 999 9"),
        (lambda: 2.0, "2"),
        (lambda: 1e-7, "1 × 10⁻⁷"),
        (lambda: -12, "−12"),
        (lambda: Decimal("1.50"), "1.50"),
        (lambda: Fraction(3, 8), "3/8"),
        (lambda: np.float32(0.1), "0.1"),
        (lambda: np.int16(7), "7"),
        (lambda: np.array(2.5), "2.5"),
        (lambda: ufloat(1.2345, 0.04), "1.23 ± 0.04"),
        (lambda: quantity(9.81, "m/s**2"), "9.81 m/s²"),
        (lambda: quantity(Decimal("4.70"), "kiloohm"), "4.70 kΩ"),
        (lambda: quantity(18, "degC"), "18 °C"),
        (lambda: quantity(4, "delta_degC"), "4 Δ°C"),
        (lambda: quantity(4, "delta_degC/min"), "4 °C/min"),
        (lambda: quantity(8.3, "J/K/mol"), "8.3 J/(K·mol)"),
        (lambda: quantity(3, "kWh"), "3 kWh"),
        (lambda: quantity(2, "gallon"), "2 gal_US"),
        (lambda: quantity(30, "degree"), "30°"),
        (lambda: quantity(5, "nV/Hz**0.5"), "5 nV/√Hz"),
        (lambda: quantity(0.5, ""), "0.5"),
        (lambda: quantity(ufloat(50, 5), "percent"), "(50 ± 5) %"),
        (lambda: quantity(20.0, "m").plus_minus(0.5), "(20.0 ± 0.5) m"),
        (lambda: registry().meter / registry().second, "m/s"),
        (lambda: 2500.5 / u.cm**3, "2500.5 cm⁻³"),
        (lambda: 1.4 * u.M_sun, "1.4 M☉"),
        (lambda: 20 * u.deg_C, "20 °C"),
        (lambda: u.km / u.s, "km/s"),
    ],
)
def test_a_python_object_is_typeset(make, printed):
    expression = parse(make())
    assert (plain(render(expression)), expression.findings) == (printed, ())


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: np.arange(3), "it holds several numbers"),
        (lambda: [1, 2] * u.m, "it holds several numbers"),
        (lambda: quantity(np.arange(3), "m"), "it holds several numbers"),
        (lambda: math.nan, "nan is not a finite number"),
        (lambda: quantity(math.inf, "m"), "inf is not a finite number"),
        (lambda: ufloat(1, math.nan), "is not a finite number"),
        (lambda: True, "a bool is neither text"),
        (lambda: object(), "neither text, a real number nor a quantity"),
        (lambda: quantity(1, "mil"), 'no symbol for the unit "mil"'),  # an angle, to Pint
        (lambda: 5 * u.ABmag, "no symbol for the unit"),
    ],
)
def test_an_unsupported_object_is_refused_with_the_reason(make, message):
    with pytest.raises(QuantityError, match=message):
        render(make())


def test_a_unit_that_a_registry_redefines_is_refused():
    custom_registry = pint.UnitRegistry(["meter = [length]", "foot = 0.3 * meter"])
    with pytest.raises(QuantityError, match='"foot"'):
        render(custom_registry.Quantity(1, "foot"))


def measure_printed_unit(value):
    """Return the size of the printed unit as a number and powers of our base units, or None."""
    (part,) = parse(value).parts
    factors = []

    def walk(unit, outer):
        for term in unit.terms:
            power = outer * int(term.power or 1) * (-1 if term.divides else 1)
            if hasattr(term.item, "terms"):
                walk(term.item, power)
            else:
                factors.append(f"{get_typed_symbol(term.item).replace(' ', '')}^{power}")

    walk(part.unit, 1)
    return size_in_base_units(" ".join(factors))


def check_units(named_quantities, in_base_units):
    """Compare what is printed with the library's own conversion, and count what was printed."""
    printed = 0
    for name, value in named_quantities:
        try:
            size = measure_printed_unit(value)
        except QuantityError as error:
            assert "for the unit" in str(error)  # noqa: PT017
            assert name in str(error)  # noqa: PT017
            continue
        printed += 1
        if re.sub(f"^(?:{'|'.join(BY_NAME)})", "", name) in WITHOUT_SIZE or name in WITHOUT_SIZE:
            continue
        assert in_base_units(value, size.powers) == pytest.approx(float(size.factor), rel=1e-6), (
            name
        )
    return printed


def test_every_unit_of_pint_is_the_same_or_is_refused_by_name():
    def list_units():
        for name in sorted(
            {registry().get_name(name) for name in registry() if name.isidentifier()}
        ):
            for prefix in ("", "kilo", "milli", "femto", "peta"):
                try:
                    value = quantity(1, prefix + name)
                except pint.PintError:  # a unit with an offset takes no prefix
                    continue
                for canonical, _ in value.unit_items():
                    yield canonical, value

    def in_base_units(value, powers):
        names = {"b": "bit"}
        return value.m_as("*".join(f"{names.get(k, k)}**{n}" for k, n in powers) or "")

    assert check_units(list_units(), in_base_units) > 300


def test_every_unit_of_astropy_is_the_same_or_is_refused_by_name():
    units = {
        member
        for module in (u, imperial)
        for member in vars(module).values()
        if isinstance(member, u.NamedUnit)
    }
    named = [([*unit.long_names, *unit.short_names][0], 1 * unit) for unit in units]

    def in_base_units(value, powers):
        bases = [u.Unit({"b": "bit"}.get(key, key)) for key, _ in powers]
        return value.to_value(u.CompositeUnit(1, bases, [power for _, power in powers]))

    assert check_units(named, in_base_units) > 600


@pytest.mark.parametrize("unit", ["m/s**2", "kg*m**2/s**2", "1/cm**3", "kWh", "degC", "microfarad"])
@pytest.mark.parametrize("style", ["D", "~D", "~P", "~C", "Lx"])
def test_the_text_that_pint_prints_is_read(unit, style):
    value = quantity(2.5, unit)
    assert render(format(value, style), "words") == render(value, "words")


@pytest.mark.parametrize("style", ["D", "~D", "~P", "~C"])  # Pint 0.26 drops the delta in "Lx"
def test_a_temperature_difference_that_pint_prints_is_read(style):
    printed = format(quantity(2.5, "delta_degC"), style)
    assert render(printed, "words") == "2.5 degrees Celsius of difference"
