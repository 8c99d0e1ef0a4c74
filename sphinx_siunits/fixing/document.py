"""Walk the source of a document: its roles, its math and its unmarked quantities, in order."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from operator import itemgetter
from typing import Literal, NamedTuple, TypeVar

from ..finding.comments import Switches
from ..finding.finder import Mention, finder_for
from ..finding.formulas import math_findings
from ..mapped_text import Excerpt
from ..model import Finding
from ..parsing.commands import NAME, commands
from ..patterns import regex
from ..quantities import read_role
from ..settings import Settings
from ..sources.blocks import LINE_END, Block, Inline, Layout, Role, Span

MAX_SIZE = 50_000_000
TOO_LARGE = f"the limit for a file is {MAX_SIZE // 1_000_000} MB"
SYNTAXES = ("rst", "markdown", "text")
# Each opens with a literal, which is searched for many times faster than a choice of two.
_MARKS = (regex(r"si(?:units:|[:}]`|:(?<=`:si:))"), regex(NAME))
_start = itemgetter(0)

Placed = TypeVar("Placed", Span, Role, tuple[int, Mention])


class Item(NamedTuple):
    """Something in a document that we have a say in. Its places are those of the source."""

    kind: Literal["role", "command", "prose", "other"]
    start: int
    end: int
    text: str  # as a reader sees it
    findings: tuple[Finding, ...]
    block: Block
    settings: Settings  # less the rules that a comment has turned off
    settable: bool = False
    plain: bool = False  # it stands where markup cannot


def layout_of(source: str, syntax: str, settings: Settings, spots: Sequence[int] | None) -> Layout:
    layout: Layout = import_module(f"..sources.{syntax}", __package__).layout(
        source, settings, spots
    )
    return layout


def items(source: str, syntax: str, settings: Settings) -> Iterator[Item]:
    if syntax not in SYNTAXES:
        raise ValueError(f'unknown syntax "{syntax}"; the syntaxes are {", ".join(SYNTAXES)}')
    if len(source) > MAX_SIZE:
        raise ValueError(TOO_LARGE)
    spots = finder_for(settings).spots(source)
    spots += (match.start() for marks in _MARKS for match in marks.finditer(source))
    spots.sort()
    if not spots:
        return
    layout, switches = layout_of(source, syntax, settings, spots), Switches(settings)
    for block in layout.blocks:
        if any(bisect_left(spots, start) < bisect_left(spots, end) for start, end in block.spans):
            yield from _BlockReader(source, block, layout, switches).items()


def placed(findings: list[Finding], source: str) -> list[Finding]:
    """The findings in order, with their lines and columns."""
    if not findings:
        return findings
    findings = sorted(findings, key=lambda found: found.start)
    ends = LINE_END.finditer(source, 0, findings[-1].start + 1)
    starts = [int(source.startswith("\N{BYTE ORDER MARK}")), *(match.end() for match in ends)]
    lines = (max(1, bisect_right(starts, found.start)) for found in findings)
    return [
        replace(found, line=line, column=found.start - starts[line - 1] + 1)
        for found, line in zip(findings, lines, strict=True)
    ]


def _between(things: Sequence[Placed], start: int, end: int) -> Sequence[Placed]:
    """Of things in order, each of which opens with its place."""
    return things[bisect_left(things, start, key=_start) : bisect_left(things, end, key=_start)]


class _Spans:
    """Spans that do not overlap, for asking which of them holds a place."""

    def __init__(self, spans: list[Span]) -> None:
        self._spans = sorted(spans)

    def around(self, position: int) -> Span | None:
        index = bisect_right(self._spans, (position, MAX_SIZE)) - 1
        return self._spans[index] if index >= 0 and position < self._spans[index][1] else None


class _BlockReader:
    def __init__(self, source: str, block: Block, layout: Layout, switches: Switches) -> None:
        self.source, self.block, self.layout, self.switches = source, block, layout, switches
        self.lines: Excerpt = block.excerpt(source)
        self.text = self.lines.text
        self.names = self.plain = _Spans([])
        self._found: dict[Settings, list[tuple[int, Mention]]] = {}

    def items(self) -> Iterator[Item]:
        whole = (0, len(self.text))
        if self.block.kind == "comment":
            yield from self._comment(whole)
        elif self.block.kind == "math":
            yield from self._math(whole)
        else:
            inline = self.layout.inline(self.text)
            self.names, self.plain = _Spans(inline.names), _Spans(inline.plain)
            yield from self._inline(inline)

    def _inline(self, inline: Inline) -> Iterator[Item]:
        """A comment inside a paragraph takes effect from where it stands."""
        roles = inline.roles if self.block.kind != "html" else []
        found = commands(self.text) if "\\" in inline.prose.text else ()
        bare = [(c.start, c.end) for c in found if inline.is_prose(c.start)]
        in_commands = _Spans(bare)
        start = 0
        for end, after in (*inline.comments, (len(self.text), 0)):
            for role in _between(roles, start, end):
                yield self._marked("role", (role.start, role.end), role.text)
            for span in _between(inline.math, start, end):
                yield from self._math(span)
            if self.block.kind != "roles" and not self.switches.all_off:
                for place, mention in _between(self._mentions(inline), start, end):
                    if not in_commands.around(place):
                        yield self._mention(inline, mention)
                for span in _between(bare, start, end):
                    yield self._marked("command", span, span)
            if after:
                yield from self._comment((end, after))
            start = after

    def _mentions(self, inline: Inline) -> list[tuple[int, Mention]]:
        """Each with its place in the block, under the rules that are on now."""
        settings, prose = self.switches.settings, inline.prose
        if settings not in self._found:
            mentions = sorted(finder_for(settings).find(prose), key=_start)
            self._found[settings] = [(prose.origin(m.start, m.end)[0], m) for m in mentions]
        return self._found[settings]

    def _comment(self, span: Span) -> Iterator[Item]:
        yield from self._other(span, self.switches.read(self.text[slice(*span)]))

    def _math(self, span: Span) -> Iterator[Item]:
        yield from self._other(
            span, math_findings(self.text[slice(*span)], self.switches.settings, True)
        )

    def _other(self, span: Span, findings: list[Finding]) -> Iterator[Item]:
        if findings:
            moved = [_moved(found, span[0]) for found in findings]
            yield self._item("other", span, "", moved)

    def _marked(self, kind: Literal["role", "command"], whole: Span, span: Span) -> Item:
        text = self.text[slice(*span)]
        findings = [_moved(f, span[0]) for f in read_role(text, self.switches.settings).findings]
        return self._item(kind, whole, text, findings)._replace(settable=True)

    def _mention(self, inline: Inline, mention: Mention) -> Item:
        prose = inline.prose
        findings = [prose.carried(found, self.text) for found in mention.findings]
        span = prose.origin(mention.start, mention.end)
        item = self._item("prose", span, prose.text[mention.start : mention.end], findings)
        whole = prose.is_whole(mention.start, mention.end) and not self.names.around(span[0])
        return item._replace(settable=mention.settable and whole)

    def _item(
        self,
        kind: Literal["role", "command", "prose", "other"],
        span: Span,
        text: str,
        findings: list[Finding],
    ) -> Item:
        carried = tuple(
            self._guarded(self.lines.carried(f, self.source), span[0]) for f in findings
        )
        plain = self.plain.around(span[0]) is not None
        place = self.lines.origin(*span)
        return Item(kind, *place, text, carried, self.block, self.switches.settings, False, plain)

    def _guarded(self, found: Finding, position: int) -> Finding:
        """A fix must not break a link, and needs review where it would change an anchor."""
        if found.suggestion is None:
            return found
        heading = self.block.kind == "heading"
        name = self.names.around(position) or ((0, len(self.text)) if heading else None)
        nested = len(self.block.frames) > 1
        if nested or (name and self.layout.refers_to(self.text[slice(*name)])):
            return replace(found, suggestion=None, safe=False)
        return replace(found, safe=False) if heading else found


def _moved(found: Finding, by: int) -> Finding:
    return replace(found, start=found.start + by, end=found.end + by)
