"""The commands of siunitx, in a role and in math."""

import pytest

from sphinx_siunits import QuantityError, Settings, parse, render
from sphinx_siunits.linting.formulas import expand_commands

from ..support import list_reported, plain


@pytest.mark.parametrize(
    ("tex", "printed"),
    [
        (r"\si{\joule\per\mole\kelvin}", "J·mol⁻¹·K"),
        (r"\si{\watt\per\square\meter\per\kelvin}", "W/(m²·K)"),
        (r"\si{\raiseto{4}\m}", "m⁴"),
        (r"\si{\per\cubic\cm}", "cm⁻³"),
        (r"\si{Pa~s}", "Pa·s"),
        (r"\si{\mu m}", "μm"),
        (r"\si{k\ohm}", "kΩ"),
        (r"\si{^\circ C}", "°C"),
        (r"\si{\deci\bel}", "dB"),
        (r"\si{\kilo\bit\per\second}", "kbit/s"),
        (r"\si{\ml}", "mL"),
        (r"\si{\Btu\of{IT}}", "Btu_IT"),
        (r"\si\meter", "m"),
        (r"\SI{30}{\degree}", "30°"),
        (r"\qty{1,500}{\litre}", "1.500 L"),
        (r"\qty{1\,000}{\m}", "1000 m"),
        (r"\qty{1.2 \pm 0.1 e3}{\m}", "(1.2 ± 0.1) × 10³ m"),
        (r"\qty{< .5}{\percent}", "<0.5 %"),
        (r"\num{3 \times 10^{8}}", "3 × 10⁸"),
        (r"\num{1d3}", "1 × 10³"),
        (r"\qtyproduct{2 x 3}{\kg}", "2 kg × 3 kg"),
        (r"\SIlist{1;2}{\s}", "1 s and 2 s"),
        (r"\numrange{5}{1}", "5 to 1"),
        (r"\ang{-0;1;}", "−0°1′"),
        (r"\qty[per-mode=power]{5}{\m\per\s}", "5 m·s⁻¹"),
        (r"\SIrange[range-phrase={\text{ bis }}]{1}{5}{\m}", "1 m bis 5 m"),
        (r"\lambda = 5 \pm 0.1 \nm", "λ = (5 ± 0.1) nm"),
        (r"5 \pm", "5 pm"),
        (r"\si{1/s}", "1/s"),
        (r"\si{\sigma}", "σ"),
        (r"\SI{5}{\milli\mathrm{M}}", "5 mM"),
        (r"\SI{5}{{\micro}m}", "5 μm"),
        (r"\SI{5}{wt.\%}", "5 wt%"),
        (r"\SI{5}{\kg C\per\m\squared}", "5 kg C/m²"),
        (r"\SI{5}{M_\odot}", "5 M☉"),
        (r"\SI{5}[\$]{}", "$5"),
        (r"\qty[parse-numbers=false]{\sqrt{2}}{\m}", "√2 m"),
        (r"\num[round-mode=places]{2.675}", "2.68"),
        (r"\num[round-mode=places]{1.005} + \num{1.005}", "1.01 + 1.005"),
        (r"\qty{50 +- 5}{\percent}", "(50 ± 5) %"),
        (r"\qty{8.40(3:15)}{\m}", "(8.40 +0.03/−0.15) m"),
        (r"\num{1.23 + 0.04 - 0.05 e3}", "(1.23 +0.04/−0.05) × 10³"),
        (r"\duration{;10;30}", "10 min 30 s"),
        (r"\complexnum{-i}", "−i"),
        (r"\complexnum{j4}", "j4"),
        (r"\complexnum{3ie2}", "3i × 10²"),
        (r"\complexnum{1.2(1) - 3.4(2)i}", "1.2(1) − 3.4(2)i"),
        (
            r"\complexnum[output-complex-root=j, complex-root-position=before-number]{1+2i}",
            "1 + j2",
        ),
        (r"\complexqty{1 + 2i e3}{\ohm}", "(1 + 2i) × 10³ Ω"),
        (r"\complexqty{1:90}{\V}", "1∠90° V"),
        (r"\unit[1,5]{\frac{m}{s}}", "1.5 m/s"),
        (r"\unit[5]{Umdrehungen}", "5 Umdrehungen"),
        (r"\unitfrac[8]{J}{kg K}", "8 J/(kg·K)"),
        (r"\qty{12}{in} -> \cm", "12 in (30 cm)"),
    ],
)
def test_a_command_is_typeset_without_findings(tex, printed):
    expression = parse(tex)
    assert (plain(render(expression)), expression.findings) == (printed, ())


def test_a_prefix_and_a_unit_never_make_another_symbol():
    assert render(r"\milli\inch") != "min"
    assert [finding.rule for finding in parse(r"\milli\inch").findings] == ["prefix-not-allowed"]


def test_a_custom_unit_can_be_used_as_a_macro():
    settings = Settings(units={"M": {"name": "molar", "prefixes": True}})
    assert plain(render(r"\qty{5}{\milli\molar}", settings=settings)) == "5 mM"


def test_an_unsupported_option_is_reported_and_has_no_effect():
    expression = parse(r"\qty[color=red, per-mode=symbol]{5.123}{\m\s^{-1}}")
    assert plain(render(expression)) == "5.123 m/s"
    assert ['"color"' in finding.message for finding in expression.findings] == [True]


@pytest.mark.parametrize(
    "tex", [r"\qty[5]{5}{m}", r"\SI{5}", r"\si{\m\per}", r"\num{1,000.5}", r"\num{x^2}"]
)
def test_a_malformed_command_is_a_syntax_error(tex):
    with pytest.raises(QuantityError) as caught:
        parse(tex)
    assert caught.value.findings[0].rule == "syntax"


@pytest.mark.parametrize(
    "tex",
    [
        r"\qty(a+b) \qty[x] \qty{\frac{1}{2}} \cdot \sin x \sigma \number \angle",
        r"a \\si{m}",
        "x % \\si{\\m}\n y",
        r"\newcommand{\si}[1]{#1}",
        r"\qty{5}{\flurb}",
    ],
)
def test_other_tex_stays_byte_for_byte(tex):
    assert expand_commands(tex, "math", Settings()) == tex


def test_a_command_in_text_mode_gets_its_own_math():
    tex = expand_commands(r"\SI{5}{\%} \text{at \SI{2}{\s}}", "math", Settings())
    assert tex == r"{5\,\%} \text{at ${2\,\mathrm{s}}$}"


def test_the_checker_reports_commands_in_math():
    source = r"So $a = \qty{5}{\flurb}$ and $\qty{5}{kg}$."
    assert list_reported(source) == [r"\qty{5}{\flurb}"]
    assert list_reported(source, math=False) == []
