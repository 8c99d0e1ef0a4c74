"""The rule unmarked-quantity, which wraps each sure quantity in the role."""

import json

import pytest

from sphinx_siunits import Settings, check, fix

from ..support import plain

MARKING = Settings(select=["unmarked-quantity"])
GRID_TABLE = """\
+-----------+------------+
| Parameter | Value      |
+===========+============+
| Supply    | 12-26V     |
+-----------+------------+
| Range: -40 to 85 °C    |
+------------------------+
"""
MARKED_GRID_TABLE = """\
+-----------+---------------+
| Parameter | Value         |
+===========+===============+
| Supply    | :si:`12-26 V` |
+-----------+---------------+
| Range: :si:`-40 to 85 °C` |
+---------------------------+
"""


def mark(source, syntax):
    """Return the marked source, once it is clear that a second run has nothing to do."""
    marked = fix(source, syntax, MARKING)
    assert [finding for finding in check(marked, syntax, MARKING) if finding.safe] == []
    return marked


@pytest.mark.parametrize(
    ("source", "marked"),
    [
        ("It takes +/-1 V/+/-20 V.", "It takes :si:`+/-1 V`/:si:`+/-20 V`."),
        ("A 4.7kOhm +/-5% resistor.", "A :si:`4.7 kOhm +/-5%` resistor."),
        ("Sweep 10mV-20mV.", "Sweep :si:`10 mV-20 mV`."),
        ("It is 20x30x5mm.", "It is :si:`20x30x5 mm`."),
        ("Set output 3 to 5 V.", "Set output 3 to :si:`5 V`."),
        ("It runs at 10\nKHz today.", "It runs at :si:`10\nkHz` today."),
        ("电压为5V的电源", "电压为\\ :si:`5 V`\\ 的电源"),
        ("At 5 V\n======\n\nText.\n", "At :si:`5 V`\n============\n\nText.\n"),
        ("Go 60 ft. or stop at 60 ft.", "Go :si:`60 ft` or stop at :si:`60 ft`."),
        (GRID_TABLE, MARKED_GRID_TABLE),
    ],
)
def test_rst(source, marked):
    assert mark(source, "rst") == marked


@pytest.mark.parametrize(
    ("source", "marked"),
    [
        ("**At 5 V** and [*3 mA*](a.md).", "**At {si}`5 V`** and [*{si}`3 mA`*](a.md)."),
        ("It draws &lt;5&nbsp;&micro;A.", "It draws {si}`<5\xa0\xb5A`."),
        ("```{eval-rst}\nAt 5 mV.\n```\n", "```{eval-rst}\nAt :si:`5 mV`.\n```\n"),
    ],
)
def test_markdown(source, marked):
    assert mark(source, "markdown") == marked


@pytest.mark.parametrize(
    ("syntax", "source"),
    [
        ("rst", "See :ref:`the 5 V rail <rail>`."),
        ("rst", "At 5mV\n======\n"),
        ("rst", "At 5 mV\n=======\n\nSee `At 5 mV`_.\n"),
        ("rst", "Use 1/2 W, 68 000 Hz or 10 -20 V."),
        ("rst", "Give 2-3 mg/día."),
        ("rst", "It sends 100 Mbps for 5 seconds."),
        ("rst", ".. siunits: ignore unmarked-quantity\n\nAt 5 mV.\n"),
        ("markdown", "# At 5 mV\n"),
        ("markdown", "![At 5 mV](a.png) and {ref}`5 mV <rail>`"),
        ("markdown", "<p>At 5 mV</p>\n"),
        ("markdown", "电压**5 mV**的"),
        ("markdown", "It is 5 m<sup>2</sup>."),
        ("mdx", "At 5 mV."),
        ("text", "It runs at 5 mV."),
    ],
)
def test_what_is_left_alone(syntax, source):
    assert "unmarked-quantity" not in [finding.rule for finding in check(source, syntax, MARKING)]


@pytest.mark.parametrize("source", ["Fit 4 x 10 mm screws.", "It is 1,500 mm.", "It is 1,8 mV."])
def test_it_needs_review_where_the_role_may_print_something_else(source):
    assert [(found.rule, found.safe) for found in check(source, "rst", MARKING)] == [
        ("unmarked-quantity", False)
    ]


def test_a_comment_that_hides_it_is_in_use():
    settings = Settings(select=["unmarked-quantity", "unused-ignore"])
    assert check("At 5 mV. <!-- siunits: ignore unmarked-quantity -->", "markdown", settings) == []


def test_the_whole_quantity_can_be_allowed():
    settings = Settings(select=["unmarked-quantity"], allow=["4 x 10 mm"])
    assert check("Fit 4 x 10 mm screws.", "markdown", settings) == []


def test_a_notebook():
    def notebook(text):
        return json.dumps({"cells": [{"cell_type": "markdown", "source": ["# T\n", text]}]})

    marked = mark(notebook("At 25°C or 5mV."), "notebook")
    assert json.loads(marked) == json.loads(notebook("At {si}`25 °C` or {si}`5 mV`."))


def test_a_docstring():
    source = 'def f():\n    """Wait 5 ms at x=3 mV."""\n'
    assert mark(source, "python") == source.replace("5 ms", ":si:`5 ms`")


def test_a_build_keeps_its_anchors_and_its_text(project):
    source = f"At 5 V\n======\n\n.. glossary::\n\n   50 Ω load\n      It.\n\n{GRID_TABLE}"
    project.write("index.rst", source)
    before = project.build().body()
    project.write("index.rst", mark(source, "rst"))
    build = project.build("html", "-E")
    assert build.log == ""
    assert [plain(span.text) for span in build.body().select(".si")][:2] == ["5 V", "50 Ω"]
    assert [node["id"] for node in build.body().select("[id]")] == [
        node["id"] for node in before.select("[id]")
    ]
