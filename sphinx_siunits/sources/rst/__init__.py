"""reStructuredText. It has a scanner of its own, because docutils gives no columns and is slow."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise

from ...settings import Settings
from ...text.mapped_text import Span
from ...text.pages import Zone
from ...text.patterns import regex
from ..blocks import Dialect, FilePage, Wanted, add_blocks
from ..lines import Line, lines_of
from ..stretches import stretches
from .blocks import Scanner
from .inline import inline

# After a blank line, a line at the margin starts a new element, unless it is a row of a simple
# table or opens a quoted literal block.
_FRESH = "[!-~]"
_QUOTED_LITERAL = regex(r"::\s*\n(?=[!-/:-@\[-`{-~])")
_BORDER = regex(r"\n==*([ \t]+=)?")  # only one with columns opens a table
_CLOSES_TABLE = regex(r"(?:(?<=\S)|(?<=\S\r))\n.*\n[ \t]*\r?\n")
_PHRASE_REFERENCE = regex(r"`(?:[^`<]*+<)?([^`<]++)`_")
_WORD_REFERENCE = regex(r"_(?<!\w_)([\w.+-]+)")  # in the text reversed, to open with a literal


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
        page.zones[Zone.RST].add([(lines[0].start, lines[-1].span[1])])

    dialect = Dialect(inline, _References(page.source).__contains__, visible)
    add_blocks(page, scanner.blocks, dialect, wanted)


class _References:
    """The names that a source refers to."""

    def __init__(self, source: str) -> None:
        self._source = source

    @cached_property
    def _names(self) -> frozenset[str]:
        phrases = (each.removesuffix("_>") for each in _PHRASE_REFERENCE.findall(self._source))
        words = (word[::-1] for word in _WORD_REFERENCE.findall(self._source[::-1]))
        return frozenset(map(_name, chain(phrases, words)))

    def __contains__(self, title: str) -> bool:
        return _name(title) in self._names


def _name(text: str) -> str:
    return " ".join(text.lower().split())


def _stretches(source: str, wanted: Sequence[int] | None) -> Iterable[Span]:
    first = int(source.startswith("\N{BYTE ORDER MARK}"))
    literals = (match.span() for match in _QUOTED_LITERAL.finditer(source))
    return stretches(source, first, wanted, _FRESH, chain(literals, _simple_tables(source, first)))


def _simple_tables(source: str, first: int) -> Iterator[Span]:
    """From each border to the next, unless it surely closes a table: text above, and none below."""
    text = "\n" + source[first:]
    is_open = False
    for border, following in pairwise(_BORDER.finditer(text)):
        is_open = (is_open or bool(border[1])) and not _CLOSES_TABLE.match(text, border.start())
        if is_open:
            yield border.start() + first, following.start() + first
