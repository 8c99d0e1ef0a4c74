"""The paragraphs, headings and cells in raw HTML."""

import re
from collections.abc import Iterator

from ..text.mapped_text import MappedText
from ..text.pages import Cell, Place
from ..text.patterns import regex
from .blocks import Block

# Elements whose text is code, or takes no markup.
CODE_TAGS = frozenset(
    "code pre kbd samp tt var script style textarea xmp math svg option title template".split()
)
ATTRIBUTES = r"""(?:\s(?:[^<>"'`]|"[^"]{0,2000}"|'[^']{0,2000}'){0,2000})?/?"""
_BLOCK_TAG = regex(
    rf"<!--|<(/?)(table|tr|t[dh]|h[1-6]|p|li|div|d[dt]|summary|caption){ATTRIBUTES}>",
    re.IGNORECASE,
)
_HEADINGS = frozenset(f"h{level}" for level in range(1, 7))
_LINE = regex(r"\S(?:.*\S)?")


class HtmlBlocks:
    """Follows the tags of one document, since a blank line may part a table's rows."""

    def __init__(self) -> None:
        self.place = Place.PARAGRAPH
        self._tables: list[Cell] = []

    @property
    def cell(self) -> Cell | None:
        return self._tables[-1] if self._tables and self._tables[-1].column >= 0 else None

    def split(self, html: MappedText) -> Iterator[Block]:
        text, start, position = html.text, 0, 0
        while tag := _BLOCK_TAG.search(text, position):
            position = tag.end()
            if not tag[2]:
                position = text.find("-->", position) % (len(text) + 1)  # or the end
                continue
            yield self._block(html, start, tag.start())
            self.follow(tag[2].lower(), bool(tag[1]), html.origin(*tag.span())[0])
            start = position
        yield self._block(html, start, len(text))

    def _block(self, html: MappedText, start: int, end: int) -> Block:
        spans = tuple(html.origin(*line.span()) for line in _LINE.finditer(html.text, start, end))
        return Block("html", spans, self.place, self.cell)

    def follow(self, name: str, closes: bool, offset: int) -> None:
        """Take note of a tag. A table is known by the `offset` of its own."""
        tables = self._tables
        if name in _HEADINGS:
            self.place = Place.PARAGRAPH if closes else Place.HEADING
        elif name == "table":
            tables[:] = tables[:-1] if closes else [*tables, Cell(offset, -1, -1)]
        elif tables and not closes and name == "tr":
            tables[-1] = Cell(tables[-1].table, tables[-1].row + 1, -1)
        elif tables and not closes and name in ("td", "th"):
            tables[-1] = tables[-1]._replace(column=tables[-1].column + 1)
