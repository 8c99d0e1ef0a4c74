"""The walk over the model. As it stands it writes Unicode; other targets override its hooks."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..model import (
    RANGE,
    Bracket,
    Connective,
    Formula,
    Note,
    Number,
    Numerals,
    Part,
    Quantity,
    Ratio,
    Term,
    Text,
    Tolerance,
    Unit,
    Value,
    Variable,
    Verbatim,
    Word,
)
from ..settings import Settings
from ..text.glyphs import KEPT_UNIT, LOWERED, NB_HYPHEN, NBSP, RAISED, THIN_NBSP
from ..text.patterns import regex
from ..units.phrases import phrases_for
from ..units.table import RAISED_ANGLES
from . import quotients
from .cache import UnitCache
from .numerals import get_printed_marker

_SPACED = frozenset("+−±∓×")
_TOUCHING = frozenset(("°", "′", "″", "'", '"', "’", "”", "''", "°N", "°E"))
_SUBSCRIPTED = regex(r"([^_{}]+)_(?:\{([^{}]+)\}|([^\W_]+))")
RAISABLE = regex(r"-?[0-9ni]+")


class Break(str):
    """Text between quantities, where a line may end."""

    __slots__ = ()


class Writer:
    numerals = Numerals()
    hyphen = NB_HYPHEN  # of an adjective: 35-mm

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.phrases = phrases_for(settings.language)
        self.space = self.text(NBSP)
        self.gap = self.space  # between number and unit
        self.product = self.text("·") if settings.product == "dot" else self.space
        self.marker = self.text(get_printed_marker(settings))
        self.group_from = max(settings.group_digits, 4) if settings.group_digits else 0
        self._units = UnitCache(self._unit_after)

    # What the targets write differently.

    def text(self, text: str) -> str:
        """Characters that stand for themselves."""
        return text

    def whole(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        return "".join(pieces)

    def groups(self, groups: list[str]) -> str:
        return self.text(THIN_NBSP).join(groups)

    def raised(self, base: str, power: str) -> str:
        if RAISABLE.fullmatch(power):
            return base + self.text(power.translate(RAISED))
        return base + self.text(f"^({power.replace('-', '−')})")

    def unit_power(self, base: str, power: str) -> str:
        return self.root(base) if power == "1/2" else self.raised(base, power)

    def root(self, radicand: str) -> str:
        return self.text("√") + radicand

    def lowered(self, subscript: str, italic: bool) -> str:
        if subscript.isascii() and subscript.isdigit():
            return self.text(subscript.translate(LOWERED))
        return self.text(f"_{subscript}" if subscript.isalnum() else f"_{{{subscript}}}")

    def italic(self, letters: str) -> str:
        return self.text(letters)

    def fraction(self, above: str, below: str) -> str | None:
        """A quotient with a bar, where the target has one."""
        return None

    def deviations(self, upper: Number, lower: Number) -> str:
        return self.space + self.number(upper) + self.text("/") + self.number(lower)

    def symbol(self, word: Word) -> str:
        if word.form == "count":
            return self.text(NBSP.join(word.text[1:-1].split()))
        symbol = word.symbol.strip(KEPT_UNIT)
        if match := _SUBSCRIPTED.fullmatch(symbol) if symbol[0] != "[" else None:
            return self.text(match[1]) + self.lowered(match[2] or match[3], False)
        return self.text(NBSP.join(symbol.split()))

    def touches(self, word: Word) -> bool:
        """No space comes before the signs of plane angle (ISO 31-0 3.4)."""
        return word.symbol in _TOUCHING

    def phrase(self, words: str) -> str:
        """Those of the document's language, between quantities."""
        return self.text(words)

    def range_phrase(self) -> str:
        return self.phrase(self.settings.range_phrase or self.phrases.written("to"))

    # The walk.

    def write(self, parts: Sequence[Part]) -> str:
        if len(parts) == 1 and isinstance(parts[0], Quantity):
            return self.whole((self.quantity(parts[0]),), parts)
        return self.whole(list(self.pieces(parts)), parts)

    def pieces(self, parts: Sequence[Part]) -> Iterator[str]:
        last: Part | None = None
        for part in parts:
            match part:
                case Quantity():
                    yield self.quantity(part)
                case Variable():
                    yield self.variable(part)
                case Note():
                    lead = self.link(Connective("beside"), last) if part.text[0].isalpha() else ""
                    yield lead + self.text(part.text.replace(" ", NBSP))
                case Text():
                    yield from self._words(part.text)
                case Connective():
                    yield self.link(part, last)
                case Bracket():
                    yield from self._bracket(part, last)
            last = part

    def _words(self, text: str) -> Iterator[str]:
        """Write the author's own words. A line may break at each ordinary space."""
        for piece in re.split("( )", text):
            if piece == " ":
                yield Break(self.text(piece))
            elif piece:
                yield self.phrase(piece)

    def link(self, link: Connective, last: Part | None) -> str:
        match link.role:
            case "range":
                return Break(self.range_phrase())
            case "list":
                words = self.phrases.list_link(link.text)
                return Break(self.phrase(words) if words else self.text(link.text))
            case "beside":
                word = _lone_word(last)
                return "" if word and self.touches(word) else self.space
            case "over" if " " in link.text:
                return Break(self.text(link.text))
            case "bound" | "over":
                return self.text(link.text)
        return self.operator(link.text)

    def operator(self, sign: str) -> str:
        return self.text(NBSP + sign + NBSP)

    def _bracket(self, bracket: Bracket, last: Part | None) -> Iterator[str]:
        if isinstance(last, Quantity | Note | Bracket):
            word = _lone_word(last)  # a level and its reference are one quantity
            yield self.space if word and word.kind == "level" else Break(self.text(" "))
        yield self.text(f"(re{NBSP}" if bracket.reference else "(")
        yield from self.pieces(bracket.parts)
        if bracket.power:
            yield self.raised(self.text(")"), bracket.power)
        elif bracket.is_closed:
            yield self.text(")")

    def variable(self, variable: Variable) -> str:
        written = self.italic(variable.letters)
        if len(variable.letters) > 1 and variable.letters[0] == "Δ":  # an operator, so upright
            written = self.text("Δ") + self.italic(variable.letters[1:])
        if variable.subscript:
            written += self.lowered(variable.subscript, variable.has_italic_subscript)
        return self.raised(written, variable.power) if variable.power else written

    def quantity(self, quantity: Quantity) -> str:
        value, unit = quantity.value, quantity.unit
        number = self.value(value) if value else ""
        if unit is None:
            return number
        symbols, touching = self._units.get(unit, type(value) is Number or _bears_slash(value))
        if touching or not value:
            return number + symbols
        hyphen = quantity.gap in ("-", NB_HYPHEN)
        return number + (self.text(self.hyphen) if hyphen else self.gap) + symbols

    def _unit_after(self, unit: Unit, numbered: bool) -> tuple[str, bool]:
        """Return the unit, and whether it touches the number."""
        symbols, word = self.unit(unit, numbered), unit.lone
        return symbols, self.touches(word) if word else numbered and symbols[:1] == "/"

    def unit(self, unit: Unit, numbered: bool = False) -> str:
        mode = self.settings.per_mode
        product = None if mode == "keep" else quotients.factors(unit)
        if not product:
            return self._terms(unit.terms)
        above, below = quotients.sides(product)
        if mode == "power" or not below:
            return self._terms(product)
        top, bottom = self._terms(above), self._terms(below)
        if mode == "fraction" and (stacked := self.fraction(top or "1", bottom)):
            return stacked
        divisor = self.text("(") + bottom + self.text(")") if len(below) > 1 else bottom
        return (top or ("" if numbered else "1")) + self.text("/") + divisor

    def _terms(self, terms: Sequence[Term]) -> str:
        written, joiner = "", ""
        for term in terms:
            factor = self._base(term)
            written += self.text("/") if term.divides else joiner
            written += self.unit_power(factor, term.power) if term.power else factor
            written += self.label(term)
            numeric = isinstance(term.item, Word) and term.item.form == "number"
            joiner = self.space if numeric or term.label else self.product
        return written

    def _base(self, term: Term) -> str:
        item = term.item
        if isinstance(item, Unit) and term.in_brackets:
            return self.text("[") + self.unit(item) + self.text("]")
        if isinstance(item, Unit):
            item = item.lone or item
        if isinstance(item, Word):
            spelled = RAISED_ANGLES.get(item.symbol) if term.power and item.base else None
            return self.text(spelled) if spelled else self.symbol(item)
        if len(item.terms) == 1 and not (term.power or item.terms[0].divides):
            return self._terms(item.terms)
        return self.text("(") + self._terms(item.terms) + self.text(")")

    def label(self, term: Term) -> str:
        return self.space + self.text(term.label.replace(" ", NBSP)) if term.label else ""

    def value(self, value: Value) -> str:
        match value:
            case Number():
                return self.number(value)
            case Ratio(sign, whole, numerator, denominator):
                lead = whole + NBSP if whole else ""
                return self.sign(sign) + self.text(f"{lead}{numerator}/{denominator}")
            case Verbatim():
                return self.text(NBSP.join(value.text.split()))
            case Tolerance(nominal, upper, lower):
                deviations = self.deviations(upper, lower)
                if nominal:
                    return self.value(nominal) + deviations
                return deviations.removeprefix(self.space)
        return self._formula(value)

    def _formula(self, formula: Formula) -> str:
        written, rooted = "", False
        for index, item in enumerate(formula.items):
            if item == "√":
                rooted = True
            elif not isinstance(item, str):
                written += self.root(self.value(item)) if rooted else self.value(item)
                rooted = False
            elif item == RANGE:
                written += self.range_phrase().replace(" ", self.space)
            elif item in _SPACED:
                written += self.operator(item) if index else self.sign(item)
            else:
                written += self.text(item)
        if formula.bracketed:
            written = self.text("(") + written + self.text(")")
        return self._times_power(written, "10", formula.exponent) if formula.exponent else written

    def sign(self, sign: str) -> str:
        return self.text(sign)

    def number(self, number: Number) -> str:
        sign, written, decimals, uncertainty, exponent, radix = number
        if 0 < self.group_from <= len(written) and self.numerals.group_whole:
            first = len(written) % 3 or 3
            written = self._grouped([written[:first], *_threes(written[first:])])
        if decimals:
            grouped = 0 < self.group_from <= len(decimals) and self.numerals.group_decimals
            written += self.marker + (self._grouped(_threes(decimals)) if grouped else decimals)
        if uncertainty:
            marker = get_printed_marker(self.settings)
            written += self.text(f"({re.sub('[.,]', marker, uncertainty)})")
        if exponent:
            written = self._times_power(written, radix, exponent)
        return self.sign(sign) + written if sign else written

    def _grouped(self, groups: list[str]) -> str:
        separator = self.numerals.separator
        return self.text(separator).join(groups) if separator else self.groups(groups)

    def _times_power(self, written: str, radix: str, exponent: str) -> str:
        power = self.raised(radix, exponent)
        return written + self.operator(self.numerals.times) + power if written else power


def _threes(digits: str) -> list[str]:
    return [digits[start : start + 3] for start in range(0, len(digits), 3)]


def _lone_word(part: Part | None) -> Word | None:
    return part.unit.lone if isinstance(part, Quantity) and part.unit else None


def _bears_slash(value: Value | None) -> bool:
    """5/s is clear, and 1/2/s is not."""
    if isinstance(value, Verbatim):
        return "/" not in value.text
    return isinstance(value, Formula) and bool(value.bracketed or value.currency)
