"""Read a Python module: its docstrings and its `#:` comments, and nothing else."""

import re

from ...settings import Settings
from ...text.mapped_text import MappedText
from ...text.pages import Markup, Zone
from ...text.patterns import regex
from ..blocks import FilePage, Wanted
from .docstrings import doc_comments, docstrings
from .styles import add_docstring

_COMMENT_AFTER = regex(r"""['"]+\)?[ \t]*#(?P<text>[^\r\n]*)""")
# To PLY, the docstring of such a function is a pattern or a grammar.
_PLY_RULE = regex(r"""def [tp]_\w+\([\w, ]*\):\s*[rR]?(?:\"\"\"|'''|["'])""")


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    """Return the page of a module, or raise SourceError."""
    page = FilePage(source)
    texts = sorted(docstrings(source) + doc_comments(source), key=lambda text: text.pieces[0].start)
    has_comments = "siunits:" in source  # one may follow a docstring that holds nothing else
    if not has_comments and wanted("\n\n".join(text.text for text in texts)) == []:
        return page
    rule_starts = {match.end() for match in _PLY_RULE.finditer(source)}
    for text in texts:
        if has_comments or re.search("[0-9]", text.text) or wanted(text.text) != []:
            add_docstring(page, text, settings)
            _add_comment(page, text)
            if text.pieces[0].start in rule_starts:
                page.zones[Zone.MAYBE_CODE].add([text.origin(0, len(text.text))])
    return page


def _add_comment(page: FilePage, docstring: MappedText) -> None:
    """Add the comment after a docstring's closing quotes, which applies to all of it."""
    covers = docstring.pieces[0].start, docstring.pieces[-1].end
    if match := _COMMENT_AFTER.match(page.source, covers[1]):
        text = MappedText()
        text.add(match["text"], match.start("text"))
        page.marks.append(Markup("comment", *match.span("text"), text, covers))
