"""Choose the columns of a table that hold numbers, and pad their cells so that they line up."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from ...model import Connective, Part, Quantity, QuantityError, Text
from ...quantities import parse
from ...rendering import columns
from ...rendering.numerals import get_printed_marker
from ...rendering.targets import Target, writer_for
from ...settings import Settings
from ...text.glyphs import NBSP, THIN_NBSP
from ...text.patterns import regex
from ..printing import prepare_quantity, write_quantity
from ..typesetting import TypedQuantity

ALIGN_CLASS = "si-align"
MARKUP_FORMATS = ("html", "latex")
_NO_VALUE = regex(r"\s*(?:[-–—−.…?]*|(?i:n/?a))\s*")
_MAX_CELL_LENGTH = 200  # a longer cell is taken for text without being parsed

Handle = TypeVar("Handle")
Piece = str | TypedQuantity  # a run of text, or a quantity


class TableCell(NamedTuple, Generic[Handle]):
    """A cell of a table, as a host describes it."""

    handle: Handle  # whatever the host needs to find the cell and its pieces again
    pieces: Sequence[Piece] | None  # None if it holds more than text and quantities
    is_header: bool = False
    is_aligned_by_author: bool = False
    row_span: int = 1
    column_span: int = 1
    asterisks: int = 0  # how many the text builder puts before it, for emphasis


class PaddedCell(NamedTuple):
    """The new content of a cell."""

    before: str  # it goes outside any emphasis, as `after` does
    pieces: list[str]  # each takes the place of the old piece
    after: str
    column: int


def align_columns(
    rows: Iterable[Iterable[TableCell[Handle]]],
    output_format: str,
    plain_target: Target | None,
    settings: Settings,
) -> Iterator[tuple[Handle, PaddedCell]]:
    """Yield the handle and the padded content of each cell in a table's columns of numbers.

    The padding is markup if `output_format` is "html" or "latex", and otherwise no-break spaces.
    With `plain_target`, the quantities are written for that target first, and then taken as text.
    """
    for column, all_cells in _group_alignable_cells(rows).items():
        cells = _select_number_cells(all_cells, settings)
        contents = [_flatten(cell.pieces or (), plain_target, settings) for cell in cells]
        slots = [
            columns.split_into_slots(_print(pieces, settings), get_printed_marker(settings))
            for pieces in contents
        ]
        if len(cells) < 2 or not all(slots):
            continue
        is_monospaced = output_format not in MARKUP_FORMATS
        pads_by_cell = columns.compute_pads(list(filter(None, slots)), monospaced=is_monospaced)
        most_asterisks = 0
        if output_format == "text":
            most_asterisks = max(cell.asterisks for cell in cells)
        for cell, pieces, pads in zip(cells, contents, pads_by_cell, strict=True):
            pads[0] = NBSP * max(0, most_asterisks - cell.asterisks) + pads.get(0, "")
            yield cell.handle, _pad_cell(pieces, pads, column, output_format, settings)


def number_columns(
    rows: Iterable[Iterable[TableCell[Handle]]],
) -> Iterator[tuple[int, TableCell[Handle]]]:
    """Yield each cell with the number of the column in which it begins, allowing for spans."""
    first_free_row = defaultdict[int, int](int)  # by column: no cell from above reaches that row
    for row_number, row in enumerate(rows):
        column = 0
        for cell in row:
            while first_free_row[column] > row_number:
                column += 1
            yield column, cell
            for covered_column in range(column, column + cell.column_span):
                first_free_row[covered_column] = row_number + cell.row_span


def _group_alignable_cells(
    rows: Iterable[Iterable[TableCell[Handle]]],
) -> dict[int, list[TableCell[Handle]]]:
    """Return the body cells that span nothing, by column, unless the author has aligned it."""
    by_column = defaultdict[int, list[TableCell[Handle]]](list)
    for column, cell in number_columns(rows):
        if cell.row_span == cell.column_span == 1 and not cell.is_header:
            by_column[column].append(cell)
    return {
        column: cells
        for column, cells in by_column.items()
        if not any(cell.is_aligned_by_author for cell in cells)
    }


def _select_number_cells(
    cells: list[TableCell[Handle]], settings: Settings
) -> list[TableCell[Handle]]:
    """Return the cells of a column that hold a number, or none if any holds something else.

    A cell that is empty, or holds only a dash or "n/a", is passed over.
    """
    number_cells = []
    for cell in cells:
        if cell.pieces is None:
            return []
        printed = _print(cell.pieces, settings)
        if _NO_VALUE.fullmatch(printed):
            continue
        if len(printed) > _MAX_CELL_LENGTH or not _is_number(cell.pieces, printed, settings):
            return []
        number_cells.append(cell)
    return number_cells


def _is_number(pieces: Sequence[Piece], printed: str, settings: Settings) -> bool:
    """Return whether a cell holds one number, with or without a unit."""
    slots = columns.split_into_slots(printed, get_printed_marker(settings))
    if slots is None:
        return False
    roles = [piece for piece in pieces if isinstance(piece, TypedQuantity) and not piece.unmarked]
    for role in roles:
        parts, _ = prepare_quantity(role, "unicode", settings)
        if not _is_single_quantity(parts):
            return False
    after_number = slots.unit.strip()
    if after_number in ("", "x", "×") or printed.rstrip() == _print(roles, settings):
        return True
    return _is_known_unit(after_number, settings)


def _is_known_unit(text: str, settings: Settings) -> bool:
    """Return whether the unmarked text after a number is a unit that we know, and no more."""
    try:
        expression = parse(f"1 {text}", settings)
    except QuantityError:
        return False
    if text[0].isdigit() or not _is_single_quantity(expression.parts):
        return False
    units = [part.unit for part in expression.parts if isinstance(part, Quantity)]
    words = [word for unit in units if unit for word, _ in unit.leaves()]
    return units[0] is not None and all(word.form != "unknown" for word in words)


def _is_single_quantity(parts: Sequence[Part]) -> bool:
    """Return whether parsed text is one quantity, and not a range or a list."""
    if any(isinstance(part, Text) for part in parts):
        return False
    connectives = {part.role for part in parts if isinstance(part, Connective)}
    has_quantity = any(isinstance(part, Quantity) for part in parts)
    return has_quantity and connectives <= {"bound", "beside", "operator"}


def _flatten(
    pieces: Sequence[Piece], plain_target: Target | None, settings: Settings
) -> list[Piece]:
    """Return the pieces with each quantity written as text for `plain_target`, if there is one."""
    flattened: list[Piece] = []
    for piece in pieces:
        if plain_target and isinstance(piece, TypedQuantity):
            flattened.append(write_quantity(piece, plain_target, settings))
        else:
            flattened.append(piece)
    return flattened


def _print(pieces: Sequence[Piece], settings: Settings) -> str:
    """Return the Unicode text of a cell, in which the offsets of its padding are counted."""
    text = ""
    for piece in pieces:
        if isinstance(piece, TypedQuantity):
            text += write_quantity(piece, "unicode", settings).replace(THIN_NBSP, columns.GROUP_GAP)
        else:
            text += piece
    return text


def _pad_cell(
    pieces: list[Piece], pads: columns.Pads, column: int, output_format: str, settings: Settings
) -> PaddedCell:
    """Return the pieces of one cell written for the output format, with the padding put in."""
    writer = None
    if output_format in MARKUP_FORMATS:
        writer = writer_for(output_format, settings)
    before, after = columns.write_cell_wrapper(pads.pop(0), writer)
    padded_pieces = []
    start = 0
    for piece in pieces:
        end = start + len(_print([piece], settings))
        inner_pads = {offset - start: pad for offset, pad in pads.items() if start <= offset < end}
        if isinstance(piece, str):
            padded_pieces.append(columns.pad_text(piece, inner_pads, writer))
        else:
            parts, unicode_writer = prepare_quantity(piece, "unicode", settings)
            _, output_writer = prepare_quantity(piece, output_format, settings)
            padded_pieces.append(
                columns.pad_quantity(parts, inner_pads, unicode_writer, output_writer)
            )
        start = end
    return PaddedCell(before, padded_pieces, after, column)
