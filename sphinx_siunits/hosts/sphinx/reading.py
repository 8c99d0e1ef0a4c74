"""The ``si`` role in Sphinx, and the transform that reads a document's roles, math and prose."""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from ..doctree.nodes import make_role_node
from ..doctree.reading import DoctreeReader
from ..doctree.substitutions import note_myst_substitutions
from .config import get_project
from .nodes import si_math, si_quantity
from .records import StoredWarning, get_current_record


def setup(app: Sphinx) -> None:
    """Register the role and the transform."""
    app.add_role("si", _run_role)
    app.add_transform(ReadQuantities)


def _run_role(
    name: str, rawtext: str, text: str, line: int, inliner: Any, *_: Any, **__: Any
) -> tuple[list[nodes.Node], list[nodes.system_message]]:
    """Return the node for one use of the role, and no messages.

    This is a plain function, because the text of a SphinxRole has lost its backslashes.
    """
    note_myst_substitutions(text, inliner)
    return [make_role_node(si_quantity, rawtext, text)], []


class ReadQuantities(SphinxTransform):
    """The transform that checks and typesets the quantities of each document as it is read."""

    # After translation and substitutions; before contents, smart quotes and labels copy the text.
    default_priority = 700

    def apply(self, **kwargs: Any) -> None:
        """Read the document, and store its findings, which are logged after all reading."""
        warnings = get_current_record(self.env).warnings
        for location, finding in _SphinxReader(self.document, get_project(self.config)).read():
            message = finding.message
            if location.is_translated:
                message = f'in the translation into "{self.config.language}": {message}'
            warnings.append(StoredWarning(location, finding.rule, message))


class _SphinxReader(DoctreeReader):
    """A reader of doctrees that also knows Sphinx's own nodes."""

    quantity_class = si_quantity
    math_class = si_math
    nodes_without_prose = (
        *DoctreeReader.nodes_without_prose,
        addnodes.desc_signature,
        addnodes.productionlist,
        addnodes.not_smartquotable,
    )
    word_boundaries = (*DoctreeReader.word_boundaries, addnodes.index)

    def holds_prose(self, node: nodes.Element) -> bool:
        """Return whether an inline node holds running text, as a link with its own title does."""
        if isinstance(node, addnodes.pending_xref | addnodes.download_reference):
            return bool(node.get("refexplicit"))  # otherwise its text is the target's name
        return "std-numref" in node["classes"] or super().holds_prose(node)
