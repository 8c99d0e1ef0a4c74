"""Multiply a value by a power of ten exactly, by moving its decimal marker."""

import re
from fractions import Fraction

from ..model import RANGE, Formula, Number, Tolerance, Value
from ..units.rounding import magnitude

_MOST_ZEROS = 15  # that are written out; a number that needs more keeps a power of ten
_SIGNS_BETWEEN_NUMBERS = ("±", "∓", RANGE, ", ")


def find_power_of_ten(factor: Fraction) -> int | None:
    """Return n if the factor is 10^n, or None."""
    if factor > 0 and Fraction(10) ** magnitude(factor) == factor:
        return magnitude(factor)
    return None


def shift_marker(value: Value, places: int) -> Value | None:
    """Return the value times 10^places, or None if it is not made of decimal numbers.

    Typed decimals keep their digits. The zeros at the end of a whole number only fill places, so
    they are dropped as far as all the numbers of the value allow: 4700 ± 50 becomes 4.70 ± 0.05.
    """
    shifted = _shift(value, places)
    if shifted is None:
        return None
    typed = list_numbers(value)
    if any(number.decimals or number.uncertainty for number in typed):
        return shifted
    needed = max(len((number.decimals or "").rstrip("0")) for number in list_numbers(shifted))
    return _cut_decimals(shifted, needed)


def list_numbers(value: Value | str | None) -> list[Number]:
    """Return the decimal numbers in a value, the nominal one first."""
    if isinstance(value, Number):
        return [value]
    if isinstance(value, Tolerance):
        return [*list_numbers(value.nominal), value.upper, value.lower]
    if isinstance(value, Formula):
        return [number for item in value.items for number in list_numbers(item)]
    return []


def _shift(value: Value | str | None, places: int) -> Value | None:
    """Move the decimal marker of each number in a value, or return None if one cannot be moved."""
    if isinstance(value, Number):
        return _shift_number(value, places)
    if isinstance(value, Tolerance):
        upper, lower = _shift_number(value.upper, places), _shift_number(value.lower, places)
        nominal = _shift(value.nominal, places)
        if upper and lower and bool(nominal) == bool(value.nominal):
            return Tolerance(nominal, upper, lower)
    if isinstance(value, Formula) and re.fullmatch("-?[0-9]*", value.exponent):
        items: list[Value | str] = []
        for item in value.items:
            if isinstance(item, str) and item in _SIGNS_BETWEEN_NUMBERS:
                items.append(item)
            elif shifted := _shift(item, places + int(value.exponent or 0)):
                items.append(shifted)
            else:
                return None
        return Formula(tuple(items), value.bracketed)
    return None


def _shift_number(number: Number, places: int) -> Number | None:
    """Move a number's decimal marker `places` to the right, or return None if that cannot be."""
    if number.radix != "10" or not re.fullmatch("-?[0-9]*", number.exponent):
        return None
    places += int(number.exponent or 0)
    whole, decimals = number.whole or "1", number.decimals or ""
    if abs(places) > _MOST_ZEROS + len(whole + decimals):
        return number._replace(whole=whole, exponent=str(places))
    uncertainty = number.uncertainty
    if inner_marker := re.search("[.,]", uncertainty):  # 123.4(1.2) is 123.4(12)
        if len(uncertainty) - inner_marker.end() != len(decimals):
            return None
        uncertainty = uncertainty.replace(inner_marker[0], "").lstrip("0")
    marker = len(whole) + places  # the number of digits before it
    digits = "0" * -marker + whole + decimals
    added_zeros = "0" * (marker - len(digits))
    digits, marker = digits + added_zeros, max(marker, 0)
    return Number(
        number.sign,
        digits[:marker].lstrip("0") or "0",
        digits[marker:] or None,
        uncertainty and uncertainty + added_zeros,
    )


def _cut_decimals(value: Value, count: int) -> Value:
    """Return the value with `count` decimals at most in each of its numbers."""

    def cut(number: Number) -> Number:
        """Return the number without the decimals beyond `count`."""
        return number._replace(decimals=(number.decimals or "")[:count] or None)

    if isinstance(value, Tolerance):
        nominal = value.nominal and _cut_decimals(value.nominal, count)
        return Tolerance(nominal, cut(value.upper), cut(value.lower))
    if isinstance(value, Formula):
        items: list[Value | str] = []
        for item in value.items:
            if not isinstance(item, str):
                item = _cut_decimals(item, count)
            items.append(item)
        return value._replace(items=tuple(items))
    assert isinstance(value, Number)  # nothing else can be shifted
    return cut(value)
