"""Read plain text. It may be reST, a log or a test's output, so only sentences are safe to fix."""

import re
from collections.abc import Iterator
from itertools import groupby

from ..settings import Settings
from ..text.mapped_text import HIDDEN, MappedText, Span
from ..text.pages import Spans, Zone
from ..text.patterns import regex
from .blocks import Block, Dialect, FilePage, Inline, Wanted, add_blocks, holds_any
from .lines import Line, span_of, split_lines, split_paragraphs, text_start

_CODE = regex(r"`+[^`\n]{1,300}`+")
_STOP = r"[.!?][)\"'’”]*"
_CJK_STOP = r"[。\uff01\uff1f]"
_UP_TO_STOP = regex(rf"\S.*?(?:{_STOP}(?=\s+[^a-z\s]|\s*\Z)|{_CJK_STOP}|\Z)", re.DOTALL)
_ENDS_WITH_STOP = regex(rf"(?:{_STOP}|{_CJK_STOP})\Z")
_LONGEST_STOP = 6
_LAYOUT = regex(
    r"""
      ^[+|]                            # the border of a table
    | ^([-=~^*\#_])\1{2,}(?:\s|$)      # an underline
    | \t | (?<![.!?:\s])[ ]{2} | [ ]{3}  # whitespace that makes columns
    """,
    re.VERBOSE,
)
_MACHINE_TEXT = regex(
    r"""
      ^[A-Z]{4,}\b[:\s] | ^[\w.-]+:\s | \[\w+\]  # a log's level or tag
    | \b[0-9]{2}:[0-9]{2}:[0-9]{2} | \.\.\.      # a log's time, or its progress
    | \w=\w | [{}] | \w\(\) | &&                 # code, or a shell's operator
    """,
    re.VERBOSE,
)


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    """Return the page of a text file."""
    page, offsets = FilePage(source), wanted(source)
    if offsets == []:
        return page
    blocks = []
    sentences = Spans()
    for paragraph in split_paragraphs(split_lines(source, text_start(source), len(source))):
        if offsets is None or holds_any(offsets, *span_of(paragraph)):
            blocks.append(Block("prose", tuple(line.span for line in paragraph)))
            sentences.add(_find_sentences(source, paragraph))
    dialect = Dialect(_scan_inline, refers_to=lambda name: False, visible=source)
    add_blocks(page, blocks, dialect, wanted=None)

    position = 0
    for start, end in [*sentences.merge(), (len(source), len(source))]:
        page.zones[Zone.NO_SENTENCE].add([(position, start)])
        position = end
    return page


def _find_sentences(source: str, paragraph: list[Line]) -> Iterator[Span]:
    """Yield the whole sentences in the unindented lines of a paragraph that is no table."""
    if any(_LAYOUT.search(line.text) for line in paragraph):
        return
    for is_indented, lines in groupby(paragraph, lambda line: line.indent > 0):
        if is_indented:
            continue
        for match in _UP_TO_STOP.finditer(source, *span_of(list(lines))):
            if _is_sentence(match[0]):
                yield match.span()


def _is_sentence(text: str) -> bool:
    """Return whether the text opens with a capital, ends with a stop, and is no line of a log."""
    if not text[0].isalpha() or text[0].islower():
        return False
    return bool(_ENDS_WITH_STOP.search(text[-_LONGEST_STOP:])) and not _MACHINE_TEXT.search(text)


def _scan_inline(lines: MappedText) -> Inline:
    """Read a paragraph, in which the only markup is code between backticks."""
    inline = Inline(lines)
    for code in _CODE.finditer(lines.text):
        inline.replace(*code.span(), HIDDEN)
    inline.keep(len(lines.text))
    return inline
