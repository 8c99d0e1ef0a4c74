"""The rule literal-role, as the command applies it."""

import pytest

from sphinx_siunits import check

LITERAL_IN_RST = [
    "**Never exceed :si:`30 V`.**",
    "*At :si:`30 V` only*",
    "See `the :si:`30 V` rail <https://example.org>`_.",
    ".. image:: a.png\n   :alt: A long\n      :si:`30 V` rail\n   :width: 5px",
    ".. index:: single: rail; :si:`30 V`",
    ".. meta::\n   :description: The :si:`30 V` rail",
    ".. toctree::\n   :caption: At :si:`30 V`",
]
LITERAL_IN_MYST = [
    "~~~{image} a.png\n:alt: A {si}`30 V` rail\n~~~",
    ":::{index} {si}`30 V`\n:::",
]
WORKING_IN_RST = [
    "**Never exceed** :si:`30 V`.",
    "Type ``**:si:`30 V`**`` there.",
    r"**Type \:si:`30 V` there.**",
    ".. figure:: a.png\n   :alt: A rail\n\n   The :si:`30 V` rail",
    ".. siunits: ignore literal-role\n\n**Never exceed :si:`30 V`.**",
]


@pytest.mark.parametrize("source", LITERAL_IN_RST + LITERAL_IN_MYST)
def test_it_is_reported_with_what_to_write(source):
    (finding,) = check(source, "markdown" if source in LITERAL_IN_MYST else "rst")
    assert (finding.rule, finding.text, finding.suggestion) == ("literal-role", "30 V", None)
    assert 'write "30 V" without the role' in finding.message


@pytest.mark.parametrize("source", WORKING_IN_RST)
def test_a_working_or_quoted_role_is_not(source):
    assert check(source, "rst") == []


def test_markdown_nests_a_role():
    assert check("**At {si}`30 V`** and [{si}`5 V`](a.md)", "markdown") == []
