"""Our nodes. They hold what was typed, so that one doctree cache serves every builder."""

from docutils import nodes

from ...rendering.targets import Target
from ...settings import Settings
from ..printing import written
from ..typesetting import Typed


class si_quantity(nodes.inline):
    """An inline node, because builders that do not know it then keep its ASCII child."""

    @property
    def typed(self) -> Typed:
        get = self.attributes.get
        return Typed(get("typed", ""), get("unmarked", False), tuple(get("off", ())))

    def written(self, target: Target, settings: Settings) -> str:
        return written(self.typed, target, settings)


class si_math(nodes.math):
    """Inline math with expanded commands. It keeps their ASCII form for the builders of text."""


def quantity(typed: Typed, shown: str, rawsource: str = "") -> si_quantity:
    text, unmarked, off = typed
    node = si_quantity(rawsource, shown, typed=text, support_smartquotes=False)
    if unmarked:
        node["unmarked"] = True
    if off:
        node["off"] = list(off)
    return node


def ascii_quantity(typed: Typed, settings: Settings) -> si_quantity:
    return quantity(typed, written(typed, "ascii", settings))
