"""Make and read the node of a quantity: an inline node whose attributes hold what was typed."""

from typing import TypeGuard, TypeVar

from docutils import nodes
from docutils.utils import unescape

from ..typesetting import TypedQuantity

Inline = TypeVar("Inline", bound=nodes.inline)

# All the attributes that we put on the nodes of quantities and formulas.
OUR_ATTRIBUTES = (
    "si_typed",
    "si_ascii",
    "unmarked",
    "unit_spans",
    "disabled_rules",
    "bare",
    "support_smartquotes",
)


def make_quantity_node(
    node_class: type[Inline], typed: TypedQuantity, text: str, rawsource: str = ""
) -> Inline:
    """Return a new node for a quantity. `text` is what shows wherever the node is flattened."""
    node = node_class(rawsource, text, si_typed=typed.text, support_smartquotes=False)
    if typed.unmarked:
        node["unmarked"] = True
        node["unit_spans"] = list(typed.unit_spans)
    if typed.disabled_rules:
        node["disabled_rules"] = list(typed.disabled_rules)
    return node


def make_role_node(node_class: type[Inline], rawtext: str, text: str) -> Inline:
    """Return a new node for one use of the role, from the arguments that docutils gives a role.

    The node shows the text as typed, so that marking a quantity in a heading keeps its anchor.
    """
    # In reST a backslash reaches a role as NUL, and a line break as it is.
    typed_text = " ".join(unescape(text, restore_backslashes=True).split())
    return make_quantity_node(node_class, TypedQuantity(typed_text), typed_text, rawtext)


def is_quantity(node: nodes.Node) -> TypeGuard[nodes.inline]:
    """Return whether a node is that of a quantity."""
    return isinstance(node, nodes.inline) and "si_typed" in node.attributes


def get_typed_quantity(node: nodes.inline) -> TypedQuantity:
    """Return the quantity that is stored in the attributes of its node."""
    return TypedQuantity(
        node.get("si_typed", ""),
        unmarked=node.get("unmarked", False),
        disabled_rules=tuple(node.get("disabled_rules", ())),
        unit_spans=tuple(node.get("unit_spans", ())),
    )


def get_typed_text(node: nodes.Node) -> str:
    """Return the text of a node, which for a quantity is what its author typed."""
    if is_quantity(node):
        return str(node["si_typed"])
    return node.astext()
