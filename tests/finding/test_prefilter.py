"""Skipping the blocks that seem to hold nothing must change no finding and no grade."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_siunits import Settings
from sphinx_siunits.documents import Document
from sphinx_siunits.finding.review import review
from sphinx_siunits.rules.catalogue import RULES
from sphinx_siunits.sources import read_page

from .. import strategies
from ..support import cases


def assert_same(source, syntax, settings):
    whole = review(read_page(source, syntax, settings), settings)
    skipped = Document(source, syntax, settings).items
    assert [f for item in skipped for f in item.findings] == [
        f for item in whole for f in item.findings
    ]


def test_the_cases():
    for case in cases("prose", "harm", "found", "sources"):
        assert_same(case["input"], case["syntax"], Settings(**case.get("settings", {})))


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_the_example_of_each_rule(rule):
    assert_same(f"It is {rule.wrong}, so.", "markdown", Settings(select=[rule.name]))


@given(strategies.documents, st.sampled_from(["rst", "markdown", "text"]))
def test_any_document(source, syntax):
    assert_same(source, syntax, Settings())


TABLE = "=====  ===\nName   Max\n=====  ===\nFirst  1\n\nLast   5mm\n=====  ===\n\nText.\n\n"


@pytest.mark.parametrize(
    ("syntax", "source"),
    [
        ("rst", TABLE * 2),
        ("rst", (TABLE * 2).replace("\n", "\r\n")),
        ("rst", "=====  ===\nFirst  1\n\n-      2\n\nLast   5mm\n==========\n"),
        ("rst", "Run::\n\n$ sleep 5ms\n\nOr::\n::\n\n> 6ms\n\nIt is 5mm."),
        ("markdown", "<table><tr><th>Default</th></tr><tr><td>\n\nAt 5ms\n\n</td></tr></table>"),
        ("markdown", "- $$\n\nx = 5mm\n\n$$\n\nSee file:///a and \\[1\\].\n\nIt is 5mm."),
        ("markdown", "\ufeff:::{code}\n\nA 5mm\n\n:::\n\nIt is 5mm."),
    ],
)
def test_what_runs_on_past_a_blank_line_is_read_whole(syntax, source):
    assert_same(source, syntax, Settings())
    assert len(Document(source, syntax, Settings()).page.frames) == source.count("Last")


@pytest.mark.parametrize(
    "text",
    ["AC230V", "3x4mm", "1.5e-3 KHz", "(5ms)", "5\n  KHz", "**5** KHz", "é 😀 5ms", "0.5ms."],
)
def test_a_number_is_found_whatever_stands_around_it(text):
    assert Document(f"It is {text}", "markdown", Settings()).findings()


@pytest.mark.parametrize("head", ["Default", "Mass"])
def test_a_late_row_of_a_list_table_is_read_with_its_heads(head):
    rows = [("Part", head), ("Lid", "light"), ("Box", "40g"), ("timeout", "5ms"), ("End", "none")]
    table = "".join(f"   * - {name}\n     - {value}\n" for name, value in rows)
    assert_same(f".. list-table::\n\n{table}", "rst", Settings())
