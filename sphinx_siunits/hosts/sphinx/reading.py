"""The role, and the one pass over a document that reads its roles, math and prose."""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from ..doctree.nodes import role_node
from ..doctree.reading import Reader
from .config import project_of
from .nodes import si_math, si_quantity
from .records import StoredWarning, current_record


def setup(app: Sphinx) -> None:
    app.add_role("si", _role)
    app.add_transform(ReadQuantities)


def _role(
    name: str, rawtext: str, text: str, *_: Any, **__: Any
) -> tuple[list[nodes.Node], list[nodes.system_message]]:
    """A function, because the text of a SphinxRole has lost its backslashes."""
    return [role_node(si_quantity, rawtext, text)], []


class ReadQuantities(SphinxTransform):
    # After translation and substitutions; before contents, smart quotes and labels copy the text.
    default_priority = 700

    def apply(self, **kwargs: Any) -> None:
        for location, found in _SphinxReader(self.document, project_of(self.config)).read():
            current_record(self.env).warnings.append(
                StoredWarning(location, found.rule, found.message)
            )


class _SphinxReader(Reader):
    quantity_node = si_quantity
    math_node = si_math
    not_prose = (
        *Reader.not_prose,
        addnodes.desc_signature,
        addnodes.productionlist,
        addnodes.not_smartquotable,
    )
    word_ends = (*Reader.word_ends, addnodes.index)

    def holds_prose(self, node: nodes.Element) -> bool:
        if isinstance(node, addnodes.pending_xref | addnodes.download_reference):
            return bool(node.get("refexplicit"))  # or its text is the target
        return "std-numref" in node["classes"] or super().holds_prose(node)
