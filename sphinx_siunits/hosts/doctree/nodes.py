"""Make and read the node of a quantity: an inline node whose attributes hold what was typed."""

from typing import TypeGuard, TypeVar

from docutils import nodes
from docutils.utils import unescape

from ..typesetting import Typed

Inline = TypeVar("Inline", bound=nodes.inline)

# All the attributes that we put on the nodes of quantities and formulas.
OUR_ATTRIBUTES = (
    "si_typed",
    "si_ascii",
    "unmarked",
    "unit_spans",
    "off",
    "bare",
    "support_smartquotes",
)


def quantity(node_class: type[Inline], typed: Typed, text: str, rawsource: str = "") -> Inline:
    """Return a new node for a quantity. `text` is what shows wherever the node is flattened."""
    node = node_class(rawsource, text, si_typed=typed.text, support_smartquotes=False)
    if typed.unmarked:
        node["unmarked"] = True
        node["unit_spans"] = list(typed.unit_spans)
    if typed.off:
        node["off"] = list(typed.off)
    return node


def role_node(node_class: type[Inline], rawtext: str, text: str) -> Inline:
    """Return a new node for one use of the role, from the arguments that docutils gives a role.

    The node shows the text as typed, so that marking a quantity in a heading keeps its anchor.
    """
    # In reST a backslash reaches a role as NUL, and a line break as it is.
    typed_text = " ".join(unescape(text, restore_backslashes=True).split())
    return quantity(node_class, Typed(typed_text), typed_text, rawtext)


def is_quantity(node: nodes.Node) -> TypeGuard[nodes.inline]:
    """Return whether a node is that of a quantity."""
    return isinstance(node, nodes.inline) and "si_typed" in node.attributes


def typed_of(node: nodes.inline) -> Typed:
    """Return the quantity that is stored in the attributes of its node."""
    return Typed(
        node.get("si_typed", ""),
        unmarked=node.get("unmarked", False),
        off=tuple(node.get("off", ())),
        unit_spans=tuple(node.get("unit_spans", ())),
    )
