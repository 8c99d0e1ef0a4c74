"""Find the Markdown that is prose in every dialect, but that a fix could break in one of them."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...text.mapped_text import Span
from ...text.pages import Page, Zone
from ...text.patterns import regex
from ..blocks import holds_any
from .code import BLANK_LINE, match_lines

_WIKI_LINK = regex(r"\[\[[^\[\]\n]+\]\]")
_ABBREVIATION_DEFINITION = regex(r"^\*\[([^\]\n]+)\] ?:", re.MULTILINE)
# The border of one of Pandoc's grid tables or simple tables, which depend on their columns.
_TABLE_BORDER = regex(r"^[ \t>]*(?:\+[-=:]{3}[-=:+]*\+|-{3,}(?: +-{3,})+)[ \t]*\r?$", re.MULTILINE)
# Python-Markdown's meta extension: two fields or more, or one above the rest of the page.
_META_FIELDS = regex(
    r"\ufeff?[\w-]+:[ \t].*\n(?:(?:(?:[\w-]+:| {4}).*(?:\n|\Z))+|(?=\s*\n\S))", re.ASCII
)
_SHORTCODE = regex(r"\{\{<\s*(?P<closes>/?)\s*(?P<name>[\w./-]+)")


def add_zones(page: Page, visible: str) -> None:
    """Mark those places on the page. `visible` is its source with a mask over the code."""
    page.zones[Zone.NAME].add(match.span() for match in _WIKI_LINK.finditer(visible))
    page.zones[Zone.NAME].add(_find_abbreviations(visible))
    page.zones[Zone.RIGID_TABLE].add(_find_pandoc_tables(visible))
    page.zones[Zone.MAYBE_CODE].add(_find_paired_shortcodes(visible))
    if meta := _META_FIELDS.match(visible):
        page.zones[Zone.MAYBE_CODE].add([meta.span()])


def _find_abbreviations(source: str) -> list[Span]:
    """Return each use of an abbreviation that the source defines with `*[name]: meaning`."""
    if "*[" not in source:
        return []
    names = "|".join(map(re.escape, _ABBREVIATION_DEFINITION.findall(source)))
    if not names:
        return []
    return [match.span() for match in re.finditer(rf"(?<!\w)(?:{names})(?!\w)", source)]


def _find_pandoc_tables(source: str) -> list[Span]:
    """Return each run of lines, between blank ones, that has the border of a table in it."""
    borders = [match.start() for match in match_lines(_TABLE_BORDER, source, "---")]
    if not borders:
        return []
    edges = [0, *(match.end() for match in BLANK_LINE.finditer(source)), len(source)]
    return [span for span in pairwise(edges) if holds_any(borders, *span)]


def _find_paired_shortcodes(source: str) -> Iterator[Span]:
    """Yield each span from {{< a >}} to {{< /a >}}, which Hugo hands to a template as it is."""
    starts: dict[str, int] = {}
    for match in _SHORTCODE.finditer(source):
        if not match["closes"]:
            starts[match["name"]] = match.start()
        elif match["name"] in starts:
            yield starts.pop(match["name"]), match.end()
