"""The plugin for markdown-it-py."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from itertools import pairwise
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from ..finding.comments import Switches
from ..finding.formulas import expanded, math_findings
from ..fixing.document import placed
from ..mapped_text import EDGE, HIDDEN
from ..model import Finding
from ..parsing.commands import command_at
from ..patterns import regex
from ..quantities import read_role
from ..settings import Settings
from ..sources.markdown.blocks import SourceLines
from .flow import Cut, Flow, split
from .locator import Locator
from .printing import Typed, in_html, markdown_target, unmarked, without_markup, written

_OPENING = regex(r"\{si\}(`+)")
_MATH = frozenset(
    {"math_inline", "math_inline_double", "math_block", "math_block_label", "amsmath"}
)
_COMMENTS = frozenset({"html_block", "myst_line_comment"})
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
    md.core.ruler.after("inline", "si", lambda state: _Document(state, settings, target).read())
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
        opening = state.push("si_open", "", 0)
        opening.meta["typed"], opening.info = Typed(typed), kind
        state.push("text_special", "", 0).content = typed
        state.push("si_close", "", 0)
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
        self.switches = Switches(settings)
        self.lines: Sequence[int] | None = None  # of the block being read
        self.findings: list[Finding] = []

    def read(self) -> None:
        for token in self.state.tokens:
            self.lines = token.map or self.lines
            if token.type == "inline":
                token.children = self._inline(token.children or [], self.settings.prose != "off")
            elif token.type in _MATH:
                self._math(token)
            elif token.type in _COMMENTS:
                self._report(self.switches.read(token.content))
        findings = self.state.env.setdefault("siunits", [])
        findings += placed(self.findings, self.state.src)

    @cached_property
    def _places(self) -> tuple[Locator, SourceLines]:
        return Locator(self.state.src, "markdown", self.settings), SourceLines(self.state.src)

    def _report(self, findings: Iterable[Finding]) -> None:
        for found in findings:
            locator, lines = self._places
            start, end = 0, len(self.state.src)
            if self.lines and not self.state.inlineMode:
                start, end = (lines.starts[min(n, len(lines.starts) - 1)] for n in self.lines)
            self.findings.append(
                locator.take(found, start, end) or locator.guess(found, start, end)
            )

    def _math(self, token: Token) -> None:
        settings = self.switches.settings
        self._report(math_findings(token.content, settings, settings.prose != "off"))
        if settings.math:
            target = "ascii" if self.target == "ascii" else "math"
            token.content = expanded(token.content, target, settings)

    def _inline(self, tokens: list[Token], prose: bool) -> list[Token]:
        flow, slope, group = Flow[int](), 0, object()
        cuts: dict[int, list[Cut]] = {}

        def flush() -> None:
            findings, found = flow.read(self.switches) if prose else ([], [])
            self._report(findings)
            for index, cut in found:
                cuts.setdefault(index, []).append(cut)

        for index, token in enumerate(tokens):
            if token.type in ("text", "text_special", "softbreak"):
                if index == 0 or tokens[index - 1].type != "si_open":
                    flow.text(_text(token), index, group, slope > 0)
                continue
            group = object()
            if token.type in _SLOPES:
                slope += _SLOPES[token.type]
            elif token.type == "html_inline":
                if "siunits:" in token.content:
                    flush()
                    self._report(self.switches.read(token.content))
                flow.html(token.content)
            else:
                flow.stand_in(self._other(token, tokens[index + 1 : index + 2]))
        flush()
        return [new for i, token in enumerate(tokens) for new in self._typeset(token, cuts.get(i))]

    def _other(self, token: Token, following: list[Token]) -> str:
        """Deal with a token that is no text, and return what stands for it in the prose."""
        if token.type == "si_open":
            typed = token.meta["typed"]._replace(off=self.switches.off)
            token.meta["html"] = in_html(typed, self.target, self.settings)
            if token.info == "role":
                following[0].content = written(typed, "ascii", self.settings)
            self._report(read_role(typed.text, self.switches.settings).findings)
        elif token.type in _MATH:
            self._math(token)
        elif token.type == "image" and token.children:
            self._inline(token.children, False)
            self._describe(token.children)
        return HIDDEN if token.content or token.type.startswith(("si_", "su")) else EDGE

    def _describe(self, tokens: list[Token]) -> None:
        """The text of an image takes no markup, and older parsers drop all but plain text."""
        for opening, middle in pairwise(tokens):
            if opening.type == "si_open":
                middle.type = "text"
                middle.content = without_markup(opening.meta["typed"], self.target, self.settings)

    def _typeset(self, token: Token, cuts: list[Cut] | None) -> Iterable[Token]:
        if cuts is None:
            yield token
            return
        new = partial(Token, tag="", nesting=0, level=token.level)
        for piece in split(_text(token), cuts):
            if isinstance(piece, str):
                yield new("text", content=piece)
            else:
                html = in_html(unmarked(piece), self.target, self.settings)
                yield new("si_open", meta={"html": html})
                yield new("text_special", content=piece.quantity)  # so that slugs stay the same
                yield new("si_close")


def _text(token: Token) -> str:
    return "\n" if token.type == "softbreak" else token.content
