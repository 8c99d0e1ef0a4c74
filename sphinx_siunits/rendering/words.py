"""Write quantities with their units by name: 9.81 meters per second squared."""

from collections.abc import Sequence

from ..model import Connective, Number, Part, Quantity, Ratio, Term, Unit, Value, Word
from ..settings import Settings
from ..text.glyphs import NB_HYPHEN, NBSP, THIN_NBSP
from ..units.lexicon import spell_internationally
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
    """The writer of quantities in English words."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._names = UnitCache(self._name_unit)
        self._is_international = settings.spelling == "international" or (
            settings.spelling == "language" and spells_metre(settings.language)
        )

    def write_text(self, text: str) -> str:
        """Return the characters with ordinary spaces for the no-break ones."""
        return text.translate(_PLAIN_SPACES)

    def has_name(self, unit: Unit) -> bool:
        """Return whether the unit can be written in words, which in English is always so."""
        return True

    def write_sign(self, sign: str) -> str:
        """Write the sign before a number as a word, such as "minus "."""
        if not sign:
            return ""
        return f"{_SIGNS[sign]} "

    def write_operator(self, sign: str) -> str:
        """Write an operator between spaces, as a word if it is a plus or minus sign."""
        return f" {_SIGNS.get(sign, sign)} "

    def write_connective(self, connective: Connective, last: Part | None) -> str:
        """Write what joins two parts, with a bound such as "<" in words."""
        if connective.role == "bound" and connective.text in _BOUNDS:
            return f"{_BOUNDS[connective.text]} "
        if connective.role == "beside":
            return " "
        return super().write_connective(connective, last)

    def write_quantity(self, quantity: Quantity) -> str:
        """Write a value and the name of its unit: "1 meter", "5 meters" or "35-millimeter"."""
        value, unit = quantity.value, quantity.unit
        number = ""
        if value:
            number = self.write_value(value)
        if unit is None:
            return number
        is_adjective = quantity.gap in ("-", NB_HYPHEN)
        is_plural = value is not None and not (is_adjective or _is_singular(value))
        name = self._names.get(unit, is_plural)
        if not number:
            return name
        if is_adjective:
            return f"{number}-{name}"
        return f"{number} {name}"

    def _name_unit(self, unit: Unit, plural: bool) -> str:
        """Return the name of a whole unit, such as "meters per second"."""
        product = quotients.flatten(unit)
        if not product:
            return self.write_unit(unit)  # it is ambiguous, and words would pick one meaning
        above, below = quotients.split_quotient(product)
        numerator = self._name_product(above, plural=plural)
        if not below:
            return numerator
        return f"{numerator} per {self._name_product(below, plural=False)}".strip()

    def _name_product(self, terms: Sequence[Term], *, plural: bool) -> str:
        """Return the name of a product, of which only the last factor is plural: newton meters."""
        names = []
        for position, term in enumerate(terms, start=1):
            name = self._name_factor(term, plural=plural and position == len(terms))
            names.append(name + self.write_label(term))
        return " ".join(names)

    def _name_factor(self, term: Term, *, plural: bool) -> str:
        """Return the name of one factor with its power: "square meter" or "second squared"."""
        item = term.item
        if isinstance(item, Unit):
            item = item.lone or item
        if isinstance(item, Word):
            name = self._name_word(item, plural=plural)
        else:
            name = f"({self._name_unit(item, plural)})"
        if term.power in _POWERS:
            before, after = _POWERS[term.power]
            if isinstance(item, Word) and (item.kind == "length" or item.symbol in RAISED_ANGLES):
                return f"{before} {name}"
            return f"{name} {after}"
        if term.power == "1/2":
            return f"root {name}"
        if term.power:
            return f"{name} to the power {term.power}"
        return name

    def _name_word(self, word: Word, *, plural: bool) -> str:
        """Return the name of one unit with its prefix, or its symbol if it has no name."""
        if word.base is None or not word.base.name:
            return self.write_symbol(word)
        if plural:
            name = word.prefix.name + word.base.plural
        else:
            name = word.prefix.name + word.base.name
        for full, short in CONTRACTED.items():
            name = name.replace(full, short)
        if self._is_international or (word.prefix.name and word.base.key == "t"):
            return spell_internationally(name)
        return name


class ForeignWordsWriter(Writer):
    """The writer of unit names in other languages, from CLDR. Signs and bounds stay symbols."""

    def __init__(self, settings: Settings) -> None:
        from .cldr_names import CldrNames  # it loads Babel

        super().__init__(settings)
        self._locale = cldr_locale(settings.language)
        self._names: CldrNames | None = None
        if self._locale:
            self._names = CldrNames(self._locale)

    def write_text(self, text: str) -> str:
        """Return the characters with ordinary spaces for the no-break ones."""
        return text.translate(_PLAIN_SPACES)

    def has_name(self, unit: Unit) -> bool:
        """Return whether CLDR has a name for the unit in the document's language."""
        return self._names is not None and self._names.find_pattern(unit, "other") is not None

    def write_quantity(self, quantity: Quantity) -> str:
        """Write a value with the name of its unit, or with its symbol if CLDR has no name."""
        value, unit = quantity.value, quantity.unit
        pattern = (
            self._names and unit and self._names.find_pattern(unit, self._choose_plural_form(value))
        )
        if not pattern:
            return super().write_quantity(quantity)
        number = ""
        if value:
            number = self.write_value(value)
        return " ".join(pattern.replace("{0}", number).split())

    def _choose_plural_form(self, value: Value | None) -> str:
        """Return CLDR's plural category for a value, such as "one", or "alone" for no value."""
        if self._locale and isinstance(value, Number) and not value.exponent:
            from decimal import Decimal

            return self._locale.plural_form(Decimal(f"{value.whole}.{value.decimals or ''}"))
        if value:
            return "other"
        return "alone"


def make_words_writer(settings: Settings) -> WordsWriter | ForeignWordsWriter:
    """Return a writer of units by name for the document's language."""
    if is_english(settings.language):
        return WordsWriter(settings)
    return ForeignWordsWriter(settings)


def _is_singular(value: Value) -> bool:
    """Return whether a unit's name is singular after the value: 1 meter, and 1/2 meter."""
    if isinstance(value, Ratio):
        return not value.whole
    if not isinstance(value, Number):
        return False
    has_more = value.decimals is not None or value.uncertainty or value.exponent
    return value.whole == "1" and not has_more
