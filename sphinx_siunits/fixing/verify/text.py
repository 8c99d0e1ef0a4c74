"""Outline plain text, which has no parser. If it looks like reST, docutils reads it."""

from ...settings import Settings
from ...text.patterns import regex
from . import Leaf, Text

_LIKE_RST = regex(r"(?:\A|\n)(?:\.\. |[-=+~]{4})|::\s*\n")


def outline(source: str, settings: Settings) -> list[Leaf]:
    """Return the leaves of a text file."""
    if _LIKE_RST.search(source):
        from . import rst

        return rst.outline(source, settings)
    return [Text(source)]
