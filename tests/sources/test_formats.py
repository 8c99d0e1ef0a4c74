"""Python, notebooks, MDX and Quarto. What stands between « and » is found and fixed; no more."""

import json
import re

import pytest

from sphinx_siunits import check, fix

PYTHON = r'''
"""A «16MHz» board, é «1mA»."""
x = "2mA"  # 3mA
"""Of an attribute: «4mA»."""

class A:
    r"""Limits of :math:`\alpha_{5mA}` and $x^2 + 6mA$ at «7mA».

    Args:
        width: at most «35mm»,
            as in ``9mm``.

    Example:
        It draws «8mA» here.

        draw 9mA --now
        >>> draw("10mA")
        11mA

    Returns:

        The «12mA» that it drew.
    """

    async def f(self):
        'It\'s\t«13mA».\n\nRun::\n\n    draw 14mA\n\nAt «25\u00b0C».'

    if x:
        def g(self):
            ("First «15mA», " "then «16mA».")

    def h(self):
        """\
        Sample.

        Parameters
        ----------
        rate : float
            Up to «48kHz».

        Notes
        -----
        It is run as

            draw 17mA

        Examples
        --------
        Draw «18mA» like this:

        y = draw(a) + 19mA
        """

    def i(self):
        """Of {si}`«20mA»` and «21mA».

        ```sh
        draw 22mA
        ```
        """

    def j(self):
        f"23mA {x}"

    def k(self):
        b"24mA"
'''
MDX = """---
title: 1mA {
---
import A from "./2mA"
export const b = {
  c: "3mA",

  d: `4mA`,
}

<Tabs items={[{a: "5mA > }"}]}
  gap="6mm">
  <Tab>
        It draws «7mA» {f(8, "9mA")} and <b title="10mA">«11mA»</b>.

        ~~~sh
        draw 12mA
        ~~~
  </Tab>
  <CodeBlock>draw 13mA</CodeBlock>
</Tabs>

It's «14mA» for `{` and $x_{1}$, <>«15mA»</>. {/* don't 16mA */}

Now 17mA. {/* siunits: ignore */}

<div style={{top: "18mm"}}>It is «19mm».</div>
"""
QUARTO = r"""
```{r a, fig.cap="It is 1mm"}
x <- 2mm
```

::: {.callout-note title="At 3mA"}
It draws «4mA» {{< video a 5mm >}} and `{python} f("6mA")`.
:::

![A «7mm» rod](a.png){fig-alt="A rod of 8mm" width=9cm}

As in [see @a, at 10mm] and @fig-11mm, \vspace{12mm} or \rule[1pt]{ 13mm }{1pt}, it is «14mm».

---
geometry: margin 15mm
---
"""
EVAL_RST = """
```{eval-rst}
It is «1mm», not ``2mm``::

   3mm

.. note:: At :si:`«4mm»`.
```
"""
CELLS = [
    {"cell_type": "markdown", "source": ["```\n", "1mA"]},
    {"source": ['😀 "a" «2mA», «25°C»\n', "and «3mA»."], "cell_type": "markdown", "x": ["4mA"]},
    {"cell_type": "code", "source": "5mA", "outputs": [{"data": {"text/markdown": ["6mA"]}}]},
]
NOTEBOOK = json.dumps({"cells": CELLS}).replace("\\u00ab", "«").replace("\\u00bb", "»")


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("syntax", "marked"),
    [
        ("python", PYTHON),
        ("mdx", MDX),
        ("quarto", QUARTO),
        ("markdown", EVAL_RST),
        ("notebook", NOTEBOOK),
    ],
    ids=lambda text: text[:8],
)
def test_only_prose_is_found_and_fixed(syntax, marked, line_end):
    marked = marked.replace("\n", line_end)
    source = re.sub("[«»]", "", marked)
    findings = check(source, syntax)
    assert [source[found.start : found.end] for found in findings] == re.findall("«(.*?)»", marked)
    assert fix(source, syntax) == re.sub("«([0-9]+)(.*?)»", r"\1 \2", marked)


def test_a_table_in_a_docstring_is_realigned():
    def module(*lines):
        return 'def f():\n    """A.\n\n' + "".join(f"    {line}\n" for line in lines) + '    """\n'

    before, after = module("=== =", "5mm a", "=== ="), module("==== =", "5 mm a", "==== =")
    assert fix(before, "python") == after


def test_a_string_literal_in_a_docstring_is_code():
    source = 'def f():\n    """step : {\'15min\', "100ms"}, at 5kHz"""\n'
    assert [found.text for found in check(source, "python")] == ["5kHz"]


def test_a_fix_may_replace_an_escape():
    source = json.dumps({"cells": [{"cell_type": "markdown", "source": "At 25\u2103."}]})
    assert json.loads(fix(source, "notebook"))["cells"][0]["source"] == "At 25 °C."
