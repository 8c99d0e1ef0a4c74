"""Align the columns of numbers in the tables of Python-Markdown's tree.

By now, quantities and raw HTML have been moved to Python-Markdown's "stash", and the text of the
tree holds a placeholder for each.
"""

from collections.abc import Iterator, Mapping
from html import unescape
from typing import NamedTuple
from xml.etree.ElementTree import Element

from markdown import Markdown, util

from ...settings import Settings
from ...text.patterns import regex
from ..element_text import TextSlot
from ..typesetting import TypedQuantity
from .columns import ALIGN_CLASS, PaddedCell, Piece, TableCell, align_columns

_PLACEHOLDER_OR_TEXT = regex(f"{util.STX}[^{util.ETX}]*{util.ETX}|[^{util.STX}]+")
_TAGS_IN_NUMBER_CELLS = frozenset({"td", "em", "strong", "a", "span", "abbr", "mark", "sup"})
_MAX_SPAN = 1000  # HTML's own limit for colspan


class _CellSlots(NamedTuple):
    """The element of a cell, and the place in which each of its pieces stands."""

    element: Element
    slots: list[TextSlot]


def align_tables(
    root: Element,
    md: Markdown,
    quantities: Mapping[str, TypedQuantity],
    target: str,
    settings: Settings,
) -> None:
    """Pad the numbers in the tables that ask for it.

    `quantities` maps the placeholders in the text to the quantities that they stand for.
    """
    if root.find(".//table") is None:
        return
    plain_target = None
    if target != "html":
        plain_target = target
    for table in _find_tables_to_align(root, align_all=settings.align_tables):
        body = table.iterfind("tbody/tr")
        rows = [[_read_cell(cell, md, quantities) for cell in row] for row in body]
        for cell, padded in align_columns(rows, "html", plain_target, settings):
            _write_cell(cell, padded, md)


def _write_cell(cell: _CellSlots, padded: PaddedCell, md: Markdown) -> None:
    """Replace the text of a cell by placeholders for its padded HTML.

    A slot is the text or the tail of an element. Several pieces of the cell may lie in one slot.
    """
    html_by_slot = dict.fromkeys(cell.slots, "")
    for slot, html in zip(cell.slots, padded.pieces, strict=True):
        html_by_slot[slot] += html
    for slot, html in html_by_slot.items():
        slot.write(md.htmlStash.store(html))
    first = last = TextSlot(cell.element, "text")
    if len(cell.element):
        last = TextSlot(cell.element[-1], "tail")
    first.write(md.htmlStash.store(padded.before) + first.read())
    last.write(last.read() + md.htmlStash.store(padded.after))


def _find_tables_to_align(parent: Element, *, align_all: bool) -> Iterator[Element]:
    """Yield the tables below `parent` that are to be aligned.

    A Markdown table takes no attributes here, so the class is that of an element around it.
    """
    for child in parent:
        is_chosen = align_all or ALIGN_CLASS in (child.get("class") or "").split()
        if child.tag == "table" and is_chosen:
            yield child
        yield from _find_tables_to_align(child, align_all=is_chosen)


def _read_cell(
    cell: Element, md: Markdown, quantities: Mapping[str, TypedQuantity]
) -> TableCell[_CellSlots]:
    """Return the description of one cell: its text and quantities, its spans and its alignment."""
    slots = []
    pieces: list[Piece] = []
    for slot in _list_slots(cell):
        for text in _PLACEHOLDER_OR_TEXT.findall(slot.read()):
            slots.append(slot)
            pieces.append(quantities.get(text) or _restore_character(text, md))
    description = TableCell(
        _CellSlots(cell, slots),
        pieces,
        is_header=cell.tag == "th",
        is_aligned_by_author="align" in cell.attrib or "text-align" in (cell.get("style") or ""),
        row_span=_read_span(cell, "rowspan"),
        column_span=_read_span(cell, "colspan"),
    )
    if any(element.tag not in _TAGS_IN_NUMBER_CELLS for element in cell.iter()):
        return description._replace(pieces=None)
    return description


def _read_span(cell: Element, attribute: str) -> int:
    """Return a cell's rowspan or colspan, which is 1 if it is missing or no number."""
    span = cell.get(attribute) or ""
    if not span.isdecimal():
        return 1
    return min(int(span), _MAX_SPAN)


def _list_slots(element: Element) -> Iterator[TextSlot]:
    """Yield the places of an element's text in order, without superscripts such as footnotes."""
    yield TextSlot(element, "text")
    for child in element:
        if child.tag != "sup":
            yield from _list_slots(child)
        yield TextSlot(child, "tail")


def _restore_character(text: str, md: Markdown) -> str:
    """Return the character for the placeholder of an entity or an escape, and other text as it is.

    A cell that holds any other placeholder will then not pass for a number.
    """
    if placeholder := util.HTML_PLACEHOLDER_RE.fullmatch(text):
        html = str(md.htmlStash.rawHtmlBlocks[int(placeholder[1])])
        if html.startswith("&"):
            return unescape(html)
    elif text[0] == util.STX and text[1:-1].isdecimal():
        return chr(int(text[1:-1]))
    return text
