"""A value beside its equivalent in other units. The arithmetic loads only for a likely pair."""

from ..model import NO_PREFIX, Number, Quantity, Ratio, Unit
from ..units.table import CUSTOMARY
from .rule import define

CONVERSION_MISMATCH = define(
    "conversion-mismatch",
    "the two values disagree",
    "IEEE 260.1 Table 3, ISO 31-0 Annex B",
    "5 km (8 mi)",
    "5 km (3.1 mi)",
    "A metric value and its customary equivalent, or two temperatures, differ by more than their "
    "rounding and by more than 5 %; or a decimal prefix is equated with a binary value. In the "
    "role it also reports a conversion that has no one right result.",
)

_CUSTOMARY = frozenset(row.key for row in CUSTOMARY)


def comparison(first: Quantity, second: Quantity) -> str:
    """How two quantities may be compared: as "temperature", "data" or "measure", or not at all."""
    if not (first.unit and second.unit):
        return ""
    if not all(isinstance(q.value, Number | Ratio) for q in (first, second)):
        return ""
    one, other = first.unit.lone, second.unit.lone
    if one and other and one.base and other.base and one.kind == other.kind:
        if one.kind == "temperature":
            return "temperature" if one.base != other.base else ""
        if one.kind == "data":
            decimal = (w.prefix is not NO_PREFIX and w.prefix.radix == 10 for w in (one, other))
            return "data" if any(decimal) else ""
    elif one and other:
        return ""
    return "measure" if _is_customary(first.unit) != _is_customary(second.unit) else ""


def _is_customary(unit: Unit) -> bool:
    return any(word.base and word.base.key in _CUSTOMARY for word, _ in unit.leaves())
