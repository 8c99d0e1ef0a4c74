"""A quantity in a doctree: an inline node that holds what was typed."""

from typing import TypeGuard, TypeVar

from docutils import nodes
from docutils.utils import unescape

from ..typesetting import Typed

Inline = TypeVar("Inline", bound=nodes.inline)


def quantity(kind: type[Inline], typed: Typed, shown: str, rawsource: str = "") -> Inline:
    node = kind(rawsource, shown, si_typed=typed.text, support_smartquotes=False)
    if typed.unmarked:
        node["unmarked"] = True
    if typed.off:
        node["off"] = list(typed.off)
    return node


def role_node(kind: type[Inline], rawtext: str, text: str) -> Inline:
    """In reST a backslash reaches a role as NUL, and a line break as it is."""
    typed = " ".join(unescape(text, restore_backslashes=True).split())
    return quantity(kind, Typed(typed), typed, rawtext)  # anchors are made of this text


def is_quantity(node: nodes.Node) -> TypeGuard[nodes.inline]:
    return isinstance(node, nodes.inline) and "si_typed" in node.attributes


def typed_of(node: nodes.inline) -> Typed:
    get = node.attributes.get
    return Typed(get("si_typed", ""), get("unmarked", False), tuple(get("off", ())))
