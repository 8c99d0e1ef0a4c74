"""Where the markers and units stand, in Chromium and in the PDF."""

import pytest
from docutils.core import publish_string

from sphinx_siunits import Settings, register_role
from sphinx_siunits.rendering.html import STYLE_SHEET

from ...support import compile_tex, need, plain, run, soup
from ..every_host import BUILDS, table_for

ROWS = [
    ["Marked", "Plain", "Uncertain"],
    ["{si}`1.5 V`", "1,234.5 V", "{si}`6.67430(15)e-11 V`"],
    ["{si}`-12345.678 V`", "-11.0 V", "{si}`28.4 +- 0.2 V`"],
    ["{si}`<=0.01 V`", "<0.125V", "{si}`111.1e3 V`"],
    ["{si}`+7.0 V`", "7.25 ± 0.5 V", "{si}`-1.11 V`"],
]
# For each body cell, the left edge of the first such character.
LEFT_EDGES = """sought => [...document.querySelectorAll("td")].map(cell => {
    const walker = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT), range = new Range();
    while (walker.nextNode()) {
        const at = walker.currentNode.data.indexOf(sought);
        if (at < 0) continue;
        range.setStart(walker.currentNode, at);
        range.setEnd(walker.currentNode, at + 1);
        return range.getBoundingClientRect().left;
    }
})"""


def spread(edges):
    """The largest difference within one column."""
    assert len(edges) == 12
    return max(max(edges[column::3]) - min(edges[column::3]) for column in range(3))


@pytest.mark.parametrize("style", ["inline", "class"])
@pytest.mark.parametrize("host", BUILDS)
def test_in_the_browser(browser, host, style, tmp_path, caplog):
    values = {"align_tables": True, "html_style": style, "prose": "typeset"}
    html, _ = BUILDS[host](table_for(host, ROWS), values, tmp_path, caplog)
    assert ("style=" in str(soup(html).tbody)) == (style == "inline")
    page = browser.new_page(offline=True)
    for font in ("DejaVu Serif", "FreeSans", "monospace"):
        sheet = f"td {{ font: 20px {font}; text-align: center }}" + STYLE_SHEET * (style == "class")
        page.set_content(f"<!doctype html><style>{sheet}</style>{html}")
        assert spread(page.evaluate(LEFT_EDGES, ".")) < 0.5
        assert spread(page.evaluate(LEFT_EDGES, "V")) < 1.5  # superscripts may differ in width
    assert page.evaluate("find('12345.678 V')")
    page.locator("td").nth(8).select_text()
    assert plain(page.evaluate("getSelection().toString()")).strip() == "111.1 × 10³ V"
    assert 'cell "1.5 V"' in plain(page.locator("table").aria_snapshot())


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning", "ignore::FutureWarning")
@pytest.mark.parametrize("kind", ["tabulary", "longtable", "docutils"])
def test_in_the_pdf(project, kind):
    classes = "si-align longtable" if kind == "longtable" else "si-align"
    source = table_for("docutils", ROWS, f"   :class: {classes}\n").replace("0.125V", "0.125 V")
    if kind == "docutils":
        register_role(Settings())
        folder = project.folder
        (folder / "p.tex").write_bytes(publish_string(source, writer_name="latex"))
    else:
        project.write("index.rst", source)
        folder = project.build("latex").out
        assert f"\\begin{{{kind}}}" in (folder / "p.tex").read_text("utf-8")
    words = compile_to_words(folder)
    units = sorted(float(word["xmax"]) for word in words if word.text.endswith("V"))
    assert len(units) == 12
    assert all(units[first + 3] - units[first] < 0.7 for first in (0, 4, 8))
    # Each of these words ends in one decimal, so that their markers align if their ends do.
    ends = {word.text.lstrip("(+−-"): float(word["xmax"]) for word in words}
    for one, other in (("1.5", "7.0"), ("1,234.5", "11.0"), ("28.4", "111.1")):
        assert ends[one] == pytest.approx(ends[other], abs=0.1)


