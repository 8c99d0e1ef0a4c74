"""Documents of each dialect, fixed, and held to that dialect's own parser."""

import io
import re

import markdown
import pytest
from docutils.core import publish_doctree
from hypothesis import given, settings
from markdown_it import MarkdownIt
from myst_parser.parsers.docutils_ import Parser

from sphinx_siunits import fix

from .constructs import COMMONMARK, IN_CODE, IN_PROSE, MKDOCS, MYST, RST, documents

QUIET = {"warning_stream": io.StringIO(), "halt_level": 5}
EXTENSIONS = "extra admonition wikilinks pymdownx.superfences pymdownx.arithmatex "
EXTENSIONS += "pymdownx.blocks.tab pymdownx.blocks.html"
PLAIN = ("", "")


def by_docutils(text):
    return publish_doctree(text, settings_overrides=QUIET).pformat()


def by_myst(text):
    extensions = ["amsmath", "colon_fence", "deflist", "dollarmath"]
    options = QUIET | {"myst_enable_extensions": extensions}
    return publish_doctree(text, parser=Parser(), settings_overrides=options).pformat()


def by_python_markdown(text):
    return re.sub(r"__tabbed_\w+", "", markdown.markdown(text, extensions=EXTENSIONS.split()))


DIALECTS = {
    "reST": ("rst", by_docutils, RST, [PLAIN, ("- ", "  "), (".. tip::\n\n   ", "   ")]),
    "CommonMark": (
        "markdown",
        MarkdownIt().enable("table").render,
        COMMONMARK,
        [PLAIN, ("- ", "  "), ("> ", "> ")],
    ),
    "MkDocs": ("markdown", by_python_markdown, COMMONMARK + MKDOCS, [PLAIN]),
    "MyST": ("markdown", by_myst, COMMONMARK + MYST, [PLAIN, ("- ", "  ")]),
}


def fixed(text):
    for wrong, right in IN_PROSE.items():
        text = text.replace(wrong, right)
    return re.sub(r'colwidth="[0-9]+"', "", text)


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_fix_changes_the_prose_and_nothing_else(dialect):
    syntax, parse, constructs, wrappers = DIALECTS[dialect]

    @settings(max_examples=60)
    @given(documents(constructs, wrappers))
    def holds(document):
        source, count = document
        result = fix(source, syntax)
        assert sum(map(result.count, IN_PROSE.values())) == count
        assert list(map(result.count, IN_CODE)) == list(map(source.count, IN_CODE))
        assert fixed(parse(result)) == fixed(parse(source))
        assert fix(result, syntax) == result

    holds()
