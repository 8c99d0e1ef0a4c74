"""Values as datasheets have them: words around quantities, names, and signs with two meanings."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_siunits import QuantityError, Settings, check, parse, render
from sphinx_siunits.parsing.expressions import _RoleReader, parser_for
from sphinx_siunits.quantities import read_role

from .. import strategies
from ..support import plain, soup

PRINTED_AS_TYPED = (
    """
12 V-2 A ¦ 5V3A ¦ 4S1P ¦ 1N4148 ¦ 802.11b/g/n ¦ 3rd order ¦ #6-32 ¦ PCIe x4 ¦ M3x10mm ¦ 3D ¦ VDD
100 @ 1 kHz ¦ pH 7 and 25 °C ¦ 256 gray levels ¦ 3 degrees of freedom ¦ 80 samples ¦ 5 W amp
24 V PSU ¦ 5 V in ¦ 3 lb in total ¦ 20 mm H ¦ 5 mm M3 ¦ 3.3 V I²C ¦ 12 V AC/DC ¦ 1 kHz square wave
+12 V -12 V ¦ ±2 ±4 ±8 g ¦ 100 ± 5 % ¦ 100+ mA ¦ 230 V~ ¦ 5 V → 3.3 V ¦ DC - 60 MHz ¦ DC ~ 60 MHz
1:1000 dilution ¦ USB 2.0 port ¦ IEC 60950-1 ¦ ISO 14443 ¦ 4-pin ¦ 1 cycle ¦ 20 mA per channel
200 steps/turn ¦ 5 a.u. ¦ 5 V w/ heatsink ¦ 3.3 V [1] ¦ 1.2.3 ¦ 5 V to ground ¦ 5 kilos ¦ 5 ramps
76 Вт·ч ¦ 5 мм ¦ Uniform (−13.3 dB) ¦ 5-10-20 V ¦ 5 V / 2 A ¦ 1 to 5 years ¦ 3.3 A *TBC ¦ 0.7 V_DD
Up to 4K60 ¦ 3 V later ¦ 2 mm hole ¦ 5 V gain ¦ (v1.0 board) 12 V
""".replace("\n", " ¦ ")
    .strip(" ¦")
    .split(" ¦ ")
)


@pytest.mark.parametrize("text", PRINTED_AS_TYPED)
def test_correct_text_is_printed_as_typed(text):
    expression = parse(text)
    assert (plain(render(expression)), expression.findings) == (text, ())


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("100 mm L x 50 mm W", "100 mm L × 50 mm W"),
        ("2x 3.5 mm jack", "2× 3.5 mm jack"),
        ("2 x 3.5 mm", "2 × 3.5 mm"),
        ("1920 x 1080, 60 Hz", "1920 × 1080, 60 Hz"),
        ("64-bit x86", "64-bit x86"),
        ("0~255", "0 to 255"),
        ("100 mV ~ 5 V", "100 mV to 5 V"),
        ("500 to 2 GHz", "500 to 2 GHz"),
        ("10 lbf in", "10 lbf·in"),
        ("5 V (max 10 uA)", "5 V (max 10 μA)"),
        ("R5 um", "R5 μm"),
        ("V_DD - 0.3 V", "V_DD − 0.3 V"),
        ("V(sub ab) = 5 V", "V_ab = 5 V"),
        ("3000 {rpm}", "3000 rpm"),
        ("5 V {uA}", "5 V uA"),
        ("30 frames per second", "30 frames/s"),
        ("up to 12 in -> cm", "up to 12 in (30 cm)"),
        ("1 oz troy -> g", "1 oz troy (31 g)"),
        ("5 pb -> fb", "5 pb (5000 fb)"),
        ("16 bits -> B", "16 bits (2.0 B)"),
    ],
)
def test_a_correct_value_is_typeset_without_findings(text, printed):
    expression = parse(text)
    assert (plain(render(expression)), expression.findings) == (printed, ())


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ('5.5" 1920 px', '5.5" 1920 px'),
        ("45° 10 mm", "45° 10 mm"),
        ("12° 30′ 5 m", "12°30′ 5 m"),
    ],
)
def test_only_the_parts_of_one_angle_are_joined(text, printed):
    assert plain(render(text)) == printed


@pytest.mark.parametrize("text", ["{1-5} V", "{32768} Hz", "{8 x 8} cm"])
def test_a_number_in_braces_does_not_multiply_the_unit(text):
    assert plain(render(text)) == text.replace("{", "").replace("}", "")


def test_a_count_of_battery_cells_is_not_named_as_siemens():
    assert render("3S-8S LiPo", "words") == "3S to 8S LiPo"


@pytest.mark.parametrize(
    ("text", "printed", "rules"),
    [
        ("10mmx20mm", "10 mm × 20 mm", {"missing-space"}),
        ("5V.2A", "5 V.2 A", {"missing-space"}),
        ("+5 V, +3V3, -4 V", "+5 V, +3V3, −4 V", {"ambiguous-number"}),
        ("1-10k", "1 to 10k", {"lone-prefix"}),
        ("2-12S", "2 to 12S", {"missing-space"}),
        ("51 V (<= 12S)", "51 V (≤12S)", {"missing-space"}),
        ("5 Wt", "5 Wt", {"attached-qualifier"}),
        ("5 milli-meter", "5 mm", {"extra-space"}),
        ("5 millimicrometer", "5 nm", {"compound-prefix"}),
        ("10 degC rise -> degF", "10 °C rise", {"conversion-mismatch"}),
        ("VDD + 0.3 V -> mV", "VDD + 0.3 V", {"conversion-mismatch"}),
    ],
)
def test_an_error_is_reported_and_fixed_where_that_is_safe(text, printed, rules):
    expression = parse(text)
    assert plain(render(expression)) == printed
    assert {finding.rule for finding in expression.findings} == rules


@pytest.mark.parametrize(
    ("text", "italic"),
    [
        ("E = 1/2 m v^2", "Emv"),
        ("p V = n R T", "pVnRT"),
        ("F = m a", "Fma"),
        ("(a/b)/c", "abc"),
        ("(a + b)/(c + d)", "abcd"),
        ("A = pi r^2", "Ar"),
        ("v = l/t = 5 m/s", "vlt"),
        ("b = 2.898e-3 m K", "b"),
        ("v/(m/s)", "v"),
        ("J = N m", ""),
    ],
)
def test_only_quantity_symbols_are_italic(text, italic):
    assert "".join(tag.text for tag in soup(render(text, "html")).select("i")) == italic


@pytest.mark.parametrize("text", ["4K", "0.9 PF", "±16 g", "5 in stock", "256 gray levels", "N/A"])
def test_no_tooltip_names_a_unit_that_is_in_doubt(text):
    assert "title" not in render(text, "html")


@pytest.mark.parametrize(
    ("text", "printed", "rule"),
    [
        ("5 flurb at 10 uA", "5\xa0flurb at 10\xa0μA", "unknown-unit"),
        ("5 uA/zork", "5\xa0μA/zork", "unknown-unit"),
        ("(5 uA", "(5\xa0μA", "syntax"),
        ("10 uF, 5 m^", "10\xa0μF, 5 m^", "syntax"),
        (r"\qty{5}{\flurb} and \qty{3}{\kohm}", "\\qty{5}{\\flurb} and 3\xa0kΩ", "unknown-unit"),
    ],
)
def test_the_parts_around_an_error_are_still_typeset(text, printed, rule):
    expression = read_role(text, Settings())
    assert (render(expression), [finding.rule for finding in expression.findings]) == (
        printed,
        [rule],
    )
    with pytest.raises(QuantityError):
        parse(text)


def test_the_relaxed_profile_keeps_trade_spellings_but_typesets_their_signs():
    relaxed = Settings(profile="relaxed")
    printed = [
        plain(render(text, settings=relaxed)) for text in ("10 uA/day", "30 psig", "1-3 days")
    ]
    assert printed == ["10 μA/day", "30 psi (gage)", "1 to 3 days"]
    findings = check("It runs at 1500 rpm, 5 ml and 100Mbps.", "markdown", relaxed)
    assert [(finding.rule, finding.suggestion) for finding in findings] == [
        ("missing-space", "100 Mbps")
    ]


def test_an_ignored_rule_does_not_hide_another_rule():
    settings = Settings(profile="nist", ignore=["ratio-abbreviation"])
    assert [finding.rule for finding in parse("5 wt%", settings).findings] == ["non-standard-unit"]


@given(
    st.sampled_from(["1", "5", "-2.50", "345", "802.11"]), strategies.role_texts | strategies.units
)
def test_the_shortcut_for_a_simple_quantity_changes_no_result(number, rest):
    parser, text = parser_for(Settings()), f"{number} {rest}"
    assert parser.parse(text) == _RoleReader(parser, text).read()
