"""The blocks of reST, line by line."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...settings import Settings
from ...text.mapped_text import Span
from ...text.pages import Cell, Place, Zone
from ...text.patterns import regex
from .. import directives
from ..blocks import Block, FilePage, Kind, holds_any, last_before
from ..csv_table import csv_blocks
from ..frames import Title
from ..includes import read_include
from ..lines import Line, width
from ..literal_roles import mark_literal_roles_in_directive
from . import tables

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


class _Around(NamedTuple):
    """What the enclosing elements say of the blocks inside them."""

    framed: bool = False
    place: Place = Place.PARAGRAPH
    cell: Cell | None = None
    label: str = ""
    counts: str = ""  # in a list-table, whether the items here are each a "row" or a "column"

    @property
    def is_head(self) -> bool:
        """It says what other cells hold, so it is read for their sake."""
        if self.cell is None or self.counts == "row":
            return False
        return self.cell.row == 0 or (self.cell.column == 0 and not self.counts)


class Scanner:
    def __init__(self, page: FilePage, settings: Settings, wanted: Sequence[int] | None) -> None:
        self.page, self.settings, self.wanted = page, settings, wanted
        self.blocks: list[Block] = []
        self._depth = 0

    def scan(self, lines: Sequence[Line], around: _Around | None = None) -> None:
        around = around or _Around()
        if not lines or self._depth >= _MAX_DEPTH:
            return
        last = lines[-1].span[1]
        if self.wanted is not None and not around.is_head:
            last = last_before(self.wanted, last)
        if last >= lines[0].start:
            self._depth += 1
            _Level(self, lines, around).read(last)
            self._depth -= 1

    def wants(self, lines: Sequence[Line]) -> bool:
        return self.wanted is None or holds_any(self.wanted, lines[0].start, lines[-1].span[1])


class _Level:
    """The elements at one indent. Each method reads one, and returns the index after it."""

    def __init__(self, scanner: Scanner, lines: Sequence[Line], around: _Around) -> None:
        self.scanner, self.lines, self.around = scanner, lines, around
        self.indent = min([line.indent for line in lines if line.text], default=0)
        self.tables_close = True
        self.items = 0

    def read(self, last: int) -> None:
        """Those that start no later than the offset `last`."""
        index, lines = 0, self.lines
        while index < len(lines) and lines[index].start <= last:
            index = self._element(index, lines[index]) if lines[index].text else index + 1

    def _nest(self, lines: Sequence[Line], around: _Around | None = None) -> None:
        self.scanner.scan(lines, around or self.around)

    def _add(self, kind: Kind, lines: Sequence[Line], place: Place | None = None) -> None:
        spans, around = tuple([line.span for line in lines if line.text]), self.around
        block = Block(kind, spans, place or around.place, around.cell, around.label)
        self.scanner.blocks.append(block)

    def _freeze(self, span: Span) -> None:
        self.scanner.page.zones[Zone.RIGID_TABLE].add([span])

    def _heading(self, title: Line, *rules: Line) -> None:
        self._add("prose", [title], Place.HEADING)
        if self.around.framed:
            self._freeze(title.span)
        else:
            self.scanner.page.frames.append(Title(title, rules))

    def _element(self, index: int, line: Line) -> int:
        lines, text = self.lines, line.text
        if line.indent > self.indent:
            end = _indented_end(lines, index, self.indent)
            self._nest(lines[index:end])
            return end
        if marker := _BULLET.match(text) or self._enumerator(index):
            return self._item(index, marker.end(), False, self._counted())
        if text[0].isalnum():
            return self._text(index)
        if _EXPLICIT.match(text):
            return self._explicit(index)
        if marker := _FIELD.match(text):
            return self._item(index, marker.end(), True, self.around._replace(label=marker[0]))
        if marker := self._option(index):
            return self._item(index, marker.end(), True, self.around._replace(place=Place.OPTION))
        if marker := _BAR.match(text):
            return self._item(index, marker.end(), True, self.around)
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

    def _counted(self) -> _Around:
        """What surrounds the next item of a list, which may be a row or a cell of a list-table."""
        around, index = self.around, self.items
        self.items += 1
        if around.cell and around.counts == "row":
            return around._replace(cell=around.cell._replace(row=index), counts="column")
        if around.cell and around.counts == "column":
            return around._replace(cell=around.cell._replace(column=index), counts="")
        return around

    def _item(self, index: int, marker: int, hanging: bool, around: _Around) -> int:
        first = self.lines[index].after(marker)
        hanging = hanging or not first.text
        end = _indented_end(self.lines, index + 1, self.indent if hanging else first.indent - 1)
        rest = self.lines[index + 1 : end]
        self._nest(_hanging(first, rest) if hanging else [first, *rest], around)
        return end

    def _explicit(self, index: int) -> int:
        lines, line = self.lines, self.lines[index]
        if footnote := _FOOTNOTE.match(line.text):
            return self._item(index, footnote.end(), True, self.around)
        if line.text == ".." and _unbroken_end(lines[index : index + 2], 0) == 1:
            return index + 1
        end = _indented_end(lines, index + 1, self.indent)
        if directive := _DIRECTIVE.match(line.text):
            self._directive(directive[1], line.after(directive.end()), lines[index + 1 : end])
        else:
            self._add("comment", [line.after(2), *lines[index + 1 : end]])
            if "siunits:" in line.text and (block := self._skip_unprinted(end)) < len(lines):
                covers = lines[block].start, lines[self._block_end(block) - 1].span[1]
                self.scanner.blocks[-1] = self.scanner.blocks[-1]._replace(covers=covers)
        return end

    def _skip_unprinted(self, index: int) -> int:
        """Return the index of the next element that is no label, comment or index entry."""
        lines = self.lines
        while index < len(lines) and _EXPLICIT.match(text := lines[index].text):
            directive = _DIRECTIVE.match(text)
            if _FOOTNOTE.match(text) or (directive and directive[1] != "index"):
                break
            index = _indented_end(lines, index + 1, self.indent)
        return index

    def _is_term(self, index: int) -> bool:
        """Return whether an item of a definition list starts at this line."""
        lines = self.lines
        if index + 1 >= len(lines) or not lines[index + 1].text:
            return False
        markers = _BULLET, _ENUMERATOR, _FIELD, _EXPLICIT, _BAR
        has_marker = any(marker.match(lines[index].text) for marker in markers)
        is_overline = _ADORNMENT.fullmatch(lines[index].text)
        return lines[index + 1].indent > self.indent and not (has_marker or is_overline)

    def _block_end(self, index: int) -> int:
        """Return where the element ends that starts here. A list is one element."""
        lines, text = self.lines, self.lines[index].text
        if self._is_term(index):
            while self._is_term(index):
                index = _indented_end(lines, index + 1, self.indent)
            return index
        marker = next((m for m in (_BULLET, _ENUMERATOR, _FIELD) if m.match(text)), None)
        is_table = tables.SIMPLE_BORDER.fullmatch(text)
        end = (tables.simple_table_end(lines, index) if is_table else 0) or index
        while end == index or (marker and end < len(lines) and marker.match(lines[end].text)):
            end = _indented_end(lines, _unbroken_end(lines, end), self.indent)
        return end

    def _directive(self, name: str, first: Line, rest: Sequence[Line]) -> None:
        head = _unbroken_end(rest, 0)
        options = next((i for i in range(head) if _FIELD.match(rest[i].text)), head)
        lead, body = rest[:options], rest[head:]
        page, head_spans = self.scanner.page, [line.span for line in (first, *rest[:head])]
        mark_literal_roles_in_directive(page, name, head_spans, (line.span for line in body))
        if name == "include":
            path = "".join(line.text for line in (first, *lead))
            page.includes.append(read_include(page.source, path, head_spans[1:], "rst"))
        if name == "toctree":  # its caption is a plain string
            return
        titles = [line for line in rest[options:head] if line.text.startswith(":caption:")]
        for line in [first, *titles] if name in directives.WITH_TITLE else titles:
            self._add("roles", [line])
        if name == "parsed-literal":
            self._add("roles", body)
        elif name == "math":
            self._add("math", [first, *lead, *body])
        elif not directives.holds_prose(name, self.scanner.settings):
            return
        elif name == "csv-table":
            self._csv_table(rest[options:head], body)
        elif name in ("list-table", "flat-table"):
            self._nest(body, self.around._replace(cell=Cell(first.start, 0, 0), counts="row"))
        elif name in directives.OPTIONS:
            self._nest(body, self.around._replace(place=Place.OPTION))
        elif name.lower() in directives.OPEN_ENDED:
            self._nest(_hanging(first, [*lead, *body]))
        elif name == "glossary":
            self._glossary(body)
        else:
            self._nest([*lead, *body] if name.startswith(("version", "deprecated")) else body)

    def _csv_table(self, fields: Sequence[Line], body: Sequence[Line]) -> None:
        page, options = self.scanner.page, {}
        for line in fields:
            if field := _FIELD.match(line.text):
                options[field[0].strip(":")] = line.after(field.end())
        texts = {name: value.text for name, value in options.items()}
        cells = list(csv_blocks(page, [line.span for line in body], texts))
        if "header" in options and cells and (first := cells[0].cell):
            for block in csv_blocks(page, [options["header"].span], {}):
                column = block.cell.column if block.cell else 0
                self.scanner.blocks.append(block._replace(cell=Cell(first.table, 0, column)))
        self.scanner.blocks += cells

    def _glossary(self, body: Sequence[Line]) -> None:
        """A term is a link target, as a heading is."""
        indent, index = min((line.indent for line in body if line.text), default=0), 0
        while index < len(body):
            end = _indented_end(body, index + 1, indent)
            if body[index].text and not _EXPLICIT.match(body[index].text):
                self._add("prose", [body[index]], Place.TERM)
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
        if self.scanner.wants(lines[index:end]):
            table, cells, is_well_formed = read(lines[index:end])
            if is_well_formed and not self.around.framed:
                self.scanner.page.frames.append(table)
            else:
                self._freeze(table.span)
            rows = {0, *(row for (row, _), own in cells.items() if self.scanner.wants(own))}
            for (row, column), own in cells.items():
                if row in rows:
                    cell = Cell(table.span[0], row, column)
                    self._nest(own, self.around._replace(framed=True, cell=cell, counts=""))
        return end

    def _overlined(self, index: int) -> int:
        over, *below = self.lines[index : index + 3]
        if not (_ADORNMENT.fullmatch(over.text) and len(below) == 2 and below[0].text):
            return 0
        title, under = below
        if under.text != over.text or under.indent != self.indent:
            return 0
        self._heading(title, over, under)
        return index + 3

    def _text(self, index: int) -> int:
        lines, line, end = self.lines, self.lines[index], index + 1
        while end < len(lines) and lines[end].text and lines[end].indent == self.indent:
            end += 1
        under = lines[index + 1] if end > index + 1 else Line(0, 0, "")
        if _ADORNMENT.fullmatch(under.text) and len(under.text) >= min(4, width(line.text)):
            self._heading(line, under)
            return index + 2
        self._add("prose", lines[index:end])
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
