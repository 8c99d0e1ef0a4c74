"""The preamble setting: a project's own siunitx options and unit macros."""

import re
import warnings

import pytest

from sphinx_siunits import QuantityError, Settings, parse, render

from ..support import plain, siunits

PREAMBLE = r"""
\usepackage[separate-uncertainty, detect-all]{siunitx}  % \sisetup{round-mode=places}
\sisetup{
    range-phrase = {\text{ -- }},  % a dash
    number-unit-product = {\ },
}
\DeclareSIUnit\electronvolt{e\kern-0.05em V}
\DeclareSIUnit \MeVcc {\MeV\kern-0.2em\per\kern-0.15em\clight\squared}
\DeclareSIUnit\clight{\ensuremath{\mathit{c}}}
\DeclareSIUnit{\Molar}{\textsc{m}}
\DeclareSIUnit\msol{\text{M}_{\odot}}
\DeclareSIUnit\rankine{R}
\DeclareSIUnit\foe{foe}
\DeclareSIUnit\cfm{CFM}
\DeclareSIUnit\rate{\text{events}\per\second}
\DeclareSIUnit\inchwater{in. w.g.}
\DeclareSIUnit\speed{km/h}
"""


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("tex", "printed", "words"),
    [
        (r"\qty{1.2(3)}{\m}", "(1.2 ± 0.3) m", "(1.2 plus or minus 0.3) meters"),
        (r"\numrange{1.234}{2}", "1.234 – 2", "1.234 – 2"),
        (r"\numrange[range-phrase=/]{1}{2}", "1/2", "1/2"),
        ("1 to 2", "1 to 2", "1 to 2"),
        (r"\qty{2}{\kilo\electronvolt}", "2 keV", "2 kiloelectronvolts"),
        (r"\qty{2}{\MeVcc}", "2 MeV/c²", "2 megaelectronvolts per speed of light squared"),
        (r"\qty{2}{\milli\Molar}", "2 mM", "2 millimolar"),
        (r"\qty{2}{\msol}", "2 M☉", "2 solar masses"),
        (r"\qty{2}{\rankine}", "2 R", "2 R"),
        (r"2 \kilo\foe\per\s", "2 kfoe/s", "2 kfoe per second"),
        (r"\qty{2}{\cfm}", "2 CFM", "2 CFM"),
        (r"\qty{2}{\rate}", "2 events/s", "2 events per second"),
        (r"\qty{2}{\inchwater}", "2 in. w.g.", "2 in. w.g."),
        (r"\qty{2}{\speed}", "2 km/h", "2 kilometers per hour"),
    ],
)
def test_the_preamble_applies_to_every_command(tex, printed, words):
    settings = Settings(preamble=PREAMBLE)
    assert parse(tex, settings).findings == ()
    assert (plain(render(tex, "unicode", settings)), render(tex, "words", settings)) == (
        printed,
        words,
    )


def test_each_unsupported_statement_is_reported_once():
    settings = Settings(
        preamble="\\sisetup{color=red}\n\\sisetup{color=blue, round-mode=odd}\n"
        "\\DeclareSIPrefix\\kilo{K}{3}\n\\DeclareSIUnit\\loop{\\loop\\loop}\n\\sisetup{unclosed"
    )
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert [parse(rf"\num{{{n}}}", settings).findings for n in (1, 2)] == [(), ()]
    matches = (re.search(r'line (\d+): "(.*?)"', str(warning.message)) for warning in caught)
    assert sorted((int(match[1]), match[2]) for match in matches) == [
        (1, "color"),
        (2, "round-mode=odd"),
        (3, r"\DeclareSIPrefix\kilo"),
        (4, r"\loop"),
        (5, r"\sisetup"),
    ]
    with pytest.raises(QuantityError):
        parse(r"\si{\loop}", settings)


def test_sphinx_and_the_command_each_report_an_unsupported_option_once(project, tmp_path):
    message = 'siunits preamble, line 1: "color" is not supported'
    (tmp_path / "siunits.toml").write_text(r"preamble = '\sisetup{color=red}'")
    project.write("index.rst", r":si:`\num{1}` :si:`\num{2}`")
    for _ in range(2):
        build = project.build("html", "-W")
        assert (build.status != 0, build.log.count(message)) == (True, 1)
    assert siunits("check", "index.rst", cwd=tmp_path).err.count(message) == 1
