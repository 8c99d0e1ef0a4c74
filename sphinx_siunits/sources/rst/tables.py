"""The cells of reST grid tables and simple tables."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...text.mapped_text import Span
from ...text.patterns import regex
from ..frames import Slot, Table
from ..lines import TAB, Line, indices, width

GRID_BORDER = regex(r"\+-[-+]+-\+")
SIMPLE_BORDER = regex(r"=+(?:[ \t]+=+)+")
_CORNER = regex(r"\+(?=[-=])|(?<=[-=])\+")
_RULE = regex(r"=+(?:[ \t]+=+)*|-+(?:[ \t]+-+)*")
_RUN = regex(r"[-=]+")
_NO_EDGE = 10**9


class Reading(NamedTuple):
    table: Table
    cells: dict[tuple[int, int], list[Line]]  # by row and column
    is_well_formed: bool


def _between(line: Line, at: Sequence[int], left: int, right: int) -> Line:
    """What the line has between two columns. `at` gives the index for each of its columns."""
    start, indent, text = line
    left, right = max(left - indent, 0), max(right - indent, 0)
    low = at[left] if left < len(at) else len(text)
    piece = text[low : at[right] if right < len(at) else None]
    first = low + len(piece) - len(piece.lstrip())
    return Line(start + first, indent + bisect_left(at, first), piece.strip())


def grid_table(lines: Sequence[Line]) -> Reading:
    columns = [indices(line) for line in lines]
    all_cuts = _cuts(lines, columns)
    numbers = {cut: number for number, cut in enumerate(sorted(set().union(*all_cuts)))}
    slots: list[list[Slot]] = []
    cells: dict[tuple[int, int], list[Line]] = {}
    open_cells: dict[tuple[int, int], list[Line]] = {}
    rows: dict[int, int] = {}  # by the line on which each starts
    for line, at, cuts in zip(lines, columns, all_cuts, strict=True):
        own, still_open = list[Slot](), {}
        for left, right in zip(cuts, [*cuts[1:], 0], strict=False):
            bar = _between(line, at, left, left + 1)
            own.append(Slot(left, left, *bar.span))
            inside = _between(line, at, left + 1, max(right, left + 1))
            if bar.text == "+" and _RUN.fullmatch(inside.text):
                own.append(Slot(inside.indent, right, *inside.span, ruled=True))
            elif right:
                cell = still_open[left, right] = open_cells.get((left, right), [])
                if not cell:
                    cells[rows.setdefault(line.start, len(rows)), numbers[left]] = cell
                cell.append(inside)
                margin = width(inside.text, inside.indent) < right  # a blank before the bar stays
                own += [Slot(inside.indent, right - margin, *inside.span)] if inside.text else []
        slots.append(own)
        open_cells = still_open
    edges = lines[0].indent, width(lines[0].text, lines[0].indent) - 1
    is_flush = all(
        cuts and (cuts[0], cuts[-1]) == edges and len(at) == len(columns[0])
        for cuts, at in zip(all_cuts, columns, strict=True)
    )
    is_regular = all(cuts == all_cuts[0] for cuts in all_cuts)
    is_closed = bool(_RUN.fullmatch(lines[-1].text.replace("+", "")))
    return Reading(Table(_span(lines), slots, is_regular), cells, is_flush and is_closed)


def _span(lines: Sequence[Line]) -> Span:
    return lines[0].start, lines[-1].span[1]


def _cuts(lines: Sequence[Line], columns: Sequence[Sequence[int]]) -> list[list[int]]:
    """For each line, the columns of its borders. A bar is one only if it joins two corners."""
    borders = {line.text for line in lines if "+-" in line.text or "+=" in line.text}
    corners = {text: {width(text[: m.start()]) for m in _corners(text)} for text in borders}
    cuts: list[list[int]] = [[] for _ in lines]
    for column in sorted(set().union(*corners.values())):
        below_corner: list[int] | None = None
        for number, (line, at) in enumerate(zip(lines, columns, strict=True)):
            if column in corners.get(line.text, ()):
                for joined in (*(below_corner or ()), number):
                    cuts[joined].append(line.indent + column)
                below_corner = []
            elif below_corner is not None and column < len(at) and line.text[at[column]] in "|+":
                below_corner.append(number)
            else:
                below_corner = None
    return cuts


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


def simple_table(lines: Sequence[Line]) -> Reading:
    columns = _columns(lines[0])
    numbers = {left: number for number, (left, _) in enumerate(columns)}
    slots: list[list[Slot]] = []
    cells: dict[tuple[int, int], list[Line]] = {}
    pending: list[Line] = []  # the lines of one row
    row, is_regular, is_well_formed = 0, True, True
    for line in lines:
        ruled = line.indent == lines[0].indent and _RULE.fullmatch(line.text)
        spans = _columns(line) if ruled else columns  # any rule says how the row above it spans
        if pending and (ruled or (line.text and line.indent < columns[0][1])):
            room = [*spans[:-1], (spans[-1][0], _NO_EDGE)]  # the last column may overflow
            for each in pending:
                shares = list(zip(_shares(each, room), room, strict=True))
                slots.append([Slot(p.indent, right, *p.span) for p, (_, right) in shares if p.text])
                for share, (left, right) in shares:
                    cells.setdefault((row, numbers.get(left, -left)), []).append(share)
                    is_well_formed &= not share.text or width(share.text, share.indent) <= right
            row, pending = row + 1, []
        if ruled:
            is_regular &= spans == columns
            is_well_formed &= all(left in numbers for left, _ in spans)
            pairs = zip(_shares(line, spans), spans, strict=True)
            slots.append([Slot(p.indent, right, *p.span, ruled=True) for p, (_, right) in pairs])
        else:
            pending.append(line)
    return Reading(Table(_span(lines), slots, is_regular), cells, is_well_formed)


def _columns(rule: Line) -> list[tuple[int, int]]:
    return [run.span() for run in _RUN.finditer((" " * rule.indent + rule.text).expandtabs(TAB))]


def _shares(line: Line, columns: list[tuple[int, int]]) -> list[Line]:
    """Text that strays between two columns goes with the one before, so that none is lost."""
    at, edges = indices(line), [0, *(left for left, _ in columns[1:]), _NO_EDGE]
    return [_between(line, at, left, right) for left, right in pairwise(edges)]
