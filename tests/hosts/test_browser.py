"""The HTML as Chromium lays it out."""

import pytest

from ..forms import FORMS
from ..support import plain

POLICY = '<meta http-equiv="Content-Security-Policy" content="style-src file:">'


@pytest.fixture(params=["inline", "class"])
def page(request, browser, project):
    """Return a browser page that has every form of quantity, in a narrow upper-case paragraph."""
    project.configure(
        siunits_html_style=request.param, html_static_path=["static"], html_css_files=["narrow.css"]
    )
    project.write("static/narrow.css", "p { width: 3em; text-transform: uppercase }")
    paragraphs = "".join(f"*In {{si}}`{text}` here*\n\n" for text in ["1 to 2 mW", *FORMS])
    project.write("index.md", paragraphs)
    file = project.build().out / "index.html"
    if request.param == "class":
        file.write_text(file.read_text("utf-8").replace("<head>", f"<head>{POLICY}"), "utf-8")
    page = browser.new_page(offline=True)
    page.goto(file.as_uri())
    return page


def test_upright_and_never_upper_cased(page):
    styles = page.eval_on_selector_all(
        "span.si",
        "spans => spans.map(s => getComputedStyle(s))"
        ".map(s => s.fontStyle + ' ' + s.textTransform)",
    )
    assert styles == ["normal none"] * (len(FORMS) + 1)
    assert plain(page.inner_text(".body p")) == "IN 1 mW to 2 mW HERE"


def test_a_line_breaks_between_quantities_and_never_inside_one(page):
    lines = page.eval_on_selector_all(
        "span.si",
        """spans => spans.map(span => {
            const boxes = [...span.getClientRects()];
            return [span.textContent, new Set(boxes.map(box => Math.round(box.top))).size];
        })""",
    )
    broken = [plain(text) for text, count in lines if count > 1]
    assert broken == [
        "1 mW to 2 mW",
        "−40 °C to 85 °C",
        "1 mm, 2 mm and 5 mm",
        "12 in (30 cm)",
        "1 μm–5 μm",
        "up to 40×",
    ]


def test_a_grouped_number_is_spaced_and_is_copied_whole(page):
    span = page.locator("span.si", has_text="101325.12345")
    margin = span.locator("span").first.evaluate("s => parseFloat(getComputedStyle(s).marginLeft)")
    assert margin > 1
    span.select_text()
    assert plain(page.evaluate("getSelection().toString()")) == "101325.12345 Pa"


def test_the_style_sheet_spares_highlighted_code(browser, project):
    """Pygments gives the class si to the fields of a string."""
    project.configure(siunits_html_style="class")
    project.write("index.md", '```python\nf"{a  =  }"\n```\n')
    page = browser.new_page(offline=True)
    page.goto((project.build().out / "index.html").as_uri())
    assert page.locator("pre .si").last.inner_text() == "=  }"


def open_page(browser, project, role, style):
    """Build a page with one role in the given `html_style`, and open it in the browser."""
    project.configure(siunits_html_style=style)
    project.write("index.md", f"A {{si}}`{role}` part.\n")
    page = browser.new_page(offline=True)
    page.goto((project.build().out / "index.html").as_uri())
    return page


@pytest.mark.parametrize("style", ["inline", "class"])
def test_a_tolerance_is_stacked_and_is_copied_as_one_line(browser, project, style):
    page = open_page(browser, project, "10 +0.25/-0.1 mm", style)
    upper, lower, unit = page.locator("span.si").evaluate(
        """span => ["+0.25", "−0.1", ")"].map(text => {
            getSelection().removeAllRanges();
            window.find(text);
            return getSelection().getRangeAt(0).getBoundingClientRect().toJSON();
        })"""
    )
    assert upper["left"] == pytest.approx(lower["left"], abs=1)
    assert upper["top"] + upper["height"] * 0.75 < lower["top"]
    assert upper["right"] <= unit["left"] + 1
    page.locator("span.si").select_text()
    assert plain(page.evaluate("getSelection().toString()")) == "(10 +0.25/−0.1) mm"


def test_find_in_page_finds_a_hyphenated_quantity(browser, project):
    page = open_page(browser, project, "12-bit", "inline")
    assert page.evaluate("window.find('12-bit')")
