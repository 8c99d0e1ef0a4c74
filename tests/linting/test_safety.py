"""Which errors in running text are fixed or typeset unasked, by the command and every host."""

import logging
import re

import markdown
import pytest
from markdown_it import MarkdownIt

from sphinx_siunits import Settings, check, fix, siunits_plugin
from sphinx_siunits.hosts.preprocessor import preprocess

from ..support import plain, soup

# What stands between « and » is reported and kept. Any other error is fixed.
PAGE = """
It draws 20mA and wakes in 5ms.

The spindle turns at «3000 rpm», the pump gives «5 mg/kg/day», and we keep «2 GB per day».

Now «2.5N» or «3.5N».

Set `poll` to «31ms», or keep the default of «32ms».

The poll_interval is «33ms».

- `grace`: it waits «34ms».

fallocate -l 2 swap && sleep «35ms»

The run took «43m» «49.7s» in all.

Add a «10 sec». delay to a «2-hr» slot.

Type "«36ms»" there.

Try ticker/«24hrs» there.

CREATE VIEW a REFRESH EVERY «44ms» DEFERRED

The bed is «60cm»x«42cm».

It answers Load: «41mA» Peak: «42mA» to that.

| Option | Default | Pin |
|---|---|---|
| Wait | «37ms» | «5V» |
| Core | none | GND |

| Part | Clock |
|---|---|
| Core | 16MHz |

<table><tr><th>Default</th></tr><tr><td>«38ms»</td></tr></table>

Type <textarea>39ms</textarea> or <svg><text>39ms</text></svg>.
"""
SOURCE, KEPT = re.sub("[«»]", "", PAGE), re.findall("«(.*?)»", PAGE)
FIXED = ["20mA", "5ms", "16MHz"]


def test_the_command():
    findings = check(SOURCE, "markdown")
    assert [found.text for found in findings if found.safe] == FIXED
    assert list(dict.fromkeys(found.text for found in findings if not found.safe)) == KEPT
    assert all(found.suggestion for found in findings)
    assert fix(SOURCE, "markdown") == re.sub(r"\b(20|5|16)(?=m[As]|MHz)", r"\1 ", SOURCE)


def in_markdown_it(prose, project, caplog):
    env = {}
    html = MarkdownIt().enable("table").use(siunits_plugin, prose=prose).render(SOURCE, env)
    return html, [found.message for found in env["siunits"]]


def in_python_markdown(prose, project, caplog):
    options = {"siunits": {"prose": prose}}
    with caplog.at_level(logging.WARNING):
        html = markdown.markdown(SOURCE, extensions=["siunits", "extra"], extension_configs=options)
    return html, [message.split(" ", 2)[2] for message in caplog.messages]


def in_sphinx(prose, project, caplog):
    project.configure(siunits_prose=prose, smartquotes=False)
    project.write("index.md", SOURCE)
    build = project.build()
    return str(build.body()), re.findall(r"WARNING: (.*) \[siunits", build.log)


def in_render(prose, project, caplog):
    text, findings = preprocess(SOURCE, "unicode", Settings(prose=prose))
    return MarkdownIt().enable("table").render(text), [found.message for found in findings]


@pytest.mark.parametrize("prose", ["warn", "typeset"])
@pytest.mark.parametrize("host", [in_markdown_it, in_python_markdown, in_sphinx, in_render])
def test_a_host_reports_and_typesets_as_the_command_fixes(host, prose, project, caplog):
    html, messages = host(prose, project, caplog)
    left = [found for found in check(SOURCE, "markdown") if prose == "warn" or not found.safe]
    assert sorted(messages) == sorted(found.message for found in left)
    expected = fix(SOURCE, "markdown") if prose == "typeset" else SOURCE
    printed = MarkdownIt().enable("table").render(expected)
    assert plain(soup(html).text).split() == soup(printed).text.split()


RST = """
It draws 20mA.

.. option:: --wait

   It waits 31ms.

--hold  It waits 32ms.

:Default: 33ms

.. list-table::
   :header-rows: 1

   * - Key
     - Default
   * - Wait
     - 34ms

.. csv-table::
   :header: Key, Default

   Wait, 35ms

+------+---------+
| Key  | Default |
+======+=========+
| Wait | 36ms    |
+------+---------+
"""


def test_the_places_of_rst(project):
    assert [found.safe for found in check(RST, "rst")] == [True] + [False] * 6
    project.configure(siunits_prose="typeset")
    project.write("index.rst", RST)
    build = project.build()
    assert [plain(span.text) for span in build.body().select(".si")] == ["20 mA"]
    assert len(build.warnings) == 6


