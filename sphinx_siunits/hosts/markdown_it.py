"""The plugin for markdown-it-py."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from ..documents import placed
from ..model import Finding
from ..parsing.commands import command_at
from ..settings import Settings
from ..sources.markdown.blocks import SourceLines, next_cell
from ..text.mapped_text import EDGE, HIDDEN
from ..text.pages import Cell, Place
from ..text.patterns import regex
from .locator import Locator
from .printing import in_html, markdown_target, without_markup, written, written_math
from .tables.markdown_it import align_tables
from .tree_page import Cut, HostFinding, Surroundings, TreePage, split
from .typesetting import Typed

_OPENING = regex(r"\{si\}(`+)")
_ATTRIBUTES = regex(r"\{\s*(?:[.#]|[\w-]+=)")
_MATH = ("math_", "amsmath")  # how the types of their tokens begin
_SLOPES = {"em_open": 1, "em_close": -1, "strong_open": 0, "strong_close": 0}


def siunits_plugin(md: MarkdownIt, **values: Any) -> None:
    """Add the role to a parser: ``MarkdownIt().use(siunits_plugin, profile="iso")``.

    It takes the settings, and ``to``: "html", "unicode" or "ascii".
    Findings go to ``env["siunits"]``.
    """
    target = markdown_target(values.pop("to", "html"))
    settings = Settings(**values)
    # Straight after "text" it wins over myst_role_plugin, whichever was added first.
    md.inline.ruler.after("text", "si", _role)
    if settings.prose == "typeset":
        md.inline.ruler.after("text", "si_command", _command)
    # After footnote_plugin has put its tokens among the others, whichever was added first.
    md.core.ruler.before("linkify", "si", lambda state: _Document(state, settings, target).read())
    md.add_render_rule("si_open", _render_open)
    md.add_render_rule("si_close", _render_close)


def _role(state: StateInline, silent: bool) -> bool:
    opening = _OPENING.match(state.src, state.pos, state.posMax)
    if opening is None:
        return False
    closing = re.compile(f"(?<!`){opening[1]}(?!`)").search(state.src, opening.end(), state.posMax)
    if closing:
        _push(state, state.src[opening.end() : closing.start()], closing.end(), silent, "role")
    return closing is not None


def _command(state: StateInline, silent: bool) -> bool:
    command = command_at(state.src, state.pos, state.posMax)
    if command:
        _push(state, state.src[command.start : command.end], command.end, silent, "command")
    return command is not None


def _push(state: StateInline, text: str, end: int, silent: bool, kind: str) -> None:
    """Three tokens: the middle one is what slugs and alt text see, and the typographer spares."""
    if not silent:
        typed = " ".join(text.split())
        has_attributes = _ATTRIBUTES.match(state.src, end, state.posMax) and (
            "attr" in state.md.inline.ruler.get_active_rules()
        )
        if has_attributes:  # attrs_plugin gives them to a span
            state.push("span_open", "span", 1)
        opening = state.push("si_open", "", 0)
        opening.meta["typed"], opening.info = Typed(typed), kind
        state.push("text_special", "", 0).content = typed
        state.push("si_close", "", 0)
        if has_attributes:
            state.push("span_close", "span", -1)
    state.pos = end


def _render_open(renderer: object, tokens: Sequence[Token], index: int, *_: object) -> str:
    meta, middle = tokens[index].meta, tokens[index + 1]
    meta["plain"], middle.content = middle.content, ""
    return str(meta["html"])


def _render_close(renderer: object, tokens: Sequence[Token], index: int, *_: object) -> str:
    tokens[index - 1].content = tokens[index - 2].meta["plain"]
    return ""


class _Document:
    def __init__(self, state: StateCore, settings: Settings, target: str) -> None:
        self.state, self.settings, self.target = state, settings, target
        self.page = TreePage[Token, Sequence[int] | None](settings, None)  # a block is its lines
        self.shown: dict[int, Token] = {}  # for each role, the token that slugs are made of
        self.in_images: list[tuple[Token, Token]] = []
        self.footnotes: dict[int, Sequence[int] | None] = {}  # the block that first refers to each

    def read(self) -> None:
        self._blocks(self.state.tokens)
        warnings, marks, cuts = self.page.read()
        for token, item in marks:
            (self._write_role if item.kind == "role" else self._write_math)(
                token, item.disabled_rules
            )
        for opening, middle in self.in_images:  # older parsers drop all but plain text there
            middle.type = "text"
            middle.content = without_markup(opening.meta["typed"], self.target, self.settings)
        by_token = {id(token): own for token, own in cuts}
        for parent in self.state.tokens if cuts else ():
            if parent.children:
                pieces = (self._typeset(each, by_token.get(id(each))) for each in parent.children)
                parent.children = [token for tokens in pieces for token in tokens]
        align_tables(self.state.tokens, self.target, self.settings)
        findings = self.state.env.setdefault("siunits", [])
        findings += placed((self._located(*warning) for warning in warnings), self.state.src)

    def _blocks(self, tokens: list[Token]) -> None:
        page, cell = self.page, None
        for index, token in enumerate(tokens):
            page.block = token.map or page.block
            if token.type == "inline":
                is_heading = index > 0 and tokens[index - 1].type == "heading_open"
                page.surroundings = Surroundings(
                    Place.HEADING if is_heading else Place.PARAGRAPH, cell
                )
                self._inline(token.children or [], False)
            elif token.type.startswith(_MATH):
                page.mark("math", token.content, token)
            elif token.type in ("fence", "code_block", "colon_fence", "hr"):
                page.stand_in(HIDDEN)
            elif token.type == "footnote_open":
                # One written inline has no lines of its own.
                page.block = tokens[index + 1].map or self.footnotes.get(token.meta["id"])
                if page.has_switches and page.block:
                    page.resume_at(self.state.src, page.block[0])
            elif token.type == "html_block":
                page.block_html(token.content)
            elif token.type == "myst_line_comment":
                page.mark("comment", token.content)
            else:
                cell = Cell(index, -1, -1) if token.type == "table_open" else cell
                cell = cell and next_cell(cell, token)
                continue
            page.end_passage()

    def _inline(self, tokens: list[Token], in_image: bool) -> None:
        page, slope = self.page, 0
        for index, token in enumerate(tokens):
            if token.type in ("text", "text_special", "softbreak"):
                if index == 0 or tokens[index - 1].type != "si_open":
                    page.text(_text(token), None if in_image else token, slope > 0)
            elif token.type in _SLOPES:
                slope += _SLOPES[token.type]
                page.seam()
            elif token.type == "html_inline":
                page.inline_html(token.content)
            elif token.type == "image":
                page.stand_in(EDGE)
                self._inline(token.children or [], True)
                page.stand_in(EDGE)
            else:
                if token.type == "si_open":
                    self.shown[id(token)] = tokens[index + 1]
                    self.in_images += [(token, tokens[index + 1])] if in_image else []
                    page.mark("role", token.meta["typed"].text, token)
                elif token.type.startswith(_MATH):
                    page.mark("math", token.content, token)
                elif token.type == "footnote_ref":
                    self.footnotes.setdefault(token.meta["id"], page.block)
                hides = token.content or token.type.startswith(("si_", "su"))
                page.stand_in(HIDDEN if hides else EDGE + "\n" * (token.type == "hardbreak"))

    def _write_role(self, token: Token, off: tuple[str, ...]) -> None:
        typed = token.meta["typed"] = token.meta["typed"]._replace(off=off)
        token.meta["html"] = in_html(typed, self.target, self.settings)
        if token.info == "role":
            self.shown[id(token)].content = written(typed, "ascii", self.settings)

    def _write_math(self, token: Token, off: tuple[str, ...]) -> None:
        token.content = written_math(token.content, self.target, off, self.settings)

    def _typeset(self, token: Token, cuts: list[Cut] | None) -> Iterable[Token]:
        if cuts is None:
            yield token
            return
        new = partial(Token, tag="", nesting=0, level=token.level)
        for piece in split(_text(token), cuts):
            if isinstance(piece, str):
                yield new("text", content=piece)
            else:
                html = in_html(piece, self.target, self.settings)
                yield new("si_open", meta={"typed": piece, "html": html})
                yield new("text_special", content=piece.text)  # so that slugs stay the same
                yield new("si_close")

    @cached_property
    def _places(self) -> tuple[Locator, SourceLines]:
        return Locator(self.state.src, "markdown", self.settings), SourceLines(self.state.src)

    def _located(self, block: Sequence[int] | None, warning: HostFinding) -> Finding:
        locator, lines = self._places
        start, end = 0, len(self.state.src)
        if block and not self.state.inlineMode:
            start, end = (lines.starts[min(n, len(lines.starts) - 1)] for n in block)
        return locator.claim(warning.id, start, end) or locator.guess(warning.finding, start, end)


def _text(token: Token) -> str:
    return "\n" if token.type == "softbreak" else token.content
