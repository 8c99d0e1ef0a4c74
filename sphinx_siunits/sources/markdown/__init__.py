"""Markdown: CommonMark, GitHub's, MyST's, and that of MkDocs, Hugo, Jekyll and Pandoc."""

import re
from collections.abc import Sequence
from functools import cache, partial

from markdown_it.common.utils import normalizeReference

from ...settings import Settings
from ..blocks import Dialect, FilePage, Wanted, add_blocks
from .blocks import Scanner
from .inline import inline
from .other_readings import LINK_DEFINITION, add_zones, without_code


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
    blocks = list(scanner.document())
    defined = LINK_DEFINITION.findall(source) if "]:" in source else ()
    labels = frozenset((*scanner.env.get("references", ()), *map(normalizeReference, defined)))

    @cache
    def anchors() -> frozenset[str]:
        return frozenset(map(_slug, re.findall(r"""[(\s"'<]#([^\s)"'>]+)""", source)))

    def refers_to(name: str) -> bool:
        return normalizeReference(name) in labels or _slug(name) in anchors()

    visible = without_code(source, settings)
    add_blocks(page, blocks, Dialect(partial(inline, labels=labels), refers_to, visible), wanted)
    add_zones(page, visible)
    if scanner.rst_parts:
        from ..rst import add_rst

        add_rst(page, scanner.rst_parts, settings, wanted, source)


def _slug(heading: str) -> str:
    """What is left of an anchor in every dialect."""
    return re.sub(r"[\W_]+", "", heading.lower())
