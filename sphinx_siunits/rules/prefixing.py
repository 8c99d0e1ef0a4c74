"""Prefixes: one to a unit, and only where the unit takes it."""

from ..model import NO_PREFIX, Term, Unit, Word
from ..text.glyphs import CANONICAL, MU
from ..units import prefixes
from ..units.lexicon import Lexicon, splits, takes
from .rule import (
    Context,
    Violation,
    after_words,
    before_words,
    define,
    on_unknown_word,
    suggest_rewording,
)

COMPOUND_PREFIX = define(
    "compound-prefix",
    "two prefixes on one unit",
    "IEEE 260.1 4.5, NIST SP 811 6.2.4 and 6.2.7",
    "5 mμm",
    "5 nm",
    "A unit takes one prefix, and those of mass go on the gram. Only pairs out of m and μ, or k "
    "and M, and a prefix on kg are mended: fps is no femtopicosecond.",
)
LONE_PREFIX = define(
    "lone-prefix",
    "a prefix without a unit; add the unit, or use a power of ten",
    "NIST SP 811 6.2.6, ISO 2955 3.7",
    "10 k",
    "10 kΩ",
    "A prefix is no number.",
    where="marked",
)
PREFIX_NOT_ALLOWED = define(
    "prefix-not-allowed",
    "the unit does not take this prefix",
    "NIST SP 811 6.2.8",
    "2 kmin",
    "2000 min",
    "Minutes, hours, days, angles and most customary units take no prefix.",
    where="marked",
)
MULTIPLE_PREFIXES = define(
    "multiple-prefixes",
    "more than one prefix in a compound unit",
    "NIST SP 811 6.2.5",
    "10 kV/mm",
    "10 MV/m",
    "One prefix, on the first unit, is easier to read. That of the kilogram does not count.",
    (),
)

_COMMON_PREFIXES = ("k", "M", "G", "m", MU)
_PAIRS = ({"m", MU}, {"k", "M"})


@on_unknown_word(80)
def compound_prefix(word: str, context: Context) -> Violation | None:
    """Find two prefixes on one unit, as symbols (mμm) or as names (microkilogram)."""
    return _two_prefix_symbols(word, context.lexicon) or _two_prefix_names(word, context.lexicon)


def _two_prefix_names(word: str, lexicon: Lexicon) -> Violation | None:
    for outer, rest in splits(word.lower(), prefixes.BY_NAME):
        inner = lexicon.name(rest)
        if inner is None or inner.base is None or inner.prefix is NO_PREFIX:
            continue
        single = prefixes.BY_EXPONENT.get(outer.exponent + inner.prefix.exponent)
        if single and outer.radix == inner.prefix.radix == 10 and takes(inner.base, single):
            return suggest_rewording(COMPOUND_PREFIX, single.symbol + inner.base.key)
    return None


def _two_prefix_symbols(word: str, lexicon: Lexicon) -> Violation | None:
    for outer, rest in splits(word.translate(CANONICAL), prefixes.BY_SYMBOL):
        inner = lexicon.symbol(rest)
        if inner is None or inner.base is None or inner.prefix is NO_PREFIX or outer.radix != 10:
            continue
        pair = {outer.symbol, inner.prefix.symbol}
        single = prefixes.BY_EXPONENT.get(outer.exponent + inner.prefix.exponent)
        known = rest == "kg" or any(pair <= family for family in _PAIRS)
        if known and single and takes(inner.base, single):
            if word.startswith("mu") and inner.base.key != "F":  # people spell μ as mu
                return suggest_rewording(
                    COMPOUND_PREFIX, MU + inner.base.key, single.symbol + inner.base.key
                )
            return suggest_rewording(COMPOUND_PREFIX, single.symbol + inner.base.key)
    return None


@on_unknown_word(40)
def lone_prefix(word: str, context: Context) -> Violation | None:
    prefix = prefixes.BY_SYMBOL.get(word.translate(CANONICAL)) or prefixes.BY_NAME.get(word)
    if prefix is None:
        return None
    power = f"{prefix.radix}^{prefix.exponent}"
    return Violation(
        LONE_PREFIX, detail=f"a prefix without a unit; add the unit, or write x {power}"
    )


@before_words()
def mega_per_volume(unit: Unit, lexicon: Lexicon) -> Violation | None:
    """The molar is per liter already, so the M of M/m³ is a prefix."""
    first, *rest = unit.terms
    molar = isinstance(first.item, Word) and first.item.text == "M" and first.item.field
    if molar and any(term.divides and term.power == "3" for term in rest):
        return lone_prefix("M", Context(lexicon, first))
    return None


@on_unknown_word(90)
def prefix_not_allowed(word: str, context: Context) -> Violation | None:
    lexicon = context.lexicon
    found = [
        (prefix, lexicon.symbols.get(rest))
        for prefix, rest in splits(word.translate(CANONICAL), prefixes.BY_SYMBOL)
    ]
    for prefix, rest in splits(word, prefixes.BY_NAME):
        named = lexicon.name(rest)
        found.append((prefix, named.base if named and named.prefix is NO_PREFIX else None))
    for prefix, base in found:
        if base and not (base.replacement or base.field):  # or cat would be a centi-atmosphere
            power = f"x {prefix.radix}^{prefix.exponent} {base.key}"
            detail = f"the {base.name} does not take the prefix {prefix.name}; write {power}"
            is_guess = prefix.symbol not in _COMMON_PREFIXES  # "pin" is no picoinch
            return Violation(PREFIX_NOT_ALLOWED, detail=detail, is_guess=is_guess)
    return None


@after_words(50)
def multiple_prefixes(unit: Unit, lexicon: Lexicon) -> Violation | None:
    counted = [word for word, _ in unit.leaves() if _counts(word)]
    if len(counted) < 2:
        return None
    single = _with_one_prefix(unit)
    return suggest_rewording(MULTIPLE_PREFIXES, single) if single else Violation(MULTIPLE_PREFIXES)


def _counts(word: Word) -> bool:
    return word.prefix is not NO_PREFIX and word.prefix.radix == 10 and word.symbol != "kg"


def _with_one_prefix(unit: Unit) -> str:
    """Return the same unit with its prefixes gathered on the first word, if one can do that."""
    total, terms = 0, list[Term]()
    for index, term in enumerate(unit.terms):
        word = term.item
        if not isinstance(word, Word) or (index > 1 and unit.terms[index - 1].divides):
            return ""
        if word.base and _counts(word):
            if not (term.power or "1").lstrip("-").isdigit():
                return ""
            total += word.prefix.exponent * int(term.power or 1) * (-1 if term.divides else 1)
            term = term._replace(item=Word(word.base.key, base=word.base))
        terms.append(term)
    first, prefix = terms[0], prefixes.BY_EXPONENT.get(total)
    word = first.item
    if not isinstance(word, Word) or word.prefix is not NO_PREFIX or first.power or first.divides:
        return ""
    if not (prefix and word.base and takes(word.base, prefix)):
        return ""
    terms[0] = first._replace(item=Word(prefix.symbol + word.base.key))
    return "".join(term.text for term in terms)
