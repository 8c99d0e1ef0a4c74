"""Convert to several units of one kind at once: 180 cm -> ft in, 5000 s -> h min s."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from ..model import Connective, Number, Part, Quantity, Ratio, Unit, Word
from ..parsing.expressions import parser_for
from ..settings import Settings
from ..units.conversion import ConversionError, scale
from ..units.rounding import amount, decimal, magnitude
from .converter import Target, join_remarks


def read_steps(target: Target, source: Sequence[Part], settings: Settings) -> list[Unit]:
    """Return the units that the target lists, largest first; none for one unit or a product."""
    texts = []
    for term in target.unit.terms:
        if not isinstance(term.item, Word) or term.text.strip() != term.item.text:
            return []
        texts.append(term.item.text)
    remark = join_remarks(target.notes)
    if remark not in ("", " min"):  # the parser has taken the last of "h min" for a minimum
        return []
    units = [parser_for(settings).units.read(text)[0] for text in texts + remark.split()]
    given = [part.unit for part in source if isinstance(part, Quantity) and part.unit]
    kinds = {unit.lone and unit.lone.kind for unit in units + given}
    if len(units) > 1 and len(kinds) == 1 and all(kinds):
        return units
    return []


def share_out(parts: Sequence[Part], units: list[Unit]) -> list[Part]:
    """Share each quantity out among the units. It has been converted to the last, and rounded."""
    for larger, smaller in pairwise(units):
        factor, offset = scale(larger, smaller)
        if factor.denominator != 1 or factor == 1 or offset:
            raise ConversionError(
                f"{larger.text} must be a whole number of {smaller.text}, and more than one"
            )
    result: list[Part] = []
    for part in parts:
        if isinstance(part, Quantity) and part.unit is units[-1]:
            result += _share_out_one(part, units)
        else:
            result.append(part)
    return result


def _share_out_one(total: Quantity, units: list[Unit]) -> list[Part]:
    """Split one quantity among the units, leaving out leading zeros: 71 in gives 5 ft 11 in."""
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
    return [*parts, total._replace(value=_write_remainder(value, sign, rest, step))]


def _write_remainder(
    value: Number | Ratio, sign: str, rest: Fraction, step: Fraction | None
) -> Number | Ratio:
    """Return what is left for the smallest unit, with the decimals or fraction of the total."""
    if isinstance(value, Ratio):
        return value._replace(sign=sign, whole=str(int(rest) or ""))
    exponent = min(magnitude(step or Fraction(1)), 0)
    return decimal(sign, int(rest * 10**-exponent), exponent)
