"""What the scanners find: blocks of prose, and the markup inside one."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, Protocol

from ..edits import Edit
from ..mapped_text import HIDDEN, Excerpt
from ..patterns import regex

Span = tuple[int, int]
# "roles" is text in which roles work and that is no prose, such as the title of a directive.
Kind = Literal["prose", "heading", "html", "roles", "math", "comment"]
LINE_END = regex(r"\r\n?|\n")


class Frame(Protocol):
    """Markup that has to line up with the text in it: a reST table, or a title's underline."""

    def realigned(self, source: str, edits: Sequence[Edit]) -> list[Edit]:
        """Return the edits to make instead."""


class Block(NamedTuple):
    kind: Kind
    spans: tuple[Span, ...]  # one for each line, without its indentation and markers
    frames: tuple[Frame, ...] = ()
    is_cell: bool = False  # of a Markdown table, where \| stands for a bar

    def excerpt(self, source: str) -> Excerpt:
        excerpt, last = Excerpt(), None
        for start, end in self.spans:
            if last is not None:
                excerpt.add("\n", last, start)
            excerpt.add(source[start:end], start)
            last = end
        return excerpt


class Role(NamedTuple):
    start: int
    end: int
    text: Span


class Inline:
    """The text of one block as a reader sees it, with what else the scanner met there."""

    def __init__(self, text: str) -> None:
        self.source = text
        self.prose = Excerpt()
        self.roles: list[Role] = []
        self.math: list[Span] = []
        self.comments: list[Span] = []
        self.names: list[Span] = []  # text that a link may be matched by
        self.plain: list[Span] = []  # where markup cannot stand, as in the text of an image
        self.markup: list[str] = []  # no fix may change this list
        self._position = 0

    def keep(self, end: int, sloping: bool = False) -> None:
        """Take the text up to `end` as it is."""
        self.prose.add(self.source[self._position : end], self._position, None, sloping)
        self._position = end

    def put(self, text: str, start: int, end: int, sloping: bool = False) -> None:
        """Take `text` for the markup between `start` and `end`."""
        self.keep(start, sloping)
        self.prose.add(text, start, end, sloping)
        self.markup.append(text if text == HIDDEN else self.source[start:end])
        self._position = end

    def is_prose(self, position: int) -> bool:
        index = bisect_right(self.prose.pieces, position, key=lambda piece: piece.start) - 1
        return (
            index >= 0
            and self.prose.pieces[index].literal
            and position < self.prose.pieces[index].end
        )


class Layout(NamedTuple):
    """One document. Its blocks may leave out those that were not asked for."""

    blocks: list[Block]
    inline: Callable[[str], Inline]
    refers_to: Callable[[str], bool]  # does the document refer to this heading or name?
