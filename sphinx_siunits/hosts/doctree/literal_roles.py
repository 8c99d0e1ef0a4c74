"""Find our role in the nodes of a doctree that take no markup, and will print it as typed."""

from collections.abc import Iterator

from docutils import nodes

from ...sources.literal_roles import LITERAL_ROLE
from .nodes import is_quantity

# reST parses nothing inside these. In MyST a role there is a node, and no text.
_UNNESTED_TAGS = frozenset({"strong", "emphasis", "title_reference"})
# By the name of a node, its attributes that hold text for the reader. The last two are Sphinx's.
_TEXT_ATTRIBUTES = {
    "image": ("alt",),
    "meta": ("content",),
    "index": ("entries",),
    "toctree": ("caption", "entries"),
}
TAGS_WITH_PLAIN_TEXT = _UNNESTED_TAGS | _TEXT_ATTRIBUTES.keys() | {"pending_xref"}


def find_literal_roles(node: nodes.Element) -> Iterator[str]:
    """Yield the text of each role that opens in a node whose tag is in TAGS_WITH_PLAIN_TEXT."""
    for text in _list_plain_texts(node):
        for role in LITERAL_ROLE.finditer(text):
            yield role["text"]


def _list_plain_texts(node: nodes.Element) -> Iterator[str]:
    """Yield the strings of a node in which no markup has been parsed."""
    if node.tagname in _TEXT_ATTRIBUTES:
        for name in _TEXT_ATTRIBUTES[node.tagname]:
            value = node.get(name) or ""
            if isinstance(value, str):
                yield value
            else:  # a list of entries, each a tuple
                yield from (field for entry in value for field in entry if isinstance(field, str))
    elif node.tagname in ("title_reference", "pending_xref"):
        # The role's own backtick has ended a link early, and is in its source alone.
        if not node.next_node(is_quantity):
            yield node.rawsource
    else:
        yield from (str(child) for child in node.children if isinstance(child, nodes.Text))
