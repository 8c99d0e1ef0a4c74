"""A reader types a quantity into the search box of a real site, in Chromium."""

import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from ..support import Project, plain, run, soup

PAGES = {
    "marked": "# Marked\n\nFit {si}`4.7 kOhm` here.\n\n## Above {si}`33 uH`\n\nWords.\n",
    "unmarked": "# Unmarked\n\nFit 10uF, and end the line in 50 Ω.\n",
    "table": "# Table\n\n| Part | Leak |\n|--|--|\n| a | {si}`1.5 uA` |\n| b | {si}`22 uA` |\n",
    "power": "# Power\n\nIt turns at {si}`2e6 rad/s`.\n",
    "other": "# Other\n\nNothing is measured here.\n",
}
QUERIES = [
    ("k\N{GREEK CAPITAL LETTER OMEGA}", "marked"),
    ("4.7 k\N{OHM SIGN}", "marked"),
    ("kohm", "marked"),
    ("4.7kOhm", "marked"),
    ("33 \N{MICRO SIGN}H", "marked"),
    ("10 \N{MICRO SIGN}F", "unmarked"),
    ("10 \N{GREEK SMALL LETTER MU}F", "unmarked"),
    ("10 uF", "unmarked"),
    ("10uF", "unmarked"),
    ("50 Ω", "unmarked"),
    ("\N{MICRO SIGN}A", "table"),
    ("uA", "table"),
    ("2 × 10⁶ rad/s", "power"),
]
MKDOCS_CONFIG = """
site_name: s
theme: {name: material, font: false}
markdown_extensions: [{siunits: {prose: typeset, align_tables: true}}]
"""
GLOSSARY = """
Terms
=====

.. glossary::

   :si:`50 Ohm` load
      A resistor.

   Rule :si:`5 uF`
      A rule.
"""


@pytest.fixture(scope="module")
def sphinx_site(tmp_path_factory):
    """Build the pages with Sphinx, and return the folder of the site."""
    project = Project(tmp_path_factory.mktemp("sphinx"))
    project.configure(siunits_prose="typeset", siunits_align_tables=True)
    project.write("index.md", "# Top\n\n```{toctree}\n:glob:\n:hidden:\n*\n```\n")
    for name, text in PAGES.items():
        project.write(f"{name}.md", text)
    return project.build().out


@pytest.fixture(scope="module")
def material_site(tmp_path_factory):
    """Serve the site on this machine, since its search runs in a worker, and yield its address."""
    project = Project(tmp_path_factory.mktemp("material"))
    project.write("mkdocs.yml", MKDOCS_CONFIG)
    for name, text in {**PAGES, "index": "# Top\n"}.items():
        project.write(f"docs/{name}.md", text)
    done = run(sys.executable, "-m", "mkdocs", "build", cwd=project.folder)
    assert done.returncode == 0, done.err
    handler = partial(SimpleHTTPRequestHandler, directory=project.folder / "site")
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def search_sphinx(browser, site, query):
    """Return the address and the text of each result."""
    with browser.new_page(offline=True) as page:
        page.goto((site / "search.html").as_uri())
        page.locator("input[name=q]").first.fill(query)
        page.keyboard.press("Enter")
        page.wait_for_selector("p.search-summary:not(:empty)")
        links = page.locator("ul.search li > a").all()
        return [(link.get_attribute("href"), plain(link.inner_text())) for link in links]


@pytest.mark.parametrize(("query", "name"), QUERIES)
def test_sphinx_finds_each_spelling(browser, sphinx_site, query, name):
    results = search_sphinx(browser, sphinx_site, query)
    assert {address.partition(".")[0] for address, _ in results} == {name}


def test_sphinx_shows_a_title_as_it_is_printed(browser, sphinx_site):
    results = search_sphinx(browser, sphinx_site, "Above 33 μH")
    assert "Marked > Above 33 μH" in [text for _, text in results]


def test_the_spellings_are_not_in_sphinxs_pages(sphinx_site):
    assert "kOhm" not in soup((sphinx_site / "marked.html").read_text("utf-8")).text


@pytest.mark.parametrize(("query", "name"), QUERIES)
def test_material_finds_each_spelling(browser, material_site, query, name):
    with browser.new_page() as page:
        page.goto(material_site)
        page.wait_for_selector(".md-search-result__meta:has-text('Type')", state="attached")
        # Any one word makes a hit here, so the number is left out where it is a word.
        page.locator("input[name=query]").press_sequentially(query.split()[-1])
        page.keyboard.press("End")  # it listens for keys, and Playwright has none for Ω
        page.wait_for_selector(f".md-search-result__link[href*='/{name}/']")
        assert page.locator(".md-search-result__link[href*='/other/']").count() == 0


def test_the_spellings_are_not_seen_in_material(browser, material_site):
    with browser.new_page() as page:
        page.goto(f"{material_site}unmarked/")
        shown = plain(page.inner_text("article")).split()
    assert " ".join(shown) == "Unmarked Fit 10 μF, and end the line in 50 Ω."


def test_the_general_index_shows_the_printed_form(project):
    project.write("index.rst", GLOSSARY)
    entries = project.build().body("genindex.html").select("td li a")
    assert [plain(entry.text) for entry in entries] == ["50 Ω load", "Rule 5 μF"]
    assert r"\index{Rule 5 uF@" in project.build("latex").read("p.tex")


@pytest.mark.parametrize(
    "target", ["50 Ω load", "50 \N{OHM SIGN} load", "50 Ohm load", "50Ω load"], ids=ascii
)
def test_a_term_is_found_under_any_spelling(project, target):
    project.write("index.rst", f"{GLOSSARY}\nSee :term:`{target}`, :term:`rule 5 \xb5F`.\n")
    build = project.build("html", "-W")
    first, second = build.body().select("p a")
    assert (first["href"], plain(first.text)) == ("#term-50-Ohm-load", "50 Ω load")
    assert (second["href"], build.log) == ("#term-Rule-5-uF", "")
    assert "See *50 Ohm load*" in project.build("text").read("index.txt")
