"""The proof stands on its own: here it is given edits that no scanner of ours would offer."""

import json

import pytest

from sphinx_siunits import Finding, Settings
from sphinx_siunits.fixing.changes import Change
from sphinx_siunits.fixing.proof import verified_changes
from sphinx_siunits.text.edits import Edit


def passing(source, syntax, changes):
    return verified_changes(source, syntax, Settings(), changes)[0]


def change(source, old, new):
    start = source.index(old)
    found = Finding("missing-space", "", old, start, start + len(old), suggestion=new)
    return Change([found], None)


@pytest.mark.parametrize(
    ("syntax", "source"),
    [
        ("rst", "``wait 5ms``"),
        ("rst", "::\n\n   wait 5ms"),
        ("rst", ".. unknown::\n\n   wait 5ms"),
        ("rst", ".. figure:: a 5ms.png"),
        ("rst", ".. figure:: a.png\n   :alt: 5ms"),
        ("rst", ":math:`5ms`"),
        ("rst", ":ref:`a <wait 5ms>`"),
        ("rst", ".. 5ms"),
        ("rst", "+-----+\n| 5ms |\n+-----+"),
        ("rst", "At 5ms\n======"),
        ("rst", ".. csv-table::\n   :delim: space\n\n   a 5ms\n   b c"),
        ("text", "Title\n=====\n\n::\n\n   wait 5ms"),
        ("markdown", "`wait 5ms`"),
        ("markdown", "    wait 5ms"),
        ("markdown", "```{unknown}\nwait 5ms\n```"),
        ("markdown", "````{note}\n```\nwait 5ms\n```\n````"),
        ("markdown", "!!! note\n\n        wait 5ms"),
        ("markdown", "$t = 5ms$"),
        ("markdown", "[a](<b 5ms>)"),
        ("markdown", "[a]: <b 5ms>"),
        ("markdown", '<b title="5ms">a</b>'),
        ("markdown", "<div>\n<style>\n\nb { top: 5ms }\n</style>\n</div>"),
    ],
)
def test_what_is_no_prose_is_dropped_and_the_rest_kept(syntax, source):
    source = f"It draws 6mA.\n\n{source}\n\nIt draws 7mA.\n"
    changes = [change(source, old, f"{old[0]} {old[1:]}") for old in ("6mA", "5ms", "7mA")]
    assert passing(source, syntax, changes) == changes[::2]


def as_notebook(*cells):
    return json.dumps({"cells": [{"cell_type": kind, "source": text} for kind, text in cells]})


@pytest.mark.parametrize(
    ("syntax", "source"),
    [
        ("python", '"""It draws 6mA."""\ndelay = "5ms"\n'),
        ("python", '"""It draws 6mA, or ``5ms``."""\n'),
        ("python", '"""It draws 6mA.\n\n>>> wait("5ms")\n"""\n'),
        ("notebook", as_notebook(("markdown", "It draws 6mA."), ("code", "wait('5ms')"))),
        ("notebook", as_notebook(("markdown", "It draws 6mA, or `5ms`."))),
    ],
)
def test_the_code_of_a_module_or_a_notebook_is_not_changed(syntax, source):
    in_prose, in_code = change(source, "6mA", "6 mA"), change(source, "5ms", "5 ms")
    assert passing(source, syntax, [in_prose, in_code]) == [in_prose]


def test_a_word_that_is_split_beside_the_quantity(monkeypatch):
    source = "Propagation takes 5ms.\n"
    good = change(source, "5ms", "5 ms")
    assert passing(source, "rst", [good]) == [good]
    with_split = [Edit(7, 7, " "), *good.edits]
    monkeypatch.setattr("sphinx_siunits.fixing.proof.edits_for", lambda *_: with_split)
    assert passing(source, "rst", [good]) == []


def test_a_fix_on_both_sides_of_an_exponent():
    source = "It pushes 24mm<sup>3</sup>/sec.\n"
    assert passing(source, "markdown", [change(source, source[10:-2], "24 mm<sup>3</sup>/s")])


def test_the_proof_reads_no_file(tmp_path):
    (tmp_path / "broken.rst").write_bytes(b"\xff")
    source = f".. include:: {tmp_path}/broken.rst\n\nIt takes 5ms.\n"
    assert passing(source, "rst", [change(source, "5ms", "5 ms")])
