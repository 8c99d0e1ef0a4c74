"""reST as docutils reads it. Directives and roles get stand-ins, which read and run nothing."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from docutils import frontend, nodes, utils
from docutils.parsers import rst
from docutils.parsers.rst import directives, roles
from docutils.parsers.rst.directives.tables import CSVTable

from ...settings import Settings
from ...sources.directives import LINK_ROLES, OPEN_ENDED, holds_prose
from . import Leaf, Text, Unparsable

_VERBATIM = (nodes.FixedTextElement, nodes.literal, nodes.title_reference, nodes.option_group)
# Anchors change with the text of a heading or a link. The others say where a thing stood.
_DERIVED = frozenset({"ids", "names", "dupnames", "name", "backrefs", "colwidth", "line"})
_ROLE = r":si:`([^`]*)`|`([^`]*)`:si:"


def outline(source: str, settings: Settings) -> list[Leaf]:
    document = utils.new_document("", _options())
    try:
        with _stand_ins(settings):
            rst.Parser().parse(source.removeprefix("\N{BYTE ORDER MARK}"), document)
        return list(_leaves(document))
    except Exception as error:  # docutils fails in many ways on what is not reST
        raise Unparsable from error


@cache
def _options() -> Any:
    options = frontend.get_default_settings(rst.Parser)
    options.report_level = options.halt_level = 5
    options.file_insertion_enabled = options.raw_enabled = False
    options.line_length_limit = 10**9
    return options


def _leaves(node: nodes.Node) -> Iterator[Leaf]:
    if not isinstance(node, nodes.Element):
        yield Text(node.astext())
    elif isinstance(node, nodes.system_message):
        yield "message", node["level"]
        blocks = (child for child in node.children if isinstance(child, nodes.literal_block))
        if node["level"] > 2:  # after an error, the text that it quotes stands nowhere else
            yield from (("unread", block.astext()) for block in blocks)
    else:
        own = {name: value for name, value in node.attributes.items() if name not in _DERIVED}
        if isinstance(node, nodes.reference | nodes.target) and "refname" in own:
            yield Text(own.pop("refname"))  # the finder leaves a name that is defined here
        yield node.tagname, own, len(node.children)
        if isinstance(node, _VERBATIM):
            yield (node.astext(),)
        else:
            for child in node.children:
                yield from _leaves(child)


def _with_roles(text: str) -> nodes.Element:
    """Text that is no prose, but in which roles work."""
    pieces = re.split(_ROLE, text)
    parts = (
        nodes.inline("", piece or "") if i % 3 else nodes.literal("", piece)
        for i, piece in enumerate(pieces)
    )
    return nodes.inline("", "", *parts)


class _AnyOptions(dict[str, Any]):
    def __bool__(self) -> bool:
        return True

    def __missing__(self, name: str) -> Any:
        return directives.unchanged


class _Code(rst.Directive):
    has_content, optional_arguments, final_argument_whitespace = True, 1, True
    option_spec = _AnyOptions()

    def run(self) -> list[nodes.Node]:
        head = "\n".join([self.name, *self.arguments, *map(" ".join, self.options.items())])
        return [nodes.container("", _with_roles(head), *self.body())]

    def body(self) -> list[nodes.Node]:
        text = "\n".join(self.content)
        return [_with_roles(text) if self.name == "parsed-literal" else nodes.literal("", text)]


class _Prose(_Code):
    def body(self) -> list[nodes.Node]:
        holder = nodes.container()
        self.state.nested_parse(self.content, self.content_offset, holder, match_titles=False)
        return holder.children


class _OpenEnded(_Prose):
    """Its text starts on its own line."""

    optional_arguments = 0


class _Replacement(rst.Directive):
    """What a substitution stands for has to be inline."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        text = "\n".join(self.content)
        is_prose = self.name == "replace"
        return (
            self.state.inline_text(text, self.lineno)[0] if is_prose else [nodes.literal("", text)]
        )


def _role(name: str, raw: str, text: str, *_: Any, **__: Any) -> tuple[list[nodes.Node], list[Any]]:
    name, text = name.lower(), utils.unescape(text, True)
    shown, bracket, target = text.rpartition("<")
    if name in ("si", "emphasis", "strong"):
        return [nodes.inline("", text, role=name)], []
    if name in LINK_ROLES and bracket and text.endswith(">"):
        return [nodes.inline("", shown, role=name, target=target)], []
    return [nodes.literal("", text, role=name)], []


@contextmanager
def _stand_ins(settings: Settings) -> Iterator[None]:
    """docutils looks both up through its modules, and Sphinx replaces them in the same way."""

    def directive(name: str, language: Any, document: Any) -> tuple[Any, list[Any]]:
        if name in ("replace", "unicode", "date"):
            return _Replacement, []
        if name == "csv-table":
            return CSVTable, []
        if name.lower() in OPEN_ENDED or name.startswith(("version", "deprecated")):
            return _OpenEnded, []
        return _Prose if holds_prose(name, settings) else _Code, []

    saved = directives.directive, roles.role
    directives.directive, roles.role = directive, lambda *_: (_role, [])  # type: ignore[assignment]
    try:
        yield
    finally:
        directives.directive, roles.role = saved
