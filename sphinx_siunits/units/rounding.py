"""Numbers as exact fractions, and their rounding after ISO 31-0 Annex B."""

import math
from fractions import Fraction
from typing import NamedTuple

from ..model import Formula, Number, Ratio, Value
from .conversion import PI, ConversionError

MAX_DIGITS = 1000
_PLAIN_MAGNITUDES = range(-6, 15)  # past these a result takes a power of ten
_TEN = Fraction(10)


class Amount(NamedTuple):
    size: Fraction
    step: Fraction | None  # what its last digit is worth; a fraction has none


def amount(value: Value | str) -> Amount:
    """The signs ± and ∓ are left to the caller."""
    if isinstance(value, Number) and len(value.radix) <= 2:
        power = Fraction(int(value.radix) or 1) ** int(value.exponent or 0)
        step = power / 10 ** len(value.decimals or "")
        size = int((value.whole or "1") + (value.decimals or "")) * step
        if int(value.radix):
            return Amount(
                -size if value.sign == "−" else size, step if value.radix == "10" else None
            )
    if isinstance(value, Ratio) and int(value.denominator):
        size = int(value.whole or 0) + Fraction(int(value.numerator), int(value.denominator))
        return Amount(-size if value.sign == "−" else size, None)
    if isinstance(value, Formula) and "π" in value.items and not value.bracketed:
        lead, *_ = value.items
        times = (
            {"π": 1, "+": 1, "−": -1}.get(lead, 0) if isinstance(lead, str) else amount(lead).size
        )
        divisor = amount(value.items[-1]).size if "/" in value.items else 1
        if times and divisor and len(value.items) - value.items.index("π") in (1, 3):
            return Amount(times * PI / divisor, None)
    raise ConversionError("the value is not one plain number")


def magnitude(size: Fraction) -> int:
    """The exponent of the first digit."""
    size = abs(size)
    guess = math.floor(math.log10(size.numerator) - math.log10(size.denominator))
    return next(e for e in (guess + 1, guess, guess - 1) if _TEN**e <= size)


def natural_exponent(result: Fraction, step: Fraction | None, figures: int = 0) -> int:
    """The power of ten to round to, given what the source's last digit is worth in the target.

    Zeros that only fill places take the place of none of the source's significant `figures`.
    """
    if not result:
        return min(0, _nearest_exponent(step)) if step else 0
    first = magnitude(result)
    if step is None:
        exact = (e for e in range(first, first - 2, -1) if (result / _TEN**e).denominator == 1)
        exponent = next(exact, first - 2)
    else:
        exponent = min(_nearest_exponent(step), first - 1)
    if result.denominator == 1 and first in _PLAIN_MAGNITUDES:
        return min(exponent, 0)
    return min(exponent, max(first + 1 - figures, 0)) if first in _PLAIN_MAGNITUDES else exponent


def _nearest_exponent(step: Fraction) -> int:
    return (magnitude(step * step) + 1) // 2


def multiples(size: Fraction, interval: Fraction, rounding: str) -> int:
    """Rule A takes the even multiple of two that are equally near, and rule B the larger."""
    count = abs(size) / interval
    if count > 10**MAX_DIGITS:
        raise ConversionError(f"the limit for a converted number is {MAX_DIGITS} digits")
    return round(count) if rounding == "even" else math.floor(count + Fraction(1, 2))


def decimal(sign: str, count: int, exponent: int, scientific: bool = False) -> Number:
    """The number count × 10^exponent, with every digit that `count` has."""
    digits = str(count)
    first = len(digits) - 1 + exponent
    if count and (first not in _PLAIN_MAGNITUDES or (scientific and abs(first) > 2)):
        return Number(sign, digits[0], digits[1:] or None, "", str(first))
    if exponent >= 0 or (not count and exponent < -MAX_DIGITS):
        return Number(sign, digits + "0" * exponent if count else "0")
    digits = digits.rjust(1 - exponent, "0")
    return Number(sign, digits[:exponent], digits[exponent:])


def rounded(
    result: Fraction,
    step: Fraction | None,
    stated: Value | None,
    rounding: str,
    scientific: bool,
    figures: int = 0,
) -> Number | Ratio:
    """Round once: to the `stated` interval, or else to the natural one."""
    if stated is None:
        exponent = natural_exponent(result, step, figures)
        count = multiples(result, _TEN**exponent, rounding)
    else:
        interval, last_digit = amount(stated)
        if interval <= 0 or not isinstance(stated, Number | Ratio) or stated.sign:
            raise ConversionError("the interval must be a plain number above zero")
        count = multiples(result, interval, rounding)
        if last_digit is None:
            return _fraction("−" if result < 0 and count else "", count * interval)
        count, exponent = int(count * interval / last_digit), magnitude(last_digit)
    return decimal("−" if result < 0 and count else "", count, exponent, scientific)


def _fraction(sign: str, size: Fraction) -> Number | Ratio:
    if max(size.numerator, size.denominator) > 10**MAX_DIGITS:
        raise ConversionError(f"the limit for a converted number is {MAX_DIGITS} digits")
    whole, rest = divmod(size.numerator, size.denominator)
    if not rest:
        return Number(sign, str(whole))
    return Ratio(sign, str(whole or ""), str(rest), str(size.denominator))
