"""A computed quantity in a real notebook, built with myst-nb."""

import sys

import pytest

from sphinx_siunits import Settings, parse

from ..support import compile_tex, plain, run

NOTEBOOK = """
---
file_format: mystnb
kernelspec:
  name: python3
---
# Divider

```{code-cell}
:tags: [remove-input]
import pint
from myst_nb import glue
from sphinx_siunits import parse

units = pint.UnitRegistry()
current = parse((5 * units.volt / (20 * units.kiloohm)).to("microampere"))
glue("load", parse("4700 Ohm => auto"), display=False)
```

It draws {eval}`current` through {glue}`load` in all.
"""


@pytest.fixture
def build(project):
    """Return a function that builds the notebook with a builder, and returns the output folder."""
    project.configure(extensions=["sphinx_siunits", "myst_nb"], nb_execution_mode="inline")
    project.write("index.md", NOTEBOOK)

    def build(builder):
        done = run(
            sys.executable, "-m", "sphinx", "-W", "-b", builder, ".", builder, cwd=project.folder
        )
        assert done.returncode == 0, done.err
        return project.folder / builder

    return build


def test_it_is_typeset_in_the_browser(build, browser):
    page = browser.new_page(offline=True)
    page.goto((build("html") / "index.html").as_uri())
    assert "It draws 250 μA through 4.7 kΩ in all." in plain(page.inner_text(".body"))
    assert page.locator("span.si").first.get_attribute("title") == "250 microamperes"


def test_it_is_typeset_in_the_pdf(build):
    printed = "".join(compile_tex(build("latex"), "p", "pdflatex").split())
    assert "Itdraws250µAthrough4.7k" in printed.replace("μ", "µ")


def test_it_is_displayed_with_the_settings_that_it_was_parsed_with():
    bundle = parse("1.5 m", Settings(decimal_marker=","))._repr_mimebundle_()
    assert (plain(bundle["text/plain"]), bundle["text/latex"]) == (
        "1,5 m",
        r"${1{,}5\,\mathrm{m}}$",
    )
