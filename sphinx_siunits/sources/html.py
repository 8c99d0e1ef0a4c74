"""Find the paragraphs, headings and cells in raw HTML."""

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
# What a tag has between its name and its closing bracket.
ATTRIBUTES = r"""(?:\s(?:[^<>"'`]|"[^"]{0,2000}"|'[^']{0,2000}'){0,2000})?/?"""
_BLOCK_NAMES = "table|tr|t[dh]|h[1-6]|p|li|div|d[dt]|summary|caption"
_COMMENT_OR_BLOCK_TAG = regex(
    rf"<!--|<(?P<closes>/?)(?P<name>{_BLOCK_NAMES}){ATTRIBUTES}>", re.IGNORECASE
)
_HEADINGS = frozenset(f"h{level}" for level in range(1, 7))
_STRIPPED_LINE = regex(r"\S(?:.*\S)?")


class HtmlBlocks:
    """Follows the tags of a whole document, since Markdown may lie between a table's rows."""

    def __init__(self) -> None:
        self.place = Place.PARAGRAPH
        self._tables: list[Cell] = []  # the current cell of each open table; -1 before the first

    @property
    def cell(self) -> Cell | None:
        """The cell that is open, if one is."""
        if self._tables and self._tables[-1].column >= 0:
            return self._tables[-1]
        return None

    def split(self, html: MappedText) -> Iterator[Block]:
        """Yield the text between the block-level tags of a piece of HTML."""
        text = html.text
        block_start = position = 0
        while tag := _COMMENT_OR_BLOCK_TAG.search(text, position):
            if tag["name"]:
                yield self._make_block(html, block_start, tag.start())
                self.follow(tag["name"].lower(), bool(tag["closes"]), html.origin(*tag.span())[0])
                block_start = position = tag.end()
            else:
                position = text.find("-->", tag.end())
                if position < 0:
                    break
        yield self._make_block(html, block_start, len(text))

    def _make_block(self, html: MappedText, start: int, end: int) -> Block:
        """Return a block for the text between two offsets of the HTML, without its indentation."""
        lines = _STRIPPED_LINE.finditer(html.text, start, end)
        spans = tuple(html.origin(*line.span()) for line in lines)
        return Block("html", spans, self.place, self.cell)

    def follow(self, name: str, closes: bool, offset: int) -> None:
        """Update the place and the cell for a tag. A table is known by the `offset` of its tag."""
        tables = self._tables
        if name in _HEADINGS:
            self.place = Place.PARAGRAPH if closes else Place.HEADING
        elif closes:
            if name == "table" and tables:
                tables.pop()
        elif name == "table":
            tables.append(Cell(offset, row=-1, column=-1))
        elif name == "tr" and tables:
            tables[-1] = tables[-1]._replace(row=tables[-1].row + 1, column=-1)
        elif name in ("td", "th") and tables:
            tables[-1] = tables[-1]._replace(column=tables[-1].column + 1)
