"""Real builds: warnings, settings and unmarked prose."""

import pytest
from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from sphinx_siunits import check

from ..support import ROOT, plain

RST = """
A :si:`1mm` title
=================

.. contents::

.. |x| replace:: :si:`2mm`

First line,
then ``3mm`` and :si:`3mm`, :si:`3mm`
and |x| |x| :si:`3mm`.

+-----------+-----------+
| a         | :si:`4mm` |
| :si:`4mm` |           |
+-----------+-----------+

.. csv-table::

   a, b
   :si:`4mm`, b
   a, :si:`4mm`

A :si:`5mm` term
   Its
   :si:`6mm` text.

.. include:: part.inc.rst

.. include:: part.inc.rst

.. toctree::

   page
"""
MYST = """
# Page

First `a
b` line\\
then {si}`1mm`.

| a | b |
|---|---|
| c | d |
| {si}`2mm` | e |

```{note}
One,
{si}`3mm`.
```
"""


def test_each_warning_comes_once_on_its_own_line(project):
    project.write("index.rst", RST)
    project.write("part.inc.rst", "One,\n:si:`7mm`.\n")
    project.write("page.md", MYST)
    assert [warning[:2] for warning in project.build("html", "-j", "2").warnings] == [
        *(("index.rst", line) for line in (1, 6, 9, 9, 10, 13, 14, 20, 21, 23, 25)),
        *(("page.md", line) for line in (5, 10, 14)),
        ("part.inc.rst", 2),
    ]


def test_a_second_build_fails_too_until_the_error_is_gone(project):
    project.write("index.rst", ":si:`115 Vac`")
    assert all(project.build("html", "-W").status != 0 for _ in range(2))
    project.write("index.rst", ":si:`115 V ac`")
    assert project.build("html", "-W", "-E").status == 0


@pytest.mark.parametrize(
    ("name", "left"), [("siunits", []), ("siunits.wrong-case", ["missing-space"])]
)
def test_suppress_warnings(project, name, left):
    project.configure(suppress_warnings=[name])
    project.write("index.rst", ":si:`10KHz`")
    assert [rule for *_, rule in project.build().warnings] == left


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ({"siunits_profile": "din"}, '"ieee", "iso", "nist"'),
        ({"siunits_profil": "iso"}, "profile, select"),
    ],
)
def test_a_bad_setting_stops_the_build(project, capsys, setting, message):
    project.configure(**setting)
    project.write("index.rst", "x")
    assert project.build().status == 2
    assert message in " ".join(capsys.readouterr().err.split())


def test_where_settings_come_from_and_that_a_change_rebuilds(project):
    project.write("index.rst", ":si:`12345.5 m/s`")
    assert project.build("text").read("index.txt") == "12345.5 m/s\n"
    project.write("pyproject.toml", '[tool.siunits]\nper-mode = "power"\ndecimal_marker = ","')
    assert project.build("text").read("index.txt") == "12345,5 m s-1\n"
    project.configure(siunits_decimal_marker=".")
    assert (
        project.build("text", "-D", "siunits_ascii_caret=1").read("index.txt") == "12345.5 m s^-1\n"
    )


def test_a_translation_is_set_and_reported_once(project):
    project.configure(language="de", locale_dirs=["locale"], siunits_prose="typeset")
    project.write("index.rst", "T\n=\n\nUse :si:`1uF` or 2uF.\n")
    assert 'msgid "Use :si:`1uF` or 2uF."' in project.build(
        "gettext", "-d", project.folder / "_build/g"
    ).read("index.pot")
    catalog = Catalog("de")
    catalog.add("Use :si:`1uF` or 2uF.", "Nimm :si:`3uF` oder 4uF.")
    project.write("locale/de/LC_MESSAGES/index.po", "")
    with (project.folder / "locale/de/LC_MESSAGES/index.po").open("wb") as file:
        write_po(file, catalog)
    build = project.build()
    assert plain(build.body().p.text) == "Nimm 3 μF oder 4 μF."
    assert build.warnings == [("index.rst", 4, "missing-space")]


