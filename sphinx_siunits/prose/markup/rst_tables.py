"""The cells of reST grid tables and simple tables."""

import re
from collections.abc import Sequence
from itertools import pairwise

from .frames import Slot, Table
from .lines import Line, indices, width

GRID_BORDER = re.compile(r"\+-[-+]+-\+")
SIMPLE_BORDER = re.compile(r"=+(?: +=+)+")
_CORNER = re.compile(r"\+(?=[-=])|(?<=[-=])\+")
_RULE = re.compile(r"=+(?: +=+)*|-+(?: +-+)*")
_RUN = re.compile(r"[-=]+")

Cells = list[list[Line]]


def _line_in(slot: Slot, line: Line) -> Line:
    if slot.start < line.start:  # the slot opens among the blanks before the line's text
        return line._replace(text=line.text[: max(0, slot.end - line.start)].rstrip())
    text = line.text[slot.start - line.start : slot.end - line.start]
    return Line(slot.start, slot.left, text.rstrip()).after(0)


def grid_table(lines: Sequence[Line]) -> tuple[Table, Cells]:
    indent = lines[0].indent
    borders = (line.text for line in lines if "+-" in line.text or "+=" in line.text)
    corners = sorted({width(text[: m.start()]) for text in set(borders) for m in _corners(text)})
    slots: list[Slot] = []
    cells: Cells = []
    open_cells: dict[tuple[int, int], list[Line]] = {}
    for line in lines:
        at = indices(line)
        cuts = [c for c in corners if c < len(at) and line.text[at[c]] in "|+"]
        still_open = {}
        for left, right in pairwise(cuts):
            inside = line.text[at[left] + 1 : at[right]]
            ruled = line.text[at[left]] == "+" and _RUN.fullmatch(inside)
            span = (line.start + at[left] + 1, line.start + at[right])
            slot = Slot(indent + left + 1, indent + right, *span, inside[0] if ruled else " ")
            slots.append(slot)
            if not ruled:
                cell = still_open[left, right] = open_cells.get((left, right), [])
                if not cell:
                    cells.append(cell)
                cell.append(_line_in(slot, line))
        open_cells = still_open
    return Table(slots, padded=True), cells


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
    slots: list[Slot] = []
    cells: Cells = []
    row: list[Line] = []
    for line in lines:
        ruled = line.indent == lines[0].indent and _RULE.fullmatch(line.text)
        if ruled or (line.text and line.indent < columns[0][1]):
            spans = _columns(line) if ruled and line.text[0] == "-" else columns
            shares = [_slots(each, [*spans[:-1], (spans[-1][0], columns[-1][1])]) for each in row]
            slots += (slot for share in shares for slot in share if slot)
            for column in zip(*shares, strict=True):
                pairs = zip(column, row, strict=True)
                cells.append([_line_in(s, each) if s else Line(0, 0, "") for s, each in pairs])
            row = []
        if ruled:
            for left, right in _columns(line):
                start = line.start + left - line.indent
                slots.append(Slot(left, right, start, start + right - left, line.text[0]))
        else:
            row.append(line)
    return Table(slots, padded=False, last_column=columns[-1][1]), cells


def _columns(rule: Line) -> list[tuple[int, int]]:
    return [(rule.indent + m.start(), rule.indent + m.end()) for m in _RUN.finditer(rule.text)]


def _slots(line: Line, columns: list[tuple[int, int]]) -> list[Slot | None]:
    """A slot for each column that the line reaches. The blanks before its text count too."""
    at, last = indices(line), line.start + len(line.text)

    def offset(column: int) -> int:
        index = column - line.indent
        return line.start + (index if index < 0 else at[index]) if index < len(at) else last

    reach = line.indent + len(at) if line.text else 0
    return [
        Slot(
            left,
            right,
            offset(left),
            last if right == columns[-1][1] else offset(right),
            " ",
            right < reach and right != columns[-1][1],
        )
        if left < reach
        else None
        for left, right in columns
    ]
