"""The blocks of Markdown, as markdown-it-py reads them, with those of MyST and MkDocs."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from markdown_it.token import Token

from ...settings import Settings
from ...text.mapped_text import Span
from ...text.pages import Cell, Place, Zone
from ...text.patterns import regex
from .. import directives
from ..blocks import Block, FilePage, Kind
from ..csv_table import csv_blocks
from ..html import CODE_TAGS, HtmlBlocks
from ..includes import read_include
from ..lines import TAB, Line, line_starts
from ..literal_roles import PLAIN_DIRECTIVES, mark_literal_roles_in_directive
from .dialects import parser

_MAX_DEPTH = 20
_BREAK = r"(?>\r\n|\r|\n)"
_FRONT_MATTER = regex(
    rf"(---|\+\+\+)[ \t]*{_BREAK}(?![ \t]*[\r\n]).*?[\r\n](?:\1|\.\.\.)[ \t]*(?:{_BREAK}|\Z)",
    re.DOTALL,
)
_DIRECTIVE = regex(r"\s*\{(\w[^{}\s=]*)\}\s*(.*)")
_YAML_OPTIONS = regex(r"---\n.*?\n---\n", re.DOTALL)
_PLAIN_OPTIONS = regex(r"(?:[ \t]*:[\w-]+:.*\n)*")
_OPTION = regex(r"^[ \t]*:?([\w-]+):(.*)", re.MULTILINE)
_HTML_ELEMENT = regex(r"\s*html\s*\|\s*(\w+)")
_DEFINITION = regex(r"[:~][ \t]")


def front_matter_end(source: str) -> int:
    """Where the text starts, after a byte-order mark too."""
    start = int(source.startswith("\N{BYTE ORDER MARK}"))
    matter = _FRONT_MATTER.match(source, start)
    return matter.end() if matter else start


class SourceLines:
    """Finds in the source the text of a token, which has lost its indentation and markers."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.starts = [*line_starts(source), len(source)]
        self._cell = 0  # where the last table cell ended

    def spans(
        self, text: str, first: int, from_left: bool = False, blanks: bool = False
    ) -> tuple[Span, ...]:
        found = []
        search = self.source.find if from_left else self.source.rfind
        for number, line in enumerate(text.split("\n"), first):
            piece = line.strip()
            if number + 1 < len(self.starts):
                start = search(piece, self.starts[number], self.starts[number + 1])
                if piece and start >= 0:
                    found.append((start, start + len(piece)))
                elif blanks and not piece:
                    found.append((self.starts[number], self.starts[number]))
        return tuple(found)

    def cell(self, text: str, number: int) -> tuple[Span, ...]:
        piece = text.replace("|", "\\|")
        start = self.source.find(
            piece, max(self._cell, self.starts[number]), self.starts[number + 1]
        )
        if not piece or start < 0:
            return ()
        self._cell = start + len(piece)
        return ((start, self._cell),)


