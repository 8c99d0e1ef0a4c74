"""The nodes of quantities and formulas in Sphinx.

They hold what was typed and are printed only by the writer, so that one cache of doctrees serves
every builder.
"""

from docutils import nodes

from ...rendering.targets import Target
from ...settings import Settings
from ..doctree.nodes import get_typed_quantity, make_quantity_node
from ..printing import write_quantity
from ..typesetting import TypedQuantity


class si_quantity(nodes.inline):
    """A quantity. It is an inline node, so that a builder that does not know it keeps its text."""

    @property
    def typed(self) -> TypedQuantity:
        """Return the quantity as it was typed."""
        return get_typed_quantity(self)

    def write(self, target: Target, settings: Settings) -> str:
        """Return the quantity written for `target`, or the ready text of an aligned cell."""
        return self.get("padded") or write_quantity(self.typed, target, settings)


class si_math(nodes.math):
    """Inline math with expanded siunitx commands. It keeps an ASCII form for builders of text."""


def make_padded_cell(text: str) -> si_quantity:
    """Return a node for the padded text of an aligned cell, whose blanks the writers will keep."""
    return si_quantity("", text, padded=text)


def make_ascii_quantity(typed: TypedQuantity, settings: Settings) -> si_quantity:
    """Return a new node for a quantity, with its ASCII form as its text."""
    return make_quantity_node(si_quantity, typed, write_quantity(typed, "ascii", settings))
