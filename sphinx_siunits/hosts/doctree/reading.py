"""The one pass over a doctree that reads its roles, math and prose."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from docutils import nodes

from ...linting.suppressions import ALL_RULES
from ...model import Finding
from ...project import Project
from ...quantities import read_role
from ...sources.directives import OPTIONS
from ...text.mapped_text import EDGE, HIDDEN, exponent
from ...text.pages import Cell, Place
from ...text.patterns import regex
from ..printing import written, written_math
from ..tables.doctree import find_first_columns
from ..tree_page import Cut, Surroundings, TreePage, split
from ..typesetting import Typed
from .bare_commands import convert_bare_commands
from .literal_roles import TAGS_WITH_PLAIN_TEXT, find_literal_roles
from .nodes import is_quantity, quantity, typed_of
from .places import Location, Placer, is_markdown, source_of
from .substitutions import DocumentValues

_MATH = (nodes.math, nodes.math_block)
_SPECIAL = (*_MATH, nodes.comment, nodes.raw)
_UNESCAPED = regex(r"\0[ \n]|([^\0]+)")  # docutils keeps a backslash as NUL


class Reader:
    """It leaves each quantity as a node with ASCII in it, and each formula expanded."""

    quantity_node: type[nodes.inline] = nodes.inline
    math_node: type[nodes.math] = nodes.math
    not_prose: tuple[type, ...] = (
        nodes.FixedTextElement,
        nodes.field_name,
        nodes.option_group,
        nodes.label,
        nodes.target,
        nodes.system_message,
    )
    word_ends: tuple[type, ...] = (nodes.footnote_reference, nodes.target)

    def __init__(self, document: nodes.document, project: Project) -> None:
        settings = project.settings
        self.document, self.settings = document, settings
        self.ignored_in = cache(project.ignored_in)
        self.block_ends: dict[int, list[Callable[[], None]]] = {}  # for the comments before each
        self.page = TreePage[nodes.Node, nodes.Element](settings, document)
        # Where no prose is read, a role without a fault needs no place on the page.
        self.flawless: list[nodes.inline] | None = [] if settings.prose == "off" else None
        self.columns: dict[int, int] = {}  # in which each table cell begins, by its id
        self.values = DocumentValues(document, settings)
        self.placer = Placer(document, settings)
        self.is_markdown = is_markdown(document.get("source", ""))

    def read(self) -> list[tuple[Location, Finding]]:
        self._walk(self.document, self.settings.prose != "off")
        if self.page.has_switches and self.settings.prose == "off":
            # A comment may speak of a line, and only the text shows where those end.
            self.page, self.flawless = TreePage(self.settings, self.document), None
            self._walk(self.document, True)
        warnings, marks, cuts = self.page.read(self.values.substitutions)
        places = [
            (self.placer.place(block, *warning), warning.finding) for block, warning in warnings
        ]
        for node, item in marks:
            if isinstance(node, _MATH):
                self._write_math(node, item.disabled_rules)
            elif is_quantity(node):
                self._write_role(node, item.disabled_rules)
        for role in self.flawless or ():
            self._write_role(role, ())
        self._typeset(cuts)
        return [(place, found) for place, found in places if place]

    def holds_prose(self, node: nodes.Element) -> bool:
        """Of a node inside a paragraph."""
        if isinstance(node, self.not_prose):
            return False
        if isinstance(node, nodes.inline):  # with other classes it is a role, such as guilabel
            return not node["classes"] or "xref" in node["classes"]
        return isinstance(node, nodes.emphasis | nodes.strong | nodes.reference | nodes.Body)

    def _walk(self, parent: nodes.Element, prose: bool) -> None:
        page, outer = self.page, self.page.surroundings
        for index, node in enumerate(parent.children):
            if not isinstance(node, nodes.Element):
                continue
            if self.settings.per_file_ignores:
                page.ignored = self.ignored_in(source_of(node).partition(":docstring of ")[0])
            self._mark_literal_roles(node)
            if not self._special(node):
                is_prose = prose and not isinstance(node, self.not_prose)
                if page.has_switches and isinstance(node, nodes.footnote):
                    self._resume_at(node)
                if is_prose and isinstance(node, nodes.tgroup):
                    self.columns |= find_first_columns(node)
                if is_prose:
                    page.surroundings = _surroundings(node, index, outer, self.columns)
                if is_prose and isinstance(node, nodes.TextElement):
                    self._flatten(node, False)
                    page.end_passage()
                else:
                    self._walk(node, is_prose)
            if prose and isinstance(node, nodes.literal_block | nodes.math_block):
                page.stand_in(HIDDEN)
                page.end_passage()
            for cover_up_to_here in self.block_ends.pop(id(node), ()):
                cover_up_to_here()
        page.surroundings = outer

    def _mark_literal_roles(self, node: nodes.Element) -> None:
        """Put on the page each role in a node that will be printed as its source."""
        if node.tagname not in TAGS_WITH_PLAIN_TEXT:
            return
        outer, self.page.block = self.page.block, node
        for text in find_literal_roles(node):
            self.page.mark("literal", text)
        self.page.block = outer

    def _resume_at(self, footnote: nodes.footnote) -> None:
        """MyST has moved it to the end."""
        lines = self.placer.lines_of(str(footnote.source))
        if is_markdown(footnote.source) and footnote.line and lines:
            self.page.resume_at("\n".join(lines), footnote.line - 1)

    def _special(self, node: nodes.Element) -> bool:
        """Take the node if it is a role, math, a comment or raw HTML."""
        if not (isinstance(node, _SPECIAL) or is_quantity(node)):
            return False
        page, outer = self.page, self.page.block
        page.block = node
        if is_quantity(node):
            self._role(node)
        elif isinstance(node, _MATH):
            page.mark("math", node.astext(), node)
        elif isinstance(node, nodes.raw) and self.is_markdown and node["format"] == "html":
            if not _is_cell_output(node):
                page.block_html(node.astext())
        elif "siunits:" in node.astext():
            cover_up_to_here = page.block_comment(node.astext())
            if not is_markdown(source_of(node)) and (block := _next_block(node)) is not None:
                self.block_ends.setdefault(id(block), []).append(cover_up_to_here)
        page.block = outer
        return True

    def _role(self, node: nodes.inline) -> None:
        text = node["si_typed"]
        if self.flawless is None or read_role(text, self.settings).findings:
            self.page.mark("role", text, node)
        else:
            self.flawless.append(node)

    def _flatten(self, parent: nodes.Element, italic: bool) -> None:
        page = self.page
        if self.settings.prose == "typeset":
            convert_bare_commands(parent, self.quantity_node)
        for node in parent.children:
            page.block = parent
            if isinstance(node, nodes.Text):
                for piece in _UNESCAPED.finditer(node):
                    page.text(piece[1] or "", node, italic, piece.start())
            elif isinstance(node, nodes.raw):
                page.inline_html(node.astext())
            elif not isinstance(node, nodes.Element) or self._special(node):
                page.stand_in(HIDDEN)
            elif isinstance(node, nodes.superscript) and (raised := exponent(node.astext())):
                page.text(raised, node, italic)
            else:
                self._inline(node, italic)

    def _inline(self, node: nodes.Element, italic: bool) -> None:
        page = self.page
        self._mark_literal_roles(node)
        if isinstance(node, nodes.image) and self.is_markdown:
            page.text(f"{EDGE}{node.get('alt', '')}{EDGE}", None, italic)
        elif not self.holds_prose(node):
            page.stand_in(EDGE if isinstance(node, self.word_ends) else HIDDEN)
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
            self._flatten(node, italic or isinstance(node, nodes.emphasis))
            edge()

    def _write_role(self, node: nodes.inline, off: tuple[str, ...]) -> None:
        if off == ALL_RULES and "bare" in node:
            node.parent.replace(node, nodes.Text(node["bare"]))
            return
        self.values.put_into(node)
        if off:
            node["off"] = list(off)
        if (in_ascii := written(typed_of(node), "ascii", self.settings)) != node["si_typed"]:
            node[:] = [nodes.Text(in_ascii)]

    def _write_math(self, node: nodes.math | nodes.math_block, off: tuple[str, ...]) -> None:
        tex = node.astext()
        if (math := written_math(tex, "math", off, self.settings)) != tex:
            node["si_ascii"] = written_math(tex, "ascii", off, self.settings)
            node[:] = [nodes.Text(math)]
            if type(node) is nodes.math:
                node.parent.replace(node, self.math_node(node.rawsource, math, **node.attributes))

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
        if isinstance(piece, str):
            return nodes.Text(piece)
        return quantity(self.quantity_node, piece, written(piece, "ascii", self.settings))


def _is_cell_output(node: nodes.Element) -> bool:
    """Whether a notebook's code has printed it, as myst-nb has it."""
    while node.parent and node.get("nb_element") != "cell_code_output":
        node = node.parent
    return node.parent is not None


