"""Align the columns of numbers in the tables among markdown-it-py's tokens."""

from collections.abc import Iterator
from typing import NamedTuple

from markdown_it.token import Token

from ...settings import Settings
from ...text.patterns import regex
from .columns import ALIGN_CLASS, Piece, TableCell, align_columns

_DIV_TAG = regex(r"<(?P<closing>/?)div\b(?P<attributes>[^<>]*)>")
_ALIGN_CLASS = regex(rf"(?<![\w-]){ALIGN_CLASS}(?![\w-])")
_CONTENT_TYPES = ("text", "text_special", "si_open")
# How the types of the tokens begin that may stand around or beside a number.
_MARKUP_TYPES = ("em_", "strong_", "link_", "span_", "si_close", "footnote_ref")


class _CellTokens(NamedTuple):
    """The inline token of a cell, and the tokens of its text and quantities."""

    inline: Token
    leaves: list[Token]


def align_tables(tokens: list[Token], target: str, settings: Settings) -> None:
    """Pad the numbers in the tables that ask for it, by turning their cells into inline HTML."""
    plain_target = None
    if target != "html":
        plain_target = target
    for start in _find_tables_to_align(tokens, settings):
        rows = _read_rows(tokens, start)
        for (inline, leaves), cell in align_columns(rows, "html", plain_target, settings):
            for leaf, html in zip(leaves, cell.pieces, strict=True):
                if leaf.type == "si_open":
                    leaf.meta["html"] = html
                else:
                    leaf.type = "html_inline"
                    leaf.content = html
            content = inline.children or []
            inline.children = [_make_html(cell.before), *content, _make_html(cell.after)]


def _make_html(html: str) -> Token:
    """Return a token that prints the HTML as it is."""
    return Token("html_inline", "", 0, content=html)


def _find_tables_to_align(tokens: list[Token], settings: Settings) -> Iterator[int]:
    """Yield the index at which each table opens that is to be aligned.

    The class that asks for it may be the table's own, or that of a div or container around it.
    """
    enclosing: list[bool] = []  # for each open div or container, whether it has the class
    for index, token in enumerate(tokens):
        if token.type == "table_open":
            has_class = _ALIGN_CLASS.search(str(token.attrGet("class")))
            if settings.align_tables or any(enclosing) or has_class:
                yield index
        elif token.type == "html_block":
            for tag in _DIV_TAG.finditer(token.content):
                if tag["closing"]:
                    del enclosing[-1:]
                else:
                    enclosing.append(bool(_ALIGN_CLASS.search(tag["attributes"])))
        elif token.type.startswith("container_"):
            if token.nesting > 0:
                enclosing.append(bool(_ALIGN_CLASS.search(token.info)))
            else:
                del enclosing[-1:]


def _read_rows(tokens: list[Token], start: int) -> list[list[TableCell[_CellTokens]]]:
    """Return the descriptions of the body cells, row by row, of the table that opens at `start`."""
    rows: list[list[TableCell[_CellTokens]]] = []
    for index in range(start, len(tokens)):
        token = tokens[index]
        if token.type == "table_close":
            break
        if token.type == "tr_open":
            rows.append([])
        elif token.type == "td_open":
            rows[-1].append(_read_cell(tokens[index + 1], is_aligned="style" in token.attrs))
    return rows


def _read_cell(inline: Token, *, is_aligned: bool) -> TableCell[_CellTokens]:
    """Return the description of the cell whose content is the token `inline`."""
    leaves = []
    previous = inline
    for token in inline.children or []:
        is_text_of_quantity = previous.type == "si_open"
        if not is_text_of_quantity and not token.type.startswith(_MARKUP_TYPES):
            leaves.append(token)
        previous = token
    pieces: list[Piece] | None = None
    if all(token.type in _CONTENT_TYPES for token in leaves):
        pieces = [token.meta.get("typed", token.content) for token in leaves]
    return TableCell(_CellTokens(inline, leaves), pieces, is_aligned_by_author=is_aligned)
