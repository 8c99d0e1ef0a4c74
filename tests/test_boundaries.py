"""Limits and rare branches, each of which could change without any other test noticing."""

import json

import pytest
from markdown_it import MarkdownIt

from sphinx_siunits import check, fix, parse, render, siunits_plugin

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


def test_a_word_in_parentheses_is_fixed():
    assert render("5 J/(Kg K)", "unicode") == render("5 J/(kg K)", "unicode")


def test_a_mixed_length_may_end_in_a_fraction():
    assert render("5 ft 1/2 in -> cm", "ascii").endswith(" cm)")


@pytest.mark.parametrize(("header", "is_safe"), [("Default", False), ("Delay", True)])
def test_a_myst_list_table_has_columns(header, is_safe):
    source = f"```{{list-table}}\n* - Part\n  - {header}\n* - Core\n  - 5ms\n```\n"
    assert [finding.safe for finding in check(source, "markdown")] == [is_safe]


def test_a_numpy_section_ends_the_examples():
    source = '"""Wait.\n\nExamples\n--------\nwait 5ms\n\nNotes\n-----\nabout 6ms\n"""\n'
    assert [finding.text for finding in check(source, "python")] == ["6ms"]


def test_the_body_of_a_field_may_hang_under_its_name():
    source = ":Long name: Run this::\n\n      wait 5ms\n\n   It takes 6ms.\n"
    assert [finding.text for finding in check(source, "rst")] == ["6ms"]


@pytest.mark.parametrize(
    ("source", "typed"), [("It has 2048KB of it.", "2048KB"), ("It takes 5G, 12V now.", "12V")]
)
def test_what_only_resembles_a_label_is_fixed(source, typed):
    assert typed not in fix(source, "markdown")


def test_render_leaves_a_link_alone_that_holds_no_role(tmp_path):
    (tmp_path / "page.md").write_text("See [this] and {si}`5 m`.\n\n[this]: a.md\n")
    assert siunits("render", "page.md", cwd=tmp_path).out.startswith("See [this] and")


def test_render_makes_the_folder_that_ends_in_a_slash(tmp_path):
    (tmp_path / "page.md").write_text("It is {si}`5 m`.\n")
    siunits("render", "page.md", "-o", "out/", cwd=tmp_path)
    assert (tmp_path / "out" / "page.md").is_file()
