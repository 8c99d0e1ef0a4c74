"""Rearrange a quotient of units for the `per_mode` setting. The order within each side stays."""

from ..model import Term, Unit, Word

Terms = tuple[Term, ...]


def negated(power: str) -> str:
    if power.startswith("-"):
        return "" if power == "-1" else power[1:]
    return f"-{power or 1}"


def factors(unit: Unit) -> Terms | None:
    """The unit as a product of powers, or None if it has two readings, as J/mol·K has."""
    found: list[Term] = []
    below = False
    for term in unit.terms:
        if below or term.in_brackets:
            return None
        below = term.divides
        inner: Terms | None = (Term(term.item, term.power, label=term.label),)
        if isinstance(term.item, Unit) and not (term.power or term.label or _has_number(term.item)):
            inner = factors(term.item)
        if inner is None:
            return None
        found += (f._replace(power=negated(f.power)) if below else f for f in inner)
    return tuple(f for f in found if not (isinstance(f.item, Word) and f.item.form == "one"))


def _has_number(unit: Unit) -> bool:
    """The 24 h of mL/(24 h) stays together."""
    first = unit.terms[0].item
    return isinstance(first, Word) and first.form == "number"


def sides(product: Terms) -> tuple[Terms, Terms]:
    """What stands above the line, and what below."""
    above = tuple(term for term in product if not term.power.startswith("-"))
    below = (t._replace(power=negated(t.power)) for t in product if t.power.startswith("-"))
    return above, tuple(below)
