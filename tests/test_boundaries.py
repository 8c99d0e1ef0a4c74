"""Limits and rare branches, each of which could change without any other test noticing."""

import json

import pytest
from markdown_it import MarkdownIt

from sphinx_siunits import check, parse, render, siunits_plugin

from .support import siunits


def rules_of(findings):
    return [finding.rule for finding in findings]


@pytest.mark.parametrize("number", ["1,500", "12,500", "125,500"])
def test_a_comma_before_three_digits_is_ambiguous(number):
    assert rules_of(parse(f"{number} m").findings) == ["ambiguous-number"]
    assert render(f"{number} m", "ascii") == f"{number} m"


def test_an_equivalent_may_be_off_by_five_percent_and_no_more():
    assert check("Walk 10.00 km (6.48 mi).", "markdown") == []  # 4.1 % too much
    assert rules_of(check("Walk 10.00 km (6.58 mi).", "markdown")) == ["conversion-mismatch"]


@pytest.mark.parametrize(
    ("source", "rules"),
    [("It is *about 5 kg*.", ["italic-unit"]), ("It is *about* **5 kg**.", [])],
)
def test_the_markdown_it_plugin_sees_emphasis(source, rules):
    env = {}
    MarkdownIt().use(siunits_plugin, prose="warn").render(source, env)
    assert rules_of(env["siunits"]) == rules


def test_a_finding_that_wraps_ends_on_its_second_line(tmp_path):
    (tmp_path / "page.md").write_text("It runs at 10\nKHz today.\n")
    done = siunits("check", "--format", "sarif", "page.md", cwd=tmp_path)
    (result,) = json.loads(done.out)["runs"][0]["results"]
    region = result["locations"][0]["physicalLocation"]["region"]
    assert region == {"startLine": 1, "startColumn": 12, "endLine": 2, "endColumn": 4}
