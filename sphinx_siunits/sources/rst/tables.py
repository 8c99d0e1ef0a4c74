"""The cells of reST grid tables and simple tables."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from ...patterns import regex
from ..frames import Slot, Table
from ..lines import TAB, Line, indices, width

GRID_BORDER = regex(r"\+-[-+]+-\+")
SIMPLE_BORDER = regex(r"=+(?:[ \t]+=+)+")
_CORNER = regex(r"\+(?=[-=])|(?<=[-=])\+")
_RULE = regex(r"=+(?:[ \t]+=+)*|-+(?:[ \t]+-+)*")
_RUN = regex(r"[-=]+")
_NO_EDGE = 10**9

Cells = list[list[Line]]


def _between(line: Line, at: Sequence[int], left: int, right: int) -> Line:
    """What the line has between two columns. `at` gives the index for each of its columns."""
    low, high = (
        at[index] if index < len(at) else len(line.text)
        for index in (max(left - line.indent, 0), max(right - line.indent, 0))
    )
    piece = line.text[low:high]
    first = low + len(piece) - len(piece.lstrip())
    return Line(line.start + first, line.indent + bisect_left(at, first), piece.strip())


def grid_table(lines: Sequence[Line]) -> tuple[Table, Cells]:
    borders = {line.text for line in lines if "+-" in line.text or "+=" in line.text}
    corners = sorted({width(text[: m.start()]) for text in borders for m in _corners(text)})
    rows: list[list[Slot]] = []
    cells: Cells = []
    open_cells: dict[tuple[int, int], list[Line]] = {}
    for line in lines:
        at, row, still_open = indices(line), list[Slot](), {}
        cuts = [line.indent + c for c in corners if c < len(at) and line.text[at[c]] in "|+"]
        for left, right in zip(cuts, [*cuts[1:], 0], strict=False):
            bar = _between(line, at, left, left + 1)
            row.append(Slot(left, left, *bar.span))
            inside = _between(line, at, left + 1, max(right, left + 1))
            if bar.text == "+" and _RUN.fullmatch(inside.text):
                row.append(Slot(inside.indent, right, *inside.span, ruled=True))
            elif right:
                cell = still_open[left, right] = open_cells.get((left, right), [])
                cells += [] if cell else [cell]
                cell.append(inside)
                margin = width(inside.text, inside.indent) < right  # a blank before the bar stays
                row += [Slot(inside.indent, right - margin, *inside.span)] if inside.text else []
        rows.append(row)
        open_cells = still_open
    return Table(rows), cells


def _corners(text: str) -> list[re.Match[str]]:
    """Those of a table inside a cell do not count: a blank parts its border from the cell's."""
    found, outer = list[re.Match[str]](), text[0] == "+"
    for piece in re.finditer(r"\+(?:[-=]+\+)+", text):
        inner = piece.start() > 0 and text[: piece.start()].rstrip().endswith("|")
        if outer or not (inner and text[piece.end() :].lstrip().startswith("|")):
            found += _CORNER.finditer(text, *piece.span())
    return found


def simple_table_end(lines: Sequence[Line], first: int) -> int:
    """The index after the last border, or 0 if the table never closes."""
    borders = 0
    for index in range(first + 1, len(lines)):
        line = lines[index]
        if (
            line.indent == lines[first].indent
            and line.text[:1] == "="
            and _RULE.fullmatch(line.text)
        ):
            borders += 1
            if borders == 2 or index + 1 == len(lines) or not lines[index + 1].text:
                return index + 1
    return 0


def simple_table(lines: Sequence[Line]) -> tuple[Table, Cells]:
    columns = _columns(lines[0])
    rows: list[list[Slot]] = []
    cells: Cells = []
    pending: list[Line] = []  # the lines of one row
    for line in lines:
        ruled = line.indent == lines[0].indent and _RULE.fullmatch(line.text)
        if ruled or (line.text and line.indent < columns[0][1]):
            spans = _columns(line) if ruled and line.text[0] == "-" else columns
            spans = [*spans[:-1], (spans[-1][0], _NO_EDGE)]  # the last column may overflow
            shares = [_shares(each, spans) for each in pending]
            cells += map(list, zip(*shares, strict=True))
            for share in shares:
                pairs = zip(share, spans, strict=True)
                rows.append([Slot(p.indent, right, *p.span) for p, (_, right) in pairs if p.text])
            pending = []
        if ruled:
            spans = _columns(line)
            pairs = zip(_shares(line, spans), spans, strict=True)
            rows.append([Slot(p.indent, right, *p.span, ruled=True) for p, (_, right) in pairs])
        else:
            pending.append(line)
    return Table(rows), cells


def _columns(rule: Line) -> list[tuple[int, int]]:
    return [run.span() for run in _RUN.finditer((" " * rule.indent + rule.text).expandtabs(TAB))]


def _shares(line: Line, columns: list[tuple[int, int]]) -> list[Line]:
    """Text that strays between two columns goes with the one before, so that none is lost."""
    at, edges = indices(line), [0, *(left for left, _ in columns[1:]), _NO_EDGE]
    return [_between(line, at, left, right) for left, right in pairwise(edges)]
