"""The extension for Python-Markdown, alone and in a real MkDocs build."""

import sys

import markdown
import pytest
from pymdownx.arithmatex import arithmatex_fenced_format

from ..support import ROOT, plain, run, soup

OTHERS = ["extra", "toc", "smarty", "admonition"]


def convert(source, **values):
    """Return the HTML of a source, converted with our extension and these settings."""
    return markdown.markdown(
        source, extensions=["siunits", *OTHERS], extension_configs={"siunits": values}
    )


@pytest.mark.parametrize("prose", ["off", "warn"])
def test_nothing_else_changes(prose):
    source = "`` {si}`5 uF` `` \\{si}`5 uF`\n\n" + (ROOT / "tests/documents/elements.md").read_text(
        "utf-8"
    )
    assert convert(source, prose=prose) == markdown.markdown(source, extensions=OTHERS)


def test_in_tables_emphasis_and_alt_text():
    page = soup(convert("a | b\n-|-\n*{si}`1 Btu_IT` {si}`2 Btu_th`* | ![{si}`2 um`](y)"))
    assert (plain(page.em.text), plain(page.img["alt"])) == ("1 BtuIT 2 Btuth", "2 μm")


def test_typeset(caplog):
    source = '# A 10uF part\n\n*5 kg*. Or "5ms", `1uF`, \\si{\\um}\n\n<!-- siunits: off -->\n\n2uF'
    page = soup(convert(source, prose="typeset"))
    assert (page.h1["id"], plain(page.h1.text)) == ("a-10uf-part", "A 10 μF part")
    assert [plain(p.text) for p in page.select("p")] == ["5 kg. Or “5ms”, 1uF, μm", "2uF"]
    assert [message.partition(" ")[0] for message in caplog.messages] == ["3:13:"]


def test_mkdocs_strict(tmp_path):
    config = "site_name: s\nmarkdown_extensions:\n  - siunits:\n      per_mode: power\n"
    (tmp_path / "mkdocs.yml").write_text(config)
    (tmp_path / "docs").mkdir()
    page, command = (
        tmp_path / "docs/index.md",
        (sys.executable, "-m", "mkdocs", "build", "--strict"),
    )
    page.write_text("---\nx: y\n---\n# At {si}`5 um/s`\n")
    done = run(*command, cwd=tmp_path)
    assert done.returncode == 0, done.err
    assert "5 μm·s⁻¹" in plain(soup((tmp_path / "site/index.html").read_text("utf-8")).h1.text)
    page.write_text("---\nx: y\n---\n# At {si}`115 Vac`\n")
    done = run(*command, cwd=tmp_path)
    assert done.returncode != 0
    assert "index.md:4:11: attached-qualifier" in done.err


@pytest.mark.parametrize(
    "source",
    [
        "A <textarea>wait 100ms</textarea> <svg><text>100ms</text></svg>",
        "A <math><mn>100ms</mn></math> <select><option>100ms</option></select>",
        "/// html | samp\nwait 100ms\n///",
        'A <a title="{si}`5 kOhm`">b</a>',
    ],
)
def test_no_markup_where_html_takes_none(source):
    others, options = ["pymdownx.blocks.html"], {"siunits": {"prose": "typeset"}}
    ours = markdown.markdown(source, extensions=[*others, *options], extension_configs=options)
    assert ours == markdown.markdown(source, extensions=others)


def test_nothing_of_ours_is_left_in_the_contents():
    md = markdown.Markdown(extensions=["siunits", "toc"])
    md.convert("# At {si}`5 kOhm`")
    assert "siunits" not in str(md.toc_tokens)
    assert plain(md.toc_tokens[0]["name"]) == "At 5 kΩ"


@pytest.mark.parametrize("mode", ["generic", "mathjax"])
@pytest.mark.parametrize(
    "source", ["$a < %s$", r"\(a < %s\)", "$$\na &< %s\n$$", "```math\na &< %s\n```"]
)
def test_every_kind_of_formula(source, mode):
    fence = {"name": "math", "class": "arithmatex", "format": arithmatex_fenced_format(mode=mode)}
    others = {
        "pymdownx.arithmatex": {"generic": mode == "generic"},
        "pymdownx.superfences": {"custom_fences": [fence]},
    }

    def converted(tex, options):
        return markdown.markdown(source % tex, extensions=[*options], extension_configs=options)

    ours = converted(r"\qty{5}{\kg}", others | {"siunits": {"prose": "typeset"}})
    assert ours == converted(r"{5\,\mathrm{kg}}", others)


def test_an_error_in_a_snippet_names_its_file(tmp_path, monkeypatch, caplog):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "inc.txt").write_text("{si}`5 Kg`\n\nx\n\nThen {si}`5 Kg`\n")
    source = 'A\n\n--8<-- "inc.txt:3:5"\n\n{si}`6 Kg`'
    markdown.markdown(source, extensions=["siunits", "pymdownx.snippets"])
    assert [message.partition(" ")[0] for message in caplog.messages] == ["5:6:", "inc.txt:5:11:"]


@pytest.mark.parametrize("options", ["", ' linenums="1"', " .own #own"])
def test_the_title_of_a_fence_is_no_prose(options, caplog):
    source = f'``` {{.py{options} title="A file of 30uF"}}\nx\n```\n\nA part of 40uF'
    others = {"pymdownx.superfences": {}, "attr_list": {}, "siunits": {"prose": "warn"}}
    assert "filename" in markdown.markdown(source, extensions=[*others], extension_configs=others)
    assert [message.partition(" ")[0] for message in caplog.messages] == ["5:11:"]
