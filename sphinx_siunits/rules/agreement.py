"""Whether a value and its equivalent agree: the arithmetic of `conversion-mismatch`."""

from fractions import Fraction

from ..model import Number, Quantity, Ratio, Value, Word
from ..rendering.targets import writer_for
from ..settings import Settings, changed
from ..units import prefixes
from ..units.conversion import ConversionError, Scale, scale
from ..units.rounding import amount, rounded
from .equivalents import CONVERSION_MISMATCH, comparison
from .rule import Violation

_TOLERANCE = Fraction(5, 100)
_TOLERANCE_IF_ROUND = Fraction(12, 100)  # 1 lb (500 g) is no slip, but a choice
_UNRELATED = 10_000  # so far apart, the second is no equivalent: 100 nm may be nautical miles


def mismatch(first: Quantity, second: Quantity, settings: Settings) -> Violation | None:
    """The fault's reading, if it has one, is the number that `second` should have."""
    kind = comparison(first, second)
    if not (kind and first.unit and second.unit and first.value and second.value):
        return None
    try:
        ratio = scale(first.unit, second.unit)
        if kind == "data":
            words = [word for word in (first.unit.lone, second.unit.lone) if word]
            expected = amount(first.value).size * ratio.factor
            return _binary_mismatch(words, expected, amount(second.value).size)
        suggestions = (ratio, Scale(ratio.factor))  # a temperature may be an interval
        if any(_agree(first.value, second.value, reading, kind) for reading in suggestions):
            return None
        size, step = amount(first.value)
        is_difference = isinstance(first.value, Number) and first.value.sign in ("±", "∓")
        result = size * ratio.factor + (0 if is_difference else ratio.offset)
        right = rounded(result, step and step * ratio.factor, None, settings.rounding, False)
    except ConversionError:
        return None
    right = right._replace(sign=first.value.sign) if is_difference else right  # type: ignore[union-attr]
    written = writer_for("ascii", changed(settings, ascii_form="I")).value(right)
    return Violation(CONVERSION_MISMATCH, (written,))


def _agree(first: Value, second: Value, ratio: Scale, kind: str) -> bool:
    expected, given = amount(first).size * ratio.factor + ratio.offset, amount(second).size
    low, high = sorted((abs(expected), abs(given)))
    if kind == "measure" and high > low * _UNRELATED:
        return True
    rounding = (_step(first, kind) * ratio.factor + _step(second, kind)) / 2
    is_round = kind == "measure" and given >= 10 and given % 5 == 0
    return abs(expected - given) <= max(
        rounding, high * (_TOLERANCE_IF_ROUND if is_round else _TOLERANCE)
    )


def _step(value: Value, kind: str) -> Fraction:
    """The last zero of 100 m (300 ft) may be rounding too; that of 20 °C is as a rule meant."""
    if isinstance(value, Ratio):
        return Fraction(1, int(value.denominator))
    step = amount(value).step or Fraction(0)
    if isinstance(value, Number) and value.decimals is None and kind == "measure":
        zeros = len(value.whole) - len(value.whole.rstrip("0"))
        return step * int(10 ** min(zeros, max(len(value.whole) - 2, 0)))
    return step


def _binary_mismatch(words: list[Word], expected: Fraction, given: Fraction) -> Violation | None:
    if expected == given or expected * _excess(words[0]) / _excess(words[1]) != given:
        return None
    word = next(word for word in words if _excess(word) != 1)
    binary = next(p for p in prefixes.BINARY if p.exponent * 3 == word.prefix.exponent * 10)
    stem = word.base.symbol if word.base else ""
    detail = (
        f"{word.prefix.name} is 10^{word.prefix.exponent}, never 2^{binary.exponent}; "
        f'write "{binary.symbol}{stem}" for "{word.text}"'
    )
    return Violation(CONVERSION_MISMATCH, detail=detail)


def _excess(word: Word) -> Fraction:
    """How much larger the unit would be if its decimal prefix were meant as binary."""
    thousands = word.prefix.exponent // 3 if word.prefix.radix == 10 else 0
    return Fraction(1024, 1000) ** thousands if thousands <= len(prefixes.BINARY) else Fraction(1)