class Scanner:
    def __init__(self, page: FilePage, source: str, settings: Settings, indents_code: bool) -> None:
        self.page, self.source, self.settings = page, source, settings
        self.parser, self.lines, self.html = parser(indents_code), SourceLines(source), HtmlBlocks()
        self.rst_parts: list[list[Line]] = []  # the bodies of eval-rst
        self.env: dict[str, dict[str, object]] = {}

    def stretch(self, start: int, end: int) -> Iterator[Block]:
        text = self.source[start:end].replace("\r\n", "\n").replace("\r", "\n")
        return self._blocks(text, bisect_right(self.lines.starts, start) - 1, 0)

    def _blocks(self, text: str, offset: int, depth: int, within: str = "") -> Iterator[Block]:
        """`text` starts on line `offset` of the source, in the directive named `within`."""
        tokens = self.parser.parse(text, self.env) if depth < _MAX_DEPTH else []
        cell = Cell(self.lines.starts[offset], -1, -1) if within == "list-table" else None
        for index, token in enumerate(tokens):
            line = offset + token.map[0] if token.map else offset
            match token.type:
                case "inline":
                    yield from self._inline(tokens[index - 1], token, line, cell, within)
                case "html_block":
                    html = Block("html", self.lines.spans(token.content, line))
                    yield from self.html.split(html.lines(self.source))
                case "comment":
                    yield Block("comment", self.lines.spans(token.content, line))
                case "math":
                    yield Block("math", self.lines.spans(token.content, line))
                case "admonition":
                    yield Block("roles", self.lines.spans(token.info, line))
                    yield from self._blocks(token.content, line + 1, depth + 1)
                case "fence":
                    yield from self._fence(token, line, depth)
                case "table_open":
                    cell = Cell(self.lines.starts[line], -1, -1)
                    end = self.lines.starts[offset + token.map[1] if token.map else line]
                    self.page.zones[Zone.PIPE_TABLE].add([(cell.table, end)])
                case _ if cell:
                    cell = next_cell(cell, token, within == "list-table")

    def _inline(
        self, opening: Token, token: Token, line: int, cell: Cell | None, within: str
    ) -> Iterator[Block]:
        if opening.tag in ("th", "td"):
            yield Block("prose", self.lines.cell(token.content, line), cell=cell)
            return
        spans = self.lines.spans(token.content, line, opening.markup.startswith("#"))
        terms = self._terms(spans, within)
        for span in spans[:terms]:
            yield Block("prose", (span,), Place.TERM)
        place = Place.OPTION if within in directives.OPTIONS else self.html.place
        place = Place.HEADING if opening.type == "heading_open" else place
        yield Block("prose", spans[terms:], place, cell or self.html.cell)

    def _terms(self, lines: tuple[Span, ...], within: str) -> int:
        """How many lines at the top of a paragraph are terms."""
        source = self.source
        for index, (start, _) in enumerate(lines):
            if _DEFINITION.match(source, start):
                return index
        if within != "glossary":
            return 0
        indents = [start - source.rfind("\n", 0, start) for start, _ in lines]
        return next((i for i, indent in enumerate(indents) if indent > indents[0]), len(lines))

    def _fence(self, token: Token, line: int, depth: int) -> Iterator[Block]:
        is_code = token.markup[0] in "`~"
        if directive := _DIRECTIVE.match(token.info):
            name, argument = directive.groups()
        elif is_code:
            name, argument = "math" if token.info.strip() == "math" else "", ""
        elif (element := _HTML_ELEMENT.match(token.info)) and element[1] in CODE_TAGS:
            return
        else:  # ::: tip, and Pandoc's ::: {.tip}
            name, argument = "div", token.info
        options = _YAML_OPTIONS.match(token.content) or _PLAIN_OPTIONS.match(token.content)
        skipped = options[0] if options and directive else ""
        body, first = token.content[len(skipped) :], line + 1 + skipped.count("\n")
        if directive and "{si}`" in token.info + token.content:
            head = self.lines.spans(f"{argument}\n{skipped}", line)
            mark_literal_roles_in_directive(self.page, name, head, self.lines.spans(body, first))
        if name == "include":
            option_lines = self.lines.spans(skipped, line + 1)
            self.page.includes.append(read_include(self.source, argument, option_lines, "markdown"))
        elif name == "math":
            yield Block("math", self.lines.spans(body, first))
        elif name == "eval-rst":
            self._rst(token.content, line + 1)
        elif directives.holds_prose(name, self.settings):
            kind: Kind = "prose" if name in directives.OPEN_ENDED else "roles"
            yield Block(kind, self.lines.spans(argument, line))
            if name == "csv-table":
                rows = self.lines.spans(body, first, blanks=True)
                yield from csv_blocks(self.page, rows, dict(_OPTION.findall(skipped)))
            elif body:
                yield from self._blocks(body, first, depth + 1, name)
        elif not is_code and name not in directives.CODE | PLAIN_DIRECTIVES and body:
            inner = self._blocks(body, first, depth + 1)  # a colon fence holds Markdown
            yield from (b._replace(kind="roles") for b in inner if b.kind in ("prose", "roles"))

    def _rst(self, body: str, first: int) -> None:
        spans, texts = self.lines.spans(body, first, blanks=True), body.split("\n")
        indents = (len(text.expandtabs(TAB)) - len(text.expandtabs(TAB).lstrip()) for text in texts)
        if len(spans) >= len(texts) - 1 > 0:
            pairs = zip(spans, indents, strict=False)
            self.rst_parts.append([Line(s, indent, self.source[s:e]) for (s, e), indent in pairs])
            self.page.zones[Zone.NOT_MARKDOWN].add([(spans[0][0], spans[-1][1])])


def next_cell(cell: Cell, token: Token, in_list_table: bool = False) -> Cell | None:
    level = token.level if in_list_table and token.type == "list_item_open" else 0
    if token.type == "tr_open" or level == 1:
        return Cell(cell.table, cell.row + 1, -1)
    if token.type in ("th_open", "td_open") or level == 3:
        return Cell(cell.table, cell.row, cell.column + 1)
    return None if token.type == "table_close" else cell
