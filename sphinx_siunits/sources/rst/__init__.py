"""Read reStructuredText with a scanner of our own, since docutils gives no columns and is slow."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise

from ...settings import Settings
from ...text.mapped_text import Span
from ...text.pages import Zone
from ...text.patterns import regex
from ..blocks import Dialect, FilePage, Wanted, add_blocks
from ..lines import Line, span_of, split_lines, text_start
from ..skipping import find_spans_to_scan
from .blocks import Scanner
from .inline import scan_inline

# After a blank line, a line at the margin starts a new element, unless it is a row of a simple
# table or opens a quoted literal block.
_TOP_LEVEL_OPENER = "[!-~]"
_QUOTED_LITERAL = regex(r"::\s*\n(?=[!-/:-@\[-`{-~])")
_BORDER = regex(r"\n==*(?P<second_column>[ \t]+=)?")
_HAS_TEXT_ABOVE_AND_NONE_BELOW = regex(r"(?:(?<=\S)|(?<=\S\r))\n.*\n[ \t]*\r?\n")
_PHRASE_REFERENCE = regex(r"`(?:[^`<]*+<)?([^`<]++)`_")
# It is sought in the reversed text, since a pattern that opens with a literal is much faster.
_REVERSED_WORD_REFERENCE = regex(r"_(?<!\w_)([\w.+-]+)")


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    """Return the page of a reST document."""
    page, offsets = FilePage(source), wanted(source)
    if offsets == []:
        return page
    start = text_start(source)
    if "siunits:" in source:  # our comment must see the block after it, wanted or not
        spans = [(start, len(source))]
    else:
        literals = (match.span() for match in _QUOTED_LITERAL.finditer(source))
        unbreakable = chain(literals, _find_simple_tables(source, start))
        spans = find_spans_to_scan(source, start, offsets, _TOP_LEVEL_OPENER, unbreakable)
    add_rst(page, (split_lines(source, *span) for span in spans), settings, offsets, visible=source)
    return page


def add_rst(
    page: FilePage,
    parts: Iterable[Sequence[Line]],
    settings: Settings,
    wanted: Sequence[int] | None,
    visible: str,
) -> None:
    """Scan reST into the page. Each part is a run of whole elements in the page's source.

    `visible` is that source, perhaps with masks over what is not to be read as prose.
    """
    scanner = Scanner(page, settings, wanted)
    for lines in parts:
        scanner.scan(lines)
        page.zones[Zone.RST].add([span_of(lines)])
    dialect = Dialect(scan_inline, _References(page.source).refers_to, visible)
    add_blocks(page, scanner.blocks, dialect, wanted)


class _References:
    """The names that a source refers to. They are collected when they are first asked for."""

    def __init__(self, source: str) -> None:
        self._source = source

    @cached_property
    def _names(self) -> frozenset[str]:
        """The normalized names of all the references in the source."""
        phrases = (phrase.removesuffix("_>") for phrase in _PHRASE_REFERENCE.findall(self._source))
        words = (word[::-1] for word in _REVERSED_WORD_REFERENCE.findall(self._source[::-1]))
        return frozenset(map(_normalize_name, chain(phrases, words)))

    def refers_to(self, name: str) -> bool:
        """Return whether the source has a reference to this name."""
        return _normalize_name(name) in self._names


def _normalize_name(text: str) -> str:
    """Return a reference name in lower case with single spaces, as docutils compares them."""
    return " ".join(text.lower().split())


def _find_simple_tables(source: str, start: int) -> Iterator[Span]:
    """Yield the span from each border of a simple table to the next one of that table."""
    text = "\n" + source[start:]
    is_open = False
    for border, next_border in pairwise(_BORDER.finditer(text)):
        if _HAS_TEXT_ABOVE_AND_NONE_BELOW.match(text, border.start()):
            is_open = False
        elif border["second_column"]:
            is_open = True
        if is_open:
            yield start + border.start(), start + next_border.start()