def test_docstrings_are_prose(project):
    project.configure(
        extensions=["sphinx_siunits", "sphinx.ext.autodoc", "sphinx.ext.napoleon"],
        siunits_prose="warn",
    )
    with (project.folder / "conf.py").open("a") as conf:
        conf.write(f"import sys; sys.path.insert(0, {str(project.folder)!r})\n")
    project.write(
        "timer.py",
        'def wait(t="1ms"):\n    """Wait 2ms.\n\n    Args:\n        t: over 3ms\n    """',
    )
    project.write("index.rst", ".. autofunction:: timer.wait")
    assert [warning[:2] for warning in project.build().warnings] == [
        ("timer.py:docstring of timer.wait", 1),
        ("timer.py:docstring of timer.wait", 3),
    ]


def test_prose_warnings_are_those_of_the_checker(project):
    source = (ROOT / "tests/documents/elements.rst").read_text("utf-8")
    project.configure(siunits_prose="warn")
    project.write("index.rst", source)
    expected = sorted(("index.rst", found.line, found.rule) for found in check(source, "rst"))
    assert sorted(project.build().warnings) == expected


@pytest.mark.parametrize(
    ("typed", "html", "text", "rules"),
    [
        ("10uF", "10 μF", "10 uF", []),
        ("4.7 kOhm", "4.7 kΩ", "4.7 kOhm", []),
        ("1.8-3.6V", "1.8–3.6 V", "1.8-3.6 V", []),
        ("123456.5\nKHz", "123456.5 kHz", "123456.5 kHz", []),
        ("5 seconds, 50%, 5 in a row", None, None, []),
        ("10seconds", "10 seconds", "10 seconds", []),
        ("12VDC", "12 V DC", "12 V DC", []),
        ("*about 5 kg*", "about 5 kg", "*about 5 kg*", []),
        ("64KB", "64 KB", "64 KB", ["wrong-case"]),
        ("900 MWe", None, None, ["attached-qualifier"]),
        ("melts at 140C", None, None, ["missing-space"]),
        (r"\qty{1\,000}{\kilo\ohm} or \SI{5}{\%}", "1000 kΩ or 5 %", "1000 kOhm or 5 %", []),
    ],
)
@pytest.mark.parametrize("name", ["index.rst", "index.md"])
def test_typeset(project, name, typed, html, text, rules):
    project.configure(siunits_prose="typeset")
    project.write(name, f"It is {typed} now.")
    build = project.build()
    assert plain(build.body().p.text) == f"It is {html or typed} now."
    assert [rule for *_, rule in build.warnings] == rules
    assert project.build("text").read("index.txt") == f"It is {text or typed} now.\n"


def test_typeset_keeps_anchors_and_code_and_obeys_comments(project):
    project.configure(siunits_prose="typeset")
    project.write(
        "index.rst",
        r"""
        .. _cap:

        A 10uF part
        ===========

        `A 10uF part`_ :ref:`cap` :ref:`the 2uF <cap>` ``3uF`` 5kg/m\ :sup:`3`

        .. siunits: off

        4uF :si:`5 flurb` :si:`6rpm`

        .. siunits: on
        """,
    )
    build = project.build()
    assert build.body().section["id"] == "a-10uf-part"
    assert [plain(p.text) for p in build.body().select("p")] == [
        "A 10 μF part A 10 μF part the 2 μF 3uF 5 kg/m³",
        "4uF 5 flurb 6 rpm",
    ]
    assert build.body().select("span.si[title]") == []
    assert build.log == ""


