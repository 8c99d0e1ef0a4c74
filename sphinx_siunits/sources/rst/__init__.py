"""reStructuredText. It has a scanner of its own, because docutils gives no columns and is slow."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise

from ...mapped_text import Span
from ...patterns import regex
from ...settings import Settings
from ..blocks import Dialect, FilePage, Wanted, add_blocks
from ..lines import Line, lines_of
from ..stretches import stretches
from .blocks import Scanner
from .inline import inline

# After a blank line, a line that opens with a letter at the margin starts a new element,
# unless it is a row of a simple table.
_FRESH = regex(r"\n[ \t]*\r?\n(?=[A-Za-z])")
_TABLE_BORDER = regex(r"\n=+[ \t]+=")
_CLOSES_TABLE = regex(r"(?:(?<=\S)|(?<=\S\r))\n.*\n[ \t]*\r?\n")


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    page, offsets = FilePage(source), wanted(source)
    if offsets != []:
        stretches = _stretches(source, None if "siunits:" in source else offsets)
        add_rst(page, (lines_of(source, *span) for span in stretches), settings, offsets, source)
    return page


def add_rst(
    page: FilePage,
    parts: Iterable[Sequence[Line]],
    settings: Settings,
    wanted: Sequence[int] | None,
    visible: str,
) -> None:
    """Each part is a run of whole elements in the page's source."""
    scanner = Scanner(page, settings, wanted)
    for lines in parts:
        scanner.scan(lines)

    @cache
    def names() -> frozenset[str]:
        pattern = r"`(?:[^`<]*<)?([^`<]+?)(?:_>)?`_|(?<![\w.+-])([\w.+-]+)_\b"
        return frozenset(_name(phrase or word) for phrase, word in re.findall(pattern, page.source))

    dialect = Dialect(inline, lambda title: _name(title) in names(), visible)
    add_blocks(page, scanner.blocks, dialect, wanted)


def _name(text: str) -> str:
    return " ".join(text.lower().split())


def _stretches(source: str, wanted: Sequence[int] | None) -> Iterable[Span]:
    first = int(source.startswith("\N{BYTE ORDER MARK}"))
    return stretches(source, first, wanted, _FRESH, _simple_tables(source, first))


def _simple_tables(source: str, first: int) -> Iterator[Span]:
    """From each border to the next, unless it surely closes a table: text above, and none below."""
    text = "\n" + source[first:]
    borders = [match.start() for match in _TABLE_BORDER.finditer(text)]
    for start, end in pairwise(borders):
        if not _CLOSES_TABLE.match(text, start):
            yield start + first, end + first
