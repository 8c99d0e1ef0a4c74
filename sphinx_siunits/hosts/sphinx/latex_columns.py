"""Keep tabulary from squeezing an aligned column, whose cells cannot wrap.

To make room for a long text it shrinks all columns alike, and the next cell's colour then hides
the end of each number. So TeX measures an aligned column first, and it gets that width. The type
`l` would not do: no header wraps in it, and Sphinx makes a cell that spans it far too wide.
"""

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from ..tables.doctree import entries_by_column, is_footnote
from .nodes import si_quantity

# What may wrap counts up to an equal share of the line.
_MEASURE = r"""
\setbox0\vbox{\dimen0=\dimexpr\linewidth/%(count)d-2\tabcolsep\relax
\setbox2\vbox{%(wrapping)s}\ifdim\wd2>\dimen0 \wd2=\dimen0 \fi\box2
%(numbers)s}%%
\expandafter\edef\csname siunits%(n)d\endcsname{\the\dimexpr\wd0+.5pt\relax}%%
"""
# Unless it is told so, tabulary counts on shrinking a p column too, and the table grows too wide.
_MEASURED = (
    r">{\global\expandafter\let\csname TY@F%(n)d\expandafter\endcsname\csname z@\endcsname}"
    r"p{\csname siunits%(n)d\endcsname}"
)
_WHOLE = (nodes.Text, nodes.raw, nodes.math, nodes.image, si_quantity)
_STYLES = (nodes.emphasis, nodes.strong, nodes.literal, nodes.superscript, nodes.subscript)


class si_columns(nodes.Element):
    """It comes first in a table's group, and has the numbers of the columns that are aligned."""


def setup(app: Sphinx) -> None:
    app.add_node(si_columns, latex=(_visit, None))


def keep_widths(group: nodes.tgroup, aligned: set[int]) -> None:
    group.insert(0, si_columns(aligned=sorted(aligned)))


def _visit(translator: Any, node: si_columns) -> None:
    table, aligned = translator.table, node["aligned"]
    own_colspec = table.get_colspec

    def get_colspec() -> str:
        """Sphinx chooses the environment only at the end of the table, and then writes it all."""
        spec: str = own_colspec()
        if table.colspec or table.get_table_type() != "tabulary":
            return spec
        entries, count = entries_by_column(node.parent), node.parent["cols"]
        translator.body += [_measure(translator, entries[n], n, count) for n in aligned]
        first, *rest = spec.split("T")
        types = (_MEASURED % {"n": n + 1} if n in aligned else "T" for n in range(len(rest)))
        return first + "".join(kind + after for kind, after in zip(types, rest, strict=True))

    table.get_colspec = get_colspec
    raise nodes.SkipNode


def _measure(translator: Any, entries: list[nodes.entry], column: int, count: int) -> str:
    wrapping: list[str] = []
    numbers: list[str] = []
    for entry in entries:
        is_header = isinstance(entry.parent.parent, nodes.thead)
        font = r"\sphinxstyletheadfamily " if is_header else ""
        boxes = wrapping if is_header or entry.get("morerows") else numbers
        for block in entry.children:
            if isinstance(block, nodes.paragraph):
                translator.pushbody([])
                for copy in _only_print(block):
                    copy.walkabout(translator)
                boxes.append(f"\\hbox{{{font}{''.join(translator.popbody())}}}%\n")
    boxed = {"wrapping": "".join(wrapping), "numbers": "".join(numbers)}
    return _MEASURE % {"count": count, "n": column + 1, **boxed}


def _only_print(parent: nodes.Element) -> Iterator[nodes.Node]:
    """A copy that is as wide, with no label, link or footnote to be set a second time."""
    copy: nodes.Node
    for node in parent.children:
        if is_footnote(node):
            yield nodes.superscript("", "00")
        elif isinstance(node, _WHOLE):
            copy = node.deepcopy()
            if isinstance(copy, nodes.Element):
                copy["ids"] = []
            copy.parent = parent  # some visitors look at it
            yield copy
        elif isinstance(node, _STYLES):
            style = next(kind for kind in _STYLES if isinstance(node, kind))
            copy = style("", "", *_only_print(node))
            copy.parent = parent
            yield copy
        elif isinstance(node, nodes.Element):
            yield from _only_print(node)
