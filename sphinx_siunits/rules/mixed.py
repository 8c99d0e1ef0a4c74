"""A result in several units: 180 cm -> ft in, 5000 s -> h min s."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from ..model import Connective, Number, Part, Quantity, Ratio, Unit, Word
from ..parsing.expressions import parser_for
from ..settings import Settings
from ..units.conversion import ConversionError, scale
from ..units.rounding import amount, decimal, magnitude


def steps(target: Unit, remark: str, source: Sequence[Part], settings: Settings) -> list[Unit]:
    """The units that the target lists, largest first; none if it is one unit or a product."""
    words = [term.item for term in target.terms if term.text.strip() == term.item.text]
    texts = [word.text for word in words if isinstance(word, Word)]
    if len(texts) < len(target.terms) or remark not in ("", " min"):  # no minimum, here
        return []
    units = [parser_for(settings).units.read(text)[0] for text in texts + remark.split()]
    given = [part.unit for part in source if isinstance(part, Quantity) and part.unit]
    kinds = {unit.lone.kind if unit.lone else "" for unit in units + given}
    return units if len(units) > 1 and len(kinds) == 1 and "" not in kinds else []


def spread(parts: Sequence[Part], units: list[Unit]) -> list[Part]:
    """Share out each quantity, which has been converted to the last of the units and rounded."""
    for larger, smaller in pairwise(units):
        factor, offset = scale(larger, smaller)
        if factor.denominator != 1 or factor == 1 or offset:
            raise ConversionError(
                f"{larger.text} must be a whole number of {smaller.text}, and more than one"
            )
    result: list[Part] = []
    for part in parts:
        ours = isinstance(part, Quantity) and part.unit is units[-1]
        result += _shared_out(part, units) if ours and isinstance(part, Quantity) else [part]
    return result


def _shared_out(total: Quantity, units: list[Unit]) -> list[Part]:
    value = total.value
    if not isinstance(value, Number | Ratio):
        raise ConversionError("only a plain number is converted to several units")
    size, step = amount(value)
    rest, sign = abs(size), value.sign
    parts: list[Part] = []
    for unit in units[:-1]:
        count, rest = divmod(rest, scale(unit, units[-1]).factor)
        if count or parts:
            parts += Quantity(Number(sign, str(count)), unit, " "), Connective("beside")
            sign = ""
    return [*parts, total._replace(value=_remainder(value, sign, rest, step))]


def _remainder(
    value: Number | Ratio, sign: str, rest: Fraction, step: Fraction | None
) -> Number | Ratio:
    if isinstance(value, Ratio):
        return value._replace(sign=sign, whole=str(int(rest) or ""))
    exponent = min(magnitude(step or Fraction(1)), 0)
    return decimal(sign, int(rest * 10**-exponent), exponent)
