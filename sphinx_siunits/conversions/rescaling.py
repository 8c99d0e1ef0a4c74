"""Change the prefix of a unit and nothing else: "auto", and the prefix-mode of siunitx."""

import re
from collections.abc import Sequence
from fractions import Fraction

from ..model import (
    NO_PREFIX,
    Bracket,
    Connective,
    Formula,
    Number,
    Part,
    Prefix,
    Quantity,
    Unit,
    Word,
)
from ..rendering.quotients import flatten
from ..settings import Settings
from ..units import prefixes
from ..units.conversion import ConversionError
from ..units.lexicon import takes_prefix
from ..units.rounding import amount, decimal
from . import shifting
from .converter import read_unit_strictly

_USUAL_PREFIXES = ("T", "G", "M", "k", "m", "μ", "n", "p")  # for a unit that lists none as common
_MOST_BINARY_DECIMALS = 3  # 1536 KiB is 1.5 MiB, but 1025 KiB stays


def pick_prefixes(parts: Sequence[Part], settings: Settings) -> list[Part]:
    """Give each quantity the common prefix that leaves a number from 1 to 999."""
    if not any(isinstance(part, Quantity) and part.unit and part.value for part in parts):
        raise ConversionError("there is no number with a unit to pick a prefix for")
    result = []
    for index, part in enumerate(parts):
        is_summand = Connective("beside") in parts[max(index - 1, 0) : index + 2]  # 1 km 200 m
        if isinstance(part, Quantity) and part.unit and part.value and not is_summand:
            part = _apply_best_prefix(part, settings)
        result.append(part)
    return result


def apply_prefix_mode(parts: Sequence[Part], mode: str) -> tuple[Part, ...]:
    """Move each power of ten into its prefix, or each prefix into a power of ten."""
    result = []
    for part in parts:
        if isinstance(part, Bracket):
            part = part._replace(parts=apply_prefix_mode(part.parts, mode))
        elif isinstance(part, Quantity) and mode == "combine-exponent":
            part = _combine_exponent(part)
        elif isinstance(part, Quantity) and mode == "extract-exponent":
            part = _extract_exponent(part)
        result.append(part)
    return tuple(result)


def _get_leading_word(unit: Unit | None) -> tuple[Word, int] | None:
    """Return the first word of a unit with its power, if a prefix on it can be changed."""
    if unit is None:
        return None
    term = unit.terms[0]
    if not isinstance(term.item, Word) or term.item.base is None or term.divides:
        return None
    if not re.fullmatch("[1-9]?", term.power):
        return None
    return term.item, int(term.power or 1)


def _replace_prefix(word: Word, prefix: Prefix) -> Word:
    """Return the symbol of the same unit with another prefix."""
    assert word.base is not None
    return Word(prefix.symbol + word.base.key, "symbol", prefix, word.base)


def _replace_leading_prefix(unit: Unit, prefix: Prefix) -> Unit:
    """Return the unit with another prefix on its first word."""
    first = unit.terms[0]
    assert isinstance(first.item, Word)
    terms = (first._replace(item=_replace_prefix(first.item, prefix)), *unit.terms[1:])
    return Unit("".join(term.text for term in terms), terms)


def _apply_best_prefix(quantity: Quantity, settings: Settings) -> Quantity:
    """Return the same quantity with the prefix that suits its size: 4700 Ω gives 4.7 kΩ."""
    assert quantity.unit is not None
    assert quantity.value is not None
    if quantity.unit.terms[0].item.text.startswith("{"):
        return quantity
    unit = read_unit_strictly(quantity.unit.text, settings)
    leading = _get_leading_word(unit)
    in_full = shifting.shift_marker(quantity.value, 0)
    if leading is None or in_full is None:
        return quantity
    word, power = leading
    size = abs(amount(shifting.list_numbers(in_full)[0]).size)
    if not size:
        return quantity
    if word.prefix.radix == 2:
        return _apply_best_binary_prefix(quantity._replace(unit=unit), word)
    prefix = _pick_prefix(word, power, size * Fraction(10) ** (word.prefix.exponent * power))
    if prefix == word.prefix and in_full == quantity.value:
        return quantity
    value = shifting.shift_marker(quantity.value, (word.prefix.exponent - prefix.exponent) * power)
    return quantity._replace(value=value, unit=_replace_leading_prefix(unit, prefix))


