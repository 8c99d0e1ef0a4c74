"""The nodes of quantities and formulas in Sphinx.

They hold what was typed and are printed only by the writer, so that one cache of doctrees serves
every builder.
"""

from docutils import nodes

from ...rendering.targets import Target
from ...settings import Settings
from ..doctree.nodes import quantity, typed_of
from ..printing import written
from ..typesetting import Typed


class si_quantity(nodes.inline):
    """A quantity. It is an inline node, so that a builder that does not know it keeps its text."""

    @property
    def typed(self) -> Typed:
        """Return the quantity as it was typed."""
        return typed_of(self)

    def written(self, target: Target, settings: Settings) -> str:
        """Return the quantity written for `target`, or the ready text of an aligned cell."""
        return self.get("padded") or written(self.typed, target, settings)


class si_math(nodes.math):
    """Inline math with expanded siunitx commands. It keeps an ASCII form for builders of text."""


def padded_cell(text: str) -> si_quantity:
    """Return a node for the padded text of an aligned cell, whose blanks the writers will keep."""
    return si_quantity("", text, padded=text)


def ascii_quantity(typed: Typed, settings: Settings) -> si_quantity:
    """Return a new node for a quantity, with its ASCII form as its text."""
    return quantity(si_quantity, typed, written(typed, "ascii", settings))