def _next_block(comment: nodes.Element) -> nodes.Node | None:
    """The first that is printed. Of a section, that is its title."""
    following = comment.findall(nodes.Element, include_self=False, descend=False, ascend=True)
    block = next((node for node in following if not isinstance(node, nodes.Invisible)), None)
    return block[0] if isinstance(block, nodes.section) else block


def _surroundings(
    node: nodes.Element, index: int, outer: Surroundings, columns: dict[int, int]
) -> Surroundings:
    """Those inside `node`, which is the child number `index` of its parent."""
    if isinstance(node, nodes.row):
        group = node.parent.parent
        heads = (part for part in group.children if isinstance(part, nodes.thead))
        above = sum(len(head) for head in heads if head is not node.parent)
        return outer._replace(cell=Cell(id(group), above + index, 0))
    if isinstance(node, nodes.entry) and outer.cell:
        return outer._replace(cell=outer.cell._replace(column=columns.get(id(node), index)))
    if isinstance(node, nodes.field_body):
        return outer._replace(label=f":{node.parent[0].astext()}:")
    if isinstance(node, nodes.title):
        return outer._replace(place=Place.HEADING)
    if isinstance(node, nodes.option_list) or node.get("objtype") in OPTIONS:
        return outer._replace(place=Place.OPTION)
    return outer
