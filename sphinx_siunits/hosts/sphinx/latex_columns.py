"""Keep tabulary from squeezing an aligned column, whose cells cannot wrap.

To make room for a long text it shrinks all columns alike, and the next cell's colour then hides
the end of each number. So an aligned column takes its own width, and only its header wraps.
"""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from ...rendering.columns import LATEX_CELL

_EQUAL_SHARE = "\n\\edef\\siunitsshare{\\the\\dimexpr\\linewidth/%d-2\\tabcolsep\\relax}%%\n"


class si_columns(nodes.Element):
    """It comes first in a table's group, and has the numbers of the columns that are aligned."""


class si_header(nodes.Element):
    """Round the text of each header of such a table."""


def setup(app: Sphinx) -> None:
    app.add_node(si_columns, latex=(_visit_columns, None))
    app.add_node(si_header, latex=(_visit_header, _depart_header))


def keep_widths(group: nodes.tgroup, aligned: set[int]) -> None:
    heads = [part for part in group.children if isinstance(part, nodes.thead)]
    for entry in (entry for head in heads for row in head.children for entry in row.children):
        for block in entry.children:
            if isinstance(block, nodes.paragraph) and block.children:
                block[:] = [si_header("", *block.children)]
    group.insert(0, si_columns(aligned=aligned))


def _visit_columns(translator: Any, node: si_columns) -> None:
    table = translator.table
    has_own_widths = table.colspec or "colwidths-given" in table.classes
    table.si_aligned = set() if has_own_widths else node["aligned"]
    own_colspec = table.get_colspec

    def get_colspec() -> str:
        """Sphinx chooses the environment only at the end of the table."""
        spec: str = own_colspec()
        if table.get_table_type() != "tabulary":
            return spec
        first, *rest = spec.split("T")
        letters = ("l" if column in table.si_aligned else "T" for column in range(len(rest)))
        return first + "".join(map(str.__add__, letters, rest))

    if table.si_aligned:
        table.get_colspec = get_colspec
        translator.body.append(_EQUAL_SHARE % node.parent["cols"])
    raise nodes.SkipNode


def _wraps(table: Any) -> bool:
    return table.col in table.si_aligned and table.cell().width == 1


def _visit_header(translator: Any, node: si_header) -> None:
    if _wraps(translator.table):
        translator.body.append(LATEX_CELL[0] + r"\begin{varwidth}[t]{\siunitsshare}\raggedright{}")


def _depart_header(translator: Any, node: si_header) -> None:
    if _wraps(translator.table):
        translator.body.append(r"\strut\end{varwidth}" + LATEX_CELL[1])
