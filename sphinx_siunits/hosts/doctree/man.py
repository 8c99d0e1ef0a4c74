"""The titles of a man page."""

from collections.abc import Callable

from docutils import nodes

from ...glyphs import NBSP


class _Title(str):
    """The text of a title, whose `upper` spares the quantities."""

    __slots__ = ("shouted",)
    shouted: str

    def upper(self) -> str:
        return self.shouted


def protect_title(title: nodes.title, quantity_text: Callable[[nodes.Node], str | None]) -> None:
    """The man writer takes a title by astext().upper(), which makes 10 mW into 10 MW."""

    def pieces(node: nodes.Node, shout: bool) -> str:
        if (own := quantity_text(node)) is not None:
            return own.replace("\\", r"\e").replace('"', r"\(dq").replace(" ", NBSP)
        if isinstance(node, nodes.Text):
            return node.astext().upper() if shout else node.astext()
        return "".join(pieces(child, shout) for child in node.children)

    text = _Title(pieces(title, False))
    text.shouted = pieces(title, True)
    title.astext = lambda: text  # type: ignore[method-assign]
