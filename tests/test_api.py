import pickle
import sys

import pytest

import sphinx_siunits
from sphinx_siunits import QuantityError, Settings, check, parse, render

from .support import run


def test_every_public_name_loads():
    assert all(getattr(sphinx_siunits, name) for name in sphinx_siunits.__all__)
    with pytest.raises(AttributeError):
        _ = sphinx_siunits.nothing


@pytest.mark.parametrize(
    ("code", "loaded"),
    [
        ("si.render('5 km/h'); si.check('5km (2 A)', 'rst'); import sphinx_siunits.cli.check", []),
        ("si.render('5 km -> mi')", []),
    ],
)
def test_heavy_libraries_load_only_when_needed(code, loaded):
    report = "print([m for m in ('sphinx', 'docutils', 'pint') if m in sys.modules])"
    done = run(sys.executable, "-c", f"import sys, sphinx_siunits as si; {code}; {report}")
    assert done.out.strip() == str(loaded), done.err


def test_a_finding_has_its_place_and_remedy():
    (found,) = parse("5 V to 115 Vac").findings
    assert (found.text, found.start, found.end, found.line, found.column) == (
        "115 Vac",
        7,
        14,
        1,
        8,
    )
    assert (found.suggestion, found.safe) == ("115 V ac", True)
    assert found.message == (
        '"115 Vac": a qualifier is attached to the symbol; write "115 V ac"; to keep it, write '
        '"{Vac}" or add it to the allow setting (IEEE 260.1 4.6, ISO 31-0 3.2.1)'
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "there is no number or unit in it"),
        ("(5 m", 'a "(" is not closed'),
        ("5 m)", 'a ")" closes nothing'),
        ("5 m/?", 'a unit is missing after "/"'),
        ("5 m^", 'an exponent is missing after "m^"'),
        ("5 m to", 'a quantity is missing after "to"'),
        ("5 kpa2x", 'did you mean "kPa"'),
        ("5 kilometrs", 'did you mean "km"'),
        ("5 breath", 'unknown unit "breath"; put it in braces, as "{breath}"'),
        ("1" * 1001, "the limit is 1000 characters"),
        ("(" * 11 + "m" + ")" * 11, "the limit is 10 levels of parentheses"),
        ("1e12345 m", "the limit for an exponent is 4 digits"),
    ],
)
def test_an_error_says_what_was_expected(text, message):
    with pytest.raises(QuantityError) as caught:
        parse(text)
    assert message in str(caught.value)
    assert pickle.loads(pickle.dumps(caught.value)).findings == caught.value.findings


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Settings(colour="red"), "the settings are profile, select"),
        (lambda: Settings(profile="din"), '"ieee", "iso", "nist"'),
        (lambda: Settings(ignore=["spaces"]), "missing-space"),
        (lambda: Settings(allow="rpm"), "a list of strings"),
        (lambda: Settings(group_digits=True), "a whole number"),
        (lambda: Settings(units={"M": {"prefixes": True}}), 'a unit needs "name"'),
        (lambda: render("5 m", "pdf"), "unicode, html, latex, math, ascii, words"),
        (lambda: check("5m", "html"), "rst, markdown, text"),
    ],
)
def test_a_bad_argument_names_the_valid_ones(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_settings_are_frozen_values():
    settings = Settings(allow=["rpm"], units={"M": {"name": "molar"}})
    assert pickle.loads(pickle.dumps(settings)) == settings != Settings()
    with pytest.raises(AttributeError):
        settings.profile = "iso"
