"""The role, and the one pass over a document that reads its roles, math and prose."""

from collections.abc import Iterable, Sequence
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from ...finding.comments import Switches
from ...finding.formulas import expanded, math_findings
from ...mapped_text import EDGE, HIDDEN, exponent
from ...model import Finding
from ...patterns import regex
from ...quantities import read_role, write
from ..doctree import Placer, role_text
from ..flow import Cut, Flow, split
from ..printing import Typed, unmarked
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
_COMMENTS = (nodes.comment, nodes.raw)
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
        self.switches = Switches(self.settings)
        self.placer = Placer(self.document, self.settings)
        self._walk(self.document, self.settings.prose != "off")

    def _walk(self, parent: nodes.Element, prose: bool) -> None:
        for node in parent.children:
            if isinstance(node, nodes.Element) and not self._special(node):
                is_prose = prose and not isinstance(node, _NOT_PROSE)
                if is_prose and isinstance(node, nodes.TextElement):
                    flow = Flow[nodes.Node]()
                    cuts: list[tuple[nodes.Node, Cut]] = []
                    self._flatten(node, flow, cuts, False)
                    self._typeset([*cuts, *self._read(flow, node)])
                else:
                    self._walk(node, is_prose)

    def _special(self, node: nodes.Element) -> bool:
        """Deal with the node if it is a role, math or a comment."""
        if isinstance(node, si_quantity):
            self._quantity(node)
        elif isinstance(node, _MATH):
            self._math(node)
        elif isinstance(node, _COMMENTS):
            self._report(node, self.switches.read(node.astext()))
        else:
            return False
        return True

    def _quantity(self, node: si_quantity) -> None:
        settings, text = self.switches.settings, node["typed"]
        if self.switches.off:
            node["off"] = list(self.switches.off)
        expression = read_role(text, settings)
        if (in_ascii := write(expression, "ascii", settings)) != text:
            node[:] = [nodes.Text(in_ascii)]
        self._report(node, expression.findings)

    def _report(self, node: nodes.Element, findings: Iterable[Finding]) -> None:
        for found in findings:
            if place := self.placer.place(node, found):
                current_record(self.env).warnings.append((place, found.rule, found.message))

    def _math(self, node: nodes.math | nodes.math_block) -> None:
        tex, settings = node.astext(), self.switches.settings
        self._report(node, math_findings(tex, settings, settings.prose != "off"))
        if settings.math and "\\" in tex and (math := expanded(tex, "math", settings)) != tex:
            node["si_ascii"] = expanded(tex, "ascii", settings)
            node[:] = [nodes.Text(math)]
            if type(node) is nodes.math:
                node.parent.replace(node, si_math(node.rawsource, math, **node.attributes))

    def _flatten(
        self,
        parent: nodes.Element,
        flow: Flow[nodes.Node],
        cuts: list[tuple[nodes.Node, Cut]],
        sloping: bool,
    ) -> None:
        if self.settings.prose == "typeset" and not self.switches.all_off:
            with_commands(parent)
        for node in parent.children:
            if isinstance(node, nodes.Text):
                for piece in _UNESCAPED.finditer(node):
                    flow.text(piece[1] or "", node, parent, sloping, piece.start())
            elif isinstance(node, nodes.raw):
                if "siunits:" in node.astext():
                    cuts += self._read(flow, parent)
                    self._special(node)
                flow.html(node.astext())
            elif not isinstance(node, nodes.Element) or self._special(node):
                flow.stand_in(HIDDEN)
            elif isinstance(node, nodes.superscript) and (raised := exponent(node.astext())):
                flow.text(raised, node, parent, sloping)
            else:
                self._inline(node, flow, cuts, sloping)

    def _inline(
        self,
        node: nodes.Element,
        flow: Flow[nodes.Node],
        cuts: list[tuple[nodes.Node, Cut]],
        sloping: bool,
    ) -> None:
        if not _holds_prose(node):
            ends_word = isinstance(node, nodes.footnote_reference | nodes.target | addnodes.index)
            flow.stand_in(EDGE if ends_word else HIDDEN)
            self._walk(node, False)
        elif isinstance(node, nodes.emphasis | nodes.strong):
            self._flatten(node, flow, cuts, sloping or isinstance(node, nodes.emphasis))
        elif node.get("translatable") or not isinstance(node, nodes.Inline):
            cuts += self._read(flow, node.parent)
            self._flatten(node, flow, cuts, sloping)
            cuts += self._read(flow, node)
        else:
            flow.stand_in(EDGE)
            self._flatten(node, flow, cuts, sloping)
            flow.stand_in(EDGE)

    def _read(self, flow: Flow[nodes.Node], block: nodes.Element) -> list[tuple[nodes.Node, Cut]]:
        findings, cuts = flow.read(self.switches)
        self._report(block, findings)
        return cuts

    def _typeset(self, cuts: Sequence[tuple[nodes.Node, Cut]]) -> None:
        by_node: dict[int, list[Cut]] = {}
        for node, cut in cuts:
            by_node.setdefault(id(node), []).append(cut)
        for parent in {id(node.parent): node.parent for node, _ in cuts}.values():
            children: list[nodes.Node] = []
            for child in parent.children:
                if id(child) not in by_node:
                    children.append(child)
                elif isinstance(child, nodes.Text):
                    children += map(self._node, split(str(child), by_node[id(child)]))
            parent[:] = children

    def _node(self, piece: str | Cut) -> nodes.Node:
        if isinstance(piece, str):
            return nodes.Text(piece)
        return ascii_quantity(unmarked(piece), self.settings)


def _holds_prose(node: nodes.Element) -> bool:
    if isinstance(node, _NOT_PROSE):
        return False
    if isinstance(node, addnodes.pending_xref | addnodes.download_reference):
        return bool(node.get("refexplicit"))  # or its text is the target
    if isinstance(node, nodes.inline):  # with other classes it is a role, such as guilabel
        return not node["classes"] or "xref" in node["classes"]
    return isinstance(node, nodes.emphasis | nodes.strong | nodes.reference | nodes.Body)
