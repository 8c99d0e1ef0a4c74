"""The checker reads a format as the tools do that build it: autodoc, nbsphinx, Pandoc and MDX."""

import json
import re

import pytest

from sphinx_siunits import check, fix

from ..support import siunits


def raw_cell(text, **metadata):
    cell = {"cell_type": "raw", "metadata": metadata, "source": text}
    return json.dumps({"cells": [cell]}, ensure_ascii=False)


@pytest.mark.parametrize(
    ("syntax", "marked"),
    [
        (
            "python",
            "#: It is «1mm» or\n#: «2mm».\nX = 1\nY = 2  #: At «3mm».\n#: 4mm\n\nZ = 3\n",
        ),
        ("python", 'X = """\n#: It is 1mm."""\nY = 2\n'),
        ("python", 'def f():\n    x = 1\n    "It is 1mm."\n'),
        ("python", 'class A:\n    x: int\n    "It is «1mm»."\n    "It is 2mm."\n'),
        ("python", '"""A.\n\nTip:\n\n    It waits «103ms» for the bus.\n"""'),
        ("python", '"""A.\n\nExample:\n    wait 1ms\n\nHint:\n    It takes «2ms».\n"""'),
        ("notebook", raw_cell("At :si:`«5mm»`::\n\n  6mm", raw_mimetype="text/restructuredtext")),
        ("notebook", raw_cell("It is 5mm.", format="text/latex")),
        ("quarto", "a. Item\n\n    Wait «100ms» here.\n\n        wait 200ms\n"),
        ("quarto", "(iv) Item\n\n     Wait «100ms» here.\n"),
        ("quarto", "B. Russell wrote:\n\n    wait 100ms\n"),
        ("mdx", "Text and\nimport taxes wait «100ms» here.\n"),
        ("mdx", '# Title\nexport const a = "wait 100ms here"\n'),
        ("mdx", "export const r = /[{]/\n\nWait «200ms» here.\n"),
        ("mdx", "<Highlight>Wait «300ms» here.</Highlight>\n"),
        ("mdx", '<Highlight language="sh">wait 300ms here</Highlight>\n'),
    ],
)
def test_what_is_prose(syntax, marked):
    source = re.sub("[«»]", "", marked)
    assert [found.text for found in check(source, syntax)] == re.findall("«(.*?)»", marked)
    assert fix(source, syntax) == re.sub("«([0-9]+)(.*?)»", r"\1 \2", marked)


@pytest.mark.parametrize(
    ("syntax", "source"),
    [
        ("python", 'def t_DELAY(t):\n    r"100ms|200ms"\n'),
        ("python", '"""See [100ms][] for it."""'),
        ("python", '"""Run C{sleep 100ms} first."""'),
        ("python", '"""A.\n\n@code\nThe bus waits 100ms here.\n@endcode\n"""'),
        ("quarto", "See [The 100ms rule].\n\n# The 100ms rule {.wide}\n"),
        ("quarto", "It is t~5ms~ here.\n"),
    ],
)
def test_what_another_tool_reads_has_no_safe_fix(syntax, source):
    assert not any(found.safe for found in check(source, syntax))
    assert fix(source, syntax) == source


def test_a_right_aligned_row_of_a_simple_table():
    source = "  Delay   Time\n-------  -----\n    5ms   10ms\n"
    assert [found.text for found in check(source, "quarto")] == ["5ms", "10ms"]


@pytest.mark.parametrize("formula", [r"\(t = 100ms\)", "$ t = 106ms $"])
def test_math_of_python_markdown_is_checked_as_math(formula):
    def rules(text):
        return [(found.rule, found.safe) for found in check(f"Let {text} be.", "markdown")]

    assert rules(formula) == rules("$t = 100ms$")


def test_the_command_reports_what_autodoc_does(project):
    project.write("attributes.py", '#: Wait 101ms.\nX = 1\nY = 2\n"""Wait 102ms."""\n')
    project.write("index.rst", ".. automodule:: attributes\n   :members:\n")
    project.configure(extensions=["sphinx_siunits", "sphinx.ext.autodoc"], siunits_prose="warn")
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(project.folder)
        log = project.build().log
    out = siunits("check", "--format", "concise", "attributes.py", cwd=project.folder).out
    assert re.findall(r'"\d+ms"', log) == re.findall(r'"\d+ms"', out) == ['"101ms"', '"102ms"']
