"""Let the search of a MkDocs site find a quantity under each of its spellings.

MkDocs and its themes index the text of the finished page, section by section. So each section
ends in a hidden paragraph, which holds the spellings that the section does not print.
"""

from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element

from markdown import util

from ..settings import Settings
from .spellings import list_search_spellings
from .typesetting import TypedQuantity

_HEADING_TAGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})


def add_search_spellings(
    root: Element, quantities: Mapping[str, TypedQuantity], settings: Settings
) -> None:
    """End each section of a page with the other spellings of its quantities.

    `quantities` maps the placeholders in the page's text to the quantities that they stand for.
    """
    if not quantities:
        return
    blocks: list[Element] = []
    for section in _split_into_sections(root):
        blocks += section
        in_section = [
            quantities[placeholder]
            for block in section
            for placeholder in _find_placeholders(block)
            if placeholder in quantities
        ]
        if spellings := _list_unprinted_spellings(in_section, settings):
            paragraph = Element("p", {"hidden": "hidden"})
            paragraph.text = util.AtomicString(" · ".join(spellings))
            paragraph.tail = "\n"
            blocks.append(paragraph)
    root[:] = blocks


def _split_into_sections(root: Element) -> list[list[Element]]:
    """Return the page's blocks in groups, with a new group at each heading."""
    sections: list[list[Element]] = [[]]
    for block in root:
        if block.tag in _HEADING_TAGS:
            sections.append([])
        sections[-1].append(block)
    return sections


def _find_placeholders(element: Element) -> Iterator[str]:
    """Yield the placeholders of stashed HTML in an element, unless it is kept out of the search."""
    if "data-search-exclude" in element.attrib:
        return
    for text in (element.text, *(child.tail for child in element)):
        for match in util.HTML_PLACEHOLDER_RE.finditer(text or ""):
            yield match[0]
    for child in element:
        yield from _find_placeholders(child)


def _list_unprinted_spellings(quantities: list[TypedQuantity], settings: Settings) -> list[str]:
    """Return the spellings of the quantities that add a word to those that are printed."""
    all_spellings = [list_search_spellings(quantity, settings) for quantity in quantities]
    indexed_words = {word for printed, *_ in all_spellings for word in printed.lower().split()}
    unprinted = []
    for spellings in all_spellings:
        for spelling in spellings:
            words = set(spelling.lower().split())
            if not words <= indexed_words:
                indexed_words |= words
                unprinted.append(spelling)
    return unprinted
