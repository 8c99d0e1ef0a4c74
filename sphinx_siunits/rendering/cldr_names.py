"""The name of a unit in CLDR, put together as UTS #35 part 2 says under "Compound Units".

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


class _NoName(Exception):
    pass


class _Factor(NamedTuple):
    prefix: Prefix
    base: str
    power: str

    @property
    def id(self) -> str:
        return _POWERS[self.power] + self.prefix.name + self.base


class CldrNames:
    def __init__(self, locale: Locale) -> None:
        # Babel's functions know no prefixes, products or powers, so its data is read here.
        self._data, self._root = locale._data, Locale("root")._data
        self._units = {key.partition("-")[2]: key for key in self._data["unit_patterns"]}

    def pattern(self, unit: Unit, form: str) -> str | None:
        """`form` is a plural category, such as "one" or "few", or "alone" for no number."""
        product = quotients.factors(unit)
        try:
            above, below = map(_factors, quotients.sides(product or ()))
            return self._quotient(above, below, form) if above or below else None
        except _NoName:
            return None

    def _quotient(self, above: list[_Factor], below: list[_Factor], form: str) -> str:
        if not below:
            return self._product(above, form)
        if whole := self._listed(f"{_id(above)}-per-{_id(below)}", form):
            return whole
        top = self._product(above, form) if above else NUMBER
        if per := self._long("unit_patterns", self._units.get(_id(below), "")).get("per"):
            return str(per).replace(NUMBER, top)
        return self._compound("per").format(top, _name(self._product(below, "one")))

    def _product(self, factors: list[_Factor], form: str) -> str:
        if whole := self._listed(_id(factors), form):
            return whole
        *others, (prefix, base, power) = factors
        if others:
            first = _name(self._product(others, "one"))
            times = self._compound("times").format(first, NUMBER)
            return _around(times, self._product(factors[-1:], form), joins=False)
        if power:
            plain = self._product([_Factor(prefix, base, "")], form)
            return _around(self._compound(f"power{power}"), plain)
        if prefix is NO_PREFIX:
            raise _NoName
        key = f"10p{prefix.exponent}" if prefix.radix == 10 else f"1024p{prefix.exponent // 10}"
        plain = self._product([_Factor(NO_PREFIX, base, "")], form)
        return _around(self._compound(key, "prefix"), plain)

    def _long(self, table: str, key: str) -> Any:
        return self._data[table].get(key, {}).get("long", {})

    def _listed(self, unit_id: str, form: str) -> str | None:
        """Where a language has no name, CLDR falls back on a symbol or on English."""
        key = self._units.get(unit_id, "")
        forms = self._long("unit_patterns", key)
        if form == "alone" and (name := self._long("unit_display_names", key)):
            forms = {form: f"{NUMBER} {name}"}
        patterns = (forms.get(form, ""), forms.get("other", ""))
        pattern = next((str(each) for each in patterns if NUMBER in each), None)
        fallback = self._root["unit_patterns"].get(key, {}).get("short", {}).get("other", "")
        return pattern if pattern and _name(pattern) != _name(fallback) else None

    def _compound(self, key: str, kind: str = "compound") -> str:
        """Return the language's pattern for a prefix, a power, a product or a quotient."""
        pattern = self._long("compound_unit_patterns", key).get(kind)
        if pattern is None:
            raise _NoName
        # Where Babel has no word for a prefix or a power, it falls back on the symbol: {0}².
        symbols = self._root["compound_unit_patterns"].get(key, {}).get("short", {})
        if key not in ("per", "times") and pattern == symbols.get(kind):
            raise _NoName
        # Traditional Chinese has the names of whole units there: "{0} kilometer" for kilo.
        if kind == "prefix" and not pattern.endswith(NUMBER):
            raise _NoName
        return str(pattern)


def _factors(terms: Sequence[Term]) -> list[_Factor]:
    factors = []
    for term in terms:
        word = term.item.lone if isinstance(term.item, Unit) else term.item
        base = word.base if isinstance(word, Word) else None
        if not (word and base) or base != UNITS.get(base.key):  # or it is the user's own
            raise _NoName
        first, *others = CLDR_IDS.get(base.key, base.name.lower().replace(" ", "-")).split(" ")
        if term.label or term.power not in _POWERS or (others and term.power):
            raise _NoName
        factors.append(_Factor(word.prefix, first, term.power))
        factors += (_Factor(NO_PREFIX, other, "") for other in others)
    return factors


def _id(factors: list[_Factor]) -> str:
    return "-".join(factor.id for factor in factors)


def _name(pattern: str) -> str:
    return pattern.replace(NUMBER, "").strip()


def _around(outer: str, pattern: str, joins: bool = True) -> str:
    """The pattern with its name put into `outer`. Kilo{0} and {0} Ohm give {0} Kiloohm."""
    name = _name(pattern)
    if name not in pattern:  # the number stands inside the name
        raise _NoName
    is_one_word = joins and " " not in outer and not outer.startswith(NUMBER)
    inner = name[0].lower() + name[1:] if is_one_word else name
    return pattern.replace(name, outer.replace(NUMBER, inner))
