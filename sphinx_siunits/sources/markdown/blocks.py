"""The blocks of Markdown, as markdown-it-py reads them, with those of MyST and MkDocs."""

import re
from collections.abc import Iterator
from functools import cache, partial

from markdown_it.common.utils import normalizeReference
from markdown_it.token import Token

from ...patterns import regex
from ...settings import Settings
from .. import directives
from ..blocks import LINE_END, Block, Kind, Layout, Span
from .dialects import parser
from .inline import inline

_MAX_DEPTH = 20
_CELLS = ("th_open", "td_open")
_FRONT_MATTER = regex(r"(---|\+\+\+)[ \t]*\n(?!\s*\n).*?\n(?:\1|\.\.\.)[ \t]*(?:\n|\Z)", re.DOTALL)
_DIRECTIVE = regex(r"\s*\{(\w[^{}\s=]*)\}\s*(.*)")
_YAML_OPTIONS = regex(r"---\n.*?\n---\n", re.DOTALL)
_PLAIN_OPTIONS = regex(r"(?:[ \t]*:[\w-]+:.*\n)*")


class SourceLines:
    """Finds in the source the text of a token, which has lost its indentation and markers."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.starts = [0, *(match.end() for match in LINE_END.finditer(source)), len(source)]
        self._cell = 0  # where the last table cell ended

    def spans(self, text: str, first: int, from_left: bool = False) -> tuple[Span, ...]:
        found = []
        search = self.source.find if from_left else self.source.rfind
        for number, line in enumerate(text.split("\n"), first):
            piece = line.strip()
            if number + 1 < len(self.starts):
                start = search(piece, self.starts[number], self.starts[number + 1])
                if piece and start >= 0:
                    found.append((start, start + len(piece)))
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


def layout(source: str, settings: Settings, spots: object = None) -> Layout:
    text = LINE_END.sub("\n", source.removeprefix("\N{BYTE ORDER MARK}"))
    matter = _FRONT_MATTER.match(text)
    skipped = matter[0] if matter else ""
    scanner = _Scanner(source, settings)
    blocks = list(scanner.blocks(text[len(skipped) :], skipped.count("\n"), 0))
    labels = frozenset(scanner.env.get("references", ()))

    @cache
    def anchors() -> frozenset[str]:
        return frozenset(
            _slug(anchor) for anchor in re.findall(r"""[(\s"'<]#([^\s)"'>]+)""", source)
        )

    def refers_to(name: str) -> bool:
        return normalizeReference(name) in labels or _slug(name) in anchors()

    return Layout(blocks, partial(inline, labels=labels), refers_to)


def _slug(heading: str) -> str:
    """What is left of an anchor in every dialect."""
    return re.sub(r"[\W_]+", "", heading.lower())


class _Scanner:
    def __init__(self, source: str, settings: Settings) -> None:
        self.lines, self.settings = SourceLines(source), settings
        self.env: dict[str, dict[str, object]] = {}

    def blocks(self, text: str, offset: int, depth: int) -> Iterator[Block]:
        """`text` starts on line `offset` of the source."""
        tokens = parser().parse(text, self.env) if depth < _MAX_DEPTH else []
        for index, token in enumerate(tokens):
            line = offset + token.map[0] if token.map else offset
            match token.type:
                case "inline":
                    yield self._inline(tokens[index - 1], token, line)
                case "html_block":
                    yield Block("html", self.lines.spans(token.content, line))
                case "comment":
                    yield Block("comment", self.lines.spans(token.content, line))
                case "math":
                    yield Block("math", self.lines.spans(token.content, line))
                case "admonition":
                    yield Block("roles", self.lines.spans(token.info, line))
                    yield from self.blocks(token.content, line + 1, depth + 1)
                case "fence":
                    yield from self._fence(token, line, depth)

    def _inline(self, opening: Token, token: Token, line: int) -> Block:
        if opening.type in _CELLS:
            return Block("prose", self.lines.cell(token.content, line), is_cell=True)
        spans = self.lines.spans(token.content, line, opening.markup.startswith("#"))
        return Block("heading" if opening.type == "heading_open" else "prose", spans)

    def _fence(self, token: Token, line: int, depth: int) -> Iterator[Block]:
        is_code = token.markup[0] in "`~"
        if directive := _DIRECTIVE.match(token.info):
            name, argument = directive.groups()
        elif is_code:
            name, argument = "math" if token.info.strip() == "math" else "", ""
        else:  # ::: tip, and Pandoc's ::: {.tip}
            name, argument = "div", token.info
        options = _YAML_OPTIONS.match(token.content) or _PLAIN_OPTIONS.match(token.content)
        skipped = options[0] if options and directive else ""
        body, first = token.content[len(skipped) :], line + 1 + skipped.count("\n")
        if name == "math":
            yield Block("math", self.lines.spans(body, first))
        elif directives.holds_prose(name, self.settings):
            kind: Kind = "prose" if name in directives.OPEN_ENDED else "roles"
            yield Block(kind, self.lines.spans(argument, line))
            yield from (
                self._cells(body, first)
                if name == "csv-table"
                else self.blocks(body, first, depth + 1)
            )
        elif not is_code:  # whatever the directive is, a colon fence holds Markdown
            inner = self.blocks(body, first, depth + 1)
            yield from (
                b._replace(kind="roles") for b in inner if b.kind in ("prose", "heading", "roles")
            )

    def _cells(self, body: str, first: int) -> Iterator[Block]:
        for start, end in self.lines.spans(body, first):
            cells = directives.csv_cells(self.lines.source[start:end])
            yield from (Block("prose", ((start + low, start + high),)) for low, high in cells)
