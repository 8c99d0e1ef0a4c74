"""The role, and the one pass over a document that reads its roles, math and prose."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from ...finding.comments import ALL_RULES, without
from ...finding.formulas import expanded
from ...mapped_text import EDGE, HIDDEN, exponent
from ...pages import Cell, Place
from ...patterns import regex
from ...sources.directives import OPTIONS
from ..doctree import Placer, is_markdown, role_text
from ..tree_page import Cut, Surroundings, TreePage, split
from ..typesetting import Typed
from .bare_commands import with_commands
from .config import settings_of
from .nodes import ascii_quantity, quantity, si_math, si_quantity
from .records import current_record

_NOT_PROSE = (
    nodes.FixedTextElement,
    nodes.field_name,
    nodes.option_group,
    nodes.label,
    nodes.target,
    nodes.system_message,
    addnodes.desc_signature,
    addnodes.productionlist,
    addnodes.not_smartquotable,
)
_MATH = (nodes.math, nodes.math_block)
_UNESCAPED = regex(r"\0[ \n]|([^\0]+)")  # docutils keeps a backslash as NUL


def setup(app: Sphinx) -> None:
    app.add_role("si", _role)
    app.add_transform(ReadQuantities)


def _role(
    name: str, rawtext: str, text: str, *_: Any, **__: Any
) -> tuple[list[nodes.Node], list[nodes.system_message]]:
    """A function, because the text of a SphinxRole has lost its backslashes."""
    typed = role_text(text)
    return [quantity(Typed(typed), typed, rawtext)], []  # anchors are made of this text


class ReadQuantities(SphinxTransform):
    # After translation and substitutions; before contents, smart quotes and labels copy the text.
    default_priority = 700

    def apply(self, **kwargs: Any) -> None:
        self.settings = settings_of(self.config)
        self.page = TreePage[nodes.Node, nodes.Element](self.settings, self.document)
        self.is_markdown = is_markdown(self.document.get("source", ""))
        self._walk(self.document, self.settings.prose != "off")
        warnings, marks, cuts = self.page.read()
        placer = Placer(self.document, self.settings)
        for block, found in warnings:
            if location := placer.place(block, found):
                current_record(self.env).warnings.append((location, found.rule, found.message))
        for node, item in marks:
            if isinstance(node, si_quantity):
                self._write_role(node, item.off)
            elif isinstance(node, _MATH):
                self._write_math(node, item.off)
        self._typeset(cuts)

    def _walk(self, parent: nodes.Element, prose: bool) -> None:
        page, outer = self.page, self.page.surroundings
        for index, node in enumerate(parent.children):
            if isinstance(node, nodes.Element) and not self._special(node):
                is_prose = prose and not isinstance(node, _NOT_PROSE)
                if is_prose:
                    page.surroundings = _surroundings(node, index, outer)
                if is_prose and isinstance(node, nodes.TextElement):
                    self._flatten(node, False)
                    page.end_passage()
                else:
                    self._walk(node, is_prose)
        page.surroundings = outer

    def _special(self, node: nodes.Element) -> bool:
        """Take the node if it is a role, math, a comment or raw HTML."""
        if not isinstance(node, (si_quantity, *_MATH, nodes.comment, nodes.raw)):
            return False
        page, outer = self.page, self.page.block
        page.block = node
        if isinstance(node, si_quantity):
            page.mark("role", node["typed"], node)
        elif isinstance(node, _MATH):
            page.mark("math", node.astext(), node)
        elif isinstance(node, nodes.raw) and self.is_markdown and node["format"] == "html":
            page.block_html(node.astext())
        else:
            page.mark("comment", node.astext())
        page.block = outer
        return True

    def _flatten(self, parent: nodes.Element, sloping: bool) -> None:
        page = self.page
        if self.settings.prose == "typeset":
            with_commands(parent)
        for node in parent.children:
            page.block = parent
            if isinstance(node, nodes.Text):
                for piece in _UNESCAPED.finditer(node):
                    page.text(piece[1] or "", node, sloping, piece.start())
            elif isinstance(node, nodes.raw):
                page.inline_html(node.astext())
            elif not isinstance(node, nodes.Element) or self._special(node):
                page.stand_in(HIDDEN)
            elif isinstance(node, nodes.superscript) and (raised := exponent(node.astext())):
                page.text(raised, node, sloping)
            else:
                self._inline(node, sloping)

    def _inline(self, node: nodes.Element, sloping: bool) -> None:
        page = self.page
        if isinstance(node, nodes.image) and self.is_markdown:
            page.text(f"{EDGE}{node.get('alt', '')}{EDGE}", None, sloping)
        elif not _holds_prose(node):
            ends_word = isinstance(node, nodes.footnote_reference | nodes.target | addnodes.index)
            page.stand_in(EDGE if ends_word else HIDDEN)
            self._walk(node, False)
        else:
            edge: Callable[[], None]
            if isinstance(node, nodes.emphasis | nodes.strong):
                edge = page.seam
            elif node.get("translatable") or not isinstance(node, nodes.Inline):
                edge = page.end_passage
            else:
                edge = partial(page.stand_in, EDGE)
            edge()
            self._flatten(node, sloping or isinstance(node, nodes.emphasis))
            edge()

    def _write_role(self, node: si_quantity, off: tuple[str, ...]) -> None:
        if off == ALL_RULES and "bare" in node:
            node.parent.replace(node, nodes.Text(node["bare"]))
            return
        if off:
            node["off"] = list(off)
        if (in_ascii := node.written("ascii", self.settings)) != node["typed"]:
            node[:] = [nodes.Text(in_ascii)]

    def _write_math(self, node: nodes.math | nodes.math_block, off: tuple[str, ...]) -> None:
        tex, settings = node.astext(), without(self.settings, off)
        if settings.math and "\\" in tex and (math := expanded(tex, "math", settings)) != tex:
            node["si_ascii"] = expanded(tex, "ascii", settings)
            node[:] = [nodes.Text(math)]
            if type(node) is nodes.math:
                node.parent.replace(node, si_math(node.rawsource, math, **node.attributes))

    def _typeset(self, cuts: Sequence[tuple[nodes.Node, list[Cut]]]) -> None:
        by_node = {id(node): own for node, own in cuts}
        for parent in {id(node.parent): node.parent for node, _ in cuts}.values():
            children: list[nodes.Node] = []
            for child in parent.children:
                if id(child) not in by_node:
                    children.append(child)
                elif isinstance(child, nodes.Text):
                    children += map(self._node, split(str(child), by_node[id(child)]))
            parent[:] = children

    def _node(self, piece: str | Typed) -> nodes.Node:
        return nodes.Text(piece) if isinstance(piece, str) else ascii_quantity(piece, self.settings)


def _surroundings(node: nodes.Element, index: int, outer: Surroundings) -> Surroundings:
    """Those inside `node`, which is the child number `index` of its parent."""
    if isinstance(node, nodes.row):
        group = node.parent.parent
        heads = (part for part in group.children if isinstance(part, nodes.thead))
        above = sum(len(head) for head in heads if head is not node.parent)
        return outer._replace(cell=Cell(id(group), above + index, 0))
    if isinstance(node, nodes.entry) and outer.cell:
        return outer._replace(cell=outer.cell._replace(column=index))
    if isinstance(node, nodes.field_body):
        return outer._replace(label=f":{node.parent[0].astext()}:")
    if isinstance(node, nodes.title):
        return outer._replace(place=Place.HEADING)
    if isinstance(node, nodes.option_list) or node.get("objtype") in OPTIONS:
        return outer._replace(place=Place.OPTION)
    return outer


def _holds_prose(node: nodes.Element) -> bool:
    if isinstance(node, _NOT_PROSE):
        return False
    if isinstance(node, addnodes.pending_xref | addnodes.download_reference):
        return bool(node.get("refexplicit"))  # or its text is the target
    if isinstance(node, nodes.inline):  # with other classes it is a role, such as guilabel
        return not node["classes"] or "xref" in node["classes"]
    return isinstance(node, nodes.emphasis | nodes.strong | nodes.reference | nodes.Body)
