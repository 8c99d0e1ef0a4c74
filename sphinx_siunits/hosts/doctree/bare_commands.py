"""siunitx commands that stand in running text, outside any role or math."""

from collections.abc import Iterator

from docutils import nodes

from ...parsing.commands import commands
from ...patterns import regex
from ..typesetting import Typed
from .nodes import quantity

_MARKDOWN_ESCAPE = regex(r"\\([!-/:-@\[-`{-~])")


def with_commands(parent: nodes.Element, kind: type[nodes.inline]) -> None:
    """Turn each command in the text of `parent` into the node of a role."""
    texts = [child for child in parent.children if isinstance(child, nodes.Text)]
    if any("{" in text and ("\\" in text or "\0" in text) for text in texts):
        typed = _as_typed(parent)
        parent[:] = [new for child in parent.children for new in _split(child, typed, kind)]


def _as_typed(node: nodes.Element) -> dict[str, list[str]]:
    """Markdown has dropped the backslash of 1\\,000, and the comma would pass for a marker."""
    while not node.rawsource and node.parent:
        node = node.parent
    typed: dict[str, list[str]] = {}
    for command in commands(node.rawsource):
        text = node.rawsource[command.start : command.end]
        typed.setdefault(_MARKDOWN_ESCAPE.sub(r"\1", text), []).append(text)
    return typed


def _split(
    node: nodes.Node, typed: dict[str, list[str]], kind: type[nodes.inline]
) -> Iterator[nodes.Node]:
    if not isinstance(node, nodes.Text):
        yield node
        return
    text, position = str(node), 0
    tex = text.replace("\0", "\\")
    for command in commands(tex):
        source = tex[command.start : command.end]
        source = " ".join((typed[source].pop(0) if typed.get(source) else source).split())
        if command.start > position:
            yield nodes.Text(text[position : command.start])
        role = quantity(kind, Typed(source), source)
        role["bare"] = text[command.start : command.end]  # for where a comment has turned us off
        yield role
        position = command.end
    if position < len(text):
        yield nodes.Text(text[position:]) if position else node
