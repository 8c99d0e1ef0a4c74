"""Notations that people paste: CODATA, UCUM, CF, star catalogues, component codes and prices."""

import pytest

from sphinx_siunits import QuantityError, Settings, parse, render

from ..support import plain


@pytest.mark.parametrize(
    ("text", "printed", "rules"),
    [
        ("1.054 571 817... e-34 J s", "1.054 571 817… × 10⁻³⁴ J·s", []),
        ("3727.379 4118 MeV", "3727.379 411 8 MeV", []),
        ("1.5...3 V", "1.5 V to 3 V", []),
        ("-40... +85 degC", "−40 °C to +85 °C", []),
        ("4.500 10*12/L", "4.500 × 10¹²/L", []),
        ("5 10^9/L", "5 × 10⁹/L", []),
        ("10*3{copies}/mL", "10³ copies/mL", []),
        ("10*20 cm", "10 cm × 20 cm", []),
        ("5 U/10*12{RBCs}", "5 U/10¹² (RBCs)", []),
        ("5 k[IU]/L", "5 kIU/L", []),
        ("3 [arb'U]/mL", "3 [arb'U]/mL", []),
        ("5 ml{x}/min", "5 mL (x)/min", ["liter-symbol"]),
        ("3 g/kg/(8.h)", "3 g/(kg·(8 h))", ["ambiguous-solidus"]),
        ("5 Wm-2K-1", "5 W·m⁻²·K⁻¹", []),
        ("5 J/kgm2", "5 J/(kg·m²)", []),
        ("3.5 tCO2e", "3.5 t CO₂e", []),
        ("10 cm H2O", "10 cmH₂O", ["extra-space"]),
        ("5 deg_R", "5 °R", []),
        ("5 electron_volt", "5 eV", []),
        ("10+22cm-2", "10²² cm⁻²", ["missing-space"]),
        ("10+3j", "10 + 3j", []),
        ("1 ± 2 ± 3 m", "(1 ± 2 ± 3) m", []),
        ("1k0 to 2M2", "1.0 kΩ to 2.2 MΩ", []),
        ("4n7 F ± 5 %", "4.7 nF ± 5 %", []),
        ("$2 to $3/kg", "$2/kg to $3/kg", []),
        (r"1\frac12 in", "1 1/2 in", []),
        (r"5 \frac{J}{kg K}", "5 J/(kg·K)", []),
        (r"\pu{1.2e3 kJ//mol}", "1.2 × 10³ kJ/mol", []),
        ("5 kBy", "5 kB", []),
        # No unit: printed as typed.
        ("$5M", "$5M", []),
        ("£100m", "£100m", []),
        ("5 ... W", "5 ... W", []),
        # Ambiguous: printed as typed.
        ("5 mo_j", "5 mo_j", ["attached-qualifier"]),
        ("10*3", "10*3", ["ambiguous-number"]),
        ("10+3 W", "10+3 W", ["ambiguous-number"]),
        ("4n7", "4n7", ["ambiguous-number"]),
        ("25M2", "25M2", ["ambiguous-number"]),
        ("100R", "100R", ["ambiguous-number"]),
        ("5 L_bol", "5 L_bol", ["attached-qualifier"]),
        ("5 M_p", "5 M_p", ["attached-qualifier"]),
    ],
)
def test_a_pasted_notation_is_typeset(text, printed, rules):
    expression = parse(text)
    assert plain(render(expression)) == printed
    assert [finding.rule for finding in expression.findings] == rules


@pytest.mark.parametrize("text", ["[m", "5 m/", "5 m^1/2"])
def test_an_incomplete_unit_raises_an_error(text):
    with pytest.raises(QuantityError):
        parse(text)


@pytest.mark.parametrize(
    ("text", "printed"),
    [("30 mg/g{creat}", "30 mg·g⁻¹ (creat)"), ("[m/s]", "[m·s⁻¹]"), ("mL/(24.h)", "mL·(24 h)⁻¹")],
)
def test_nothing_is_lost_when_a_quotient_is_rearranged(text, printed):
    assert plain(render(text, settings=Settings(per_mode="power"))) == printed