@pytest.mark.parametrize(
    ("source", "fixed"),
    [
        ("It took 2h14min09s.", "It took 2 h 14 min 09 s."),
        ("Masses are in Kg.", "Masses are in kg."),
        ("Use 1 sq. yd. of it.", "Use 1 yd² of it."),
        ("Of 10 lbs. weight.", "Of 10 lb. weight."),
        ("Rated 5 MWe.", "Rated 5 MW (electrical)."),
        ("Title: Foo\nTimeout: 100ms\n", "Title: Foo\nTimeout: 100 ms\n"),
        ("{{< a >}}\nIt is 5mm.\n{{< /a >}}\n", "{{< a >}}\nIt is 5 mm.\n{{< /a >}}\n"),
        ("Pay $5 for 10mm, or $6.", "Pay $5 for 10 mm, or $6."),
    ],
)
def test_fixed_on_request_alone(source, fixed):
    assert (fix(source, "markdown"), fix(source, "markdown", unsafe=True)) == (source, fixed)


def test_a_blank_between_two_emphases_stays():
    findings = check("It is _3 k_ _Ω_ or _5 k_ Ω, and 7 k Ω.", "markdown")
    assert [found.suggestion for found in findings if found.suggestion] == ["7 kΩ"]


@pytest.mark.parametrize("typed", ["500 Mls", "20 Mgs", "1013 mB", "40 mbq", "500 UAH", "90 myr"])
def test_a_slip_of_case_that_may_be_another_unit_is_kept(typed):
    source = f"It takes 5 mL and 2 Ah in 3 s, and then {typed}."
    assert fix(source, "markdown") == source


@pytest.mark.parametrize(
    "source",
    [
        "| 5706BL | 5706KB | 5707KG |\n|-|-|-|\n| 5652GW | 5613DB | 2280 HZ |",
        "It takes 5 d. De artikelen 3.1b, 3.5d, 4.1c en 4.1d gelden, zie artikel 19km.",
        "It draws 2 A. Zie 5.149 5.341 5.351A 5.359.",
        "It takes 5 W, at 43° 00’.00N, 37° 27’.00W and 47° 35’.50W.",
        "| 序列数 |\n|-|\n| 10W以内 |\n| 100W以内 |\n| 500W以内 |\n| 1000w以内 |",
        "It holds 5 L, if *v*<60 *v* and 20 *l* is the length.",
        "It holds 5 L, and has a 1000 l/mm grating.",
        "It is 3 in long, and includes: .1in the case of cargo; .2in the case of oil.",
        "Bel 205 55 86 cel identificatie.",
    ],
)
def test_codes_citations_and_variables_are_kept(source):
    assert fix(source, "markdown") == source


@pytest.mark.parametrize(
    ("source", "fixed"),
    [
        (
            "It waits (1s, 2s, 4s), or 500ms.",
            "It waits (1 s, 2 s, 4 s), or 500 ms.",
        ),
        ("It measures from 2cm to 4m.", None),
        ("| Part | Size |\n|-|-|\n| Lid | 20cm |\n| Mast | 4m |", None),
        ("By default, it wakes in 5ms.", "By default, it wakes in 5 ms."),
        ("It draws 5mA at 3.3V, or 5mg/50ml.", "It draws 5 mA at 3.3 V, or 5 mg/50 mL."),
        ("It gives 10<sup>12</sup>W on (2.7-3.6)V.", "It gives 10<sup>12</sup> W on (2.7-3.6) V."),
        ("It runs at 0.5 Vmax.", None),
        ("It has 8 GB and 100g links.\n\nIt has 9 GB and 400g links.", None),
        ("Fit the M10-7.5mm-HC plug.", None),
        ("Ta bort bygeln ”3.3V off” nu.", None),
    ],
)
def test_a_series_is_fixed_whole_or_not_at_all(source, fixed):
    assert fix(source, "markdown") == (fixed or source)


@pytest.mark.parametrize(
    ("typed", "suggestion"),
    [("0.5C/sec", "0.5 °C/s"), ("47k ohms", "47 kΩ"), ("5-secs", "5 s"), ("64 Kbit", "64 Kibit")],
)
def test_an_unsafe_suggestion_is_right_as_it_stands(typed, suggestion):
    source = f"The heater has {typed} now."
    assert fix(source, "markdown") == source
    assert fix(source, "markdown", unsafe=True) == source.replace(typed, suggestion)
