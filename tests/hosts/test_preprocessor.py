"""What `siunits render` writes reads as the source does with the plugin."""

import pytest
from markdown_it import MarkdownIt

from sphinx_siunits import Settings, siunits_plugin
from sphinx_siunits.hosts.preprocessor import preprocess


@pytest.mark.parametrize("target", ["unicode", "ascii", "html"])
@pytest.mark.parametrize(
    "source",
    [
        "[{si}`5 kOhm`] [a {si}`1 V`][]\n\n[{si}`5 kOhm`]: u\n[a {si}`1 V`]: v",
        "> [a\n> {si}`1 V`]\n\n[a {si}`1 V`]: v",
        "**b:**{si}`5 V` _a_{si}`5 V` ~~a.~~{si}`5 V`",
        "{si}`5 V`**(b)** {si}`5 V`_a_ *{si}`5 V`* (**{si}`5 V`**).",
        "<{si}`kg`> </{si}`kg`> <a {si}`kg`> &{si}`mm`;",
        "$5 or {si}`5 V` or US$ 6",
        "a<b {si}`5 V` c>d",
        'export at {si}`5 V` "typ"',
    ],
)
def test_the_markup_round_a_role_stays(source, target):
    md = MarkdownIt().enable("strikethrough")
    rendered = md.render(preprocess(source, target, Settings())[0])
    assert rendered == md.use(siunits_plugin, to=target).render(source)


def test_plain_emphasis_gets_no_references():
    source = "**{si}`5 V`**, (*{si}`6 V`*)"
    assert preprocess(source, "ascii", Settings())[0] == "**5 V**, (*6 V*)"


def test_math_in_every_notation():
    source = "> $$\n> x = %s\n> $$\n\n```math\n%s\n```\n\n$`%s`$ {math}`%s` `\\si{\\m}`\n"
    rendered = preprocess(source % ((r"\si{\m}",) * 4), "unicode", Settings())[0]
    assert rendered == source % ((r"{\mathrm{m}}",) * 4)


def test_no_backslash_between_digits_can_be_lost():
    assert preprocess(r"$\num{12345}$", "unicode", Settings())[0] == r"${12\thinspace 345}$"


def test_math_can_be_left_alone():
    assert preprocess(r"$\si{\m}$", "unicode", Settings(math=False))[0] == r"$\si{\m}$"
