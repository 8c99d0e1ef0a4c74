"""The text of a string in JSON or Python, with the way back through its escapes."""

import re
from collections.abc import Callable, Iterable

from ..text.mapped_text import MappedText, Span


def unescaped(
    source: str, strings: Iterable[Span], escape: re.Pattern[str], decode: Callable[[str], str]
) -> MappedText:
    """`strings` are the insides of literals, which are joined."""
    text = MappedText(decoded=True)
    for position, end in strings:
        for match in escape.finditer(source, position, end):
            text.add(source[position : match.start()], position)
            text.add(decode(match[0]), *match.span())
            position = match.end()
        text.add(source[position:end], position)
    return text
