"""Units in math. A finding stands between « and »; a line without them must stay silent."""

import re

import pytest

from sphinx_siunits import Settings, check

from ..support import list_reported

LINES = r"""
Take $R=«1k\Omega»$ and $I = «50\mu A»$, or $«2.2\,M\Omega»$.
With $g = «9.81 m/s^2»$ and $v = «3 m/s»$ it falls for $«8\;ms»$.
So $R = \frac{4}{«5mA»}$, and $h = «545.5\frac{kJ}{kg}»$.
It has $c = «4.2 J/(kg K)»$ and $\rho = «10\;\Omega \cdot m»$.
It is $«1{,}5 km»$, $3 \times «10^{8} m s^{-1}»$ or $(2 \pm 1«) kg»$.
It lasts 100 $«\mu s»$, on 15 $«\mu»$m, in $«m/s^2»$ or so.
It is $«25^\circ C»$, or $«25^\circ»$C, through $«470 \Omega»$.
It is $I=«2mA»$ at $-«3dB»$, with $«12 kN m»$ on $«4kN/m»$ in $«10 m^3»$ at $«20^oC»$.
Let $\frac12 mg$, $12m^2 - 3m$ and $x = y + 2kN$ be.
It runs at $«10\,\mathrm{KHz}»$ for $«5\text{ms}»$.
It is $5\,\mathrm{kg}$, $10\,\Omega$, $9.8~\text{m/s}^2$, $5\ {\rm km}$ and $25\,^\circ\mathrm{C}$.
It is 10 k$\Omega$ at 50 $^\circ$C, turned by $90^\circ$.
Let $E = 2 m v^2$, $F = 3 m g$, $f = 2\mu mg$ and $I = \frac{8ml^2}{3} + 12mL^2$.
Let $\cos(2\pi ft)$, $2\Omega \sin\phi$, $t = 2d/V$, $\frac{2V}{m}$ and $O(2nm)$ be.
Burn $\mathrm{2Mg + O_2}$ with $1s^2 2s^2$, $x_{10km}$ and $a\hspace{5mm}b \label{5kg}$.
The sample space is in $\Omega$, with the mean in $\mu$ and a rate in $x/s$.
""".strip().splitlines()


@pytest.mark.parametrize("line", LINES)
def test_line(line):
    assert list_reported(re.sub("[«»]", "", line)) == re.findall("«(.*?)»", line)


@pytest.mark.parametrize(
    ("tex", "upright"),
    [
        ("100~km/h", r"\,\mathrm{km/h}"),
        (r"5 \mu m^2", r"\,\mathrm{\mu m^{2}}"),
        (r"10 K\Omega", r"\,\mathrm{k\Omega}"),
        (r"4.2\frac{kJ}{kg K}", r"\,\mathrm{kJ/(kg\cdot K)}"),
    ],
)
def test_the_message_sets_the_whole_unit_upright(tex, upright):
    (finding,) = check(f"It is ${tex}$.", "markdown")
    assert f"write {upright} (" in finding.message


def test_a_comment_in_a_formula_is_not_read():
    assert list_reported("$$\nx = 1 % of 5 kg\n$$\n") == []


@pytest.mark.parametrize("values", [{"ignore": ["italic-unit"]}, {"allow": ["kg"]}])
def test_the_settings_hold_in_math(values):
    assert check("It is $5 kg$.", "markdown", Settings(**values)) == []