def compile_to_words(folder):
    """Compile the LaTeX in a folder, and return the words of the PDF with their boxes."""
    need("pdftotext")
    compile_tex(folder, "p", "pdflatex")
    return soup(run("pdftotext", "-bbox", "p.pdf", "-", cwd=folder).out).select("word")


def build_to_words(project, source):
    """Build a reST page as a PDF, and return its words with their boxes."""
    project.write("index.rst", source)
    return compile_to_words(project.build("latex").out)


def assert_both_volts_end_before_the_next_cell(words):
    """Check that the two words that end in V lie wholly left of the two words "next"."""
    ends = [float(word["xmax"]) for word in words if word.text.endswith("V")]
    starts = [float(word["xmin"]) for word in words if word.text == "next"]
    assert len(ends) == len(starts) == 2
    assert max(ends) < min(starts)


def test_a_longtable_makes_room_for_a_wide_column(project):
    """Sphinx gives each of its columns an equal share of the line at most."""
    cells = ["{si}`1.5e-3 V`", "{si}`<=-12345.678901 V`"]
    rows = [list("abcdefg"), *([cell, "next", *"cdefg"] for cell in cells)]
    words = build_to_words(project, table_for("docutils", rows, "   :class: si-align longtable\n"))
    assert_both_volts_end_before_the_next_cell(words)


def test_a_footnote_may_be_cited_twice_in_the_pdf(project):
    rows = [["a"], ["1.5 [#n]_"], ["100.5 [#n]_"]]
    table = table_for("docutils", rows, "   :class: si-align\n")
    words = build_to_words(project, f"{table}\n.. [#n] Typical.\n")
    ends = {word.text: float(word["xmax"]) for word in words}
    assert ends["1.5"] == pytest.approx(ends["100.5"], abs=0.1)
    assert "Typical." in ends


def test_a_long_text_does_not_squeeze_the_numbers_beside_it(project):
    text = "with every output open and the bus idle " * 4
    cells = ["{si}`4.7 +- 0.05 V`", "{si}`32768.4 +- 2 V`"]
    rows = [list("abc"), *([text, cell, "next"] for cell in cells)]
    words = build_to_words(project, table_for("docutils", rows, "   :class: si-align\n"))
    assert_both_volts_end_before_the_next_cell(words)


def test_a_table_that_fits_is_not_called_overfull(project):
    rows = [["a", "b"], ["x", "{si}`32768.4 V`"], ["y", "{si}`1.25 V`"]]
    build_to_words(project, table_for("docutils", rows, "   :class: si-align\n"))
    assert "Overfull" not in (project.folder / "_build/latex/p.log").read_text("latin-1")


def test_a_header_that_spans_aligned_columns_stays_on_the_page(project):
    text = "with every output open and the bus idle " * 4
    rule = f"{'=' * len(text)}  ======  ======\n"
    rows = [("a", "Limits"), ("-" * len(text), "-" * 14), ("b", "Min     Max")]
    head = "".join(f"{left:{len(text)}}  {right}\n" for left, right in rows)
    body = f"{text}  1.5     2.5\n{text}  12.25   13.75\n"
    words = build_to_words(project, f".. rst-class:: si-align\n\n{rule}{head}{rule}{body}{rule}")
    ends = {word.text: float(word["xmax"]) for word in words}
    assert ends["12.25"] < ends["2.5"] < ends["13.75"] < 540


def test_long_headers_wrap_above_their_numbers(project):
    rows = [["Tensile strength of it measured"] * 5, ["1.5"] * 5, ["12.25"] * 5]
    words = build_to_words(project, table_for("docutils", rows, "   :class: si-align\n"))
    starts = sorted(float(word["xmin"]) for word in words if word.text == "Tensile")
    ends = sorted(float(word["xmax"]) for word in words if word.text == "strength")
    assert len(starts) == len(ends) == 5
    assert all(end < start for end, start in zip(ends, [*starts[1:], 540], strict=True))
