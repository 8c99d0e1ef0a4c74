"""Choose the columns of a table that hold numbers, and write their cells with padding."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from ...glyphs import NBSP, THIN_NBSP
from ...model import Link, Part, Quantity, QuantityError
from ...patterns import regex
from ...quantities import parse
from ...rendering import columns
from ...rendering.targets import Target, writer_for
from ...settings import Settings
from ..printing import prepared, written
from ..typesetting import Typed

CLASS = "si-align"
MARKUP = ("html", "latex")
_NO_VALUE = regex(r"\s*(?:[-–—−.…?]*|(?i:n/?a))\s*")
_LONGEST = 200  # of a cell that is worth a look

Handle = TypeVar("Handle")
Piece = str | Typed


class Entry(NamedTuple, Generic[Handle]):
    """A cell of a table."""

    handle: Handle  # by which the host finds the pieces again
    pieces: Sequence[Piece] | None  # none, if it holds more than text and quantities
    is_header: bool = False
    is_aligned: bool = False  # by its author
    rows: int = 1
    columns: int = 1
    stars: int = 0  # that the text builder puts before it, for emphasis


class Padded(NamedTuple):
    """The new content of a cell."""

    before: str  # outside any emphasis, as `after` is
    pieces: list[str]  # each in the place of the old one
    after: str
    column: int


def aligned(
    rows: Iterable[Iterable[Entry[Handle]]], form: str, plain: Target | None, settings: Settings
) -> Iterator[tuple[Handle, Padded]]:
    """Each cell to change: in markup if `form` is "html" or "latex", else with no-break spaces.

    With `plain`, the quantities are written for that target first, and then taken as text.
    """
    for number, column in _columns(rows).items():
        entries = _numbers(column, settings)
        cells = [
            [written(p, plain, settings) if plain and isinstance(p, Typed) else p for p in pieces]
            for pieces in (entry.pieces or () for entry in entries)
        ]
        slots = [columns.slots(_printed(cell, settings), settings.decimal_marker) for cell in cells]
        if len(cells) < 2 or not all(slots):
            continue
        pads = columns.pads(list(filter(None, slots)), form not in MARKUP)
        stars = max(entry.stars for entry in entries) if form == "text" else 0
        for entry, cell, own in zip(entries, cells, pads, strict=True):
            own[0] = NBSP * max(0, stars - entry.stars) + own.get(0, "")
            yield entry.handle, _padded(cell, own, number, form, settings)


def in_columns(rows: Iterable[Iterable[Entry[Handle]]]) -> Iterator[tuple[int, Entry[Handle]]]:
    """Each cell, with the number of the column in which it begins."""
    free_from = defaultdict[int, int](int)  # by column: the first row that no cell above reaches
    for number, row in enumerate(rows):
        column = 0
        for entry in row:
            while free_from[column] > number:
                column += 1
            yield column, entry
            for covered in range(column, column + entry.columns):
                free_from[covered] = number + entry.rows


def _columns(rows: Iterable[Iterable[Entry[Handle]]]) -> dict[int, list[Entry[Handle]]]:
    """The cells of each that span nothing, unless its author has aligned it."""
    found = defaultdict[int, list[Entry[Handle]]](list)
    for column, entry in in_columns(rows):
        if entry.rows == entry.columns == 1 and not entry.is_header:
            found[column].append(entry)
    return {n: cells for n, cells in found.items() if not any(cell.is_aligned for cell in cells)}


def _numbers(column: list[Entry[Handle]], settings: Settings) -> list[Entry[Handle]]:
    """None, if any cell holds something else."""
    numbers = []
    for entry in column:
        if entry.pieces is None:
            return []
        printed = _printed(entry.pieces, settings)
        if _NO_VALUE.fullmatch(printed):
            continue
        if len(printed) > _LONGEST or not _is_number(entry.pieces, printed, settings):
            return []
        numbers.append(entry)
    return numbers


def _is_number(pieces: Sequence[Piece], printed: str, settings: Settings) -> bool:
    slots = columns.slots(printed, settings.decimal_marker)
    if slots is None:
        return False
    unit = slots.unit.strip()
    roles = [piece for piece in pieces if isinstance(piece, Typed) and not piece.unmarked]
    if not all(_is_single(prepared(role, "unicode", settings)[0]) for role in roles):
        return False
    if unit in ("", "x", "×") or printed.rstrip() == _printed(roles, settings):
        return True
    try:
        expression = parse(f"1 {unit}", settings)
    except QuantityError:
        return False
    units = [part.unit for part in expression.parts if isinstance(part, Quantity)]
    words = [word for each in units if each for word, _ in each.leaves()]
    is_known = units[0] is not None and all(word.form != "unknown" for word in words)
    return is_known and not unit[0].isdigit() and _is_single(expression.parts)


def _is_single(parts: Sequence[Part]) -> bool:
    links = {part.role for part in parts if isinstance(part, Link)}
    return links <= {"bound", "beside", "operator"} and any(isinstance(p, Quantity) for p in parts)


def _printed(pieces: Sequence[Piece], settings: Settings) -> str:
    return "".join(
        written(piece, "unicode", settings).replace(THIN_NBSP, columns.GROUP_GAP)
        if isinstance(piece, Typed)
        else piece
        for piece in pieces
    )


def _padded(
    cell: list[Piece], pads: columns.Pads, column: int, form: str, settings: Settings
) -> Padded:
    writer = writer_for(form, settings) if form in MARKUP else None
    before, after = columns.around_cell(pads.pop(0), writer)
    pieces, end = [], 0
    for piece in cell:
        start, end = end, end + len(_printed([piece], settings))
        own = {offset - start: pad for offset, pad in pads.items() if start <= offset < end}
        if isinstance(piece, str):
            pieces.append(columns.padded(piece, own, writer))
        else:
            parts, unicode = prepared(piece, "unicode", settings)
            target = prepared(piece, form, settings)[1]
            pieces.append(columns.padded_quantity(parts, own, unicode, target))
    return Padded(before, pieces, after, column)
