"""Python: its docstrings, and nothing else."""

import re

from ...mapped_text import MappedText
from ...pages import Mark
from ...patterns import regex
from ...settings import Settings
from ..blocks import FilePage, Wanted
from .docstrings import docstrings
from .styles import add_docstring

_COMMENT_AFTER = regex(r"""['"]+\)?[ \t]*#([^\r\n]*)""")


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    page, texts = FilePage(source), docstrings(source)
    if wanted("\n\n".join(text.text for text in texts)) == []:
        return page
    for text in texts:
        if re.search("[0-9]", text.text) or wanted(text.text) != []:
            add_docstring(page, text, settings)
            _add_comment(page, text)
    return page


def _add_comment(page: FilePage, docstring: MappedText) -> None:
    """One that follows the closing quotes speaks of the whole docstring."""
    covers = docstring.pieces[0].start, docstring.pieces[-1].end
    if match := _COMMENT_AFTER.match(page.source, covers[1]):
        text = MappedText()
        text.add(match[1], match.start(1))
        page.marks.append(Mark("comment", *match.span(1), text, covers))
