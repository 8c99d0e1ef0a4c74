"""Build a page from what a scanner finds: blocks, and the inline markup inside them."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

from ..parsing.commands import find_commands
from ..text.mapped_text import MappedText, Span
from ..text.pages import Cell, Markup, MarkupKind, Page, Passage, Place, Zone
from .frames import Frame
from .includes import Include

# "roles" is text in which roles work and that is no prose, such as the title of a directive.
Kind = Literal["prose", "html", "roles", "math", "comment"]
# The prefilter: it returns the sorted offsets in a text that are worth scanning, or None for all.
Wanted = Callable[[str], Sequence[int] | None]


def want_everything(text: str) -> None:
    """Be the prefilter that skips nothing."""


class Block(NamedTuple):
    """A paragraph, heading, cell, formula or comment, before its inline markup is read."""

    kind: Kind
    spans: tuple[Span, ...]  # one for each line, without its indentation and markers
    place: Place = Place.PARAGRAPH
    cell: Cell | None = None
    label: str = ""  # the name of the field that it stands in
    covers: Span | None = None  # for a comment, the text that it applies to

    def join_lines(self, source: str) -> MappedText:
        """Return the block's text, with a line feed between its lines."""
        lines = MappedText()
        previous_end = None
        for start, end in self.spans:
            if previous_end is not None:
                lines.add("\n", previous_end, start)
            lines.add(source[start:end], start)
            previous_end = end
        return lines


class Inline:
    """Collects the prose and the markup of one block. Its offsets count in the block's `lines`."""

    def __init__(self, lines: MappedText) -> None:
        self.lines = lines
        self.prose = MappedText(lines)
        self.marks: list[Markup] = []
        self.names: list[Span] = []  # text by which a link may find its target
        self.zones: defaultdict[Zone, list[Span]] = defaultdict(list)
        self._position = 0

    def keep(self, end: int, *, italic: bool = False) -> None:
        """Add the text up to `end` to the prose as it is."""
        self.prose.add(self.lines.text[self._position : end], self._position, None, italic)
        self._position = end

    def replace(self, start: int, end: int, text: str, *, italic: bool = False) -> None:
        """Add the text up to `start` to the prose, and then `text` for the markup up to `end`."""
        self.keep(start, italic=italic)
        self.prose.add(text, start, end, italic)
        self._position = end

    def mark(self, kind: MarkupKind, whole: Span, content: Span) -> None:
        """Record a role, a formula or a comment. `whole` includes its delimiters."""
        self.marks.append(Markup(kind, *self.lines.origin(*whole), self.lines.part(*content)))

    def mark_commands(self) -> None:
        """Record the siunitx commands that stand in the prose itself, and not in code or math."""
        if "\\" not in self.prose.text:
            return
        pieces = self.prose.pieces
        for command in find_commands(self.lines.text):
            piece = pieces[bisect_right(pieces, command.start, key=lambda piece: piece.start) - 1]
            if piece.literal and piece.start <= command.start < piece.end:
                span = command.start, command.end
                self.mark("command", span, span)
                self.zones[Zone.COMMAND].append(span)


class FilePage(Page):
    """A page that was read from a file, and so has what a fix needs to know of its layout."""

    def __init__(self, source: str) -> None:
        super().__init__(source)
        self.frames: list[Frame] = []
        self.includes: list[Include] = []
        self.language = ""  # if the file states it, as a catalogue of translations does
        self.cells: dict[int, MappedText] = {}  # of a notebook, by their numbers

    def embed_file(self, inner: "FilePage", where: MappedText) -> None:
        """Take in a page that was read from `where.text`, such as a docstring.

        A table with an escape in it does not have the columns that it seems to have, so it is
        never realigned.
        """
        self.embed(inner, where)
        for frame in inner.frames:
            start, end = where.origin(*frame.span)
            if self.source[start:end] == inner.source[slice(*frame.span)]:
                self.frames.append(frame.shift(start - frame.span[0]))
            else:
                self.zones[Zone.RIGID_TABLE].add([(start, end)])


class SourceError(ValueError):
    """The source is not of its format. The text says why and where, on one line."""


class Dialect(NamedTuple):
    """How the blocks of one document are read."""

    scan_inline: Callable[[MappedText], Inline]
    refers_to: Callable[[str], bool]  # says whether the document refers to a heading or a name
    visible: str  # the source, with a mask over what some dialect reads as code


def add_blocks(
    page: Page, blocks: Iterable[Block], dialect: Dialect, wanted: Sequence[int] | None
) -> None:
    """Read the blocks that have a wanted offset, and add their text and markup to the page."""
    if wanted is not None:
        blocks = _select_blocks(list(blocks), wanted)
    for block in blocks:
        if block.kind == "math" or block.kind == "comment":
            text = block.join_lines(page.source)
            if text.text:
                start, end = block.spans[0][0], block.spans[-1][1]
                page.marks.append(Markup(block.kind, start, end, text, block.covers))
        else:
            text = block.join_lines(dialect.visible)
            if text.text:
                _add_text(page, block, dialect.scan_inline(text), dialect.refers_to)


def _select_blocks(blocks: list[Block], wanted: Sequence[int]) -> list[Block]:
    """Return the blocks with a wanted offset, and the headers of their rows and columns."""
    are_wanted = [_is_wanted(block, wanted) for block in blocks]
    headers = set()
    for block, is_wanted in zip(blocks, are_wanted, strict=True):
        if is_wanted and block.cell:
            headers |= {block.cell._replace(row=0), block.cell._replace(column=0)}
    pairs = zip(blocks, are_wanted, strict=True)
    return [block for block, is_wanted in pairs if is_wanted or block.cell in headers]


def _is_wanted(block: Block, wanted: Sequence[int]) -> bool:
    """Return whether one of the block's lines has a wanted offset. Other cells may lie between."""
    if not block.spans or not holds_any(wanted, block.spans[0][0], block.spans[-1][1]):
        return False
    return any(holds_any(wanted, *span) for span in block.spans)


def holds_any(offsets: Sequence[int], start: int, end: int) -> bool:
    """Return whether any of the sorted offsets lies between `start` and `end`."""
    return bisect_left(offsets, start) < bisect_left(offsets, end)


def last_before(offsets: Sequence[int], end: int) -> int:
    """Return the last of the sorted offsets before `end`, or -1 if there is none."""
    index = bisect_left(offsets, end)
    return offsets[index - 1] if index else -1


def _add_text(page: Page, block: Block, inline: Inline, refers_to: Callable[[str], bool]) -> None:
    """Add the passage, the markup and the zones of a block whose inline markup has been read."""
    lines = inline.lines
    whole = 0, len(lines.text)
    if block.kind != "roles":
        inline.mark_commands()
        page.passages.append(Passage(inline.prose, block.place, block.cell, block.label))
    if block.kind == "html":  # roles do not work there
        inline.zones[Zone.NOT_MARKDOWN].append(whole)
        page.marks += (mark for mark in inline.marks if mark.kind != "role")
    else:
        page.marks += inline.marks

    if block.place in (Place.HEADING, Place.TERM):
        inline.names.append(whole)
    for start, end in inline.names:
        if refers_to(lines.text[start:end]):
            inline.zones[Zone.NAME].append((start, end))
    for zone, spans in inline.zones.items():
        page.zones[zone].add(lines.origin(*span) for span in spans)
