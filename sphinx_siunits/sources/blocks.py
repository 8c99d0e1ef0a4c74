"""From what a scanner finds, blocks and the markup inside them, to a page."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from ..parsing.commands import commands
from ..text.mapped_text import MappedText, Span
from ..text.pages import Cell, Markup, MarkupKind, Page, Passage, Place, Zone
from .frames import Frame
from .includes import Include

# "roles" is text in which roles work and that is no prose, such as the title of a directive.
Kind = Literal["prose", "html", "roles", "math", "comment"]
Wanted = Callable[[str], Sequence[int] | None]  # the offsets are in order; None is for all


class Block(NamedTuple):
    kind: Kind
    spans: tuple[Span, ...]  # one for each line, without its indentation and markers
    place: Place = Place.PARAGRAPH
    cell: Cell | None = None
    label: str = ""
    covers: Span | None = None  # for a comment

    def lines(self, source: str) -> MappedText:
        lines, last = MappedText(), None
        for start, end in self.spans:
            if last is not None:
                lines.add("\n", last, start)
            lines.add(source[start:end], start)
            last = end
        return lines


class Inline:
    """What a scanner makes of the lines of one block. Its offsets count in those lines."""

    def __init__(self, lines: MappedText) -> None:
        self.lines = lines
        self.prose = MappedText(lines)
        self.marks: list[Markup] = []
        self.names: list[Span] = []  # text that a link may be matched by
        self.zones: defaultdict[Zone, list[Span]] = defaultdict(list)
        self._position = 0

    def keep(self, end: int, italic: bool = False) -> None:
        """Take the text up to `end` as it is."""
        self.prose.add(self.lines.text[self._position : end], self._position, None, italic)
        self._position = end

    def put(self, text: str, start: int, end: int, italic: bool = False) -> None:
        """Take `text` for the markup between `start` and `end`."""
        self.keep(start, italic)
        self.prose.add(text, start, end, italic)
        self._position = end

    def mark(self, kind: MarkupKind, whole: Span, text: Span) -> None:
        self.marks.append(Markup(kind, *self.lines.origin(*whole), self.lines.part(*text)))

    def mark_commands(self) -> None:
        """Those of siunitx, where they stand in the prose itself."""
        pieces = self.prose.pieces
        for command in commands(self.lines.text) if "\\" in self.prose.text else ():
            span = command.start, command.end
            piece = pieces[bisect_right(pieces, span[0], key=lambda each: each.start) - 1]
            if piece.literal and piece.start <= span[0] < piece.end:
                self.mark("command", span, span)
                self.zones[Zone.COMMAND].append(span)


class FilePage(Page):
    def __init__(self, source: str) -> None:
        super().__init__(source)
        self.frames: list[Frame] = []
        self.includes: list[Include] = []
        self.language = ""  # if the file states it, as a catalogue of translations does
        self.cells: dict[int, MappedText] = {}  # of a notebook, by their numbers

    def embed_file(self, inner: "FilePage", where: MappedText) -> None:
        """A table with an escape in it does not have the columns that it seems to have."""
        self.embed(inner, where)
        for frame in inner.frames:
            start, end = where.origin(*frame.span)
            if self.source[start:end] == inner.source[slice(*frame.span)]:
                self.frames.append(frame.moved(start - frame.span[0]))
            else:
                self.zones[Zone.RIGID_TABLE].add([(start, end)])


class SourceError(ValueError):
    """The source is not of its format. The text says why and where, on one line."""


class Dialect(NamedTuple):
    """How the blocks of one document are read."""

    inline: Callable[[MappedText], Inline]
    refers_to: Callable[[str], bool]  # does the document refer to this heading or name?
    visible: str  # the source, less what some dialect reads as code


def add_blocks(
    page: Page, blocks: Iterable[Block], dialect: Dialect, wanted: Sequence[int] | None
) -> None:
    for block in blocks if wanted is None else _chosen(list(blocks), wanted):
        if not block.spans:
            continue
        if block.kind == "math" or block.kind == "comment":
            span = block.spans[0][0], block.spans[-1][1]
            if (text := block.lines(page.source)).text:
                page.marks.append(Markup(block.kind, *span, text, block.covers))
        elif (lines := block.lines(dialect.visible)).text:
            _add_text(page, block, dialect.inline(lines), dialect.refers_to)


def _chosen(blocks: list[Block], wanted: Sequence[int]) -> Iterator[Block]:
    """A cell is read with the first row and the first column, which say what it holds."""
    hits = [_is_hit(block.spans, wanted) for block in blocks]
    cells = [block.cell for block, hit in zip(blocks, hits, strict=True) if hit and block.cell]
    heads = {Cell(table, 0, column) for table, _, column in cells}
    heads |= {Cell(table, row, 0) for table, row, _ in cells}
    return (block for block, hit in zip(blocks, hits, strict=True) if hit or block.cell in heads)


def _is_hit(spans: Sequence[Span], wanted: Sequence[int]) -> bool:
    """The lines of a cell have other cells between them."""
    is_near = bool(spans) and holds_any(wanted, spans[0][0], spans[-1][1])
    return is_near and any(holds_any(wanted, *span) for span in spans)


def holds_any(offsets: Sequence[int], start: int, end: int) -> bool:
    return bisect_left(offsets, start) < bisect_left(offsets, end)


def last_before(offsets: Sequence[int], end: int) -> int:
    """Or -1, if there is none."""
    index = bisect_left(offsets, end)
    return offsets[index - 1] if index else -1


def _add_text(page: Page, block: Block, inline: Inline, refers_to: Callable[[str], bool]) -> None:
    lines = inline.lines
    whole = 0, len(lines.text)
    if block.kind != "roles":
        inline.mark_commands()
        page.passages.append(Passage(inline.prose, block.place, block.cell, block.label))
    if block.kind == "html":
        inline.zones[Zone.NOT_MARKDOWN].append(whole)
    page.marks += (m for m in inline.marks if block.kind != "html" or m.kind != "role")
    names = [*inline.names, whole] if block.place in (Place.HEADING, Place.TERM) else inline.names
    if names:
        inline.zones[Zone.NAME] += (span for span in names if refers_to(lines.text[slice(*span)]))
    for zone, spans in inline.zones.items():
        if spans:
            page.zones[zone].add(lines.origin(*span) for span in spans)
