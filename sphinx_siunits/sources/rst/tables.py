"""Split reST's grid tables and simple tables into cells, and into slots for realigning."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from ...text.patterns import regex
from ..frames import Slot, Table
from ..lines import TAB, Line, index_columns, measure_width, span_of

GRID_BORDER = regex(r"\+-[-+]+-\+")
SIMPLE_BORDER = regex(r"=+(?:[ \t]+=+)+")
_GRID_BORDER_PIECE = regex(r"\+(?:[-=]+\+)+")
_CORNER = regex(r"\+(?=[-=])|(?<=[-=])\+")
_SIMPLE_RULE = regex(r"=+(?:[ \t]+=+)*|-+(?:[ \t]+-+)*")
_DASHES = regex(r"[-=]+")
_NO_EDGE = 10**9  # a column that no text reaches

_Columns = list[tuple[int, int]]  # the left and right edge of each column of a simple table


class ParsedTable(NamedTuple):
    """A table's frame, and the lines of each of its cells by row and column."""

    frame: Table
    cells: dict[tuple[int, int], list[Line]]
    is_well_formed: bool


def _slice_columns(line: Line, indices: Sequence[int], left: int, right: int) -> Line:
    """Return what the line has between two columns. `indices` comes from `index_columns`."""
    line_start, indent, text = line
    start = end = len(text)
    if left - indent < len(indices) and indices:
        start = indices[max(left - indent, 0)]
    if right - indent < len(indices) and indices:
        end = indices[max(right - indent, 0)]
    piece = text[start:end].lstrip()
    start = end - len(piece)
    return Line(line_start + start, indent + bisect_left(indices, start), piece.rstrip())


def parse_grid_table(lines: Sequence[Line]) -> ParsedTable:
    """Split the lines of a grid table."""
    all_indices = [index_columns(line) for line in lines]
    all_borders = _find_vertical_borders(lines, all_indices)
    column_numbers = {left: n for n, left in enumerate(sorted(set().union(*all_borders)))}
    row_numbers: dict[int, int] = {}  # by the offset of the line on which each row starts
    cells: dict[tuple[int, int], list[Line]] = {}
    cells_above: dict[tuple[int, int], list[Line]] = {}  # by their left and right border
    all_slots = []
    for line, indices, borders in zip(lines, all_indices, all_borders, strict=True):
        slots = []
        cells_here = {}
        for left, right in zip_longest(borders, borders[1:]):
            bar = _slice_columns(line, indices, left, left + 1)
            slots.append(Slot(left, left, *bar.span))
            if right is None:
                break
            inside = _slice_columns(line, indices, left + 1, right)
            if bar.text == "+" and _DASHES.fullmatch(inside.text):
                slots.append(Slot(inside.indent, right, *inside.span, ruled=True))
                continue
            cell = cells_here[left, right] = cells_above.get((left, right), [])
            if not cell:
                row = row_numbers.setdefault(line.start, len(row_numbers))
                cells[row, column_numbers[left]] = cell
            cell.append(inside)
            if inside.text:
                padding = int(
                    measure_width(inside.text, inside.indent) < right
                )  # it is kept by a fix
                slots.append(Slot(inside.indent, right - padding, *inside.span))
        all_slots.append(slots)
        cells_above = cells_here

    outer_borders = lines[0].indent, measure_width(lines[0].text, lines[0].indent) - 1
    is_rectangle = all(
        borders
        and (borders[0], borders[-1]) == outer_borders
        and len(indices) == len(all_indices[0])
        for borders, indices in zip(all_borders, all_indices, strict=True)
    )
    is_closed = bool(_DASHES.fullmatch(lines[-1].text.replace("+", "")))
    return ParsedTable(Table(span_of(lines), all_slots), cells, is_rectangle and is_closed)


