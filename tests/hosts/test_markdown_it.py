"""The plugin for markdown-it-py, beside other plugins."""

import pytest
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.attrs import attrs_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.myst_role import myst_role_plugin
from mdit_py_plugins.texmath import texmath_plugin

from sphinx_siunits import siunits_plugin

from ..support import ROOT, plain, soup


def make_parser(**values):
    """Return a parser with our plugin, which gets these settings, among the usual others."""
    md = MarkdownIt("gfm-like", {"typographer": True}).enable(["replacements", "smartquotes"])
    return md.use(anchors_plugin).use(dollarmath_plugin).use(siunits_plugin, **values)


@pytest.mark.parametrize("order", [1, -1])
def test_beside_the_myst_role_plugin(order):
    md = MarkdownIt()
    for plugin in (myst_role_plugin, siunits_plugin)[::order]:
        md.use(plugin)
    page = soup(md.render("{si}`10 uF` {kbd}`x`"))
    assert (plain(page.span.text), page.code.text) == ("10 μF", "{kbd}[x]")


def test_beside_the_other_rules():
    source = "# At {si}`10 uF`\n\n| a |\n|---|\n| [{si}`5 N.m`](x) {si}`1+-2 V` ![{si}`2 um`](y) |"
    page = soup(make_parser().render(source))
    assert page.h1["id"] == "at-10-uf"
    assert plain(page.td.text).strip() == "5 N·m (1 ± 2) V"
    assert plain(page.img["alt"]) == "2 μm"


@pytest.mark.parametrize(
    "source",
    [
        "`` {si}`5 uF` `` \\{si}`5 uF` {si} `5` {si}`unclosed\n\n    {si}`5 uF`",
        (ROOT / "tests/documents/elements.md").read_text("utf-8"),
    ],
    ids=["escapes", "elements"],
)
@pytest.mark.parametrize("prose", ["off", "warn"])
def test_nothing_else_changes(source, prose):
    assert MarkdownIt().use(siunits_plugin, prose=prose).render(source) == MarkdownIt().render(
        source
    )


@pytest.mark.parametrize(("target", "html"), [("ascii", "&lt;1 uA"), ("unicode", "&lt;1\xa0μA")])
def test_other_targets(target, html):
    assert make_parser(to=target).renderInline("{si}`<1 uA`") == html


def test_a_bad_setting():
    with pytest.raises(ValueError, match='"html", "unicode", "ascii"'):
        make_parser(to="latex")


def test_tokens_can_be_rendered_twice():
    md = make_parser()
    tokens = md.parse("{si}`5 uF`")
    assert md.renderer.render(tokens, md.options, {}) == md.renderer.render(tokens, md.options, {})
    assert tokens[1].children[1].content == "5 uF"


def test_findings_have_line_and_column():
    env = {}
    source = "> `1mm` {si}`1mm`\n> and 2mm\n\n| a | b |\n|-|-|\n| {si}`1mm` | {si}`1mm` |"
    make_parser(prose="warn").render(source, env)
    assert [(f.line, f.column) for f in env["siunits"]] == [(1, 14), (2, 7), (6, 8), (6, 20)]


def test_typeset():
    env = {}
    source = '# A 10uF part\n\n*5 kg*, 10\nKHz. Or "5ms". Or 64KB, '
    source += "\\qty{1\\,000}{\\um}, <code>1uF</code>"
    page = soup(make_parser(prose="typeset").render(source, env))
    assert (page.h1["id"], plain(page.h1.text)) == ("a-10uf-part", "A 10 μF part")
    assert plain(page.p.text) == "5 kg, 10 kHz. Or “5ms”. Or 64 KB, 1000 μm, 1uF"
    assert [found.text for found in env["siunits"]] == ["5ms", "64KB"]


def test_dollar_math():
    page = soup(make_parser().render("$\\qty{5}{\\m}$\n\n$$\nx = \\num{1e3}\n$$"))
    assert [m.text.strip() for m in page.select(".math")] == [
        r"{5\,\mathrm{m}}",
        r"x = {1 \times 10^{3}}",
    ]


@pytest.mark.parametrize("order", [1, -1])
def test_a_role_in_an_inline_footnote(order):
    md, env = MarkdownIt(), {}
    for plugin in (footnote_plugin, siunits_plugin)[::order]:
        md.use(plugin)
    page = soup(md.render("{si}`5KOhm`\n\na^[wait {si}`5KOhm`] b", env))
    assert plain(page.li.span.text) == "5 kΩ"
    assert sorted({found.line for found in env["siunits"]}) == [1, 3]


def test_a_numbered_equation():
    html = MarkdownIt().use(texmath_plugin).use(siunits_plugin).render(r"$$\qty{5}{\kg}$$ (1)")
    assert soup(html).eqn.text == r"{5\,\mathrm{kg}}"


def test_attributes_after_a_role():
    page = soup(MarkdownIt().use(attrs_plugin).use(siunits_plugin).render("{si}`5 kOhm`{.a}"))
    assert plain(page.p.text) == plain(page.select_one(".a").text) == "5 kΩ"
