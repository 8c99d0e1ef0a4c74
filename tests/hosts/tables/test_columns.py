"""Which cells are padded, and how that reads in plain text."""

import re

import markdown
import pytest
from docutils.core import publish_string
from markdown_it import MarkdownIt
from mdit_py_plugins.attrs import attrs_block_plugin

from sphinx_siunits import Settings, register_role, siunits_plugin

from ...forms import FORMS, HOSTILE
from ...support import cases, need, run, soup
from ..every_host import table_for

PADDED = {
    "marked": {
        "{si}`1.5 V`": "     1.5   V",
        "{si}`-12345.678 mV`": "-12345.678 mV",
        "{si}`<=0.01 uA`": "   <=0.01  uA",
        "—": "—",
        "{si}`+7 kOhm +- 5 %`": "    +7     kOhm +/- 5 %",
    },
    "uncertain": {
        "{si}`6.674(15)e-11 m`": "   6.674(15)      x 10^-11 m",
        "{si}`1.2(3) m`": "   1.2(3)                  m",
        "{si}`128.4 +- 0.2 K`": "(128.4   +/- 0.2)          K",
    },
    "unmarked": {
        "1,234.5": "1,234.5",
        "-11": "  -11",
        "1.5e-3": "    1.5e-3",
        "0,125": "    0,125",
        "n/a": "n/a",
    },
    "typeset": {"-5mV": "-5    mV", "12.25 kOhm": "12.25 kOhm", "0.5 %": " 0.5  %"},
    "bold": {"1.5": "   1.5", "**10.25**": "**10.25**"},
}


def read_text_column(text, column=1):
    """Return one column's body cells, with their padding, from a table of the text builder."""
    rows = (line.split("|") for line in text.splitlines() if re.match(r" *\|[^=]", line))
    return [row[column][1:].rstrip() for row in rows][1:]


def make_column(cells, host="sphinx-rst", options=""):
    """Return a table of one column with these cells, in the host's syntax."""
    return table_for(host, [["Value"], *([cell] for cell in cells)], options)


@pytest.mark.parametrize("name", PADDED)
def test_text_is_padded_with_blanks(project, name):
    project.configure(siunits_prose="typeset")
    project.write("index.rst", make_column(PADDED[name], options="   :class: si-align\n"))
    assert read_text_column(project.build("text").read("index.txt")) == list(PADDED[name].values())


def test_the_stars_of_emphasis_are_counted_in_myst(project):
    cells = ["    1.5", " **10.25**", "***20.5***"]
    project.configure(siunits_align_tables=True)
    project.write("index.md", make_column(map(str.strip, cells), "markdown-it"))
    assert read_text_column(project.build("text").read("index.txt")) == cells


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize("host", ["sphinx", "docutils"])
def test_so_is_a_man_page(project, host):
    need("groff")
    source = "T\n=\n\n" + table_for(
        "docutils", [["a", "b"], ["c", "1.5 V"], ["d", "{si}`-12.25 uV`"]]
    )
    if host == "sphinx":
        project.configure(siunits_align_tables=True)
        project.write("index.rst", source)
        roff = project.build("man").read("p.1").encode()
    else:
        register_role(Settings(align_tables=True))
        roff = publish_string(source, writer_name="manpage")
    page = run("groff", "-t", "-man", "-Tascii", "-P-cbou", stdin=roff).out
    assert read_text_column(page, 2) == ["  1.5  V", "-12.25 uV"]


def test_spanning_cells_and_stubs_are_left_and_nothing_is_cut(project):
    project.configure(siunits_align_tables=True)
    project.write(
        "index.rst",
        """
        +----+-----+------+
        | a  | b   | c    |
        +====+=====+======+
        | x  | 100 | 1.25 |
        |    +-----+------+
        |    | .25 | 10   |
        +----+-----+------+
        | y  | 1.5 or so  |
        +----+------------+

        .. csv-table::
           :stub-columns: 1

           1, 1
           10, 10
        """,
    )
    text = project.build("text").read("index.txt")
    rows = [re.sub(r" +\|", "|", line) for line in text.splitlines() if re.search("[0-9]", line)]
    assert rows == [
        "| x| 100|  1.25|",
        "||    .25| 10|",
        "| y| 1.5 or so|",
        "| 1|  1|",
        "| 10| 10|",
    ]


