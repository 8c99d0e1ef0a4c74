"""Decode the strings of JSON or Python, and keep the way back through their escapes."""

import re
from collections.abc import Callable, Iterable

from ..text.mapped_text import MappedText, Span


def unescape_strings(
    source: str, strings: Iterable[Span], escape: re.Pattern[str], decode: Callable[[str], str]
) -> MappedText:
    """Return the joined text of the literals whose insides are at `strings`.

    Each match of `escape` is replaced with what `decode` makes of it.
    """
    text = MappedText(decoded=True)
    for position, end in strings:
        for match in escape.finditer(source, position, end):
            text.add(source[position : match.start()], position)
            text.add(decode(match[0]), *match.span())
            position = match.end()
        text.add(source[position:end], position)
    return text
