"""The arrow =>, the target auto, and the metric and customary systems."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_siunits import Settings, parse, render
from sphinx_siunits.conversions.systems import SYSTEMS
from sphinx_siunits.linting.formulas import expand_commands
from sphinx_siunits.units.rounding import amount

from ..support import plain


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("1000 to 2000000 Hz => auto", "1 kHz to 2 MHz"),
        ("4700 +- 50 Ohm => auto", "(4.70 ± 0.05) kΩ"),
        ("4700 Ohm +/- 5 % => auto", "4.7 kΩ ± 5 %"),
        ("(4.7 +- 0.1)e-6 F => auto", "(4.7 ± 0.1) μF"),
        ("0.0047(12) V => auto", "4.7(12) mV"),
        ("1500.0 m => auto", "1.5000 km"),
        ("f = 250e6 Hz => auto", "f = 250 MHz"),
        ("115000 V ac => auto", "115 kV ac"),
        ("0.05 m^2 => auto", "500 cm²"),
        ("5000 kg => auto", "5000 kg"),
        ("2048 KiB => auto", "2 MiB"),
        ("65536 B => auto", "65.536 kB"),
        ("250e6 S/s => auto", "250 MS/s"),
        ("2500 degC => auto", "2500 °C"),
        ("1500 m -> auto", "1500 m (1.5 km)"),
        ("5 V -> auto", "5 V"),
        ("1.2(3) V => mV", "1200(300) mV"),
        ("10 +0.2/-0.1 mm => um", "(10 000 +200/−100) μm"),
        ("3600 s => h", "1 h"),
        ("13 kPa (abs.) => hPa", "130 hPa (abs.)"),
        ("1 oz (troy) => g", "31 g"),
        ("1.2345 V => 0.01 V", "1.23 V"),
        ("12 V => 5 V", "12 V => 5 V"),
        ("4 Δ°C -> degF", "4 Δ°C (7.2 °F)"),
        ("100 km/h -> customary", "100 km/h (62 mi/h)"),
        ("100 ft^2 => metric", "9.3 m²"),
        ("12 V -> metric", "12 V"),
        ("20 degC -> K, degF", "20 °C (293 K, 68 °F)"),
        ("30 mpg (US) -> metric", "30 mpg (US) (7.8 L/100 km)"),
        ("5 to 7 L/100 km -> customary", "5 to 7 L/100 km (47 mi/gal_US to 34 mi/gal_US)"),
        (r"\qty[prefix-mode=extract-exponent]{2.2}{\mg\per\km}", "2.2 × 10⁻⁹ kg/m"),
        (r"\qty[prefix-mode=combine-exponent]{2e6}{\m\squared}", "2 km²"),
        (r"\qty[prefix-mode=combine-exponent]{2e3}{\minute}", "2 × 10³ min"),
    ],
)
def test_an_arrow_prints_the_converted_quantity(text, printed):
    expression = parse(text)
    assert (plain(render(expression)), expression.findings) == (printed, ())


@given(
    st.decimals(-(10**12), 10**12, places=9).filter(bool),
    st.sampled_from(["Hz", "kg", "uF", "m", "B", "mL"]),
    st.sampled_from([1, 2, 3]),
)
def test_auto_never_changes_the_value(number, symbol, power):
    def size(text):
        (quantity,) = parse(text).parts
        prefix = quantity.unit.terms[0].item.prefix
        return amount(quantity.value).size * Fraction(10) ** (prefix.exponent * power)

    text = f"{number.normalize():f} {symbol}^{power}"
    assert size(f"{text} => auto") == size(text)


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_row_of_a_system_converts_or_asks_for_the_variety(system):
    for unit in SYSTEMS[system]:
        typed = unit.replace("l·oz", "l oz").replace("oz·t", "oz t").replace("g·ton", "g ton")
        expression = parse(f"20 {typed} -> {system}")
        refusals = [
            finding.message for finding in expression.findings if "mismatch" in finding.rule
        ]
        assert render(expression).endswith(")") or "say which" in refusals[0], unit


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("-40 to 85 degC", "−40 °C to 85 °C (−40 °F to 185 °F)"),
        ("5 km (3.1 mi)", "5 km (3.1 mi)"),
        ("5 kg / 11 lb", "5 kg / 11 lb"),
        ("5 km -> nmi", "5 km (2.7 nmi)"),
        ("5 V/m", "5 V/m"),
        ("±16 g", "±16 g"),
        ("10 degC rise", "10 °C rise"),
    ],
)
def test_the_setting_adds_an_equivalent_only_where_one_is_certain_and_missing(text, printed):
    settings = Settings(equivalents="customary")
    expression = parse(text, settings)
    assert (plain(render(expression)), expression.findings) == (printed, ())


def test_a_formula_gets_no_equivalent():
    assert "in" not in expand_commands(r"\qty{5}{\mm}", "math", Settings(equivalents="customary"))


def test_no_equivalent_is_added_where_the_unit_does_not_parse_alone():
    settings = Settings(equivalents="metric", profile="relaxed", per_mode="slash")
    assert "joules" in render("5 1/>0joules/kg KiB", "words", settings)
