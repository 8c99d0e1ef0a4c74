"""Our nodes. They hold what was typed, so that one doctree cache serves every builder."""

from docutils import nodes

from ...rendering.targets import Target
from ...settings import Settings
from ..doctree.nodes import quantity, typed_of
from ..printing import written
from ..typesetting import Typed


class si_quantity(nodes.inline):
    """An inline node, because builders that do not know it then keep its ASCII child."""

    @property
    def typed(self) -> Typed:
        return typed_of(self)

    def written(self, target: Target, settings: Settings) -> str:
        return self.get("padded") or written(self.typed, target, settings)


class si_math(nodes.math):
    """Inline math with expanded commands. It keeps their ASCII form for the builders of text."""


def padded_cell(text: str) -> si_quantity:
    """Plain text with its blanks, which the visitors keep as they keep those of a quantity."""
    return si_quantity("", text, padded=text)


def ascii_quantity(typed: Typed, settings: Settings) -> si_quantity:
    return quantity(si_quantity, typed, written(typed, "ascii", settings))
