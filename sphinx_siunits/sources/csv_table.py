"""Find the cells of a csv-table, in reST and MyST."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ..text.mapped_text import Span
from ..text.pages import Cell, Page, Zone
from ..text.patterns import regex
from .blocks import Block

_NAMED_CHARACTERS = {"tab": "\t", "space": " "}
_CODE_POINT = regex(
    r"(?:0x|x|\\x|U\+?|\\u|&#x)(?P<hex>[0-9a-f]{1,5});?|(?P<decimal>[0-9]{1,6})", re.IGNORECASE
)
# A cell may hold whole blocks, code among them. Only one that is a paragraph is read.
_MORE_THAN_A_PARAGRAPH = regex(r"\n\s*\n|::|```|~~~|^\s*(?:\.\.|>>>)\s", re.MULTILINE)
_STRIPPED_LINE = regex(r"\S(?:.*\S)?")


def scan_csv(page: Page, lines: Sequence[Span], options: Mapping[str, str]) -> Iterator[Block]:
    """Yield a block for each cell. `lines` are those of the table's body, the blank ones too."""
    body = Block("prose", tuple(lines)).join_lines(page.source)
    if not body.text.strip():
        return
    delimiter = _read_character(options.get("delim", "")) or ","
    quote = _read_character(options.get("quote", "")) or '"'
    escape = _read_character(options.get("escape", ""))
    if delimiter.isspace() or delimiter.isalnum():  # a fix could split a cell in two
        page.zones[Zone.RIGID_TABLE].add([(lines[0][0], lines[-1][1])])

    row, column = int("header" in options), 0
    for field in re.finditer(_make_field_pattern(delimiter, quote, escape), body.text):
        start, end = field.span("quoted" if field["quoted"] else "bare")
        if not _MORE_THAN_A_PARAGRAPH.search(body.text[start:end]):
            cell_lines = _STRIPPED_LINE.finditer(body.text, start, end)
            spans = tuple(body.origin(*line.span()) for line in cell_lines)
            yield Block("prose", spans, cell=Cell(lines[0][0], row, column))
        if field["end"] == delimiter:
            column += 1
        elif column:  # a line with no delimiter, such as a blank one, is no row
            row, column = row + 1, 0


def _make_field_pattern(delimiter: str, quote: str, escape: str) -> str:
    """Return the pattern of one field, with the delimiter or line break that ends it."""
    delimiter, quote, escape = map(re.escape, (delimiter, quote, escape))
    escaped = f"{escape}." if escape else quote * 2
    quoted = rf"{quote}(?P<quoted>(?:{escaped}|[^{quote}])*){quote}?"
    return rf" *(?:{quoted})?(?P<bare>[^{delimiter}\n]*)(?P<end>{delimiter}|\n|\Z)"


def _read_character(option: str) -> str:
    """Return the character that an option such as `:delim:` names, or nothing."""
    option = option.strip()
    if len(option) > 1 and (code := _CODE_POINT.fullmatch(option)):
        return chr(int(code["hex"], 16) if code["hex"] else int(code["decimal"]))
    if len(option) == 3 and option[0] == option[2] in "'\"":  # as YAML quotes it
        return option[1]
    return _NAMED_CHARACTERS.get(option) or option[:1]
