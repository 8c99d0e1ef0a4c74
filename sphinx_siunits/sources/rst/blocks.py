"""Scan the blocks of reST, line by line."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from ...settings import Settings
from ...text.mapped_text import Span
from ...text.pages import Cell, Place, Zone
from ...text.patterns import regex
from .. import directives
from ..blocks import Block, FilePage, Kind, holds_any, last_before
from ..csv_table import scan_csv
from ..frames import Title
from ..includes import read_include
from ..lines import BLANK_LINE, Line, measure_width, span_of
from ..literal_roles import mark_literal_roles_in_directive
from . import tables

_MAX_DEPTH = 60  # deeper than this nothing is read
_SHORTEST_UNDERLINE = 4  # unless the title is shorter still
_EXPLICIT_MARKUP = regex(r"(?:\.\.|__)(?:\s|$)")
_FOOTNOTE = regex(r"\.\.\s+\[[^\]\s]+\](?=\s|$)")
_DIRECTIVE = regex(r"\.\.\s+(?:\|[^|]+\|\s+)?(?P<name>\w+(?:[-_+:.]\w+)*) ?::(?=\s|$)")
_BULLET = regex(r"[-*+•‣\N{HYPHEN BULLET}](?=\s|$)")
_ORDINAL = r"(?:[0-9]+|[a-zA-Z#]|[ivxlcdm]+|[IVXLCDM]+)"
_ENUMERATOR = regex(rf"(?:{_ORDINAL}[.)]|\({_ORDINAL}\))(?=\s|$)")
_FIELD = regex(r":(?![: ])(?:[^:\\]|\\.|:(?![ `]|$))*(?<! ):(?=\s|$)")
_OPTION = r"(?:[-+][a-zA-Z0-9]|(?:--|/)[a-zA-Z0-9][\w-]*)(?:[ =]?(?:[a-zA-Z][\w-]*|<[^<>]+>))?"
_OPTION_GROUP = regex(rf"{_OPTION}(?:, {_OPTION})*(?=  |\t|$)")
_LINE_BLOCK = regex(r"\|(?=\s|$)")
_DOCTEST = regex(r">>>(?: |$)")
_ADORNMENT = regex(r"([!-/:-@\[-`{-~])\1*")


def _skip_indented(lines: Sequence[Line], index: int, indent: int) -> int:
    """Return the index of the next line that has text at no more than `indent`, or the end."""
    while index < len(lines) and (lines[index].indent > indent or not lines[index].text):
        index += 1
    return index


def _skip_to_blank(lines: Sequence[Line], index: int) -> int:
    """Return the index of the next blank line, or the end."""
    while index < len(lines) and lines[index].text:
        index += 1
    return index


def _least_indent(lines: Sequence[Line], default: int = 0) -> int:
    """Return the smallest indent of the lines that are not blank, or `default`."""
    return min([line.indent for line in lines if line.text], default=default)


def _align_first_line(first: Line, rest: Sequence[Line]) -> list[Line]:
    """Return the lines with the first, which followed a marker, at the indent of the others."""
    return [first._replace(indent=_least_indent(rest, default=first.indent)), *rest]


class _Context(NamedTuple):
    """What the enclosing elements say of the blocks inside them."""

    is_in_table: bool = False  # one that is drawn, so that nothing inside it can be realigned
    place: Place = Place.PARAGRAPH
    cell: Cell | None = None
    label: str = ""
    items_are: Literal["rows", "cells", None] = None  # in a list-table

    @property
    def is_header(self) -> bool:
        """Whether this is in a table's first row or column, which says what other cells hold."""
        if self.cell is None or self.items_are == "rows":
            return False
        return self.cell.row == 0 or (self.cell.column == 0 and self.items_are is None)


class Scanner:
    """Collects the blocks of a document, and adds its frames and zones to the page."""

    def __init__(self, page: FilePage, settings: Settings, wanted: Sequence[int] | None) -> None:
        self.page, self.settings = page, settings
        self.blocks: list[Block] = []
        self._wanted = wanted
        self._depth = 0

    def scan(self, lines: Sequence[Line], context: _Context | None = None) -> None:
        """Scan a run of elements, as far as the last wanted offset in them."""
        context = context or _Context()
        if not lines or self._depth >= _MAX_DEPTH:
            return
        start, last_offset = span_of(lines)
        if self._wanted is not None and not context.is_header:
            last_offset = last_before(self._wanted, last_offset)
        if last_offset >= start:
            self._depth += 1
            _Level(self, lines, context).read_elements(last_offset)
            self._depth -= 1

    def wants(self, lines: Sequence[Line]) -> bool:
        """Return whether there is a wanted offset in the lines."""
        return self._wanted is None or holds_any(self._wanted, *span_of(lines))


