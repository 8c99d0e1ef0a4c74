"""Frames: markup that must line up with its text, which is a reST table or a title's underline."""

from collections.abc import Sequence
from typing import NamedTuple

from ..text.mapped_text import Span
from .lines import Line


class Slot(NamedTuple):
    """What one line of a table has in one cell or one border, without the spaces around it."""

    column: int
    right: int  # the column before which its text has to end
    start: int
    end: int
    ruled: bool = False  # it is a piece of horizontal border, which grows with its cells

    def shift(self, distance: int) -> "Slot":
        """Return a copy that lies `distance` characters later in the source."""
        return self._replace(start=self.start + distance, end=self.end + distance)


class Table(NamedTuple):
    """A grid table or a simple table, as the slots of each of its lines."""

    span: Span
    lines: list[list[Slot]]

    def shift(self, distance: int) -> "Table":
        """Return a copy that lies `distance` characters later in the source."""
        start, end = self.span
        lines = [[slot.shift(distance) for slot in line] for line in self.lines]
        return Table((start + distance, end + distance), lines)


class Title(NamedTuple):
    """A section title with its underline, and its overline if it has one."""

    title: Line
    rules: Sequence[Line]

    @property
    def span(self) -> Span:
        """The span of the title together with its underline and any overline."""
        return min(self.title.start, self.rules[0].start), self.rules[-1].span[1]

    def shift(self, distance: int) -> "Title":
        """Return a copy that lies `distance` characters later in the source."""
        lines = self.title, *self.rules
        title, *rules = (line._replace(start=line.start + distance) for line in lines)
        return Title(title, rules)


Frame = Table | Title
