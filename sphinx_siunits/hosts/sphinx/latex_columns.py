"""Keep LaTeX's tabulary from squeezing an aligned column of numbers, whose cells cannot wrap.

To make room for a long text it shrinks all columns alike, and the next cell's colour then hides
the end of each number. So TeX measures an aligned column first, and it gets that width. The type
`l` would not do: no header wraps in it, and Sphinx makes a cell that spans it far too wide.
"""

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from ..tables.doctree import group_entries_by_column, is_footnote
from .nodes import si_quantity

# It stores the width of column n in a macro. What may wrap counts up to an equal share of a line.
_MEASURE_COLUMN = r"""
\setbox0\vbox{\dimen0=\dimexpr\linewidth/%(count)d-2\tabcolsep\relax
\setbox2\vbox{%(wrapping)s}\ifdim\wd2>\dimen0 \wd2=\dimen0 \fi\box2
%(numbers)s}%%
\expandafter\edef\csname siunits%(n)d\endcsname{\the\dimexpr\wd0+.5pt\relax}%%
"""
# Unless it is told so, tabulary counts on shrinking a p column too, and the table grows too wide.
_MEASURED_COLUMN_TYPE = (
    r">{\global\expandafter\let\csname TY@F%(n)d\expandafter\endcsname\csname z@\endcsname}"
    r"p{\csname siunits%(n)d\endcsname}"
)
_DEFAULT_COLUMN_TYPE = "T"
_COPIED_WHOLE = (nodes.Text, nodes.raw, nodes.math, nodes.image, si_quantity)
_FONT_STYLES = (nodes.emphasis, nodes.strong, nodes.literal, nodes.superscript, nodes.subscript)


class si_columns(nodes.Element):
    """A marker at the start of a table, which holds the numbers of its aligned columns."""


def setup(app: Sphinx) -> None:
    """Register the marker node with the LaTeX writer."""
    app.add_node(si_columns, latex=(_visit_marker, None))


def keep_widths(group: nodes.tgroup, aligned: set[int]) -> None:
    """Mark a table, so that the LaTeX writer gives its `aligned` columns their full width."""
    group.insert(0, si_columns(aligned=sorted(aligned)))


def _visit_marker(translator: Any, node: si_columns) -> None:
    """Make the table that is being written measure its aligned columns and use those widths.

    Sphinx chooses the environment only at the end of the table, so the work is put off until it
    asks for the column specification.
    """
    table = translator.table
    get_default_colspec = table.get_colspec

    def get_colspec() -> str:
        """Write the TeX that measures the aligned columns, and return the types of all columns."""
        colspec: str = get_default_colspec()
        if table.colspec or table.get_table_type() != "tabulary":
            return colspec
        entries = group_entries_by_column(node.parent)
        for column in node["aligned"]:
            tex = _write_measurement(translator, entries[column], column, node.parent["cols"])
            translator.body.append(tex)
        return _replace_column_types(colspec, node["aligned"])

    table.get_colspec = get_colspec
    raise nodes.SkipNode


def _replace_column_types(colspec: str, aligned: list[int]) -> str:
    """Return Sphinx's column specification with a measured width for each aligned column."""
    new_colspec, *separators = colspec.split(_DEFAULT_COLUMN_TYPE)
    for column, separator in enumerate(separators):
        if column in aligned:
            new_colspec += _MEASURED_COLUMN_TYPE % {"n": column + 1}
        else:
            new_colspec += _DEFAULT_COLUMN_TYPE
        new_colspec += separator
    return new_colspec


def _write_measurement(
    translator: Any, entries: list[nodes.entry], column: int, column_count: int
) -> str:
    """Return the TeX that sets the cells of one column in boxes and stores the widest width."""
    wrapping_boxes = number_boxes = ""
    for entry in entries:
        if isinstance(entry.parent.parent, nodes.thead):
            wrapping_boxes += _write_boxes(translator, entry, font=r"\sphinxstyletheadfamily ")
        elif entry.get("morerows"):
            wrapping_boxes += _write_boxes(translator, entry)
        else:
            number_boxes += _write_boxes(translator, entry)
    return _MEASURE_COLUMN % {
        "count": column_count,
        "n": column + 1,
        "wrapping": wrapping_boxes,
        "numbers": number_boxes,
    }


def _write_boxes(translator: Any, entry: nodes.entry, font: str = "") -> str:
    """Return the TeX for one horizontal box for each paragraph of a cell."""
    boxes = ""
    for block in entry.children:
        if isinstance(block, nodes.paragraph):
            translator.pushbody([])
            for copy in _copy_for_measuring(block):
                copy.walkabout(translator)
            boxes += f"\\hbox{{{font}{''.join(translator.popbody())}}}%\n"
    return boxes


def _copy_for_measuring(parent: nodes.Element) -> Iterator[nodes.Node]:
    """Yield copies of a node's children that are as wide, but hold no label, link or footnote.

    LaTeX would otherwise define those a second time.
    """
    copy: nodes.Node
    for node in parent.children:
        if is_footnote(node):
            yield nodes.superscript("", "00")
        elif isinstance(node, _COPIED_WHOLE):
            copy = node.deepcopy()
            if isinstance(copy, nodes.Element):
                copy["ids"] = []
            copy.parent = parent  # some visitors look at it
            yield copy
        elif isinstance(node, _FONT_STYLES):
            style = next(style for style in _FONT_STYLES if isinstance(node, style))
            copy = style("", "", *_copy_for_measuring(node))
            copy.parent = parent
            yield copy
        elif isinstance(node, nodes.Element):
            yield from _copy_for_measuring(node)