def _pick_prefix(word: Word, power: int, size: Fraction) -> Prefix:
    """Return the prefix for a size that is given in the unit without a prefix."""
    assert word.base is not None
    symbols = word.base.common_prefixes or _USUAL_PREFIXES
    usable = [prefixes.BY_SYMBOL.get(symbol, NO_PREFIX) for symbol in ("", *symbols)]
    usable = [prefix for prefix in usable if prefix.radix == 10 and takes_prefix(word.base, prefix)]
    usable.sort(key=lambda prefix: -prefix.exponent)
    thousands = [prefix for prefix in usable if prefix.exponent % 3 == 0]

    def compute_number(prefix: Prefix) -> Fraction:
        """Return the number that the size has in the unit with this prefix."""
        return size / Fraction(10) ** (prefix.exponent * power)

    # From mm² to m² is a million, so areas and volumes may need centi or deci too.
    candidates = list(thousands)
    if power > 1:
        candidates += reversed(usable)
    for prefix in candidates:
        if 1 <= compute_number(prefix) < 1000:
            return prefix
    return next((prefix for prefix in thousands if compute_number(prefix) >= 1), thousands[-1])


def _apply_best_binary_prefix(quantity: Quantity, word: Word) -> Quantity:
    """Return the quantity with the largest binary prefix that leaves an exact number."""
    if not isinstance(quantity.value, Number) or quantity.value.uncertainty:
        return quantity
    assert quantity.unit is not None
    size = abs(amount(quantity.value).size) * 2**word.prefix.exponent
    for prefix in (*reversed(prefixes.BINARY), NO_PREFIX):
        number = size / 2**prefix.exponent
        if prefix == word.prefix and number >= 1:
            return quantity
        for places in range(_MOST_BINARY_DECIMALS + 1):
            digits = number * 10**places
            if number >= 1 and digits.denominator == 1:
                value = decimal(quantity.value.sign, int(digits), -places)
                unit = _replace_leading_prefix(quantity.unit, prefix)
                return quantity._replace(value=value, unit=unit)
    return quantity


def _get_exponent(quantity: Quantity) -> int | None:
    """Return the power of ten of the quantity's number, or None if it cannot have one."""
    value = quantity.value
    if isinstance(value, Number) and value.radix != "10":
        return None
    if isinstance(value, Number | Formula) and re.fullmatch("-?[0-9]*", value.exponent):
        return int(value.exponent or 0)
    return None


def _replace_exponent(quantity: Quantity, exponent: int, unit: Unit) -> Quantity:
    """Return the quantity with another power of ten and another unit."""
    value = quantity.value
    assert isinstance(value, Number | Formula)
    if isinstance(value, Number):
        value = value._replace(whole=value.whole or "1")
    return quantity._replace(value=value._replace(exponent=str(exponent or "")), unit=unit)


def _combine_exponent(quantity: Quantity) -> Quantity:
    """Return 2.2 × 10⁶ Ω as 2.2 MΩ, or the quantity as it is if there is no such prefix."""
    leading, exponent = _get_leading_word(quantity.unit), _get_exponent(quantity)
    if leading is None or not exponent:
        return quantity
    word, power = leading
    assert word.base is not None
    assert quantity.unit is not None
    prefix = prefixes.BY_EXPONENT.get(word.prefix.exponent + exponent // power)
    if (
        exponent % power
        or word.prefix.radix != 10
        or not (prefix and takes_prefix(word.base, prefix))
    ):
        return quantity
    return _replace_exponent(quantity, 0, _replace_leading_prefix(quantity.unit, prefix))


def _extract_exponent(quantity: Quantity) -> Quantity:
    """Return 2.2 MΩ as 2.2 × 10⁶ Ω. As in siunitx, a mass is given in kilograms."""
    exponent = _get_exponent(quantity)
    if quantity.unit is None or exponent is None or flatten(quantity.unit) is None:
        return quantity

    def strip_prefixes(unit: Unit, outer_power: int) -> Unit:
        """Return the unit without its decimal prefixes, and add their powers to `exponent`."""
        nonlocal exponent
        terms = []
        for term in unit.terms:
            if re.fullmatch("-?[0-9]*", term.power):
                power = outer_power * int(term.power or 1)
                if term.divides:
                    power = -power
                word = term.item
                if isinstance(word, Unit):
                    term = term._replace(item=strip_prefixes(word, power))
                elif word.base and word.base.prefixes and word.prefix.radix == 10:
                    prefix = NO_PREFIX
                    if word.base.key == "g":
                        prefix = prefixes.BY_SYMBOL["k"]
                    exponent = (exponent or 0) + (word.prefix.exponent - prefix.exponent) * power
                    term = term._replace(item=_replace_prefix(word, prefix))
            terms.append(term)
        return Unit("".join(term.text for term in terms), tuple(terms))

    unit = strip_prefixes(quantity.unit, 1)
    return _replace_exponent(quantity, exponent, unit)
