import pytest

from sphinx_siunits import QuantityError, Settings, check, parse, render
from sphinx_siunits.rules.catalogue import RULES

from ..support import plain


def rules_of(text, rule, where):
    settings = Settings(select=[rule.name], values={"vmax": "3.6 V"})
    source = f"{{si}}`{text}`" if where == "marked" else f"It is {text} long."
    syntax = "rst" if ":si:" in text else "markdown"
    return {found.rule for found in check(source, syntax, settings)}


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_the_examples_of_each_rule(rule):
    for where in ("marked", "prose") if rule.where == "both" else (rule.where,):
        assert rules_of(rule.wrong, rule, where) == {rule.name}
        assert rules_of(rule.right, rule, where) == set()


@pytest.mark.parametrize(
    ("text", "printed", "rules"),
    [
        ("25 degrees C", "25 °C", ["mixed-names"]),
        ("300 degrees Kelvin", "300 K", ["mixed-names"]),
        ("25 ° Celsius", "25 °C", ["extra-space"]),
        ("10 M Hz", "10 MHz", ["extra-space"]),
        ("5 kilo meter", "5 km", ["extra-space"]),
        ("25 ℃", "25 °C", ["wrong-symbol"]),
        ("5 kiB", "5 KiB", ["wrong-case"]),
        ("5 mSec", "5 ms", ["abbreviation"]),
        ("10 Kbps", "10 kb/s", ["abbreviation"]),
        ("2 kg/psi", "2 kg/(lbf/in²)", ["abbreviation"]),
        ("30 psig", "30 lbf/in² (gage)", ["attached-qualifier"]),
        ("5 MWth", "5 MW (thermal)", ["attached-qualifier"]),
        ("4 MByte", "4 MB", ["mixed-names"]),
        ("5 watts per meter kelvin", "5 W/(m·K)", []),
        ("5 V min", "5 V min", []),
        ("5 L/100 km", "5 L/100 km", []),
        ("45°30′N", "45°30′N", []),
        ("4 x 1.5 V", "4 × 1.5 V", []),
        ("1 ~ 5 V", "1 V to 5 V", []),
        ("1 in ~ 2.5 cm", "1 in ≈ 2.5 cm", []),
        ("50 %RH", "50 % RH", []),
        ("5 KM/H", "5 km/h", ["wrong-case"]),
        ("5 NS", "5 NS", ["wrong-case"]),
        # Two readings: printed as typed.
        ("30 kms-1", "30 kms⁻¹", ["plural"]),
        ("1 mPas", "1 mPas", ["plural"]),
        ("1-1/2 in", "1-1/2 in", ["ambiguous-number"]),
        ("3V3", "3V3", ["ambiguous-number"]),
        ("5'", "5'", ["wrong-symbol"]),
    ],
)
def test_what_is_fixed_and_what_is_not(text, printed, rules):
    expression = parse(text)
    assert plain(render(expression)) == printed
    assert [found.rule for found in expression.findings] == rules


@pytest.mark.parametrize("text", ["5 fas", "1 nps", "5 zork/flurbs"])
def test_no_guess_is_made_of_an_unknown_word(text):
    with pytest.raises(QuantityError, match="unknown unit"):
        parse(text)


def test_a_doubt_names_every_reading():
    (found,) = parse("8.314 J/mol·K").findings
    assert '"J/(mol·K)" or "J·K/mol"' in found.message
    assert not found.safe


@pytest.mark.parametrize(
    ("text", "settings", "printed"),
    [
        ("3000rpm", {"allow": ["rpm"], "ignore": ["missing-space"]}, "3000 rpm"),
        ("5 micron", {"allow": ["micron"]}, "5 micron"),
        ("5 ml/min", {"allow": ["ml"]}, "5 ml/min"),
        ("NREL 5MW", {"allow": ["NREL 5MW"]}, "NREL 5MW"),
        ("12 N-m", {"ignore": ["hyphen-product"]}, "12 N-m"),
        ("25° C", {"ignore": ["extra-space"]}, "25 °C"),
    ],
)
def test_a_spelling_that_is_allowed_stays(text, settings, printed):
    expression = parse(text, Settings(**settings))
    assert (plain(render(expression)), expression.findings) == (printed, ())
