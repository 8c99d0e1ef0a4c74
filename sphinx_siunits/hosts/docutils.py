"""The ``si`` role for plain docutils, without Sphinx.

One transform checks the document, and a later one prints its quantities for the writer in use.
A quantity is an ordinary inline node here, since docutils' writers reject a node of a new class.
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from docutils import nodes
from docutils.parsers import rst
from docutils.parsers.rst import roles
from docutils.transforms import Transform

from ..project import Project
from ..rendering.ascii import UnbrokenAsciiWriter
from ..rendering.latex import NO_CASE_CHANGE, HyperrefWriter
from ..rendering.targets import Target
from ..settings import DEFAULTS, Settings
from .doctree.man import protect_title
from .doctree.nodes import OUR_ATTRIBUTES, get_typed_quantity, is_quantity, make_role_node
from .doctree.reading import DoctreeReader
from .doctree.substitutions import note_myst_substitutions
from .printing import write_quantity
from .tables.doctree import align_tables

# By output format: how a quantity is written as markup, and as plain text if not in Unicode.
_MARKUP_TARGETS: dict[str, Target] = {"html": "html", "latex": HyperrefWriter}
_PLAIN_TARGETS: dict[str, Target] = {"latex": "ascii", "manpage": UnbrokenAsciiWriter}


def register_role(settings: Settings | None = None) -> None:
    """Make the ``si`` role known to docutils. Findings become system messages."""
    roles.register_local_role("si", _Role(settings or DEFAULTS))  # type: ignore[arg-type]
    _register_transform()


class _Role:
    """The function of the role, as an object from which the transforms can get the settings."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def __call__(
        self, name: str, rawtext: str, text: str, line: int, inliner: Any, *_: Any, **__: Any
    ) -> tuple[Sequence[nodes.inline], Sequence[nodes.system_message]]:
        """Return the node for one use of the role, and no messages."""
        note_myst_substitutions(text, inliner)
        return [make_role_node(nodes.inline, rawtext, text)], []


@cache
def _register_transform() -> None:
    """Make the reST parser check every document, by patching it once.

    docutils has no registry of transforms. The role cannot add this one, since a document
    without a role still has math and prose to check.
    """
    get_transforms = rst.Parser.get_transforms

    def get_transforms_with_ours(self: rst.Parser) -> list[type[Transform]]:
        """Return the reST parser's own transforms, and the one that checks quantities."""
        return [*get_transforms(self), _CheckDocument]

    rst.Parser.get_transforms = get_transforms_with_ours  # type: ignore[method-assign]


class _CheckDocument(Transform):
    """The transform that reads the roles, math and prose of a document."""

    default_priority = 660  # before the messages are gathered

    def apply(self) -> None:
        """Report the document's findings as warnings, and schedule the printing of quantities."""
        role = roles._roles.get("si")  # type: ignore[attr-defined]
        if not isinstance(role, _Role):  # Sphinx, in the same process, has put its own there
            return
        page_title = self.document.next_node(nodes.title)
        if page_title is not None and page_title.astext() != self.document.get("title"):
            page_title = None  # the first heading does not name the page
        reader = DoctreeReader(self.document, Project(role.settings, Path.cwd()))
        for location, finding in reader.read():
            message = f"{finding.message} [siunits.{finding.rule}]"
            self.document.reporter.warning(message, source=location.source, line=location.line)
        self.document.transformer.add_transform(
            _PrintQuantities, settings=role.settings, page_title=page_title
        )


class _PrintQuantities(Transform):
    """The transform that puts quantities and formulas into the form that the writer needs."""

    default_priority = 880  # after the table of contents has its copies, and the smart quotes

    def apply(self, settings: Settings = DEFAULTS, page_title: nodes.title | None = None) -> None:
        """Align the tables, print each quantity and formula, and remove our attributes."""
        output_format = self._get_output_format()
        if output_format == "manpage":
            align_tables(self.document, output_format, UnbrokenAsciiWriter, nodes.Text, settings)
        elif output_format:
            align_tables(self.document, output_format, None, nodes.Text, settings)

        our_nodes = [node for node in self.document.findall(nodes.TextElement) if _is_ours(node)]
        for node in our_nodes:
            if is_quantity(node):
                _print_quantity(node, output_format, settings)
            else:
                _print_formula(node, output_format)

        if page_title is not None:
            self.document["title"] = page_title.astext()
        if output_format == "manpage":
            self._protect_section_titles()
        elif output_format == "latex" and (our_nodes or self.document.next_node(nodes.table)):
            options = self.document.settings
            options.latex_preamble = f"{getattr(options, 'latex_preamble', '')}\n{NO_CASE_CHANGE}"

        for node in our_nodes:
            for name in OUR_ATTRIBUTES:
                node.attributes.pop(name, None)

    def _get_output_format(self) -> str:
        """Return "html", "latex" or "manpage" for the writer in use, or "" for any other."""
        writer: Any = self.document.transformer.components.get("writer")
        for name in ("html", "latex", "manpage"):
            if writer and writer.supports(name):
                return name
        return ""

    def _protect_section_titles(self) -> None:
        """Keep the man writer from upper-casing the quantities in the titles of sections."""
        for title in self.document.findall(nodes.title):
            if isinstance(title.parent, nodes.section) and title.next_node(_is_ours):
                protect_title(title, _get_text_if_ours)


def _is_ours(node: nodes.Node) -> bool:
    """Return whether a node is a quantity, or a formula in which we have expanded commands."""
    return is_quantity(node) or (isinstance(node, nodes.Element) and "si_ascii" in node)


def _get_text_if_ours(node: nodes.Node) -> str | None:
    """Return the text of a quantity or of an expanded formula, and None for any other node."""
    if _is_ours(node):
        return node.astext()
    return None


def _print_quantity(node: nodes.inline, output_format: str, settings: Settings) -> None:
    """Fill a quantity's node with raw HTML or LaTeX, or with plain text for other formats."""
    quantity = get_typed_quantity(node)
    plain_text = write_quantity(quantity, _PLAIN_TARGETS.get(output_format, "unicode"), settings)
    if output_format in _MARKUP_TARGETS:
        markup = write_quantity(quantity, _MARKUP_TARGETS[output_format], settings)
        node[:] = [nodes.raw("", markup, format=output_format)]
        # Where the writer flattens a title, it must not find markup.
        node.astext = lambda: plain_text  # type: ignore[method-assign]
    else:
        node[:] = [nodes.Text(plain_text)]


def _print_formula(formula: nodes.Element, output_format: str) -> None:
    """Adapt the TeX of an expanded formula to the writer: ASCII for man, simpler TeX for HTML."""
    if output_format == "manpage":
        formula[:] = [nodes.Text(formula["si_ascii"])]
    elif output_format == "html":  # docutils' own converters lack \textup
        formula[:] = [nodes.Text(formula.astext().replace(r"\textup{", r"\text{"))]
