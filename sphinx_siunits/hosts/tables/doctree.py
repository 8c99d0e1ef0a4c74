"""Aligned columns in Sphinx and plain docutils."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from docutils import nodes

from ...patterns import regex
from ...rendering.targets import Target
from ...settings import Settings
from ..doctree.nodes import is_quantity, typed_of
from .columns import CLASS, MARKUP, Entry, aligned, in_columns

_ALIGNED_IN_MYST = frozenset({"text-left", "text-center", "text-right"})
_AROUND_TEXT = (nodes.emphasis, nodes.strong, nodes.reference, nodes.inline)
_BESIDE_TEXT = (nodes.superscript, nodes.target)
_STARS: dict[type, int] = {nodes.emphasis: 1, nodes.strong: 2}
# In Sphinx's tabularcolumns: what is no column, or a column with its arguments.
_LATEX_COLUMN = regex(r"[<>@!]\{(?:[^{}]|\{[^{}]*\})*\}|\\?([A-Za-z])(?:\{[^{}]*\})*")

_Handle = tuple[nodes.Element, list[nodes.Node]]  # a cell's paragraph, and its text and quantities


def align_tables(
    document: nodes.document,
    form: str,
    plain: Target | None,
    text_node: Callable[[str], nodes.Node],
    settings: Settings,
) -> list[tuple[nodes.tgroup, set[int]]]:
    """Return each table that has changed, with the numbers of its aligned columns.

    `text_node` makes a node whose no-break spaces the writer of plain text will keep.
    """

    def new(text: str) -> nodes.Node:
        return nodes.raw("", text, format=form) if form in MARKUP else text_node(text)

    changed = []
    for group in list(document.findall(nodes.tgroup)):
        if not (settings.align_tables or _has_class(group)):
            continue
        if cells := list(aligned(_rows(group), form, plain, settings)):
            changed.append((group, {cell.column for _, cell in cells}))
        for (paragraph, leaves), cell in cells:
            for leaf, text in zip(leaves, cell.pieces, strict=True):
                leaf.parent[_index(leaf)] = new(text)
            paragraph[:0] = [new(cell.before)] if cell.before else []
            paragraph += [new(cell.after)] if cell.after else []
            if form in ("text", "texinfo"):
                _widen(group, paragraph.parent)
    return changed


def entries_by_column(group: nodes.Element) -> dict[int, list[nodes.entry]]:
    """Those that lie in one column alone, with its headers."""
    rows = (
        [Entry(e, None, False, False, *_reach(e)) for e in row]
        for row in _entries(group, (nodes.thead, nodes.tbody))
    )
    found = defaultdict[int, list[nodes.entry]](list)
    for column, entry in in_columns(rows):
        if entry.columns == 1:
            found[column].append(entry.handle)
    return found


def _entries(group: nodes.Element, parts: tuple[type, ...]) -> Iterator[list[nodes.entry]]:
    """Row by row, in those parts of the table."""
    for part in group.children:
        for row in part.children if isinstance(part, parts) else ():
            yield [entry for entry in row.children if isinstance(entry, nodes.entry)]


def _reach(entry: nodes.entry) -> tuple[int, int]:
    """How many rows and columns it covers."""
    return entry.get("morerows", 0) + 1, entry.get("morecols", 0) + 1


def _index(node: nodes.Node) -> int:
    """Text nodes compare by their text."""
    return next(index for index, child in enumerate(node.parent.children) if child is node)


def _has_class(node: nodes.Element) -> bool:
    return CLASS in node["classes"] or (node.parent is not None and _has_class(node.parent))


def _colspecs(group: nodes.tgroup) -> list[nodes.colspec]:
    return [child for child in group.children if isinstance(child, nodes.colspec)]


def _rows(group: nodes.tgroup) -> Iterator[list[Entry[_Handle]]]:
    stubs = sum(bool(colspec.get("stub")) for colspec in _colspecs(group))
    by_author = _aligned_for_latex(group.parent)
    for entries in _entries(group, (nodes.tbody,)):
        yield [_entry(e, n < stubs, n in by_author) for n, e in enumerate(entries)]


def _aligned_for_latex(table: nodes.Element) -> set[int]:
    before = table.previous_sibling()
    spec = before.get("spec", "") if isinstance(before, nodes.Element) else ""
    letters = filter(None, _LATEX_COLUMN.findall(spec))
    return {index for index, letter in enumerate(letters) if letter in "cCrR"}


def _entry(entry: nodes.entry, is_header: bool, is_aligned: bool) -> Entry[_Handle]:
    blocks = [child for child in entry.children if not _is_beside_text(child)]
    block = blocks[0] if len(blocks) == 1 and isinstance(blocks[0], nodes.paragraph) else entry
    is_paragraph = block is not entry
    leaves = list(_leaves(block)) if is_paragraph else []
    is_text = all(isinstance(leaf, nodes.Text) or is_quantity(leaf) for leaf in leaves)
    is_plain = is_text if is_paragraph else not entry.astext().strip()  # a dash is an empty list
    return Entry(
        (block, leaves),
        [typed_of(leaf) if is_quantity(leaf) else leaf.astext() for leaf in leaves]
        if is_plain
        else None,
        is_header,
        is_aligned or not _ALIGNED_IN_MYST.isdisjoint(entry["classes"]),
        *_reach(entry),
        next((_stars(leaf.parent) for leaf in leaves if leaf.astext()), 0),  # MyST has empty ones
    )


def is_footnote(node: nodes.Node) -> bool:
    """Sphinx's LaTeX builder has a node of its own for each later mark of a footnote."""
    is_later = type(node).__name__ == "footnotemark"
    return is_later or isinstance(node, nodes.footnote_reference | nodes.footnote)


def _is_beside_text(node: nodes.Node) -> bool:
    return isinstance(node, _BESIDE_TEXT) or is_footnote(node)


def _stars(node: nodes.Element) -> int:
    return _STARS.get(type(node), 0) + _stars(node.parent) if isinstance(node, _AROUND_TEXT) else 0


def _leaves(parent: nodes.Node) -> Iterator[nodes.Node]:
    for node in parent.children:
        if _is_beside_text(node):
            continue
        if isinstance(node, _AROUND_TEXT) and not is_quantity(node):
            yield from _leaves(node)
        else:
            yield node


def _widen(group: nodes.tgroup, entry: nodes.Element) -> None:
    """These writers take a column's width from the source, and cut or run over it."""
    colspecs, row = _colspecs(group), entry.parent
    first, stars = _index(entry), sum(_STARS.get(type(node), 0) for node in entry.findall())
    width = len(entry.astext()) + 2 * stars
    for colspec in colspecs[first : first + 1 + len(colspecs) - len(row)]:  # any that it may be in
        colspec["colwidth"] = max(colspec["colwidth"], width)
