"""The role in plain docutils."""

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
from .doctree.nodes import is_quantity, role_node, typed_of
from .doctree.reading import Reader
from .printing import written
from .tables.doctree import align_tables

_PLAIN: dict[str, Target] = {"latex": "ascii", "manpage": UnbrokenAsciiWriter}
_OUR_ATTRIBUTES = ("si_typed", "si_ascii", "unmarked", "off", "bare", "support_smartquotes")


def register_role(settings: Settings | None = None) -> None:
    """Make the ``si`` role known to docutils. Findings become system messages."""
    roles.register_local_role("si", _Role(settings or DEFAULTS))  # type: ignore[arg-type]
    _add_transform()


class _Role:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def __call__(
        self, name: str, rawtext: str, text: str, *_: Any, **__: Any
    ) -> tuple[Sequence[nodes.inline], Sequence[nodes.system_message]]:
        return [role_node(nodes.inline, rawtext, text)], []  # a writer knows no node of ours


@cache
def _add_transform() -> None:
    """docutils has no registry of transforms, and a document without a role has math and prose."""
    others = rst.Parser.get_transforms
    rst.Parser.get_transforms = lambda self: [*others(self), _Read]  # type: ignore[method-assign]


class _Read(Transform):
    default_priority = 660  # before the messages are gathered

    def apply(self) -> None:
        role = roles._roles.get("si")  # type: ignore[attr-defined]
        if not isinstance(role, _Role):  # Sphinx, in the same process, has put its own there
            return
        heading = self.document.next_node(nodes.title)
        if heading is not None and heading.astext() != self.document.get("title"):
            heading = None  # it does not name the page
        for place, found in Reader(self.document, Project(role.settings, Path.cwd())).read():
            message = f"{found.message} [siunits.{found.rule}]"
            self.document.reporter.warning(message, source=place.source, line=place.line)
        self.document.transformer.add_transform(_Write, settings=role.settings, heading=heading)


class _Write(Transform):
    default_priority = 880  # after the table of contents has its copies, and the smart quotes

    def apply(self, settings: Settings = DEFAULTS, heading: nodes.title | None = None) -> None:
        writer: Any = self.document.transformer.components.get("writer")
        formats = (
            name for name in ("html", "latex", "manpage") if writer and writer.supports(name)
        )
        form = next(formats, "")
        if form:
            plain = UnbrokenAsciiWriter if form == "manpage" else None
            align_tables(self.document, form, plain, nodes.Text, settings)
        ours = [node for node in self.document.findall(nodes.TextElement) if _is_ours(node)]
        for node in ours:
            if is_quantity(node):
                _fill(node, form, settings)
            else:
                _fit_math(node, form)
        if heading is not None:
            self.document["title"] = heading.astext()
        if form == "manpage":
            for title in self.document.findall(nodes.title):
                if isinstance(title.parent, nodes.section) and title.next_node(_is_ours):
                    protect_title(title, lambda node: node.astext() if _is_ours(node) else None)
        elif form == "latex" and (ours or self.document.next_node(nodes.table)):
            options = self.document.settings
            options.latex_preamble = f"{getattr(options, 'latex_preamble', '')}\n{NO_CASE_CHANGE}"
        for node in ours:
            for name in _OUR_ATTRIBUTES:
                node.attributes.pop(name, None)


def _is_ours(node: nodes.Node) -> bool:
    return is_quantity(node) or (isinstance(node, nodes.Element) and "si_ascii" in node)


def _fill(node: nodes.inline, form: str, settings: Settings) -> None:
    typed = typed_of(node)
    plain = written(typed, _PLAIN.get(form, "unicode"), settings)
    if form in ("html", "latex"):
        markup = written(typed, "html" if form == "html" else HyperrefWriter, settings)
        node[:] = [nodes.raw("", markup, format=form)]
        # Where the writer flattens a title, it must not find markup.
        node.astext = lambda: plain  # type: ignore[method-assign]
    else:
        node[:] = [nodes.Text(plain)]


def _fit_math(formula: nodes.Element, form: str) -> None:
    if form == "manpage":
        formula[:] = [nodes.Text(formula["si_ascii"])]
    elif form == "html":  # docutils' own converters lack the command
        formula[:] = [nodes.Text(formula.astext().replace(r"\textup{", r"\text{"))]
