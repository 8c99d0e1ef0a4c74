"""Align the columns of numbers in the tables of a doctree, for Sphinx and plain docutils."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from docutils import nodes

from ...rendering.targets import Target
from ...settings import Settings
from ...text.patterns import regex
from ..doctree.nodes import get_typed_quantity, is_quantity
from .columns import ALIGN_CLASS, MARKUP_FORMATS, Piece, TableCell, align_columns, number_columns

_MYST_ALIGNMENT_CLASSES = frozenset({"text-left", "text-center", "text-right"})
_WRAPPERS = (nodes.emphasis, nodes.strong, nodes.reference, nodes.inline)
_ASTERISKS: dict[type, int] = {nodes.emphasis: 1, nodes.strong: 2}  # in the text builder
_LATEX_COLUMN = regex(
    r"""(?x)
      [<>@!] \{ (?: [^{}] | \{[^{}]*\} )* \}        # material between columns
    | \\? (?P<type>[A-Za-z]) (?: \{[^{}]*\} )*      # a column, with its arguments
    """
)


class _CellNodes(NamedTuple):
    """The paragraph of a cell, and the nodes of its text and quantities."""

    paragraph: nodes.Element
    leaves: list[nodes.Node]


def align_tables(
    document: nodes.document,
    output_format: str,
    plain_target: Target | None,
    make_text_node: Callable[[str], nodes.Node],
    settings: Settings,
) -> list[tuple[nodes.tgroup, set[int]]]:
    """Pad the numbers in the tables that ask for it. Return each, with its aligned columns.

    `make_text_node` makes a node whose no-break spaces the writer of plain text will keep.
    """

    def make_node(text: str) -> nodes.Node:
        """Return a node that prints padded text as it is, in the output format."""
        if output_format in MARKUP_FORMATS:
            return nodes.raw("", text, format=output_format)
        return make_text_node(text)

    aligned_tables = []
    for group in list(document.findall(nodes.tgroup)):
        if not (settings.align_tables or _has_align_class(group)):
            continue
        cells = list(align_columns(_read_rows(group), output_format, plain_target, settings))
        if cells:
            aligned_tables.append((group, {cell.column for _, cell in cells}))
        for (paragraph, leaves), cell in cells:
            for leaf, text in zip(leaves, cell.pieces, strict=True):
                leaf.parent[_find_index(leaf)] = make_node(text)
            if cell.before:
                paragraph.insert(0, make_node(cell.before))
            if cell.after:
                paragraph.append(make_node(cell.after))
            if output_format in ("text", "texinfo"):
                _widen_column(group, paragraph.parent)
    return aligned_tables


def group_entries_by_column(group: nodes.Element) -> dict[int, list[nodes.entry]]:
    """Return the cells of a table that lie in one column alone, headers too, by column."""
    rows = [
        [_describe_spans(entry) for entry in row]
        for row in _list_rows(group, (nodes.thead, nodes.tbody))
    ]
    by_column = defaultdict[int, list[nodes.entry]](list)
    for column, cell in number_columns(rows):
        if cell.column_span == 1:
            by_column[column].append(cell.handle)
    return by_column


def find_first_columns(group: nodes.Element) -> dict[int, int]:
    """Return the column in which each cell of a table begins, by the cell's id.

    The result is empty if no cell spans, since a cell's column is then its index in its row.
    """
    rows = list(_list_rows(group, (nodes.thead, nodes.tbody)))
    if all(len(row) == group["cols"] for row in rows):
        return {}
    cells = [[_describe_spans(entry) for entry in row] for row in rows]
    return {id(cell.handle): column for column, cell in number_columns(cells)}


def is_footnote(node: nodes.Node) -> bool:
    """Return whether a node is a footnote or its mark."""
    # Sphinx's LaTeX builder has a node of its own for each later mark of a footnote.
    is_later_mark = type(node).__name__ == "footnotemark"
    return is_later_mark or isinstance(node, nodes.footnote_reference | nodes.footnote)


def _list_rows(group: nodes.Element, sections: tuple[type, ...]) -> Iterator[list[nodes.entry]]:
    """Yield the cells of each row in the given sections of a table: its head, body or both."""
    for section in group.children:
        if isinstance(section, sections):
            for row in section.children:
                yield [entry for entry in row.children if isinstance(entry, nodes.entry)]


def _describe_spans(entry: nodes.entry) -> TableCell[nodes.entry]:
    """Return a description of a cell that says only how many rows and columns it covers."""
    return TableCell(
        entry,
        pieces=None,
        row_span=entry.get("morerows", 0) + 1,
        column_span=entry.get("morecols", 0) + 1,
    )


def _find_index(node: nodes.Node) -> int:
    """Return a node's index in its parent, by identity, since text nodes compare by their text."""
    return next(index for index, child in enumerate(node.parent.children) if child is node)


