"""Build the name of a unit in any language from CLDR (UTS #35 part 2, "Compound Units").

A name is a pattern with {0} for the number, since a language may put it anywhere.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from babel import Locale

from ..model import NO_PREFIX, Prefix, Term, Unit, Word
from ..units.names import CLDR_IDS
from ..units.table import UNITS
from . import quotients

NUMBER = "{0}"
_POWERS = {"": "", "2": "square-", "3": "cubic-"}


class _NoNameError(Exception):
    """CLDR has no name for a part of the unit in this language."""


class _Factor(NamedTuple):
    """One factor of a unit: its prefix, CLDR's identifier of its base, and its power."""

    prefix: Prefix
    base: str
    power: str

    @property
    def id(self) -> str:
        """Return CLDR's identifier of the factor, such as "square-kilometer"."""
        return _POWERS[self.power] + self.prefix.name + self.base


class CldrNames:
    """The names of units in one locale."""

    def __init__(self, locale: Locale) -> None:
        # Babel's functions know no prefixes, products or powers, so its data is read here.
        self._data, self._root = locale._data, Locale("root")._data
        self._units = {key.partition("-")[2]: key for key in self._data["unit_patterns"]}

    def find_pattern(self, unit: Unit, form: str) -> str | None:
        """Return the unit's name as a pattern, such as "{0} Meter", or None if CLDR has none.

        `form` is a plural category, such as "one" or "few", or "alone" for no number.
        """
        product = quotients.flatten(unit)
        if not product:
            return None
        above, below = quotients.split_quotient(product)
        try:
            return self._name_quotient(_convert_terms(above), _convert_terms(below), form)
        except _NoNameError:
            return None

    def _name_quotient(self, above: list[_Factor], below: list[_Factor], form: str) -> str:
        """Return the pattern for one product of factors divided by another. Either may be empty."""
        if not below:
            return self._name_product(above, form)
        if whole := self._look_up_unit(f"{_join_ids(above)}-per-{_join_ids(below)}", form):
            return whole
        numerator = NUMBER
        if above:
            numerator = self._name_product(above, form)
        if per := self._get_long_forms("unit_patterns", self._units.get(_join_ids(below), "")).get(
            "per"
        ):
            return str(per).replace(NUMBER, numerator)
        return self._look_up_compound("per").format(
            numerator, _strip_number(self._name_product(below, "one"))
        )

    def _name_product(self, factors: list[_Factor], form: str) -> str:
        """Return the pattern for a product, built from its parts if CLDR does not list it whole."""
        if whole := self._look_up_unit(_join_ids(factors), form):
            return whole
        *others, (prefix, base, power) = factors
        if others:
            first = _strip_number(self._name_product(others, "one"))
            times = self._look_up_compound("times").format(first, NUMBER)
            return _wrap_name(times, self._name_product(factors[-1:], form), may_join=False)
        if power:
            inner = self._name_product([_Factor(prefix, base, "")], form)
            return _wrap_name(self._look_up_compound(f"power{power}"), inner)
        if prefix is NO_PREFIX:
            raise _NoNameError
        if prefix.radix == 10:
            key = f"10p{prefix.exponent}"
        else:
            key = f"1024p{prefix.exponent // 10}"
        inner = self._name_product([_Factor(NO_PREFIX, base, "")], form)
        return _wrap_name(self._look_up_compound(key, "prefix"), inner)

    def _get_long_forms(self, table: str, key: str) -> Any:
        """Return the unabbreviated entry for a key in one of Babel's tables, or an empty one."""
        return self._data[table].get(key, {}).get("long", {})

    def _look_up_unit(self, unit_id: str, form: str) -> str | None:
        """Return the pattern that the language lists for a unit, or None if it lists none."""
        key = self._units.get(unit_id, "")
        forms = self._get_long_forms("unit_patterns", key)
        if form == "alone" and (name := self._get_long_forms("unit_display_names", key)):
            forms = {form: f"{NUMBER} {name}"}
        # Where a language has no name, CLDR falls back on a symbol or on English.
        fallback = self._root["unit_patterns"].get(key, {}).get("short", {}).get("other", "")
        for pattern in (forms.get(form, ""), forms.get("other", "")):
            if NUMBER in pattern:
                if _strip_number(pattern) == _strip_number(fallback):
                    return None
                return str(pattern)
        return None

    def _look_up_compound(self, key: str, kind: str = "compound") -> str:
        """Return the language's pattern for a prefix, a power, a product or a quotient."""
        pattern = self._get_long_forms("compound_unit_patterns", key).get(kind)
        if pattern is None:
            raise _NoNameError
        # Where Babel has no word for a prefix or a power, it falls back on the symbol: {0}².
        symbols = self._root["compound_unit_patterns"].get(key, {}).get("short", {})
        if key not in ("per", "times") and pattern == symbols.get(kind):
            raise _NoNameError
        # Traditional Chinese has the names of whole units there: "{0} kilometer" for kilo.
        if kind == "prefix" and not pattern.endswith(NUMBER):
            raise _NoNameError
        return str(pattern)


def _convert_terms(terms: Sequence[Term]) -> list[_Factor]:
    """Return the terms of a unit as CLDR's factors, or raise `_NoNameError` if it lacks one."""
    factors = []
    for term in terms:
        word: Word | Unit | None = term.item
        if isinstance(word, Unit):
            word = word.lone
        if word is None or word.base is None:
            raise _NoNameError
        base = word.base
        if base != UNITS.get(base.key):  # it is the user's own
            raise _NoNameError
        first, *others = CLDR_IDS.get(base.key, base.name.lower().replace(" ", "-")).split(" ")
        if term.label or term.power not in _POWERS or (others and term.power):
            raise _NoNameError
        factors.append(_Factor(word.prefix, first, term.power))
        factors += (_Factor(NO_PREFIX, other, "") for other in others)
    return factors


def _join_ids(factors: list[_Factor]) -> str:
    """Return CLDR's identifier of a product, such as "newton-meter"."""
    return "-".join(factor.id for factor in factors)


def _strip_number(pattern: str) -> str:
    """Return the name in a pattern, without the placeholder for the number."""
    return pattern.replace(NUMBER, "").strip()


def _wrap_name(outer: str, pattern: str, *, may_join: bool = True) -> str:
    """Put the name in `pattern` into `outer`: "Kilo{0}" and "{0} Ohm" give "{0} Kiloohm".

    If `may_join` and the two become one word, the inner name loses its capital.
    """
    name = _strip_number(pattern)
    if name not in pattern:  # the number stands inside the name
        raise _NoNameError
    inner = name
    if may_join and " " not in outer and not outer.startswith(NUMBER):
        inner = name[0].lower() + name[1:]
    return pattern.replace(name, outer.replace(NUMBER, inner))
