"""Aligned columns in markdown-it-py."""

from collections.abc import Iterator

from markdown_it.token import Token

from ...patterns import regex
from ...settings import Settings
from .columns import CLASS, Entry, Piece, aligned

_DIV = regex(r"<(/?)div\b([^<>]*)>")
_CLASS = regex(rf"(?<![\w-]){CLASS}(?![\w-])")
_TEXT = ("text", "text_special")
_BESIDE_TEXT = ("em_", "strong_", "link_", "span_", "si_close", "footnote_ref")

_Handle = tuple[Token, list[Token]]  # the inline token of a cell, and its text and quantities


def align_tables(tokens: list[Token], target: str, settings: Settings) -> None:
    for start in _chosen_tables(tokens, settings):
        plain = None if target == "html" else target
        for (inline, leaves), cell in aligned(_rows(tokens, start), "html", plain, settings):
            for leaf, html in zip(leaves, cell.pieces, strict=True):
                if leaf.type == "si_open":
                    leaf.meta["html"] = html
                else:
                    leaf.type, leaf.content = "html_inline", html
            inline.children = [_raw(cell.before), *(inline.children or ()), _raw(cell.after)]


def _raw(html: str) -> Token:
    return Token("html_inline", "", 0, content=html)


def _chosen_tables(tokens: list[Token], settings: Settings) -> Iterator[int]:
    """The class may be the table's own, or that of a div or a container round it."""
    around: list[bool] = []
    for index, token in enumerate(tokens):
        if token.type == "table_open":
            if settings.align_tables or any(around) or _CLASS.search(str(token.attrGet("class"))):
                yield index
        elif token.type == "html_block":
            for closes, attributes in _DIV.findall(token.content):
                around[:] = around[:-1] if closes else [*around, bool(_CLASS.search(attributes))]
        elif token.type.startswith("container_"):
            has_class = bool(_CLASS.search(token.info))
            around[:] = [*around, has_class] if token.nesting > 0 else around[:-1]


def _rows(tokens: list[Token], index: int) -> list[list[Entry[_Handle]]]:
    rows: list[list[Entry[_Handle]]] = []
    while (token := tokens[index]).type != "table_close":
        index += 1
        if token.type == "tr_open":
            rows.append([])
        elif token.type == "td_open":
            rows[-1].append(_entry(tokens[index], "style" in token.attrs))
    return rows


def _entry(inline: Token, is_aligned: bool) -> Entry[_Handle]:
    children = inline.children or []
    leaves = [
        token
        for before, token in zip([inline, *children], children, strict=False)
        if before.type != "si_open" and not token.type.startswith(_BESIDE_TEXT)
    ]
    pieces: list[Piece] = [token.meta.get("typed", token.content) for token in leaves]
    is_plain = all(token.type in (*_TEXT, "si_open") for token in leaves)
    return Entry((inline, leaves), pieces if is_plain else None, is_aligned=is_aligned)
