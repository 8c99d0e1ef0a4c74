"""Writing quantities in the ASCII forms of ISO 2955, and parsing those forms again."""

import pytest

from sphinx_siunits import Settings, render
from sphinx_siunits.parsing.cursor import ParseError
from sphinx_siunits.parsing.iso2955 import translate_iso
from sphinx_siunits.units import iso2955
from sphinx_siunits.units.table import UNITS

from ..support import plain, siunits

SYMBOLS = [
    (prefix + key).replace("fL", "femtoliter")
    for key in iso2955.UNITS
    for prefix in ("", *iso2955.PREFIXES)
    if not prefix or prefix in UNITS[key].prefixes
    if prefix + key not in ("au", "Pa") or not prefix  # the symbols of other units
]


@pytest.mark.parametrize(
    ("form", "reader", "refused"),
    [("I", "iso-I", {"a"}), ("II-lower", "iso-II", {"pev"}), ("II-upper", "iso-II", {"PEV"})],
)
def test_every_prefixed_unit_survives_a_round_trip_or_is_refused(form, reader, refused):
    settings = Settings(ascii_standard="iso", ascii_form=form)
    errors = set()
    for symbol in SYMBOLS:
        ascii_text = render(symbol, "ascii", settings)
        try:
            assert translate_iso(ascii_text, reader) == symbol
        except ParseError as error:
            assert symbol in error.problem  # noqa: PT017
            errors.add(ascii_text)
    assert errors == refused


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("2 MAPAL", "2 MPa"),
        ("90 km/hr", "90 km/h"),
        ("1.5E-3 KN.M-2", "1.5 × 10⁻³ kN·m⁻²"),
        ("6 X 10^23 MOL-1", "6 × 10²³ mol⁻¹"),
        ("-5 CEL TO 40 CEL", "−5 °C to 40 °C"),
        ("12 DEG 34 MNT 56 SEC", "12°34′56″"),
    ],
)
def test_the_command_reads_form_ii(text, printed):
    result = siunits("format", "--from", "iso-II", text)
    assert (plain(result.out), result.err, result.returncode) == (f"{printed}\n", "", 0)


def test_a_petayear_is_not_read_as_a_pascal():
    with pytest.raises(ParseError):
        translate_iso("5 PEANN", "iso-II")


def test_the_error_for_an_ambiguous_unit_names_both_meanings():
    result = siunits("format", "--from", "iso-II", "5 PEV")
    assert (result.returncode, result.out) == (1, "5 PEV\n")
    assert "PV (petavolt) or peV (picoelectronvolt)" in result.err


@pytest.mark.parametrize("text", ["2000 mA·h", "5 N·m", "5 kW·h/kg", "5 g/(kW·h)"])
def test_a_joined_symbol_is_written_as_a_product_and_read_back(text):
    joined = text.replace("·", "").replace("(kWh)", "kWh")
    ascii_text = render(joined, "ascii", Settings(ascii_standard="iso", ascii_form="II-upper"))
    assert render(translate_iso(ascii_text, "iso-II")) == render(text)


def test_form_one_has_both_letters_for_the_liter():
    assert [translate_iso(text, "iso-I") for text in ("5 ml", "5 mL")] == ["5 ml", "5 mL"]
