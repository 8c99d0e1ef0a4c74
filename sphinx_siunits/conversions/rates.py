"""Join and split rates such as L/100 km: two quantities in a role, but one unit to convert."""

import re
from collections.abc import Sequence

from ..model import Connective, Number, Part, Quantity
from ..settings import Settings
from .converter import read_unit_strictly

_SLASH = Connective("over", "/")
_HUNDRED = Number("", "100")
_KINDS_COUNTED_IN_HUNDREDS = ("length", "mass", "volume")  # but 5 V/100 mA is a pair
_JOINED_RATE = re.compile(r"(?P<above>[^/]+)/\(100\.(?P<below>[^()]+)\)")


def join_rates(parts: Sequence[Part], settings: Settings) -> list[Part]:
    """Return the parts with each "6.5 L", "/", "100 km" as one quantity in L/(100 km)."""
    result: list[Part] = []
    for part in parts:
        above = None
        if len(result) > 1 and result[-1] == _SLASH:
            above = result[-2]
        if isinstance(above, Quantity) and above.unit and _is_hundred_of_something(part):
            assert isinstance(part, Quantity)
            assert part.unit is not None
            unit = read_unit_strictly(f"{above.unit.text}/(100.{part.unit.text})", settings)
            result[-2:] = [above._replace(unit=unit)]
            match result[-3:]:
                case [Quantity(unit=None) as low, Connective("range"), _]:
                    result[-3] = low._replace(unit=unit)
        else:
            result.append(part)
    return result


def split_rates(parts: Sequence[Part], settings: Settings) -> list[Part]:
    """Return the parts with each quantity in L/(100 km) as it is printed: 6.5 L/100 km."""
    result: list[Part] = []
    for part in parts:
        if (
            isinstance(part, Quantity)
            and part.unit
            and (rate := _JOINED_RATE.fullmatch(part.unit.text))
        ):
            result.append(part._replace(unit=read_unit_strictly(rate["above"], settings)))
            result += _SLASH, Quantity(_HUNDRED, read_unit_strictly(rate["below"], settings), " ")
        else:
            result.append(part)
    return result


def _is_hundred_of_something(part: Part) -> bool:
    """Return whether the part is the divisor of such a rate, as 100 km and 100 g are."""
    if not (isinstance(part, Quantity) and part.value == _HUNDRED and part.unit):
        return False
    return part.unit.lone is not None and part.unit.lone.kind in _KINDS_COUNTED_IN_HUNDREDS
