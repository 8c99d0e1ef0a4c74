"""The blocks of reST. A line scanner, because docutils gives no columns and is slow."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache

from ...patterns import regex
from ...settings import Settings
from .. import directives
from ..blocks import Block, Frame, Layout
from ..frames import Title
from ..lines import Line, lines_of, width
from . import tables
from .inline import inline

_MAX_DEPTH = 60  # deeper than this nothing is read
_EXPLICIT = regex(r"(?:\.\.|__)(?:\s|$)")
_FOOTNOTE = regex(r"\.\.\s+\[[^\]\s]+\](?=\s|$)")
_DIRECTIVE = regex(r"\.\.\s+(?:\|[^|]+\|\s+)?(\w+(?:[-_+:.]\w+)*) ?::(?=\s|$)")
_BULLET = regex(r"[-*+•‣\N{HYPHEN BULLET}](?=\s|$)")
_ORDINAL = r"(?:[0-9]+|[a-zA-Z#]|[ivxlcdm]+|[IVXLCDM]+)"
_ENUMERATOR = regex(rf"(?:{_ORDINAL}[.)]|\({_ORDINAL}\))(?=\s|$)")
_FIELD = regex(r":(?![: ])(?:[^:\\]|\\.|:(?![ `]|$))*(?<! ):(?=\s|$)")
_ONE_OPTION = r"(?:[-+][a-zA-Z0-9]|(?:--|/)[a-zA-Z0-9][\w-]*)(?:[ =]?(?:[a-zA-Z][\w-]*|<[^<>]+>))?"
_OPTION = regex(rf"{_ONE_OPTION}(?:, {_ONE_OPTION})*(?=  |\t|$)")
_BAR = regex(r"\|(?=\s|$)")
_ADORNMENT = regex(r"([!-/:-@\[-`{-~])\1*")
# After a blank line, a line that opens with a letter at the margin starts a new element,
# unless it is a row of a simple table.
_FRESH = regex(r"\n[ \t]*\r?\n(?=[A-Za-z])")
_TABLE_BORDER = regex(r"\n=+[ \t]+=")


def layout(source: str, settings: Settings, spots: Sequence[int] | None = None) -> Layout:
    """With `spots`, the parts of the document that hold none of them may be skipped."""
    scanner = _Scanner(settings, spots)
    for start, end in _stretches(source, spots):
        scanner.scan(lines_of(source, start, end), (), 0)

    @cache
    def names() -> frozenset[str]:
        found = re.findall(r"`(?:[^`<]*<)?([^`<]+?)(?:_>)?`_|(?<![\w.+-])([\w.+-]+)_\b", source)
        return frozenset(_name(phrase or word) for phrase, word in found)

    return Layout(scanner.blocks, inline, lambda title: _name(title) in names())


def _name(text: str) -> str:
    return " ".join(text.lower().split())


def _stretches(source: str, spots: Sequence[int] | None) -> Iterator[tuple[int, int]]:
    first = int(source.startswith("\N{BYTE ORDER MARK}"))
    if spots is None:
        yield first, len(source)
        return
    borders = [match.start() for match in _TABLE_BORDER.finditer("\n" + source[first:])]
    low, high = (borders[0], borders[-1]) if borders else (0, 0)
    fresh = (match.end() for match in _FRESH.finditer(source))
    cuts = [first, *(cut for cut in fresh if not low < cut <= high), len(source)]
    for index in sorted({bisect_left(cuts, spot + 1) for spot in spots}):
        yield cuts[index - 1], cuts[index]


def _indented_end(lines: Sequence[Line], index: int, indent: int) -> int:
    """Where the lines end that are blank, or indented further than `indent`."""
    while index < len(lines) and (lines[index].indent > indent or not lines[index].text):
        index += 1
    return index


def _unbroken_end(lines: Sequence[Line], index: int) -> int:
    while index < len(lines) and lines[index].text:
        index += 1
    return index


def _hanging(first: Line, rest: Sequence[Line]) -> list[Line]:
    """Text that starts after a marker lines up with the lines below, however far they are in."""
    indent = min((line.indent for line in rest if line.text), default=first.indent)
    return [first._replace(indent=indent), *rest]


class _Scanner:
    def __init__(self, settings: Settings, spots: Sequence[int] | None) -> None:
        self.settings, self.spots = settings, spots
        self.blocks: list[Block] = []

    def scan(self, lines: Sequence[Line], frames: tuple[Frame, ...], depth: int) -> None:
        if lines and depth < _MAX_DEPTH and self.wants(lines[0], lines[-1]):
            _Level(self, lines, frames, depth).read()

    def wants(self, first: Line, last: Line) -> bool:
        spots = self.spots
        return spots is None or bisect_left(spots, first.start) < bisect_left(spots, last.span[1])


class _Level:
    """The elements at one indent. Each method reads one, and returns the index after it."""

    def __init__(
        self, scanner: _Scanner, lines: Sequence[Line], frames: tuple[Frame, ...], depth: int
    ) -> None:
        self.scanner, self.lines, self.frames, self.depth = scanner, lines, frames, depth
        self.indent = min((line.indent for line in lines if line.text), default=0)
        self.tables_close = True

    def read(self) -> None:
        index, lines = 0, self.lines
        while index < len(lines):
            index = self._element(index, lines[index]) if lines[index].text else index + 1

    def _nest(self, lines: Sequence[Line], *frames: Frame) -> None:
        self.scanner.scan(lines, self.frames + frames, self.depth + 1)

    def _add(self, block: Block) -> None:
        if self.frames:
            block = block._replace(frames=self.frames + block.frames)
        self.scanner.blocks.append(block)

    def _element(self, index: int, line: Line) -> int:
        lines, text = self.lines, line.text
        if line.indent > self.indent:
            end = _indented_end(lines, index, self.indent)
            self._nest(lines[index:end])
            return end
        if marker := _BULLET.match(text) or self._enumerator(index):
            return self._item(index, marker.end(), hanging=False)
        if text[0].isalnum():
            return self._text(index)
        if _EXPLICIT.match(text):
            return self._explicit(index)
        if marker := _FIELD.match(text) or self._option(index) or _BAR.match(text):
            return self._item(index, marker.end(), hanging=True)
        if text == ">>>" or text.startswith(">>> "):
            return _unbroken_end(lines, index)
        return self._table(index) or self._overlined(index) or self._text(index)

    def _enumerator(self, index: int) -> re.Match[str] | None:
        marker = _ENUMERATOR.match(self.lines[index].text)
        below = self.lines[index + 1] if index + 1 < len(self.lines) else None
        if marker and below and below.text and below.indent == self.indent:
            return marker if _ENUMERATOR.match(below.text) else None
        return marker

    def _option(self, index: int) -> re.Match[str] | None:
        """Without a description, +5V is a paragraph."""
        marker = _OPTION.match(self.lines[index].text)
        if marker is None or marker.end() < len(marker.string):
            return marker
        below = self.lines[index + 1 : _indented_end(self.lines, index + 1, self.indent)]
        return marker if any(line.text for line in below) else None

    def _item(self, index: int, marker: int, hanging: bool) -> int:
        first = self.lines[index].after(marker)
        hanging = hanging or not first.text
        end = _indented_end(self.lines, index + 1, self.indent if hanging else first.indent - 1)
        rest = self.lines[index + 1 : end]
        self._nest(_hanging(first, rest) if hanging else [first, *rest])
        return end

    def _explicit(self, index: int) -> int:
        lines, line = self.lines, self.lines[index]
        if footnote := _FOOTNOTE.match(line.text):
            return self._item(index, footnote.end(), hanging=True)
        if line.text == ".." and _unbroken_end(lines[index : index + 2], 0) == 1:
            return index + 1
        end = _indented_end(lines, index + 1, self.indent)
        if directive := _DIRECTIVE.match(line.text):
            self._directive(directive[1], line.after(directive.end()), lines[index + 1 : end])
        else:
            comment = (line.after(2), *lines[index + 1 : end])
            self._add(Block("comment", tuple(each.span for each in comment if each.text)))
        return end

    def _directive(self, name: str, first: Line, rest: Sequence[Line]) -> None:
        head = _unbroken_end(rest, 0)
        options = next((i for i in range(head) if _FIELD.match(rest[i].text)), head)
        lead, body = rest[:options], rest[head:]
        titles = [line for line in rest[options:head] if line.text.startswith(":caption:")]
        for line in [first, *titles] if name in directives.WITH_TITLE else titles:
            self._add(Block("roles", (line.span,)))
        if name == "parsed-literal":
            self._add(Block("roles", tuple(line.span for line in body if line.text)))
        elif name == "math":
            self._add(Block("math", tuple(ln.span for ln in (first, *lead, *body) if ln.text)))
        elif not directives.holds_prose(name, self.scanner.settings):
            return
        elif name == "csv-table":
            for line in body:
                for start, end in directives.csv_cells(line.text):
                    self._add(Block("prose", ((line.start + start, line.start + end),)))
        elif name.lower() in directives.OPEN_ENDED:
            self._nest(_hanging(first, [*lead, *body]))
        elif name == "glossary":
            self._glossary(body)
        else:
            self._nest([*lead, *body] if name.startswith(("version", "deprecated")) else body)

    def _glossary(self, body: Sequence[Line]) -> None:
        """A term is a link target, as a heading is."""
        indent, index = min((line.indent for line in body if line.text), default=0), 0
        while index < len(body):
            end = _indented_end(body, index + 1, indent)
            if body[index].text and not _EXPLICIT.match(body[index].text):
                self._add(Block("heading", (body[index].span,)))
                self._nest(body[index + 1 : end])
            index = end

    def _table(self, index: int) -> int:
        lines, end = self.lines, index
        if tables.GRID_BORDER.fullmatch(lines[index].text):
            while (
                end < len(lines)
                and lines[end].indent == self.indent
                and lines[end].text[:1] in ("+", "|")
            ):
                end += 1
            read = tables.grid_table
        elif tables.SIMPLE_BORDER.fullmatch(lines[index].text):
            end = tables.simple_table_end(lines, index) if self.tables_close else 0
            if not end:
                self.tables_close = False
                return _unbroken_end(lines, index)
            read = tables.simple_table
        else:
            return 0
        if self.scanner.wants(lines[index], lines[end - 1]):
            table, cells = read(lines[index:end])
            for cell in cells:
                self._nest(cell, table)
        return end

    def _overlined(self, index: int) -> int:
        over, *below = self.lines[index : index + 3]
        if not (_ADORNMENT.fullmatch(over.text) and len(below) == 2 and below[0].text):
            return 0
        title, under = below
        if under.text != over.text or under.indent != self.indent:
            return 0
        self._add(Block("heading", (title.span,), (Title(title, (over, under)),)))
        return index + 3

    def _text(self, index: int) -> int:
        lines, line, end = self.lines, self.lines[index], index + 1
        while end < len(lines) and lines[end].text and lines[end].indent == self.indent:
            end += 1
        under = lines[index + 1] if end > index + 1 else Line(0, 0, "")
        if _ADORNMENT.fullmatch(under.text) and len(under.text) >= min(4, width(line.text)):
            self._add(Block("heading", (line.span,), (Title(line, (under,)),)))
            return index + 2
        self._add(Block("prose", tuple(each.span for each in lines[index:end])))
        return self._literal_end(end) if lines[end - 1].text.endswith("::") else end

    def _literal_end(self, index: int) -> int:
        lines = self.lines
        end = _indented_end(lines, index, self.indent)
        if end == len(lines) or any(line.text for line in lines[index:end]):
            return end
        quote = lines[end].text[0]  # an unindented literal block quotes each of its lines
        while _ADORNMENT.match(quote) and end < len(lines) and lines[end].text[:1] == quote:
            end += 1
        return end
