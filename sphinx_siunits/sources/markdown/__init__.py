"""Markdown: CommonMark, GitHub's, MyST's, and that of MkDocs, Hugo, Jekyll and Pandoc."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial

from markdown_it.common.utils import normalizeReference

from ...settings import Settings
from ...text.mapped_text import EDGE, HIDDEN, Span
from ...text.patterns import regex
from ..blocks import Dialect, FilePage, Wanted, add_blocks
from ..lines import lines_with
from ..stretches import stretches
from .blocks import Scanner, front_matter_end
from .inline import inline
from .other_readings import add_zones, link_definitions, without_code

# After a blank line, any text at the margin ends every list item and quotation.
_FRESH = rf"[^\s{HIDDEN}{EDGE}]"
# It ends none of these, from the first that opens a line to the last that may close. A fence that
# is still to be seen is a directive, or never closes.
_RUN_ON = {
    ":::": ":::",
    "///": "///",
    "$$": "$$",
    "\\begin{": "\\end{",
    "\\[": "\\]",
    "```": "",
    "~~~": "",
}
# Math, reST, includes and our own markup are read even where some dialect takes them for code.
_READ_WHERE_HIDDEN = regex(r"math|eval-rst|siunits:|\$\$|\\\[|\\begin|\{include\}|\{si\}`")
_MARKERS = regex(r"[\s>*+:.)0-9\ufeff-]*")
_TABLE_TAG = regex(r"<(/?)(?i:table)\b")


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    page, offsets = FilePage(source), wanted(source)
    if offsets != []:
        add_markdown(page, source, settings, offsets)
    return page


def add_markdown(
    page: FilePage,
    source: str,
    settings: Settings,
    wanted: Sequence[int] | None,
    indents_code: bool = True,
) -> None:
    """`source` is the page's own, or that with the markup of a dialect hidden."""
    scanner = Scanner(page, source, settings, indents_code)
    visible = without_code(source, settings)
    if wanted is not None and not _READ_WHERE_HIDDEN.search(source):
        wanted = [offset for offset in wanted if visible[offset] != HIDDEN]
    spans = stretches(visible, front_matter_end(source), wanted, _FRESH, _uncut(visible))
    blocks = [block for span in spans for block in scanner.stretch(*span)]
    defined = (match[1] for match in link_definitions(source))
    labels = frozenset((*scanner.env.get("references", ()), *map(normalizeReference, defined)))

    @cache
    def anchors() -> frozenset[str]:
        return frozenset(map(_slug, re.findall(r"""[(\s"'<]#([^\s)"'>]+)""", source)))

    def refers_to(name: str) -> bool:
        return normalizeReference(name) in labels or _slug(name) in anchors()

    add_blocks(page, blocks, Dialect(partial(inline, labels=labels), refers_to, visible), wanted)
    add_zones(page, visible)
    if scanner.rst_parts:
        from ..rst import add_rst

        add_rst(page, scanner.rst_parts, settings, wanted, source)


def _uncut(visible: str) -> Iterator[Span]:
    """Where something may run on past a blank line."""
    for opening, closing in _RUN_ON.items():
        found = lines_with(opening, visible)
        first = next((at for start, at in found if _MARKERS.fullmatch(visible, start, at)), None)
        if first is not None:
            yield first, max(first, visible.rfind(closing))
    opened: list[int] = []
    for tag in _TABLE_TAG.finditer(visible):
        if not tag[1]:
            opened.append(tag.start())
        elif opened:
            yield opened.pop(), tag.start()
    yield from ((start, len(visible)) for start in opened)


def _slug(heading: str) -> str:
    """What is left of an anchor in every dialect."""
    return re.sub(r"[\W_]+", "", heading.lower())