def _has_align_class(node: nodes.Element) -> bool:
    """Return whether a node, or any node around it, has the class that asks for alignment."""
    if ALIGN_CLASS in node["classes"]:
        return True
    return node.parent is not None and _has_align_class(node.parent)


def _list_colspecs(group: nodes.tgroup) -> list[nodes.colspec]:
    """Return the nodes that describe the columns of a table."""
    return [child for child in group.children if isinstance(child, nodes.colspec)]


def _read_rows(group: nodes.tgroup) -> Iterator[list[TableCell[_CellNodes]]]:
    """Yield the descriptions of the cells in each row of a table's body."""
    stub_count = sum(bool(colspec.get("stub")) for colspec in _list_colspecs(group))
    aligned_by_author = _find_columns_aligned_for_latex(group.parent)
    for entries in _list_rows(group, (nodes.tbody,)):
        yield [
            _read_cell(entry, is_stub=index < stub_count, is_aligned=index in aligned_by_author)
            for index, entry in enumerate(entries)
        ]


def _find_columns_aligned_for_latex(table: nodes.Element) -> set[int]:
    """Return the columns that a `tabularcolumns` before the table centers or sets flush right."""
    directive = table.previous_sibling()
    if not isinstance(directive, nodes.Element):
        return set()
    matches = _LATEX_COLUMN.finditer(directive.get("spec", ""))
    column_types = [match["type"] for match in matches if match["type"]]
    return {column for column, letter in enumerate(column_types) if letter in "cCrR"}


def _read_cell(entry: nodes.entry, *, is_stub: bool, is_aligned: bool) -> TableCell[_CellNodes]:
    """Return the description of one cell: its text and quantities, its spans and its emphasis."""
    blocks = [child for child in entry.children if not _is_annotation(child)]
    pieces: list[Piece] | None = None
    if len(blocks) == 1 and isinstance(blocks[0], nodes.paragraph):
        cell_nodes = _CellNodes(blocks[0], list(_find_leaves(blocks[0])))
        pieces = _read_pieces(cell_nodes.leaves)
    else:
        cell_nodes = _CellNodes(entry, [])
        if not entry.astext().strip():  # reST reads a lone dash as an empty list
            pieces = []
    filled_leaves = [leaf for leaf in cell_nodes.leaves if leaf.astext()]  # MyST has empty ones
    asterisks = 0
    if filled_leaves:
        asterisks = _count_asterisks(filled_leaves[0].parent)
    spans = _describe_spans(entry)
    return TableCell(
        cell_nodes,
        pieces,
        is_header=is_stub,
        is_aligned_by_author=is_aligned or not _MYST_ALIGNMENT_CLASSES.isdisjoint(entry["classes"]),
        row_span=spans.row_span,
        column_span=spans.column_span,
        asterisks=asterisks,
    )


def _read_pieces(leaves: list[nodes.Node]) -> list[Piece] | None:
    """Return the text or the quantity of each node, or None if any node is something else."""
    pieces: list[Piece] = []
    for leaf in leaves:
        if is_quantity(leaf):
            pieces.append(get_typed_quantity(leaf))
        elif isinstance(leaf, nodes.Text):
            pieces.append(leaf.astext())
        else:
            return None
    return pieces


def _is_annotation(node: nodes.Node) -> bool:
    """Return whether a node stands beside a number without being part of it, like a footnote."""
    return isinstance(node, nodes.superscript | nodes.target) or is_footnote(node)


def _count_asterisks(node: nodes.Element) -> int:
    """Return how many asterisks the text builder prints before the text inside a node."""
    count = 0
    while isinstance(node, _WRAPPERS):
        count += _ASTERISKS.get(type(node), 0)
        node = node.parent
    return count


def _find_leaves(parent: nodes.Node) -> Iterator[nodes.Node]:
    """Yield the content of a paragraph, looking inside emphasis and links, without annotations."""
    for node in parent.children:
        if _is_annotation(node):
            continue
        if isinstance(node, _WRAPPERS) and not is_quantity(node):
            yield from _find_leaves(node)
        else:
            yield node


def _widen_column(group: nodes.tgroup, entry: nodes.Element) -> None:
    """Make a cell's column wide enough for its padded text.

    The text and Texinfo writers take a column's width from the source, and cut or run over it.
    """
    asterisks = sum(_ASTERISKS.get(type(node), 0) for node in entry.findall())
    width = len(entry.astext()) + 2 * asterisks
    # Cells that span may have pushed this one to the right, so each possible column is widened.
    colspecs = _list_colspecs(group)
    first = _find_index(entry)
    last = first + len(colspecs) - len(entry.parent)
    for colspec in colspecs[first : last + 1]:
        colspec["colwidth"] = max(colspec["colwidth"], width)
