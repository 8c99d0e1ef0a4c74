"""The output of each target: Unicode, words, HTML, LaTeX and math."""

import pytest

from sphinx_siunits import Settings, render
from sphinx_siunits.quantities import read_role

from ..forms import FORMS
from ..support import ENGINES, ROOT, compile_tex, need, plain, run, soup


def test_a_line_may_break_only_between_quantities():
    assert render("12345 to 20000 m") == "12\u202f345\xa0m to 20\u202f000\xa0m"
    assert render("35-mm") == "35\u2011mm"
    assert render("15 dB (20 uPa)") == "15\xa0dB\xa0(20\xa0\u03bcPa)"
    assert render("12 in -> cm") == "12\xa0in (30\xa0cm)"


@pytest.mark.parametrize(
    ("text", "mode", "printed"),
    [
        ("5 s^-1", "slash", "5/s"),
        ("s^-1", "slash", "1/s"),
        ("1/2 s^-1", "slash", "1/2 1/s"),
        ("5/s", "power", "5 s⁻¹"),
        ("(J/mol)/K", "power", "J·mol⁻¹·K⁻¹"),
        ("kg/(m/s)", "slash", "kg·s/m"),
        ("J/mol·K", "power", "J/mol·K"),
        ("V Hz^(-1/2)", "fraction", "V/√Hz"),
    ],
)
def test_per_mode_rearranges_a_quotient(text, mode, printed):
    assert plain(render(text, settings=Settings(per_mode=mode))) == printed


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("9.81 m/s^2", "9.81 meters per second squared"),
        ("1 ft", "1 foot"),
        ("1.0 ft", "1.0 feet"),
        ("-5 to 2 kOhm", "minus 5 kilohms to 2 kilohms"),
        ("<3 W/(m^2 K)", "less than 3 watts per square meter kelvin"),
        ("5/s", "5 per second"),
    ],
)
def test_the_words_target_names_the_units(text, words):
    assert render(text, "words") == words


def test_international_spelling_and_custom_units():
    units = {"Sa": {"name": "sample", "prefixes": True}, "□": {"name": "square", "ascii": "sq"}}
    settings = Settings(spelling="international", units=units)
    assert render("2 daL/m", "words", settings) == "2 decalitres per metre"
    assert render("5 MSa/s", "words", settings) == "5 megasamples per second"
    assert render("50 Ohm/□", "ascii", settings) == "50 Ohm/sq"


@pytest.mark.parametrize(
    ("text", "content", "title"),
    [
        ("10 uF", "10 μF", "10 microfarads"),
        ("12 C", "12 C", None),
        ("64 KB", "64 KB", None),
        ("U_max = 5 V", "<i>U</i><sub>max</sub> = 5 V", "U_max = 5 volts"),
        ("c_p = 2", "<i>c</i><sub><i>p</i></sub> = 2", None),
        ('E_"k" = 2', "<i>E</i><sub>k</sub> = 2", None),
        ("Delta T_1 = 2", "Δ<i>T</i>₁ = 2", None),
        ("5 {<b>}", "5 &lt;b&gt;", "5 <b>"),
    ],
)
def test_html_has_the_right_markup_and_tooltip(text, content, title):
    span = soup(render(text, "html")).span
    assert (plain(span.decode_contents()), span.get("title")) == (content, title)
    assert span["class"] == ["si"]


@pytest.mark.parametrize("text", ["5 V ()", "5 m ("])
def test_html_keeps_empty_parentheses(text):
    assert plain(soup(render(read_role(text, Settings()), "html")).text) == text


def test_html_digit_groups_add_no_character():
    assert soup(render("1234567.89012 m", "html")).text == "1234567.89012\xa0m"


@pytest.mark.parametrize("text", FORMS)
def test_class_style_has_no_style_attribute(text):
    assert "style=" not in render(text, "html", Settings(html_style="class"))


@pytest.mark.parametrize("engine", ENGINES)
def test_latex_and_math_need_no_package(tmp_path, engine):
    lines = (f"\\emph{{{render(text, 'latex')} ${render(text, 'math')}$}}\n\n" for text in FORMS)
    # The default encoding of pdflatex has no straight quotation mark; every host loads T1.
    fonts = "\\usepackage[T1]{fontenc}" if engine == "pdflatex" else ""
    document = (
        f"\\documentclass{{article}}{fonts}\\begin{{document}}{''.join(lines)}\\end{{document}}"
    )
    (tmp_path / "forms.tex").write_text(document, "utf-8")
    assert "500" in compile_tex(tmp_path, "forms", engine)


@pytest.mark.parametrize("version", ["mathjax3", "mathjax4"])
def test_mathjax_typesets_every_form(version):
    need("node")
    package = ROOT / ".venv" / "mathjax" / "node_modules" / version
    if not package.exists():
        pytest.skip("MathJax is not installed; `make mathjax` installs it")
    script = """
        const options = {loader: {load: ["input/tex-base"]}};
        const lines = require("fs").readFileSync(0, "utf8").split("\\n");
        require(process.argv[1]).init(options).then(async (MathJax) => {
            for (const tex of lines) console.log(JSON.stringify(await MathJax.tex2mmlPromise(tex)));
        });
    """
    formulas = [*(render(text, "math") for text in FORMS), r"\qty{5}{\m}"]
    result = run("node", "-e", script, str(package), stdin="\n".join(formulas).encode())
    failures = [
        tex for tex, mml in zip(formulas, result.out.splitlines(), strict=True) if "merror" in mml
    ]
    assert failures == formulas[-1:]  # the last shows that an error would be seen
