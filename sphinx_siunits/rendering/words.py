"""Units by name: 9.81 meters per second squared."""

from collections.abc import Sequence

from ..model import Connective, Number, Part, Quantity, Ratio, Term, Unit, Value, Word
from ..settings import Settings
from ..text.glyphs import NB_HYPHEN, NBSP, THIN_NBSP
from ..units.lexicon import international
from ..units.names import CONTRACTED
from ..units.phrases import cldr_locale, is_english, spells_metre
from ..units.table import RAISED_ANGLES
from . import quotients
from .cache import UnitCache
from .writer import Writer

_SIGNS = {"+": "plus", "−": "minus", "±": "plus or minus", "∓": "minus or plus"}
_BOUNDS = {"<": "less than", ">": "more than", "≤": "at most", "≥": "at least", "≈": "about"}
_POWERS = {"2": ("square", "squared"), "3": ("cubic", "cubed")}
_PLAIN_SPACES = str.maketrans({NBSP: " ", THIN_NBSP: " "})


class WordsWriter(Writer):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._names = UnitCache(self._name)
        self._is_international = settings.spelling == "international" or (
            settings.spelling == "language" and spells_metre(settings.language)
        )

    def text(self, text: str) -> str:
        return text.translate(_PLAIN_SPACES)

    def has_name(self, unit: Unit) -> bool:
        return True

    def sign(self, sign: str) -> str:
        return f"{_SIGNS[sign]} " if sign else ""

    def operator(self, sign: str) -> str:
        return f" {_SIGNS.get(sign, sign)} "

    def link(self, link: Connective, last: Part | None) -> str:
        if link.role == "bound" and link.text in _BOUNDS:
            return f"{_BOUNDS[link.text]} "
        return " " if link.role == "beside" else super().link(link, last)

    def quantity(self, quantity: Quantity) -> str:
        value, unit = quantity.value, quantity.unit
        number = self.value(value) if value else ""
        if unit is None:
            return number
        adjective = quantity.gap in ("-", NB_HYPHEN)
        name = self._names.get(unit, value is not None and not (adjective or _is_singular(value)))
        return number + ("-" if adjective else " ") + name if number else name

    def _name(self, unit: Unit, plural: bool) -> str:
        product = quotients.factors(unit)
        if not product:
            return self.unit(unit)  # words would pick one of its two readings
        above, below = quotients.sides(product)
        top = self._product(above, plural)
        return f"{top} per {self._product(below, False)}".strip() if below else top

    def _product(self, terms: Sequence[Term], plural: bool) -> str:
        last = len(terms) - 1
        named = (self._factor(t, plural and i == last) + self.label(t) for i, t in enumerate(terms))
        return " ".join(named)

    def _factor(self, term: Term, plural: bool) -> str:
        item = (term.item.lone or term.item) if isinstance(term.item, Unit) else term.item
        name = (
            self._word(item, plural) if isinstance(item, Word) else f"({self._name(item, plural)})"
        )
        if term.power in _POWERS:
            before, after = _POWERS[term.power]
            is_length = isinstance(item, Word) and (
                item.kind == "length" or item.symbol in RAISED_ANGLES
            )
            return f"{before} {name}" if is_length else f"{name} {after}"
        if term.power == "1/2":
            return f"root {name}"
        return f"{name} to the power {term.power}" if term.power else name

    def _word(self, word: Word, plural: bool) -> str:
        if word.base is None or not word.base.name:
            return self.symbol(word)
        name = word.prefix.name + (word.base.plural if plural else word.base.name)
        for full, short in CONTRACTED.items():
            name = name.replace(full, short)
        if self._is_international or (word.prefix.name and word.base.key == "t"):
            return international(name)
        return name


class ForeignWordsWriter(Writer):
    """With the names of CLDR, which has none for signs and comparators."""

    def __init__(self, settings: Settings) -> None:
        from .cldr_names import CldrNames  # it loads Babel

        super().__init__(settings)
        self._locale = cldr_locale(settings.language)
        self._names = CldrNames(self._locale) if self._locale else None

    def text(self, text: str) -> str:
        return text.translate(_PLAIN_SPACES)

    def has_name(self, unit: Unit) -> bool:
        return self._names is not None and self._names.pattern(unit, "other") is not None

    def quantity(self, quantity: Quantity) -> str:
        value, unit = quantity.value, quantity.unit
        pattern = self._names and unit and self._names.pattern(unit, self._plural_form(value))
        if not pattern:
            return super().quantity(quantity)
        return " ".join(pattern.replace("{0}", self.value(value) if value else "").split())

    def _plural_form(self, value: Value | None) -> str:
        if self._locale and isinstance(value, Number) and not value.exponent:
            from decimal import Decimal

            return self._locale.plural_form(Decimal(f"{value.whole}.{value.decimals or ''}"))
        return "other" if value else "alone"


def words_writer(settings: Settings) -> WordsWriter | ForeignWordsWriter:
    return (WordsWriter if is_english(settings.language) else ForeignWordsWriter)(settings)


def _is_singular(value: Value) -> bool:
    if isinstance(value, Ratio):
        return not value.whole
    return isinstance(value, Number) and value[1:5] == ("1", None, "", "")
