"""Aligned columns in Python-Markdown."""

from collections.abc import Iterator, Mapping
from html import unescape
from xml.etree.ElementTree import Element

from markdown import Markdown, util

from ...patterns import regex
from ...settings import Settings
from ..typesetting import Typed
from .columns import CLASS, Entry, Piece, aligned

_PIECE = regex(f"{util.STX}[^{util.ETX}]*{util.ETX}|[^{util.STX}]+")
_AROUND_TEXT = frozenset({"td", "em", "strong", "a", "span", "abbr", "mark"})

_Slot = tuple[Element, str]  # the "text" or the "tail" of an element
_Handle = tuple[Element, list[_Slot]]  # a cell, and where each of its pieces stands


def align_tables(
    root: Element, md: Markdown, quantities: Mapping[str, Typed], target: str, settings: Settings
) -> None:
    """`quantities` are those that have been stashed, by their placeholders."""
    if root.find(".//table") is None:
        return
    for table in _chosen_tables(root, settings.align_tables):
        body = table.iterfind("tbody/tr")
        rows = [[_entry(cell, md, quantities) for cell in row] for row in body]
        plain = None if target == "html" else target
        for (cell, slots), new in aligned(rows, "html", plain, settings):
            for slot in dict.fromkeys(slots):
                html = "".join(
                    text for own, text in zip(slots, new.pieces, strict=True) if own == slot
                )
                setattr(*slot, md.htmlStash.store(html))
            opening, closing = map(md.htmlStash.store, (new.before, new.after))
            cell.text = opening + (cell.text or "")
            last = (cell[-1], "tail") if len(cell) else (cell, "text")
            setattr(*last, (getattr(*last) or "") + closing)


def _chosen_tables(parent: Element, is_chosen: bool) -> Iterator[Element]:
    """A table takes no attributes here, so the class is that of an element round it."""
    for child in parent:
        is_inside = is_chosen or CLASS in (child.get("class") or "").split()
        if child.tag == "table" and is_inside:
            yield child
        yield from _chosen_tables(child, is_inside)


def _entry(cell: Element, md: Markdown, quantities: Mapping[str, Typed]) -> Entry[_Handle]:
    found = [(slot, text) for slot in _slots(cell) for text in _PIECE.findall(getattr(*slot) or "")]
    pieces: list[Piece] = [quantities.get(text) or _unstashed(text, md) for _, text in found]
    is_plain = all(each.tag in _AROUND_TEXT or each.tag == "sup" for each in cell.iter())
    is_aligned = "align" in cell.attrib or "text-align" in (cell.get("style") or "")
    spans = (cell.get(name) or "" for name in ("rowspan", "colspan"))
    return Entry(
        (cell, [slot for slot, _ in found]),
        pieces if is_plain else None,
        cell.tag == "th",
        is_aligned,
        *(min(int(span), 1000) if span.isdecimal() else 1 for span in spans),
    )


def _slots(element: Element) -> Iterator[_Slot]:
    """A footnote's mark stands beside the number."""
    yield element, "text"
    for child in element:
        yield from _slots(child) if child.tag != "sup" else ()
        yield child, "tail"


def _unstashed(text: str, md: Markdown) -> str:
    """An escape or an entity as its character. Any other placeholder passes for no number."""
    if stashed := util.HTML_PLACEHOLDER_RE.fullmatch(text):
        html = str(md.htmlStash.rawHtmlBlocks[int(stashed[1])])
        return unescape(html) if html.startswith("&") else text
    return chr(int(text[1:-1])) if text[0] == util.STX and text[1:-1].isdecimal() else text