@pytest.mark.parametrize(
    "other",
    ["many", "1 to 2", "{si}`1 to 2 m`", "1.2.3", "2026-01-02", "5 apples", "`10`", "12:30", "1st"],
)
def test_a_column_with_anything_else_is_left_alone(other):
    source = make_column(["1.5", "10", other], "markdown-it")
    html = [
        MarkdownIt().enable("table").use(siunits_plugin, align_tables=flag).render(source)
        for flag in (True, False)
    ]
    assert html[0] == html[1]


BY_AUTHOR = "| a | b |\n|--:|---|\n| 1.5 | 1.5 |\n| 10 | 10 |\n"
IN_DIV = f'<div class="si-align" markdown>\n\n{BY_AUTHOR}\n</div>\n\n{BY_AUTHOR}'
WITH_CLASS = f"{{.si-align}}\n{BY_AUTHOR}\n{BY_AUTHOR}"


def list_aligned(html):
    """Return, for each cell in the HTML, whether it has been aligned."""
    return [cell.find(class_="si-cell") is not None for cell in soup(html).select("td")]


@pytest.mark.parametrize("source", [IN_DIV, WITH_CLASS])
def test_the_class_in_markdown_it(source):
    md = MarkdownIt().enable("table").use(attrs_block_plugin)
    html = md.use(siunits_plugin, html_style="class").render(source)
    assert list_aligned(html) == [False, True] * 2 + [False] * 4


def test_the_class_in_python_markdown():
    options = {"siunits": {"html_style": "class"}}
    html = markdown.markdown(IN_DIV, extensions=["extra", *options], extension_configs=options)
    assert list_aligned(html) == [False, True] * 2 + [False] * 4


def test_the_class_in_myst(project):
    project.configure(siunits_html_style="class")
    project.write("index.md", f":::{{table}}\n:class: si-align\n\n{BY_AUTHOR}:::\n\n{BY_AUTHOR}")
    assert list_aligned(project.build().read("index.html")) == [False, True] * 2 + [False] * 4


def test_a_column_that_is_aligned_for_latex(project):
    project.configure(siunits_html_style="class", siunits_align_tables=True)
    table = table_for("sphinx-rst", [["a", "b"], ["1.5", "1.5"], ["10", "10"]])
    project.write("index.rst", f".. tabularcolumns:: |>{{\\bf}}r|p{{3cm}}|\n\n{table}")
    assert list_aligned(project.build().read("index.html")) == [False, True] * 2


@pytest.mark.parametrize("lead", ["", "<", "1"])
def test_padding_never_changes_a_quantity(lead):
    """Whatever stands in a cell, only empty elements are added to it."""
    texts = [*FORMS, *HOSTILE, "(5", *(case["input"] for case in cases("marked", "fields"))]
    cells = (f"{lead}{{si}}`{text}`" for text in texts if "|" not in text)
    wide = "{si}`<=(-12345.67891 +- 0.5)e-10 V`"
    source = "\n".join(make_column([cell, wide], "markdown-it") for cell in cells)
    md = MarkdownIt().enable("table").use(siunits_plugin, html_style="class", align_tables=True)
    page = soup(md.render(source))
    assert len(page.select(".si-cell")) > 100
    for added in page.select(".si-pad, .si-group:empty, .si-cell"):
        added.unwrap()
    md = MarkdownIt().enable("table").use(siunits_plugin, html_style="class")
    assert str(page) == str(soup(md.render(source)))
