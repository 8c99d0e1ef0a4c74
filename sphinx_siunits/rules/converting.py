"""The arrow: 12 in -> cm becomes 12 in (30 cm), or a finding and no number."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import dropwhile, takewhile

from ..model import (
    RANGE,
    Bracket,
    Connective,
    Finding,
    Formula,
    Note,
    Number,
    Part,
    Quantity,
    Ratio,
    Text,
    Tolerance,
    Unit,
    Value,
    Variable,
)
from ..parsing.connectives import ARROW
from ..parsing.words import FUNCTION_WORDS
from ..settings import Settings, changed
from ..units.conversion import ConversionError, Scale, scale
from ..units.rounding import MAX_DIGITS, amount, decimal, magnitude, rounded
from . import mixed
from .equivalents import CONVERSION_MISMATCH
from .rule import Violation, make_finding
from .runner import runner_for

_PLUS_MINUS = ("±", "∓")


def converted(
    parts: tuple[Part, ...], text: str, findings: list[Finding], settings: Settings
) -> tuple[Part, ...]:
    arrow = parts.index(ARROW)
    source, (target, *notes) = parts[:arrow], parts[arrow + 1 :]
    try:
        plain = all(isinstance(note, Note) for note in notes)
        if not (isinstance(target, Quantity) and target.unit and plain):
            raise ConversionError("one unit must follow the arrow")
        steps = mixed.steps(target.unit, _remark(notes), source, settings)
        unit, notes = (steps[-1], []) if steps else (target.unit, notes)
        converter = _Converter(unit, target.value, _remark(notes), settings)
        if steps:
            converter.figures = MAX_DIGITS  # 120 oz, if only roughly right, is not 7 lb 8 oz
        result = mixed.spread(converter.parts(source), steps) if steps else converter.parts(source)
    except ConversionError as refusal:
        violation = Violation(CONVERSION_MISMATCH, detail=f"not converted: {refusal}")
        if CONVERSION_MISMATCH.name in runner_for(settings, True).on:
            findings.append(make_finding(violation, text, 0, len(text)))
        return source
    if isinstance(source[-1], Text):
        source = (*source, Text(" "))
    return (*source, Bracket((*result, *notes)))


def _remark(parts: Sequence[Part]) -> str:
    return "".join(part.text for part in parts if isinstance(part, Note))


class _Converter:
    def __init__(self, unit: Unit, interval: Value | None, remark: str, settings: Settings) -> None:
        self.unit, self.interval, self.remark = unit, interval, remark
        self.rounding = settings.rounding
        self.has_words = False  # words around the source may say what it is: "10 °C rise"
        self.figures = 0  # that a whole number keeps at the least
        # A spelling that the author keeps, such as psi, still has its meaning.
        self._strict = runner_for(changed(settings, allow=(), ignore=(), select=()), True)

    def parts(self, source: tuple[Part, ...]) -> list[Part]:
        relations = [
            i for i, p in enumerate(source) if isinstance(p, Connective) and p.role == "relation"
        ]
        stated, words = _without_outer_words(source[relations[-1] + 1 :] if relations else source)
        self.has_words = any(word.lower().strip(".") not in FUNCTION_WORDS for word in words)
        difference = _names_difference(source[0])
        result: list[Part] = []
        groups = list(_groups(stated))
        remark = ""  # the last one holds until there is another
        for index, group in enumerate(groups, 1):
            first = group[0]
            link = (
                result[-1] if result and isinstance(result[-1], Connective) else Connective("list")
            )
            deviates = link.text in _PLUS_MINUS
            if (
                isinstance(first, Quantity)
                and first.unit
                and not (deviates and self._is_share(first))
            ):
                remark = _remark_of(groups[index:]) or remark
                result.append(self._quantity(group, remark, difference or deviates, link))
            elif isinstance(first, Quantity) or (
                isinstance(first, Connective) and first.role != "over"
            ):
                result.append(first)
            elif not isinstance(first, Note):
                raise ConversionError(
                    "only plain quantities, ranges, lists and products are converted"
                )
        if not any(isinstance(part, Quantity) and part.unit is self.unit for part in result):
            raise ConversionError("there is no unit to convert from")
        return result

    def _is_share(self, quantity: Quantity) -> bool:
        """The 5 % of 10 in ± 5 % holds in any unit."""
        words = (quantity.unit.lone if quantity.unit else None, self.unit.lone)
        ours, theirs = (word is not None and word.kind == "ratio" for word in words)
        return ours and not theirs

    def _scale(self, unit: Unit, remark: str) -> Scale:
        source, target = self._meaning(unit), self._meaning(self.unit)
        if source.text == "pb" and target.lone and target.lone.kind == "area":
            source = self._strict.parser.units.read("picobarn")[0]
        if target.text == "pb" and source.lone and source.lone.kind == "area":
            target = self._strict.parser.units.read("picobarn")[0]
        return scale(source, target, (remark, self.remark))

    def _meaning(self, unit: Unit) -> Unit:
        unit_result = self._strict.check_unit(self._strict.parser.units.read(unit.text)[0])
        doubts = [
            violation
            for violation in unit_result.violations
            if not violation.is_safe and violation.suggestions
        ]
        if doubts or any(word.form == "unknown" for word, _ in unit_result.unit.leaves()):
            raise ConversionError(f"{unit.text} has no one meaning")
        return unit_result.unit

    def _quantity(
        self, group: list[Part], remark: str, difference: bool, link: Connective
    ) -> Quantity:
        typed = [
            (q.value, self._scale(q.unit, remark))
            for q in map(self._priced, group)
            if isinstance(q, Quantity) and q.unit
        ]
        value, ratio = typed[0]
        if value is None:
            raise ConversionError("there is no number to convert")
        if difference:
            ratio = Scale(ratio.factor)
        if ratio.offset and self.has_words:
            raise ConversionError("the words around the temperature may make it a difference")
        if ratio.offset and (len(typed) > 1 or link.role in ("times", "operator")):
            raise ConversionError("temperatures on this scale cannot be added or multiplied")
        if len(typed) == 1:
            return Quantity(self._value(value, ratio), self.unit, " ")
        amounts = [(amount(part or ""), by.factor) for part, by in typed]  # 5 ft 3 in
        total = sum((abs(part.size) * factor for part, factor in amounts), Fraction(0))
        step = amounts[-1][0].step
        sign = value.sign if isinstance(value, Number | Ratio) else ""
        step = step and step * amounts[-1][1]
        result = rounded(total, step, self.interval, self.rounding, False, self.figures)
        return Quantity(result._replace(sign=sign), self.unit, " ")

    def _priced(self, part: Part) -> Part:
        """$2.49/kg is converted as 2.49 $/kg."""
        if not (isinstance(part, Quantity) and isinstance(part.value, Formula) and part.unit):
            return part
        match part.value.items:
            case (str(sign), Number() as price) if part.value.currency:
                unit, _ = self._strict.parser.units.read(f"{sign} {part.unit.text}")
                return Quantity(price, unit)
        return part

    def _value(self, value: Value | str, ratio: Scale) -> Value:
        apart = Scale(ratio.factor)
        match value:
            case Formula((Formula() | Tolerance() as only,), _, ""):
                return value._replace(items=(self._value(only, ratio),))
            case Formula((middle, "±" | "∓" as sign, spread), _, exponent):
                ratio, apart = (_times_ten_to(exponent, each) for each in (ratio, apart))
                return Formula(
                    (self._number(middle, ratio), sign, self._number(spread, apart)), True
                )
            case Formula((low, sign, high), _, "") if sign == RANGE:
                return value._replace(
                    items=(self._value(low, ratio), RANGE, self._value(high, ratio))
                )
            case Formula((Number() as digits_so_far, "…"), _, exponent):
                return self._number(digits_so_far._replace(exponent=exponent), ratio)
            case Tolerance(nominal, upper, lower):
                above, below = self._number(upper, apart), self._number(lower, apart)
                if isinstance(above, Number) and isinstance(below, Number):
                    signed = above._replace(sign=upper.sign), below._replace(sign=lower.sign)
                    return Tolerance(nominal and self._number(nominal, ratio), *signed)
            case Number(uncertainty=digits) if digits:
                spread = _concise(value)
                return self._value(Formula((value._replace(uncertainty=""), "±", spread)), ratio)
        return self._number(value, ratio)

    def _number(self, value: Value | str, ratio: Scale) -> Number | Ratio:
        size, step = amount(value)
        sign = value.sign if isinstance(value, Number | Ratio) else ""
        exact = size * ratio.factor + (0 if sign in _PLUS_MINUS else ratio.offset)
        scientific = isinstance(value, Number) and bool(value.exponent) and exact.denominator != 1
        # The zeros of 1.000 are significant, and those of 1000 may not be.
        figures = self.figures
        if isinstance(value, Number) and value.decimals:
            figures = max(figures, len((value.whole + value.decimals).lstrip("0")))
        result = rounded(
            exact, step and step * ratio.factor, self.interval, self.rounding, scientific, figures
        )
        return result._replace(sign=result.sign or sign.replace("−", ""))


def _names_difference(part: Part) -> bool:
    """Return whether the part is a name such as ΔT, dT or deltaT."""
    if isinstance(part, Variable):
        return part.letters[0] == "Δ"
    return isinstance(part, Text) and re.match(r"Δ|d[A-Z]|[Dd]elta", part.text) is not None


def _without_outer_words(parts: Sequence[Part]) -> tuple[list[Part], list[str]]:
    """Return the parts without the words before them, and all the words around them.

    The words after them become a remark, since they may give the size of the unit: "1 oz troy".
    """
    leading = list(takewhile(lambda part: isinstance(part, Text), parts))
    inner = list(parts[len(leading) :])
    if leading and inner and isinstance(inner[0], Connective) and inner[0].role != "bound":
        raise ConversionError("only plain quantities, ranges, lists and products are converted")
    trailing = ""
    while inner and isinstance(last := inner[-1], Text):
        trailing = last.text + trailing
        inner.pop()
    if trailing:
        inner.append(Note(trailing))
    words = "".join(part.text for part in leading if isinstance(part, Text)) + trailing
    return inner, words.split()


def _remark_of(following: list[list[Part]]) -> str:
    """The next remark: that of 1 to 2 oz (troy) holds for both ends."""
    later = dropwhile(lambda part: not isinstance(part, Note), (group[0] for group in following))
    return _remark(list(takewhile(lambda part: isinstance(part, Note), later)))


def _groups(parts: Sequence[Part]) -> Iterator[list[Part]]:
    """Each part alone, except that quantities side by side are one sum."""
    group: list[Part] = []
    for part in parts:
        if group and Connective("beside") not in (part, group[-1]):
            yield group
            group = []
        group.append(part)
    yield group


def _times_ten_to(exponent: str, ratio: Scale) -> Scale:
    return Scale(ratio.factor * Fraction(10) ** int(exponent or 0), ratio.offset)


def _concise(number: Number) -> Number:
    """The uncertainty of 1.23(4), as 0.04."""
    whole, _, decimals = number.uncertainty.replace(",", ".").partition(".")
    if decimals:
        return Number("", whole, decimals, "", number.exponent)
    return decimal("", int(whole), magnitude(amount(number).step or Fraction(1)))
