"""Plain text. It may be reST, a log or a test's output, so only its sentences are safe to mend."""

import re
from collections.abc import Iterator
from itertools import groupby

from ..settings import Settings
from ..text.mapped_text import HIDDEN, MappedText, Span
from ..text.pages import Spans, Zone
from ..text.patterns import regex
from .blocks import Block, Dialect, FilePage, Inline, Wanted, add_blocks, holds_any
from .lines import Line, lines_of

_CODE = regex(r"`+[^`\n]{1,300}`+")
_SENTENCE = regex(r"\S.*?(?:[.!?][)\"'’”]*(?=\s+[^a-z\s]|\s*\Z)|[。\uff01\uff1f]|\Z)", re.DOTALL)
_ENDS = regex(r"(?:[.!?][)\"'’”]*|[。\uff01\uff1f])\Z")
# A border, an underline, or blanks that make columns.
_LAID_OUT = regex(r"^[+|]|^([-=~^*#_])\1{2,}(?:\s|$)|\t|(?<![.!?:\s])  |   ")
# A log's level, time or tag; an assignment, a call or a shell's operator.
_MACHINE = regex(
    r"^[A-Z]{4,}\b[:\s]|^[\w.-]+:\s|\[\w+\]|\b[0-9]{2}:[0-9]{2}:[0-9]{2}|\w=\w|[{}]|\w\(\)|&&|\.\.\."
)


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    page, sentences, offsets = FilePage(source), Spans(), wanted(source)
    if offsets == []:
        return page
    blocks = []
    first = int(source.startswith("\N{BYTE ORDER MARK}"))
    for has_text, group in groupby(lines_of(source, first, len(source)), lambda ln: bool(ln.text)):
        lines = list(group)
        if has_text and (offsets is None or holds_any(offsets, lines[0].start, lines[-1].span[1])):
            blocks.append(Block("prose", tuple(line.span for line in lines)))
            sentences.add(_sentences(source, lines))
    add_blocks(page, blocks, Dialect(_inline, lambda _: False, source), None)
    edges = [0, *(edge for span in sentences.merged() for edge in span), len(source)]
    page.zones[Zone.NO_SENTENCE].add(zip(edges[::2], edges[1::2], strict=True))
    return page


def _sentences(source: str, paragraph: list[Line]) -> Iterator[Span]:
    if any(_LAID_OUT.search(line.text) for line in paragraph):
        return
    for indented, group in groupby(paragraph, lambda line: line.indent > 0):
        lines = list(group)
        found = () if indented else _SENTENCE.finditer(source, lines[0].start, lines[-1].span[1])
        yield from (match.span() for match in found if _is_sentence(match[0]))


def _is_sentence(text: str) -> bool:
    opens = text[0].isalpha() and not text[0].islower()
    return opens and bool(_ENDS.search(text[-6:])) and not _MACHINE.search(text)


def _inline(lines: MappedText) -> Inline:
    found = Inline(lines)
    for code in _CODE.finditer(lines.text):
        found.put(HIDDEN, *code.span())
    found.keep(len(lines.text))
    return found
