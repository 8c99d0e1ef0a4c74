"""Markup that has to line up with the text in it: a reST table, or a title's underline."""

from collections.abc import Sequence
from typing import NamedTuple

from ..mapped_text import Span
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


class Title(NamedTuple):
    span: Span
    title: Line
    rules: Sequence[Line]


Frame = Table | Title
