"""Read Markdown: CommonMark, GitHub's, MyST's, and that of MkDocs, Hugo, Jekyll and Pandoc."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial

from markdown_it.common.utils import normalizeReference

from ...settings import Settings
from ...text.mapped_text import EDGE, HIDDEN, Span
from ...text.patterns import regex
from ..blocks import Dialect, FilePage, Wanted, add_blocks
from ..lines import find_lines_with
from ..skipping import find_spans_to_scan
from .blocks import Scanner, front_matter_end
from .code import find_link_definitions, mask_code
from .inline import scan_inline
from .zones import add_zones

# After a blank line, any text at the margin ends every list item and quotation.
_TOP_LEVEL_OPENER = rf"[^\s{HIDDEN}{EDGE}]"
# It ends none of these, so nothing is skipped from the first that opens a line to the last that may
# close. A fence that has no mask is a directive or never closes, and runs to the end.
_CLOSER_OF_OPENER = {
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
_CONTAINER_MARKERS = regex(r"[\s>*+:.)0-9\ufeff-]*")
_TABLE_TAG = regex(r"<(?P<closes>/?)(?i:table)\b")
_LINK_TO_ANCHOR = regex(r"""[(\s"'<]#([^\s)"'>]+)""")


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    """Return the page of a Markdown document."""
    page, offsets = FilePage(source), wanted(source)
    if offsets != []:
        add_markdown(page, source, settings, offsets)
    return page


def add_markdown(
    page: FilePage,
    source: str,
    settings: Settings,
    wanted: Sequence[int] | None,
    *,
    indents_code: bool = True,
) -> None:
    """Scan Markdown into the page. `source` is the page's own, perhaps with masks over parts."""
    scanner = Scanner(page, source, settings, indents_code=indents_code)
    visible = mask_code(source, settings)
    if wanted is not None and not _READ_WHERE_HIDDEN.search(source):
        wanted = [offset for offset in wanted if visible[offset] != HIDDEN]
    spans = find_spans_to_scan(
        visible, front_matter_end(source), wanted, _TOP_LEVEL_OPENER, _find_unbreakable(visible)
    )
    blocks = [block for span in spans for block in scanner.scan(*span)]
    labels = set(scanner.env.get("references", ()))
    labels |= {normalizeReference(match["label"]) for match in find_link_definitions(source)}

    @cache
    def list_linked_anchors() -> frozenset[str]:
        """Return the anchors within this page that its links point at."""
        return frozenset(map(_slugify, _LINK_TO_ANCHOR.findall(source)))

    def refers_to(name: str) -> bool:
        """Return whether the page links to this text, as a reference label or as an anchor."""
        return normalizeReference(name) in labels or _slugify(name) in list_linked_anchors()

    dialect = Dialect(partial(scan_inline, labels=labels), refers_to, visible)
    add_blocks(page, blocks, dialect, wanted)
    add_zones(page, visible)
    if scanner.rst_parts:
        from ..rst import add_rst

        add_rst(page, scanner.rst_parts, settings, wanted, visible=source)


def _find_unbreakable(visible: str) -> Iterator[Span]:
    """Yield the spans in which markup may run on past a blank line."""
    for opener, closer in _CLOSER_OF_OPENER.items():
        for line_start, offset in find_lines_with(opener, visible):
            if _CONTAINER_MARKERS.fullmatch(visible, line_start, offset):
                yield offset, max(offset, visible.rfind(closer))
                break
    open_tables: list[int] = []
    for tag in _TABLE_TAG.finditer(visible):
        if not tag["closes"]:
            open_tables.append(tag.start())
        elif open_tables:
            yield open_tables.pop(), tag.start()
    for start in open_tables:
        yield start, len(visible)


def _slugify(heading: str) -> str:
    """Return the letters and digits of a heading, which its anchor has in every dialect."""
    return re.sub(r"[\W_]+", "", heading.lower())