def _find_vertical_borders(
    lines: Sequence[Line], all_indices: Sequence[Sequence[int]]
) -> list[list[int]]:
    """Return the columns of each line's borders. A bar is one only if it joins two corners."""
    ruled_texts = {line.text for line in lines if "+-" in line.text or "+=" in line.text}
    corners = {text: _find_corners(text) for text in ruled_texts}
    borders: list[list[int]] = [[] for _ in lines]
    for column in sorted(set().union(*corners.values())):
        bars: list[int] | None = None  # the lines that have a bar here, in a run below a corner
        for number, (line, indices) in enumerate(zip(lines, all_indices, strict=True)):
            if column in corners.get(line.text, ()):
                for joined in (*(bars or ()), number):
                    borders[joined].append(line.indent + column)
                bars = []
            elif bars is not None and column < len(indices) and line.text[indices[column]] in "|+":
                bars.append(number)
            else:
                bars = None
    return borders


def _find_corners(text: str) -> set[int]:
    """Return the columns of the corners in a line, without those of a table inside a cell."""
    columns = set[int]()
    for piece in _GRID_BORDER_PIECE.finditer(text):
        before, after = text[: piece.start()].rstrip(), text[piece.end() :].lstrip()
        is_nested = text[0] != "+" and before.endswith("|") and after.startswith("|")
        if not is_nested:
            columns |= {
                measure_width(text[: match.start()])
                for match in _CORNER.finditer(text, *piece.span())
            }
    return columns


def find_simple_table_end(lines: Sequence[Line], first: int) -> int | None:
    """Return the index after the last border of the table at `first`, or None if it has none."""
    has_header = False
    for index in range(first + 1, len(lines)):
        line = lines[index]
        if line.text.startswith("=") and _is_rule(line, lines[first].indent):
            if has_header or index + 1 == len(lines) or not lines[index + 1].text:
                return index + 1
            has_header = True
    return None


def _is_rule(line: Line, indent: int) -> bool:
    """Return whether the line is a border, or underlines a row, in a simple table at `indent`."""
    return line.indent == indent and bool(_SIMPLE_RULE.fullmatch(line.text))


def parse_simple_table(lines: Sequence[Line]) -> ParsedTable:
    """Split the lines of a simple table."""
    columns = _read_columns(lines[0])
    column_numbers = {left: number for number, (left, _) in enumerate(columns)}
    all_slots: list[list[Slot]] = []
    cells: dict[tuple[int, int], list[Line]] = {}
    row, row_lines = 0, list[Line]()
    is_well_formed = True
    for line in lines:
        is_rule = _is_rule(line, lines[0].indent)
        # A rule says how the cells of the row above it span the columns.
        row_columns = _read_columns(line) if is_rule else columns
        starts_row = line.text and line.indent < columns[0][1]
        if row_lines and (is_rule or starts_row):
            room = [*row_columns[:-1], (row_columns[-1][0], _NO_EDGE)]  # the last may overflow
            for row_line in row_lines:
                all_slots.append([])
                for piece, (left, right) in zip(_split_line(row_line, room), room, strict=True):
                    cells.setdefault((row, column_numbers.get(left, -left)), []).append(piece)
                    if piece.text:
                        all_slots[-1].append(Slot(piece.indent, right, *piece.span))
                        is_well_formed &= measure_width(piece.text, piece.indent) <= right
            row, row_lines = row + 1, []
        if is_rule:
            all_slots.append([])
            for piece, (left, right) in zip(
                _split_line(line, row_columns), row_columns, strict=True
            ):
                all_slots[-1].append(Slot(piece.indent, right, *piece.span, ruled=True))
                is_well_formed &= left in column_numbers
        else:
            row_lines.append(line)
    return ParsedTable(Table(span_of(lines), all_slots), cells, is_well_formed)


def _read_columns(rule: Line) -> _Columns:
    """Return the columns that the runs of a rule mark."""
    return [run.span() for run in _DASHES.finditer((" " * rule.indent + rule.text).expandtabs(TAB))]


def _split_line(line: Line, columns: _Columns) -> list[Line]:
    """Return the line's text in each column. What strays between two goes with the first."""
    indices = index_columns(line)
    edges = [0, *(left for left, _ in columns[1:]), _NO_EDGE]
    return [_slice_columns(line, indices, left, right) for left, right in pairwise(edges)]
