"""The cells of a csv-table, in reST and MyST."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ..text.mapped_text import Span
from ..text.pages import Cell, Page, Zone
from ..text.patterns import regex
from .blocks import Block

_NAMED = {"tab": "\t", "space": " "}
_CODE_POINT = regex(r"(?:0x|x|\\x|U\+?|\\u|&#x)([0-9a-f]{1,5});?|([0-9]{1,6})", re.IGNORECASE)
# A cell may hold whole blocks, code among them. Only one that is a paragraph is read.
_BLOCKS = regex(r"\n\s*\n|::|```|~~~|^\s*(?:\.\.|>>>)\s", re.MULTILINE)


def csv_blocks(page: Page, lines: Sequence[Span], options: Mapping[str, str]) -> Iterator[Block]:
    """`lines` are those of the body, the blank ones too."""
    body = Block("prose", tuple(lines)).lines(page.source)
    if not body.text.strip():
        return
    delimiter, quote = _character(options, "delim", ","), _character(options, "quote", '"')
    if delimiter.isspace() or delimiter.isalnum():  # a space that we add could part two cells
        page.zones[Zone.RIGID_TABLE].add([(lines[0][0], lines[-1][1])])
    part, mark, escape = map(re.escape, (delimiter, quote, _character(options, "escape", "")))
    escaped = f"{escape}." if escape else mark * 2
    pattern = rf" *(?:{mark}((?:{escaped}|[^{mark}])*){mark}?)?([^{part}\n]*)({part}|\n|\Z)"
    row, column = int("header" in options), 0
    for match in re.finditer(pattern, body.text):
        start, end = match.span(1 if match[1] else 2)
        if not _BLOCKS.search(body.text[start:end]):
            own = re.compile(r"\S(?:.*\S)?").finditer(body.text, start, end)
            spans = tuple(body.origin(*line.span()) for line in own)
            yield Block("prose", spans, cell=Cell(lines[0][0], row, column))
        row, column = (row, column + 1) if match[3] == delimiter else (row + bool(column), 0)


def _character(options: Mapping[str, str], name: str, default: str) -> str:
    text = options.get(name, "").strip()
    if code := len(text) > 1 and _CODE_POINT.fullmatch(text):
        return chr(int(code[1], 16) if code[1] else int(code[2]))
    if len(text) == 3 and text[0] == text[2] in "'\"":  # as YAML quotes it
        return text[1]
    return _NAMED.get(text) or text[:1] or default