class _Level:
    """Reads the elements at one indent.

    A `_read` method takes the index of an element's first line, and returns that after its last.
    """

    def __init__(self, scanner: Scanner, lines: Sequence[Line], context: _Context) -> None:
        self._scanner, self._lines, self._context = scanner, lines, context
        self._indent = _least_indent(lines)
        self._has_unclosed_table = False  # then no later one closes either
        self._item_count = 0

    def read_elements(self, last_offset: int) -> None:
        """Read the elements that start no later than `last_offset`."""
        index, lines = 0, self._lines
        while index < len(lines) and lines[index].start <= last_offset:
            if lines[index].text:
                index = self._read_element(index)
            else:
                index += 1

    def _get_line(self, index: int) -> Line:
        """Return the line at an index, or a blank one past the end."""
        return self._lines[index] if index < len(self._lines) else BLANK_LINE

    def _scan_nested(self, lines: Sequence[Line], context: _Context | None = None) -> None:
        """Scan lines that are nested in the current block, such as the body of a list item."""
        self._scanner.scan(lines, context or self._context)

    def _add_block(
        self,
        kind: Kind,
        lines: Sequence[Line],
        place: Place | None = None,
        covers: Span | None = None,
    ) -> None:
        """Add the lines to the page as one block, in the current place unless another is given."""
        context = self._context
        if lines and not context.cell and not self._scanner.wants(lines):
            return
        spans = tuple([line.span for line in lines if line.text])
        block = Block(kind, spans, place or context.place, context.cell, context.label, covers)
        self._scanner.blocks.append(block)

    def _forbid_fixes(self, span: Span) -> None:
        """Mark a table or title as one that cannot be realigned."""
        self._scanner.page.zones[Zone.RIGID_TABLE].add([span])

    def _add_heading(self, title: Line, *rules: Line) -> None:
        """Add a section title, and record its underline so that a fix can redraw it."""
        self._add_block("prose", [title], Place.HEADING)
        if self._context.is_in_table:
            self._forbid_fixes(title.span)
        else:
            self._scanner.page.frames.append(Title(title, rules))

    def _read_element(self, index: int) -> int:
        """Read an element of any kind."""
        lines, context = self._lines, self._context
        text = lines[index].text
        if lines[index].indent > self._indent:  # a quotation or a definition
            end = _skip_indented(lines, index, self._indent)
            self._scan_nested(lines[index:end])
            return end
        if marker := _BULLET.match(text) or self._match_enumerator(index):
            return self._read_list_item(index, marker)
        if text[0].isalnum():
            return self._read_paragraph(index)
        if _EXPLICIT_MARKUP.match(text):
            return self._read_explicit_markup(index)
        if marker := _FIELD.match(text):
            return self._read_hanging_item(index, marker, context._replace(label=marker[0]))
        if marker := self._match_options(index):
            return self._read_hanging_item(index, marker, context._replace(place=Place.OPTION))
        if marker := _LINE_BLOCK.match(text):
            return self._read_hanging_item(index, marker, context)
        if _DOCTEST.match(text):
            return _skip_to_blank(lines, index)
        if tables.GRID_BORDER.fullmatch(text):
            return self._read_grid_table(index)
        if tables.SIMPLE_BORDER.fullmatch(text):
            return self._read_simple_table(index)
        if self._is_overline(index):
            overline, title, underline = lines[index : index + 3]
            self._add_heading(title, overline, underline)
            return index + 3
        return self._read_paragraph(index)

    def _match_enumerator(self, index: int) -> re.Match[str] | None:
        """Match a marker such as `1.`, unless the next line shows that it opens a paragraph."""
        marker = _ENUMERATOR.match(self._lines[index].text)
        if marker is None:
            return None
        below = self._get_line(index + 1)
        if below.text and below.indent == self._indent and not _ENUMERATOR.match(below.text):
            return None
        return marker

    def _match_options(self, index: int) -> re.Match[str] | None:
        """Match the options that open an item of an option list. Undescribed, +5V is prose."""
        marker = _OPTION_GROUP.match(self._lines[index].text)
        if marker is None or marker.end() < len(marker.string):
            return marker
        below = self._lines[index + 1 : _skip_indented(self._lines, index + 1, self._indent)]
        return marker if any(line.text for line in below) else None

    def _is_overline(self, index: int) -> bool:
        """Return whether the line at `index` is the overline of a section title."""
        overline, title, underline = (self._get_line(index + step) for step in range(3))
        if not (_ADORNMENT.fullmatch(overline.text) and title.text):
            return False
        return underline.text == overline.text and underline.indent == self._indent

    def _enter_list_item(self) -> _Context:
        """Count an item, and return its context. It may be a row or a cell of a list-table."""
        context, number = self._context, self._item_count
        self._item_count += 1
        if context.cell and context.items_are == "rows":
            return context._replace(cell=context.cell._replace(row=number), items_are="cells")
        if context.cell and context.items_are == "cells":
            return context._replace(cell=context.cell._replace(column=number), items_are=None)
        return context

    def _read_list_item(self, index: int, marker: re.Match[str]) -> int:
        """Read an item of a bulleted or numbered list, whose lines align with its first word."""
        context = self._enter_list_item()
        first = self._lines[index].skip(marker.end())
        if not first.text:
            return self._read_hanging_item(index, marker, context)
        end = _skip_indented(self._lines, index + 1, first.indent - 1)
        self._scan_nested([first, *self._lines[index + 1 : end]], context)
        return end

    def _read_hanging_item(self, index: int, marker: re.Match[str], context: _Context) -> int:
        """Read an item such as a field or a footnote, whose later lines may have any indent."""
        first = self._lines[index].skip(marker.end())
        end = _skip_indented(self._lines, index + 1, self._indent)
        self._scan_nested(_align_first_line(first, self._lines[index + 1 : end]), context)
        return end

    def _read_explicit_markup(self, index: int) -> int:
        """Read a footnote, a directive, or a comment. A label counts as a comment."""
        lines, line = self._lines, self._lines[index]
        if footnote := _FOOTNOTE.match(line.text):
            return self._read_hanging_item(index, footnote, self._context)
        if line.text == ".." and not self._get_line(index + 1).text:
            return index + 1  # an empty comment takes in nothing below it
        end = _skip_indented(lines, index + 1, self._indent)
        if not self._context.cell and not self._scanner.wants(lines[index:end]):
            return end
        rest = lines[index + 1 : end]
        if directive := _DIRECTIVE.match(line.text):
            self._add_directive(directive["name"], line.skip(directive.end()), rest)
        else:
            covers = self._find_next_block(end) if "siunits:" in line.text else None
            self._add_block("comment", [line.skip(len("..")), *rest], covers=covers)
        return end

    def _find_next_block(self, index: int) -> Span | None:
        """Return the span of the next element that is no label, comment or index entry."""
        lines = self._lines
        while _EXPLICIT_MARKUP.match(text := self._get_line(index).text):
            directive = _DIRECTIVE.match(text)
            if _FOOTNOTE.match(text) or (directive and directive["name"] != "index"):
                break
            index = _skip_indented(lines, index + 1, self._indent)
        if index >= len(lines):
            return None
        return span_of(lines[index : self._find_element_end(index)])

    def _is_term(self, index: int) -> bool:
        """Return whether an item of a definition list starts at this line."""
        text, below = self._get_line(index).text, self._get_line(index + 1)
        if not below.text or below.indent <= self._indent or _ADORNMENT.fullmatch(text):
            return False
        markers = _BULLET, _ENUMERATOR, _FIELD, _EXPLICIT_MARKUP, _LINE_BLOCK
        return not any(marker.match(text) for marker in markers)

    def _find_element_end(self, index: int) -> int:
        """Return the index after the element that starts here. A list is one element."""
        lines, text = self._lines, self._lines[index].text
        if self._is_term(index):
            while self._is_term(index):
                index = _skip_indented(lines, index + 1, self._indent)
            return index
        if tables.SIMPLE_BORDER.fullmatch(text) and (
            end := tables.find_simple_table_end(lines, index)
        ):
            return end
        markers = [marker for marker in (_BULLET, _ENUMERATOR, _FIELD) if marker.match(text)]
        while True:
            index = _skip_indented(lines, _skip_to_blank(lines, index), self._indent)
            if not (markers and markers[0].match(self._get_line(index).text)):
                return index

    def _add_directive(self, name: str, first: Line, rest: Sequence[Line]) -> None:
        """Add the blocks of a directive. `first` is what follows the colons on its first line."""
        body_start = _skip_to_blank(rest, 0)
        options_start = 0
        while options_start < body_start and not _FIELD.match(rest[options_start].text):
            options_start += 1
        arguments, options = rest[:options_start], rest[options_start:body_start]
        body = rest[body_start:]

        page, head = self._scanner.page, [line.span for line in (first, *arguments, *options)]
        mark_literal_roles_in_directive(page, name, head, (line.span for line in body))
        if name == "include":
            path = "".join(line.text for line in (first, *arguments))
            page.includes.append(read_include(page.source, path, head[1:], "rst"))
        if name == "toctree":  # its caption is a plain string
            return
        if name in directives.WITH_TITLE:
            self._add_block("roles", [first])
        for line in options:
            if line.text.startswith(":caption:"):
                self._add_block("roles", [line])

        context = self._context
        if name == "parsed-literal":
            self._add_block("roles", body)
        elif name == "math":
            self._add_block("math", [first, *arguments, *body])
        elif not directives.holds_prose(name, self._scanner.settings):
            return
        elif name == "csv-table":
            self._add_csv_table(options, body)
        elif name in ("list-table", "flat-table"):
            self._scan_nested(
                body, context._replace(cell=Cell(first.start, 0, 0), items_are="rows")
            )
        elif name in directives.OPTIONS:
            self._scan_nested(body, context._replace(place=Place.OPTION))
        elif name.lower() in directives.OPEN_ENDED:
            self._scan_nested(_align_first_line(first, [*arguments, *body]))
        elif name == "glossary":
            self._add_glossary(body)
        elif name.startswith(("version", "deprecated")):  # the text may follow the version at once
            self._scan_nested([*arguments, *body])
        else:
            self._scan_nested(body)

    def _add_csv_table(self, option_lines: Sequence[Line], body: Sequence[Line]) -> None:
        """Add the cells of a csv-table's body, and those of its option `:header:`."""
        page = self._scanner.page
        options = {}
        for line in option_lines:
            if field := _FIELD.match(line.text):
                options[field[0].strip(":")] = line.skip(field.end())
        option_texts = {name: value.text for name, value in options.items()}
        cells = list(scan_csv(page, [line.span for line in body], option_texts))
        if "header" in options and cells and (first_cell := cells[0].cell):
            for block in scan_csv(page, [options["header"].span], {}):
                column = block.cell.column if block.cell else 0
                self._scanner.blocks.append(block._replace(cell=Cell(first_cell.table, 0, column)))
        self._scanner.blocks += cells

    def _add_glossary(self, body: Sequence[Line]) -> None:
        """Add a glossary's terms, which are link targets as headings are, and their definitions."""
        indent, index = _least_indent(body), 0
        while index < len(body):
            end = _skip_indented(body, index + 1, indent)
            if body[index].text and not _EXPLICIT_MARKUP.match(body[index].text):
                self._add_block("prose", [body[index]], Place.TERM)
                self._scan_nested(body[index + 1 : end])
            index = end

    def _read_grid_table(self, index: int) -> int:
        """Read the grid table that starts at line `index`, and return the index after it."""
        end = index
        while (line := self._get_line(end)).text.startswith(
            ("+", "|")
        ) and line.indent == self._indent:
            end += 1
        if self._scanner.wants(self._lines[index:end]):
            self._add_table(tables.parse_grid_table(self._lines[index:end]))
        return end

    def _read_simple_table(self, index: int) -> int:
        """Read the simple table that starts at line `index`, and return the index after it."""
        end = None if self._has_unclosed_table else tables.find_simple_table_end(self._lines, index)
        if end is None:
            self._has_unclosed_table = True
            return _skip_to_blank(self._lines, index)
        if self._scanner.wants(self._lines[index:end]):
            self._add_table(tables.parse_simple_table(self._lines[index:end]))
        return end

    def _add_table(self, table: tables.ParsedTable) -> None:
        """Add a table's frame, and the cells of its first row and of its wanted rows."""
        if table.is_well_formed and not self._context.is_in_table:
            self._scanner.page.frames.append(table.frame)
        else:
            self._forbid_fixes(table.frame.span)
        wanted_rows = {row for (row, _), lines in table.cells.items() if self._scanner.wants(lines)}
        context = self._context._replace(is_in_table=True, items_are=None)
        for (row, column), lines in table.cells.items():
            if row == 0 or row in wanted_rows:
                cell = Cell(table.frame.span[0], row, column)
                self._scan_nested(lines, context._replace(cell=cell))

    def _read_paragraph(self, index: int) -> int:
        """Read a paragraph with any literal block after it, or a title with its underline."""
        lines, first = self._lines, self._lines[index]
        end = index + 1
        while end < len(lines) and lines[end].text and lines[end].indent == self._indent:
            end += 1
        if end > index + 1 and _ADORNMENT.fullmatch((second := lines[index + 1]).text):
            is_underline = len(second.text) >= min(_SHORTEST_UNDERLINE, measure_width(first.text))
            if is_underline:
                self._add_heading(first, second)
                return index + 2
        self._add_block("prose", lines[index:end])
        if lines[end - 1].text.endswith("::"):
            return self._skip_literal_block(end)
        return end

    def _skip_literal_block(self, index: int) -> int:
        """Return the index after the literal block that follows a `::`."""
        lines = self._lines
        end = _skip_indented(lines, index, self._indent)
        if end == len(lines) or any(line.text for line in lines[index:end]):
            return end
        quote = lines[end].text[0]  # an unindented literal block quotes each of its lines
        while _ADORNMENT.match(quote) and self._get_line(end).text.startswith(quote):
            end += 1
        return end
