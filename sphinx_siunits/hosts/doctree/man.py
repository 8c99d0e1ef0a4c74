"""Keep the case of quantities in the titles of a man page.

The man writer prints a title by ``astext().upper()``, which would turn 10 mW into 10 MW.
"""

from collections.abc import Callable

from docutils import nodes

from ...text.glyphs import NBSP

# It returns the text of a quantity's node, and None for any other node.
GetQuantityText = Callable[[nodes.Node], str | None]


class _TitleText(str):
    """The text of a title, with an upper-case form in which the quantities are unchanged."""

    __slots__ = ("upper_case",)
    upper_case: str

    def upper(self) -> str:
        """Return the title in upper case, except for its quantities."""
        return self.upper_case


def protect_title(title: nodes.title, get_quantity_text: GetQuantityText) -> None:
    """Give a title an `astext` method whose result keeps its quantities when it is upper-cased."""
    text = _TitleText(_flatten(title, get_quantity_text, upper_case=False))
    text.upper_case = _flatten(title, get_quantity_text, upper_case=True)
    title.astext = lambda: text  # type: ignore[method-assign]


def _flatten(node: nodes.Node, get_quantity_text: GetQuantityText, *, upper_case: bool) -> str:
    """Return the text of a node, with its quantities escaped for roff and never upper-cased."""
    quantity_text = get_quantity_text(node)
    if quantity_text is not None:
        return quantity_text.replace("\\", r"\e").replace('"', r"\(dq").replace(" ", NBSP)
    if not isinstance(node, nodes.Text):
        return "".join(
            _flatten(child, get_quantity_text, upper_case=upper_case) for child in node.children
        )
    if upper_case:
        return node.astext().upper()
    return node.astext()
