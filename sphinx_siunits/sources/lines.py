"""Lines with their places, and the columns that their characters fill."""

import unicodedata
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from ..text.patterns import regex

TAB = 8
_PLAIN_RUN = regex(r"([ -~]+)|[^ -~]")  # or else one character, whose width must be asked
LINE_END = regex(r"\r\n?|\n")


class Line(NamedTuple):
    start: int  # of its text
    indent: int
    text: str  # without blanks at either end

    @property
    def span(self) -> tuple[int, int]:
        return self.start, self.start + len(self.text)

    def after(self, length: int) -> "Line":
        """What is left of it after a marker and the blanks that follow."""
        rest = self.text[length:].lstrip()
        skipped = len(self.text) - len(rest)
        return Line(self.start + skipped, width(self.text[:skipped], self.indent), rest)


def line_starts(source: str) -> list[int]:
    if "\r" in source:
        return [0, *(match.end() for match in LINE_END.finditer(source))]
    return list(accumulate([len(line) + 1 for line in source.split("\n")[:-1]], initial=0))


def lines_with(mark: str, source: str) -> Iterator[tuple[int, int]]:
    """Where each line starts that has this mark, and where it first has it.

    This is many times faster than a pattern that opens with ^.
    """
    at = source.find(mark)
    while at >= 0:
        yield source.rfind("\n", 0, at) + 1, at
        end = source.find("\n", at)
        at = source.find(mark, end) if end >= 0 else -1


def lines_of(source: str, start: int, end: int) -> list[Line]:
    """docutils ends a line wherever str.splitlines does, but takes a form feed for a blank."""
    lines = []
    for whole in source[start:end].replace("\f", " ").replace("\v", " ").splitlines(True):
        text = whole.lstrip(" \t")
        margin = len(whole) - len(text)
        indent = len(whole[:margin].expandtabs(TAB)) if "\t" in whole else margin
        lines.append(Line(start + margin, indent, text.rstrip()))
        start += len(whole)
    return [*lines, Line(end, 0, "")]


def _width(character: str, column: int) -> int:
    if character == "\t":
        return TAB - column % TAB
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def width(text: str, column: int = 0) -> int:
    """The column at which `text` ends, if it starts at `column`."""
    if text.isascii() and "\t" not in text:
        return column + len(text)
    for character in text:
        column += _width(character, column)
    return column


def indices(line: Line) -> list[int] | range:
    """For each column from the line's indent on, the index of the character that fills it."""
    if line.text.isascii() and "\t" not in line.text:
        return range(len(line.text))
    found: list[int] = []
    for run in _PLAIN_RUN.finditer(line.text):
        if run[1]:
            found += range(*run.span())
        else:
            found += [run.start()] * _width(run[0], line.indent + len(found))
    return found
