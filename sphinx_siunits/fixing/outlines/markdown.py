"""Markdown as markdown-it-py reads it, with none of our own rules.

To CommonMark the body of a MyST directive or a MkDocs admonition is code, so that is read again.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from html import unescape
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token

from ...patterns import regex
from ...settings import Settings
from ...sources.directives import LINK_ROLES, holds_prose
from ...sources.html import CODE_TAGS
from . import Leaf, Text

_MAX_DEPTH = 20
_DIRECTIVE = regex(r"\s*\{([^{}\s]+)\}(.*)")
_ROLE_BEFORE = regex(r"\{([\w:+-]+)\}\Z")
_HAS_INDENTED_BODY = regex(r"^ *(?:!!!|\?\?\?|===[+!]* |\[\^[^\]]+\]:|///|:::)", re.MULTILINE)
_HTML = regex(r"""(<!--.*?-->|<(/?)([A-Za-z][\w-]*)(?:[^<>"']|"[^"]*"|'[^']*')*+>)""", re.DOTALL)
_MATH = regex(r"\$\$[^$]+\$\$|(?<![\\\w$])\$[^\s$`](?:[^$`]*[^\s$`\\])?\$(?![0-9])")


def outline(source: str, settings: Settings, indents_code: bool = True) -> list[Leaf]:
    return list(
        _Outliner(settings, _parser(indents_code)).blocks(
            source.removeprefix("\N{BYTE ORDER MARK}"), 0
        )
    )


@cache
def _parser(indents_code: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": 40}).enable("table")
    return parser if indents_code else parser.disable("code")


class _Outliner:
    def __init__(self, settings: Settings, parser: MarkdownIt) -> None:
        self.settings, self.parser = settings, parser
        self.in_code = ""  # the HTML element, if one of code is open

    def blocks(self, text: str, depth: int) -> Iterator[Leaf]:
        env: dict[str, dict[str, dict[str, object]]] = {}
        expects_body = False
        for token in self.parser.parse(text, env):
            yield token.type, token.tag, token.markup, token.attrs
            directive = _DIRECTIVE.match(token.info) if token.type == "fence" else None
            if token.type == "inline":
                expects_body = bool(_HAS_INDENTED_BODY.search(token.content))
                yield tuple(_MATH.findall(token.content)) if "$" in token.content else ()
                yield (token.content.count("]("),)  # other dialects take blanks in a link's target
                yield from self._inline(token.children or [])
            elif token.type == "html_block":
                expects_body |= bool(_HAS_INDENTED_BODY.search(token.content))
                yield from self._html(token.content)
            elif directive and directive[1] == "eval-rst":
                from . import rst

                yield from rst.outline(token.content, self.settings)
            elif depth < _MAX_DEPTH and directive and holds_prose(directive[1], self.settings):
                yield (directive[1],)
                yield from self.blocks(f"{directive[2]}\n\n{token.content}", depth + 1)
            elif depth < _MAX_DEPTH and token.type == "code_block" and expects_body:
                yield from self.blocks(token.content, depth + 1)
            else:
                yield token.info, token.content
        for label, link in env.get("references", {}).items():  # a footnote passes for one
            target = f"{link['href']} {link['title']}"
            yield Text(unquote(target)) if label.startswith("^") else (label, target)

    def _text(self, text: str) -> Leaf:
        return (text,) if self.in_code else Text(text)

    def _inline(self, tokens: Sequence[Token]) -> Iterator[Leaf]:
        text: list[str] = []
        for token in tokens:
            if token.type in ("text", "text_special", "softbreak"):
                text.append("\n" if token.type == "softbreak" else token.content)
                continue
            before, text = "".join(text), []
            yield self._text(before)
            yield token.type, token.markup, token.attrs
            if token.type == "code_inline":
                yield from _code_span(token.content, before)
            elif token.type == "html_inline":
                yield from self._html(token.content)
            elif token.children:
                yield from self._inline(token.children)
        yield self._text("".join(text))

    def _html(self, html: str) -> Iterator[Leaf]:
        position = 0
        for tag in _HTML.finditer(html):
            yield self._text(unescape(html[position : tag.start()]))
            yield (tag[0],)
            position, name = tag.end(), (tag[3] or "").lower()
            if tag[2] and name == self.in_code:
                self.in_code = ""
            elif name in CODE_TAGS and not (tag[2] or self.in_code or tag[0].endswith("/>")):
                self.in_code = name
        yield self._text(unescape(html[position:]))


def _code_span(content: str, before: str) -> Iterator[Leaf]:
    role = _ROLE_BEFORE.search(before[-70:])
    shown, bracket, target = content.rpartition(" <")
    if role and role[1] == "si":
        yield Text(content)
    elif role and role[1] in LINK_ROLES and bracket:
        yield from (Text(shown), (target,))
    else:
        yield (content,)
