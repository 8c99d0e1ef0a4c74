"""How a table of units is written. Its first line names the columns that it has.

symbol    What is typed. Where two units share a symbol, `typed>printed`. After commas, spellings
          that are as good, and are printed as typed.
name      With its plural ending in parentheses, or both endings: f(oot/eet). Empty for a symbol
          that stands for several units.
takes     A set from `prefixes.SETS`, or the prefixes themselves.
everyday  The prefixes met in practice, likeliest first; a dot is the unit alone. Only these are
          taken for a unit in running text, or offered for a symbol in the wrong case.
worth     Its size as a product. `base` for a base unit; empty if it has no single size.
instead   For a deprecated unit, the SI unit to use.
ascii     Its ASCII form, where that is more than a change of glyphs. It may be typed too.
also      Other ways to type it, which are printed as the symbol.
source    Who defines it, or whose usage it is.
"""

from ..model import Definition
from . import prefixes

# IEEE 6.1 c and d, and Table 4.
_FORM_I = {"°C": "C", "°F": "F", "°R": "R", "°": "deg", "′": "min", "″": "sec", "‰": "per mille"}
_FORM_I |= {"degree_north": "deg N", "degree_east": "deg E", "electron": "e-"}


def rows(*tables: str, source: str = "", field: str = "") -> list[Definition]:
    found: list[Definition] = []
    for table in tables:
        head, *lines = ([*map(str.strip, line.split("|"))] for line in table.splitlines()[1:])
        found += (_definition(dict(zip(head, line, strict=True)), source, field) for line in lines)
    return found


def _definition(cells: dict[str, str], source: str, field: str) -> Definition:
    typed, *variants = cells["symbol"].split(", ")
    key, _, printed = typed.partition(">")
    stem, _, rest = cells["name"].partition("(")
    endings, _, tail = rest.partition(")")
    singular, _, plural = endings.rpartition("/")
    return Definition(
        key,
        printed or key,
        stem + singular + tail,
        stem + plural + tail,
        cells["kind"],
        prefixes.SETS.get(cells["takes"]) or frozenset(cells["takes"].split()),
        tuple(cells["everyday"].replace(".", "").split(" ")) if cells["everyday"] else (),
        cells["worth"],
        cells.get("instead", ""),
        cells.get("ascii") or _FORM_I.get(key, ""),
        cells.get("source", source),
        field,
        tuple(variants),
        tuple(filter(None, (cells.get("ascii"), *cells.get("also", "").split()))),
    )
