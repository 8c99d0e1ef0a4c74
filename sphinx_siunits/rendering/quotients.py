"""Rearrange a quotient of units for the `per_mode` setting. The order within each side stays."""

from ..model import Term, Unit, Word

Terms = tuple[Term, ...]


def _negate(power: str) -> str:
    """Return the opposite of an exponent, where "" stands for 1: "-1" gives "", and "2" "-2"."""
    if power == "-1":
        return ""
    if power.startswith("-"):
        return power[1:]
    return f"-{power or 1}"


def flatten(unit: Unit) -> Terms | None:
    """Return the unit as a product of powers: J/(mol·K) gives J, mol⁻¹ and K⁻¹.

    Return None if the unit is ambiguous, as J/mol·K is, or if it is in square brackets.
    """
    product: list[Term] = []
    is_divisor = False
    for term in unit.terms:
        if is_divisor or term.in_brackets:
            return None
        is_divisor = term.divides
        factors: Terms | None = (Term(term.item, term.power, label=term.label),)
        if isinstance(term.item, Unit) and not (term.power or term.label or _has_number(term.item)):
            factors = flatten(term.item)
        if factors is None:
            return None
        for factor in factors:
            if isinstance(factor.item, Word) and factor.item.form == "one":
                continue
            if is_divisor:
                factor = factor._replace(power=_negate(factor.power))
            product.append(factor)
    return tuple(product)


def _has_number(unit: Unit) -> bool:
    """Return whether the unit opens with a number, as the divisor of mL/(24 h) does."""
    first = unit.terms[0].item
    return isinstance(first, Word) and first.form == "number"


def split_quotient(product: Terms) -> tuple[Terms, Terms]:
    """Split a product of powers into a numerator and a denominator, each with positive powers."""
    above, below = [], []
    for term in product:
        if term.power.startswith("-"):
            below.append(term._replace(power=_negate(term.power)))
        else:
            above.append(term)
    return tuple(above), tuple(below)
