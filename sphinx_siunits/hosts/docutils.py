"""The role in plain docutils."""

from collections.abc import Sequence
from typing import Any

from docutils import nodes
from docutils.parsers.rst import roles
from docutils.parsers.rst.states import Inliner
from docutils.transforms import Transform

from ..rendering.ascii import UnbrokenAsciiWriter
from ..rendering.latex import NO_CASE_CHANGE, HyperrefWriter
from ..rendering.targets import Target
from ..settings import DEFAULTS, Settings, changed
from .doctree import Placer, protect_title, role_text
from .printing import written
from .tree_page import TreePage
from .typesetting import Typed

_TYPED = "si-typed"
_PLAIN: dict[str, Target] = {"latex": "ascii", "manpage": UnbrokenAsciiWriter}


def register_role(settings: Settings | None = None) -> None:
    """Make the ``si`` role known to docutils. Findings become system messages."""
    chosen = settings or DEFAULTS

    # A writer knows no node of ours, so the role returns a plain one and marks it.
    def role(
        name: str, rawtext: str, text: str, lineno: int, inliner: Inliner, *_: Any, **__: Any
    ) -> tuple[Sequence[nodes.inline], Sequence[nodes.system_message]]:
        document = inliner.document
        if not hasattr(document, "siunits_pending"):
            document.siunits_pending = True  # type: ignore[attr-defined]
            for transform in (_Report, _Write):
                document.transformer.add_transform(transform, settings=chosen)
        typed = role_text(text)
        node = nodes.inline(rawtext, typed)
        node[_TYPED] = typed
        return [node], []

    roles.register_local_role("si", role)  # type: ignore[arg-type]


def _is_quantity(node: nodes.Node) -> bool:
    return isinstance(node, nodes.inline) and _TYPED in node


class _Report(Transform):
    default_priority = 660  # before the messages are gathered

    def apply(self, settings: Settings = DEFAULTS) -> None:
        page = TreePage[nodes.Element, nodes.Element](changed(settings, prose="off"), self.document)
        for node in self.document.findall(nodes.TextElement):
            page.block = node
            if isinstance(node, nodes.comment):
                page.mark("comment", node.astext())
            elif _is_quantity(node):
                page.mark("role", node[_TYPED], node)
        warnings, marks, _ = page.read()
        for role, item in marks:
            role["si-off"] = list(item.off)
        placer = Placer(self.document, settings)
        for block, found in warnings:
            if place := placer.place(block, found):
                message = f"{found.message} [siunits.{found.rule}]"
                self.document.reporter.warning(message, source=place.source, line=place.line)


class _Write(Transform):
    default_priority = 880  # after the table of contents has its copies, and the smart quotes

    def apply(self, settings: Settings = DEFAULTS) -> None:
        writer: Any = self.document.transformer.components.get("writer")
        formats = (
            name for name in ("html", "latex", "manpage") if writer and writer.supports(name)
        )
        form = next(formats, "")
        quantities = [node for node in self.document.findall(nodes.inline) if _is_quantity(node)]
        heading = self.document.next_node(nodes.title)
        names_page = heading is not None and heading.astext() == self.document.get("title")
        for node in quantities:
            self._fill(node, form, settings)
        if heading is not None and names_page:
            self.document["title"] = heading.astext()
        if form == "manpage":
            for title in self.document.findall(nodes.title):
                if isinstance(title.parent, nodes.section) and title.next_node(_is_quantity):
                    protect_title(title, lambda node: node.astext() if _is_quantity(node) else None)
        elif form == "latex":
            options = self.document.settings
            options.latex_preamble = f"{getattr(options, 'latex_preamble', '')}\n{NO_CASE_CHANGE}"
        for node in quantities:
            del node[_TYPED]

    def _fill(self, node: nodes.inline, form: str, settings: Settings) -> None:
        typed = Typed(node[_TYPED], off=tuple(node.attributes.pop("si-off", ())))
        plain = written(typed, _PLAIN.get(form, "unicode"), settings)
        if form in ("html", "latex"):
            markup = written(typed, "html" if form == "html" else HyperrefWriter, settings)
            node[:] = [nodes.raw("", markup, format=form)]
            # Where the writer flattens a title, it must not find markup.
            node.astext = lambda: plain  # type: ignore[method-assign]
        else:
            node[:] = [nodes.Text(plain)]
