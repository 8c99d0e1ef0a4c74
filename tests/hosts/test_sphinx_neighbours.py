"""Real builds with other people's themes and extensions."""

import json
import sys

import pytest

from ..support import Build, plain, run, soup

CELL = """<p>A part of 1uF</p>

<!-- siunits: ignore -->
A part of 2uF
and one of 3uF
"""


def test_the_header_of_pydata_keeps_its_symbols(project):
    pytest.importorskip("pydata_sphinx_theme")
    project.configure(html_theme="pydata_sphinx_theme", siunits_prose="typeset")
    project.write("index.md", "# Top\n\nSee {doc}`hot`.\n\n```{toctree}\nhot\n```\n")
    project.write("hot.md", "# Tests at 25 °C and {si}`10 uF`\n")
    page = soup(project.build().read("index.html"))
    assert plain(page.select_one(".navbar-nav a").text).strip() == "Tests at 25 °C and 10 μF"
    assert [plain(each.text) for each in page.select("article p .si")] == ["25 °C", "10 μF"]
    assert project.build("text").read("index.txt").isascii()


def test_a_notebook_is_markdown_and_its_output_is_no_prose(project):
    pytest.importorskip("myst_nb")
    output = {"output_type": "display_data", "data": {"text/html": "<p>A part of 4uF</p>"}}
    code = {"outputs": [output | {"metadata": {}}], "execution_count": 1}
    cells = [
        {"cell_type": "markdown", "source": "# Top", "metadata": {}},
        {"cell_type": "markdown", "source": CELL, "metadata": {}},
        {"cell_type": "code", "source": "x", "metadata": {}, **code},
    ]
    about = {"language_info": {"name": "python"}}
    notebook = {"cells": cells, "metadata": about, "nbformat": 4, "nbformat_minor": 4}
    project.write("index.ipynb", json.dumps(notebook, indent=1))
    project.configure(
        extensions=["sphinx_siunits", "myst_nb"], nb_execution_mode="off", siunits_prose="typeset"
    )
    # A process of its own keeps what myst-nb registers away from the other tests.
    done = run(
        sys.executable, "-m", "sphinx", "-q", "--no-color", ".", "_build", cwd=project.folder
    )
    build = Build(done.returncode, project.folder / "_build", done.err)
    assert [(name, line // 10000) for name, line, _ in build.warnings] == [("index.ipynb", 2)]
    assert '"1uF"' in build.log
    assert "A part of 2uF\nand one of 3 μF" in plain(build.body().text)
    assert "A part of 4uF" in build.body().text
