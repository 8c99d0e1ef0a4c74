"""Ranges, lists and names in the document's language."""

import sys

import pytest

from sphinx_siunits import Settings, parse, render
from sphinx_siunits.units.phrases import PHRASES
from sphinx_siunits.units.table import UNITS

from ..support import plain, run, soup


def render_in(text, language, to="unicode", **values):
    """Render the text with the settings of a language, and with ordinary spaces."""
    return plain(render(text, to, Settings(language=language, **values)))


@pytest.mark.parametrize("language", [*PHRASES, "fi", "ar", "sr@latin"])
@pytest.mark.parametrize("text", ["-40 to -5 degC", "1, 2, and 5 m/s^2", "5 or 10 %", "1 to 2 a"])
def test_the_output_can_be_parsed_again(language, text):
    output = render(text, "unicode", Settings(language=language))
    assert parse(output, Settings(language=language)).findings == ()
    assert render_in(output, language) == plain(output)
    assert language == "en" or not {"to", "and", "or"} & {*output.split()}


@pytest.mark.parametrize(
    ("language", "text", "printed"),
    [
        ("es", "1 a 5 a", "1 a a 5 a"),
        ("es", "5 a", "5 a"),
        ("it", "1 e 5 m", "1 m e 5 m"),
        ("it", "1e5 m", "1 × 10⁵ m"),
        ("zh_TW", "1、2和5 mm", "1 mm、2 mm和5 mm"),
        ("zh_CN", "1 m到5 m", "1 m至5 m"),
        ("ko", "500 ms ~ 2 s", "500 ms ~ 2 s"),
        ("de-AT", "5 V at 2 A", "5 V bei 2 A"),
        ("de", r"\qtylist{1;2;3}{\m}", "1 m, 2 m und 3 m"),
        ("de", "5 m (Pin 1 und 2)", "5 m (Pin 1 und 2)"),
        ("fi", "1 to 5 m", "1 m–5 m"),
        ("fi", "1 ja 5 m", "1 m ja 5 m"),
        ("tlh", "1, 2 and 5 m", "1 m, 2 m, 5 m"),
        ("tlh", "1 or 5 m", "1 m / 5 m"),
    ],
)
def test_connectives_are_parsed_and_written_in_the_language(language, text, printed):
    assert render_in(text, language) == printed


def test_the_range_phrase_wins_even_in_english():
    assert render_in("1 bis 5 m", "de", range_phrase=" to ") == "1 m to 5 m"


@pytest.mark.parametrize(
    ("language", "values", "printed"),
    [
        ("ru", {}, "1 um до 5 um"),
        ("fr", {}, "1 um à 5 um"),
        ("de", {"range_phrase": "–"}, "1 um bis 5 um"),
        ("fi", {}, "1 um ... 5 um"),
    ],
)
def test_ascii_keeps_the_words_and_takes_no_dash(language, values, printed):
    assert render_in("1 to 5 um", language, "ascii", **values) == printed


@pytest.mark.parametrize(
    ("language", "text", "words"),
    [
        ("de", "4.7 kOhm", "4.7 Kiloohm"),
        ("de", "2 mm^2", "2 Quadratmillimeter"),
        ("de", "3 kWh", "3 Kilowattstunden"),
        ("de", "<5 W/(m K)", "<5 Watt pro Meter⋅Kelvin"),
        ("fr", "1.5 GiB", "1.5 gibioctet"),
        ("fr", "-5 degC", "−5 degrés Celsius"),
        ("ru", "21 m", "21 метр"),
        ("ru", "5 m", "5 метров"),
        ("ru", "2.0 m", "2.0 метра"),
        ("pl", "2 to 5 Mbit/s", "2 megabity na sekundę do 5 megabitów na sekundę"),
        ("ja", "5 degC", "摂氏 5 度"),
        ("ja", "degC", "摂氏"),
    ],
)
def test_units_are_named_in_the_language(language, text, words):
    assert render_in(text, language, "words") == words
    assert soup(render_in(text, language, "html")).span["title"] == words


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("de", "3 dB"),
        ("de", "2 decade"),
        ("de", "5 s^4"),
        ("de", "1 V/Jy"),
        ("tlh", "1 m"),
        ("fr", "5 mm^2"),
        ("ru", "5 mm^2"),
        ("zh_TW", "4.7 kOhm"),
        ("zh_HK", "4.7 kOhm"),
        ("ru", "5 gal"),
        ("pl", "5 pt"),
    ],
)
def test_without_a_name_the_symbol_stays_and_has_no_tooltip(language, text):
    assert render_in(text, language, "words") == render_in(text, language)
    assert "title" not in render_in(text, language, "html")


@pytest.mark.parametrize(
    ("language", "values", "words"),
    [
        ("en", {}, "5 liters"),
        ("en-US", {}, "5 liters"),
        ("en_GB", {}, "5 litres"),
        ("en_GB", {"spelling": "us"}, "5 liters"),
    ],
)
def test_the_spelling_follows_the_language_unless_it_is_set(language, values, words):
    assert render_in("5 L", language, "words", **values) == words


@pytest.mark.parametrize(
    ("language", "printed"),
    [("de", "32,768(2,5) kHz"), ("de_CH", "32.768(2.5) kHz"), ("", "32.768(2.5) kHz")],
)
def test_the_decimal_marker_can_follow_the_language(language, printed):
    assert render_in("32.768(2.5) kHz", language, decimal_marker="language") == printed
    assert render_in(r"\qty{32.768}{\kHz}", language, decimal_marker="language")[:6] == printed[:6]


def test_a_custom_unit_is_not_given_a_name_from_cldr():
    assert render_in("2 ch", "de", "words", units={"ch": {"name": "chain"}}) == "2 ch"


@pytest.mark.parametrize("language", ["de", "zh", "ar", "cy", "sw"])
def test_every_unit_keeps_its_number(language):
    for key in UNITS:
        for text in (f"-2 {key}", f"-2 {key}/s") if key.isalpha() else ():
            assert "−2" in render_in(text, language, "words")


def test_english_does_not_load_babel():
    code = (
        "import sys, sphinx_siunits as si;"
        "si.render('1 to 2 m', 'html', si.Settings(language='en_GB'));"
        "print('babel' in sys.modules)"
    )
    assert run(sys.executable, "-c", code).out == "False\n"


@pytest.mark.parametrize("language", ["German", "de DE", 5])
def test_an_invalid_language_is_refused(language):
    with pytest.raises(ValueError, match='such as "de"'):
        Settings(language=language)