def test_math_can_be_left_alone(project):
    project.write("index.md", "$\\qty{5}{\\m}$ and\n$\\qty{5}{\\flurb}$")
    build = project.build()
    assert [m.text for m in build.body().select(".math")] == [
        r"\({5\,\mathrm{m}}\)",
        r"\(\qty{5}{\flurb}\)",
    ]
    assert build.warnings == [("index.md", 2, "unknown-unit")]
    project.configure(siunits_math=False)
    build = project.build()
    assert (build.body().select_one(".math").text, build.warnings) == (r"\(\qty{5}{\m}\)", [])


@pytest.mark.parametrize("option", [":start-line: 2", ":start-line: 4", ":start-after: x"])
def test_the_line_in_a_file_that_is_included_in_part(project, option):
    project.write("part.inc.rst", ":si:`11 Kg`\n\nx\n\n:si:`11 Kg`\n")
    project.write("index.rst", f".. include:: part.inc.rst\n   {option}\n")
    assert project.build().warnings == [("part.inc.rst", 5, "wrong-case")]


def test_the_title_of_a_numbered_reference_is_typeset(project):
    project.configure(siunits_prose="typeset", numfig=True)
    table = ".. csv-table:: T\n   :name: t\n\n   a\n"
    project.write("index.rst", f":numref:`Table %s at 100uF <t>`\n\n{table}")
    assert plain(project.build().body().p.text) == "Table 1 at 100 μF"


@pytest.mark.parametrize(
    ("values", "printed"),
    [
        ({"language": "ru"}, "1 um до 5 um\n"),
        ({"language": "ru", "siunits_language": "en"}, "1 um to 5 um\n"),
        ({"language": "python"}, "1 um to 5 um\n"),
    ],
)
def test_the_language_is_that_of_the_build(project, values, printed):
    project.configure(**values)
    project.write("index.rst", ":si:`1..5 um`")
    assert project.build("text").read("index.txt") == printed
    if "siunits_language" not in values:
        assert project.build("text", "-D", "language=de").read("index.txt") == "1 um bis 5 um\n"


def test_an_error_in_raw_html_stands_on_its_own_line(project):
    project.configure(siunits_prose="warn")
    project.write("index.md", "# Top\n\n`1uF`\n\n<div>\n<code>1uF</code>\nA part of 1uF\n</div>\n")
    assert project.build().warnings == [("index.md", 7, "missing-space")]


@pytest.mark.parametrize("prose", ["off", "typeset"])
def test_a_role_that_will_be_printed_as_its_source(project, prose):
    project.configure(siunits_prose=prose)
    project.write(
        "index.rst",
        """
        .. meta::
           :description: The :si:`1 V` rail

        Text, and
        **never exceed :si:`2 V`.**

        .. index:: single: rail; :si:`3 V`

        .. image:: https://example.org/a.png
           :alt: A :si:`4 V` rail

        See `the :si:`5 V` rail <https://example.org>`_.

        Type ``:si:`6 V``` or **this** :si:`7 V`.

        .. siunits: ignore

        *At :si:`8 V`*
        """,
    )
    assert project.build().warnings == [
        ("index.rst", line, "literal-role") for line in (2, 5, 7, 10, 12)
    ]


def test_a_finding_in_a_translation_says_so(project):
    project.configure(language="de", locale_dirs=["locale"], siunits_decimal_marker="language")
    project.write("index.rst", "At :si:`1.8 V`.\n\nOr :si:`2.5 Kg`.\n")
    project.write(
        "locale/de/LC_MESSAGES/index.po",
        'msgid "At :si:`1.8 V`."\nmsgstr "Bei :si:`1,8 V` und :si:`5 Kg`."\n',
    )
    build = project.build()
    assert build.warnings == [("index.rst", 1, "wrong-case"), ("index.rst", 3, "wrong-case")]
    assert ['in the translation into "de"' in line for line in build.log.splitlines()] == [
        True,
        False,
    ]
    assert build.body().text.split() == "Bei 1,8 V und 5 kg. Or 2,5 kg.".split()
