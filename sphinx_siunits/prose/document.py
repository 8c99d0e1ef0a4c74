"""Walk the source of a document: its roles, its math and its unmarked quantities, in order."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from typing import Literal, NamedTuple

from ..marked import read_role
from ..model import Finding
from ..parsing.commands import NAME, commands
from ..patterns import regex
from ..settings import Settings
from .excerpt import Excerpt
from .finder import Mention, finder_for
from .markup.blocks import LINE_END, Block, Inline, Layout, Span
from .switches import Switches
from .tex import math_findings

MAX_SIZE = 50_000_000
TOO_LARGE = f"the limit for a file is {MAX_SIZE // 1_000_000} MB"
SYNTAXES = ("rst", "markdown", "text")
# Each opens with a literal, which is searched for many times faster than a choice of two.
_MARKS = (regex(r"si(?:units:|[:}]`|:(?<=`:si:))"), regex(NAME))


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
    layout: Layout = import_module(f".markup.{syntax}", __package__).layout(source, settings, spots)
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
        mentions: dict[Settings, list[tuple[int, Mention]]] = {}
        roles, math = sorted(inline.roles), sorted(inline.math)
        bare = list(commands(inline.source)) if "\\" in inline.prose.text else []
        taken = _Spans([(command.start, command.end) for command in bare])
        start = 0
        for end, after in (*inline.comments, (len(self.text), 0)):
            settings = self.switches.settings
            if self.block.kind != "html":
                for role in roles[bisect_left(roles, (start,)) : bisect_left(roles, (end,))]:
                    yield self._marked("role", role.start, role.end, role.text)
            for span in math[bisect_left(math, (start,)) : bisect_left(math, (end,))]:
                yield from self._math(span)
            if not self.switches.all_off:
                if settings not in mentions:
                    found = finder_for(settings).find(inline.prose)
                    mentions[settings] = sorted(
                        ((inline.prose.origin(*m[:2])[0], m) for m in found),
                        key=lambda pair: pair[0],
                    )
                own = mentions[settings]
                for place, mention in own[bisect_left(own, (start,)) : bisect_left(own, (end,))]:
                    if not taken.around(place):
                        yield self._mention(inline, mention)
                for command in bare:
                    if start <= command.start < end and inline.is_prose(command.start):
                        yield self._marked("command", *command[3:], command[3:])
            if after:
                yield from self._comment((end, after))
            start = after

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

    def _marked(self, kind: Literal["role", "command"], start: int, end: int, span: Span) -> Item:
        text = self.text[slice(*span)]
        findings = [_moved(f, span[0]) for f in read_role(text, self.switches.settings).findings]
        return self._item(kind, (start, end), text, findings)._replace(settable=True)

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
