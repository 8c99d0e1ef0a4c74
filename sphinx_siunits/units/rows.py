"""Read the tables of units. The first line of a table names the columns that it has.

symbol       What is typed. Where two units share a symbol, `typed>printed`. After commas come
             spellings that are as good, and that are printed as typed.
name         The name, with its plural ending in parentheses, or both endings: f(oot/eet). It is
             empty for a symbol that stands for several units.
kind         What the unit measures.
prefixes     The prefixes that it takes: a set from `prefixes.SETS`, or the prefixes themselves.
common       The prefixes met in practice, likeliest first; a dot is the unit alone. Only these are
             taken for a unit in running text, or suggested for a symbol in the wrong case.
definition   Its size as a product. It is `base` for a base unit, and empty if it has no one size.
replacement  For a deprecated unit, the SI unit to use.
ascii        Its ASCII form, where that is more than a change of glyphs. It may be typed too.
aliases      Other ways to type it, which are printed as the symbol.
source       Who defines it, or whose usage it is.
"""

from ..model import UnitRow
from . import prefixes

# IEEE 6.1 c and d, and Table 4.
_FORM_I = {"°C": "C", "°F": "F", "°R": "R", "°": "deg", "′": "min", "″": "sec", "‰": "per mille"}
_FORM_I |= {"degree_north": "deg N", "degree_east": "deg E", "electron": "e-"}
_FORM_I |= {"Δ°C": "Delta C", "Δ°F": "Delta F"}


def rows(*tables: str, source: str = "", field: str = "") -> list[UnitRow]:
    """Return the units of the tables. `source` serves for a table that has no such column."""
    found: list[UnitRow] = []
    for table in tables:
        head, *lines = ([*map(str.strip, line.split("|"))] for line in table.splitlines()[1:])
        found += (_make_row(dict(zip(head, line, strict=True)), source, field) for line in lines)
    return found


def _make_row(cells: dict[str, str], source: str, field: str) -> UnitRow:
    """Return the unit for one line of a table, whose cells are given by their columns."""
    typed, *variants = cells["symbol"].split(", ")
    key, _, printed = typed.partition(">")
    stem, _, rest = cells["name"].partition("(")
    endings, _, tail = rest.partition(")")
    singular, _, plural = endings.rpartition("/")
    return UnitRow(
        key,
        printed or key,
        stem + singular + tail,
        stem + plural + tail,
        cells["kind"],
        prefixes.SETS.get(cells["prefixes"]) or frozenset(cells["prefixes"].split()),
        tuple(cells["common"].replace(".", "").split(" ")) if cells["common"] else (),
        cells["definition"],
        cells.get("replacement", ""),
        cells.get("ascii") or _FORM_I.get(key, ""),
        cells.get("source", source),
        field,
        tuple(variants),
        tuple(filter(None, (cells.get("ascii"), *cells.get("aliases", "").split()))),
    )
