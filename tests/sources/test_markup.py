"""Which text is prose. In tests/documents, numbers above 100 stand in prose and the others not."""

import io
import re

import pytest
from docutils import nodes
from docutils.core import publish_doctree
from markdown_it import MarkdownIt

from sphinx_siunits import Settings, check, fix

from ..support import ROOT, list_reported

RST = (ROOT / "tests/documents/elements.rst").read_text("utf-8")
MARKDOWN = (ROOT / "tests/documents/elements.md").read_text("utf-8")


def doctree(source):
    settings = {"warning_stream": io.StringIO(), "report_level": 2, "halt_level": 5}
    return publish_doctree(source, settings_overrides=settings)


def structure(source, syntax):
    if syntax == "rst":
        return [node.tagname for node in doctree(source).findall(nodes.Element)]
    tokens = MarkdownIt("commonmark").enable("table").parse(source)
    return [(token.type, [child.type for child in token.children or ()]) for token in tokens]


def numbers(source, syntax):
    return sorted({int(re.match("[0-9]+", text)[0]) for text in list_reported(source, syntax)})


def test_the_rst_scanner_agrees_with_docutils():
    hidden = (nodes.FixedTextElement, nodes.literal, nodes.title_reference, nodes.system_message)
    texts = []
    for text in doctree(RST).findall(nodes.Text):
        chain = [text.parent, text.parent.parent, getattr(text.parent.parent, "parent", None)]
        if not any(isinstance(node, hidden) for node in chain) and "://" not in text:
            texts.append(text.astext())
    theirs = sorted(set(map(int, re.findall(r"([0-9]+)(?:ms|\s?KHz)", " ".join(texts)))))
    assert numbers(RST, "rst") == theirs == [n for n in range(101, 146) if n != 106]


def test_a_signed_voltage_is_no_option():
    assert list_reported("+5V\n", "rst") == ["5V"]


def test_the_markdown_scanner():
    assert numbers(MARKDOWN, "markdown") == list(range(101, 122))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("source", "syntax"), [(RST, "rst"), (MARKDOWN, "markdown")], ids=["rst", "md"]
)
def test_fixes_keep_the_structure_and_places_are_exact(source, syntax, line_end):
    saved = source.replace("\n", line_end)
    lines = source.split("\n")
    for found in check(saved, syntax):
        assert saved[found.start : found.end] == found.text
        assert lines[found.line - 1][found.column - 1 :].startswith(found.text.splitlines()[0])
    fixed = fix(saved, syntax, unsafe=True)
    assert check(fixed, syntax) == []
    assert fixed.count(line_end) == saved.count(line_end)
    assert structure(fixed.replace(line_end, "\n"), syntax) == structure(source, syntax)


def test_prose_directives():
    assert list_reported(".. req::\n\n   5ms\n", "rst", prose_directives=["req"]) == ["5ms"]
    assert list_reported("```{req}\n5ms\n```\n", "markdown", prose_directives=["req"]) == ["5ms"]
    assert list_reported(".. py:function:: f(5ms)\n\n   :param x: 6ms\n", "rst") == ["6ms"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("At 5ms\n======\n", "At 5 ms\n=======\n"),
        ("At 5ms\n==========\n", "At 5 ms\n==========\n"),
        ("========\n At 5ms\n========\n", "=========\n At 5 ms\n=========\n"),
        (
            "+-----+-----+\n| 5ms | 6ms |\n+-----+-----+\n| one cell  |\n+-----------+\n",
            "+------+------+\n| 5 ms | 6 ms |\n+------+------+\n| one cell    |\n+-------------+\n",
        ),
        (
            "+---------+\n| 5 msecs |\n+---------+\n",
            "+---------+\n| 5 ms    |\n+---------+\n",
        ),
        (
            "+-----+---+\n| 5   | a |\n| KHz | b |\n+-----+---+\n",
            "+-----+---+\n| 5   | a |\n| kHz | b |\n+-----+---+\n",
        ),
        (
            "=======\t===\n12.5KHz\ta\n\tmore words\n=======\t===\n",
            "======== ===\n12.5 kHz a\n\t more words\n======== ===\n",
        ),
        ("=== ===\na   5ms\n=== ===\n", "=== ===\na   5 ms\n=== ===\n"),
    ],
)
def test_rst_is_realigned(before, after):
    assert fix(before, "rst", unsafe=True) == after
    assert structure(after, "rst") == structure(before, "rst")


@pytest.mark.parametrize(
    ("source", "syntax"),
    [
        ("At 5ms\n======\n\nSee `at 5ms`_.\n", "rst"),
        ("# At 5ms\n\nSee [it](#at-5ms).\n", "markdown"),
        ("See [5ms] and [5ms][].\n\n[5ms]: x\n", "markdown"),
        ("It is **5**ms.\n", "markdown"),
    ],
)
def test_reported_and_never_fixed(source, syntax):
    assert check(source, syntax)
    assert fix(source, syntax, unsafe=True) == source


def test_a_fix_that_would_change_the_markup_is_left_out():
    settings = Settings(profile="iso")
    source = "See [a]28.4 ± 0.2 °C and 5ms.\n\n[a]: x\n"
    assert len(check(source, "markdown", settings)) == 2
    assert fix(source, "markdown", settings) == source.replace("5ms", "5 ms")


@pytest.mark.parametrize(
    ("source", "syntax"),
    [
        (".. table:: At :si:`5mm`, 6mm\n", "rst"),
        (".. code-block:: c\n   :caption: :si:`5mm`\n\n   :si:`6mm`\n", "rst"),
        (".. parsed-literal::\n\n   :si:`5mm` 6mm\n", "rst"),
        ('!!! note "At {si}`5mm`, 6mm"\n', "markdown"),
        ("::: tip At {si}`5mm`, 6mm\n:::\n", "markdown"),
        (":::{unknown}\n{si}`5mm` 6mm\n:::\n", "markdown"),
        ("::: {.callout-note}\n5mm\n:::\n", "markdown"),
    ],
)
def test_roles_are_checked_where_prose_is_not(source, syntax):
    assert list_reported(source, syntax) == ["5mm"]


def test_roles_in_all_their_forms():
    assert fix("`5mm`:si: and :si:`10\n  KHz`, not ``:si:`5mm```.", "rst").startswith("`5 mm`:si:")
    assert fix("> {si}``5mm`` {si}`10\n> KHz` \\{si}`5mm`", "markdown") == (
        "> {si}``5 mm`` {si}`10\n> kHz` \\{si}`5mm`"
    )
