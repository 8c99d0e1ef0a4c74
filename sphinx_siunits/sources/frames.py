"""Markup that has to line up with the text in it: a reST table, or a title's underline."""

from collections.abc import Sequence
from typing import NamedTuple

from ..text.mapped_text import Span
from .lines import Line


class Slot(NamedTuple):
    """What one line of a table has in one cell or one border, without the blanks around it."""

    column: int
    right: int  # the column before which its text has to end
    start: int
    end: int
    ruled: bool = False  # a stretch of border, which grows with its cells


class Table(NamedTuple):
    span: Span
    lines: list[list[Slot]]
    is_regular: bool  # no cell spans columns

    def moved(self, by: int) -> "Table":
        lines = [
            [s._replace(start=s.start + by, end=s.end + by) for s in own] for own in self.lines
        ]
        return Table((self.span[0] + by, self.span[1] + by), lines, self.is_regular)


class Title(NamedTuple):
    title: Line
    rules: Sequence[Line]

    @property
    def span(self) -> Span:
        return min(self.title, self.rules[0]).start, self.rules[-1].span[1]

    def moved(self, by: int) -> "Title":
        title, *rules = (line._replace(start=line.start + by) for line in (self.title, *self.rules))
        return Title(title, rules)


Frame = Table | Title
