"""Products and quotients of units."""

import re

from ..model import NO_PREFIX, Term, Unit, Word
from ..text.glyphs import CANONICAL, RAISED
from ..text.patterns import regex
from ..units import prefixes
from ..units.lexicon import Lexicon, is_common, spelled, splits, takes
from ..units.names import PLURAL_NOUN
from ..units.table import JOINED
from .rule import (
    STANDARD_PROFILES,
    Context,
    Violation,
    after_words,
    before_words,
    define,
    on_known_word,
    on_unknown_word,
    rewritten,
    suggest_fix,
    suggest_rewording,
)

AMBIGUOUS_SOLIDUS = define(
    "ambiguous-solidus",
    "only one unit may follow a slash",
    "IEEE 260.1 4.4, NIST SP 811 6.1.6",
    "8.314 J/mol/K",
    "8.314 J/(mol·K)",
    "After a second slash or a product, readers differ on what divides. J/mol·K has two "
    "readings, and is printed as typed.",
    STANDARD_PROFILES,
)
MIXED_NAMES = define(
    "mixed-names",
    "names and symbols are mixed",
    "IEEE 260.1 4.4, NIST SP 811 6.1.7",
    "5 joules/kg",
    "5 J/kg",
    "A unit is written all in words or all in symbols. The slash is a symbol, and per is a word.",
    STANDARD_PROFILES,
)
HYPHEN_PRODUCT = define(
    "hyphen-product",
    "a hyphen between symbols",
    "IEEE 260.1 4.4",
    "12 N-m",
    "12 N·m",
    "Symbols are multiplied with a raised dot or a space.",
    STANDARD_PROFILES,
)
JOINED_PRODUCT = define(
    "joined-product",
    "no dot between the symbols of a product",
    "NIST SP 811 6.1.5",
    "3.6 kWh",
    "3.6 kW·h",
    "IEEE 260.1 4.4 lets familiar products go without the dot; NIST does not.",
    ("nist",),
)

# Not the second, whose s may be a plural.
_LAST_FACTORS = ("m", "cm", "mm", "nm", "km", "kg", "g", "K", "mol", "L", "sr", "Hz", "yr", "ha")
_CLOCK_UNITS = ("s", "min", "h")
_IN_WORDS = regex(r"per|square|cubic|cubed")
_DEGREES_AND_LETTER = regex(r"\bdegrees?\s+([CFKR])(?:(?<=k)elvin)?\b", re.IGNORECASE)
_PINT_UNIT = regex(r"\w+(?: (?:\*\*?|/) [\w.-]+)+")
_IN_SYMBOLS = regex(r"[^\w\s.()-]|\d")


@after_words(40)
def ambiguous_solidus(unit: Unit, lexicon: Lexicon) -> Violation | None:
    levels = list(_levels(unit))
    below = [_from_first_slash(level.terms) for level in levels]
    if all(len(terms) < 2 for terms in below):
        return None
    gathered = rewritten(unit, _all_below)
    if all(term.divides for terms in below for term in terms):
        spelled_out = all("per" in term.joiner for terms in below for term in terms)
        return suggest_rewording(AMBIGUOUS_SOLIDUS, gathered)._replace(silent=spelled_out)
    return suggest_fix(AMBIGUOUS_SOLIDUS, gathered, rewritten(unit, _left_to_right))


def _levels(unit: Unit) -> list[Unit]:
    inner = (term.item for term in unit.terms if isinstance(term.item, Unit))
    return [unit, *(level for group in inner for level in _levels(group))]


def _from_first_slash(terms: tuple[Term, ...] | list[Term]) -> list[Term]:
    first = next((index for index, term in enumerate(terms) if term.divides), len(terms))
    return list(terms[first:])


def _all_below(terms: list[Term]) -> list[Term]:
    below = _from_first_slash(terms)
    if len(below) < 2:
        return terms
    factors: list[Term] = []
    for term in below:
        last = factors[-1] if factors else None
        if last and last.item.text == term.item.text and _is_plain(last) and _is_plain(term):
            power = str(int(last.power or 1) + int(term.power or 1))
            factors[-1] = Term(term.item, power, after=power.translate(RAISED))
        else:
            factors.append(term._replace(joiner=""))
    text = "·".join(factor.text for factor in factors)
    divisor = Word(f"({text})" if len(factors) > 1 else text)
    return [*terms[: -len(below)], Term(divisor, joiner="/")]


def _is_plain(term: Term) -> bool:
    word = isinstance(term.item, Word) and term.item.form != "number" and not term.label
    return word and (not term.power or term.power in "12345678")


def _left_to_right(terms: list[Term]) -> list[Term]:
    below = _from_first_slash(terms)
    above = [*terms[: len(terms) - len(below)], *(term for term in below if not term.divides)]
    above = [term._replace(joiner=term.joiner or "·") for term in above]
    if above:
        above[0] = above[0]._replace(joiner="")
    return _all_below(above + [term for term in below if term.divides])


@on_unknown_word(70)
def mixed_word(word: str, context: Context) -> Violation | None:
    """MByte, kiloHz"""
    lexicon = context.lexicon
    for prefix, rest in splits(word.translate(CANONICAL).replace("K", "k", 1), prefixes.BY_SYMBOL):
        name = lexicon.name(rest)
        if name and name.base and name.prefix is NO_PREFIX and len(rest) > 3:
            if name.kind == "data" and word[0] in "Km":
                meant = ("Ki", "k") if word[0] == "K" else ("M", "Mi")
                return suggest_fix(MIXED_NAMES, *(each + name.base.key for each in meant))
            if prefix.symbol in name.base.common_prefixes:
                return suggest_fix(
                    MIXED_NAMES, word[: -len(rest)].replace("K", "k") + name.base.key
                )
    for prefix, rest in splits(word, prefixes.BY_NAME):
        if (base := lexicon.symbols.get(rest)) and takes(base, prefix):
            return suggest_fix(MIXED_NAMES, prefix.symbol + base.key)
    return None


@before_words(40)
def degrees_and_letter(unit: Unit, lexicon: Lexicon) -> Violation | None:
    """25 degrees C is a temperature, and no product of an angle and a charge."""
    text = _DEGREES_AND_LETTER.sub(lambda m: "K" if m[1] in "Kk" else f"°{m[1].upper()}", unit.text)
    return suggest_fix(MIXED_NAMES, text)._replace(when_off="typed") if text != unit.text else None


@after_words(20)
def mixed_names(unit: Unit, lexicon: Lexicon) -> Violation | None:
    if any(word.form == "name" and word.field for word, _ in unit.leaves()):
        return None  # no standard has a symbol for the week of mg/week
    terms = [term for level in _levels(unit) for term in level.terms]
    marks = [t.joiner + t.before.strip("[") + _power_as_typed(t) for t in terms]
    words = [word for word, _ in unit.leaves() if not _serves_as_both(word, lexicon)]
    names = any(word.form == "name" for word in words) or any(map(_IN_WORDS.search, marks))
    symbols = any(word.form != "name" for word in words) or any(map(_IN_SYMBOLS.search, marks))
    if not (names and symbols) or _is_printed_by_pint(unit):
        return None
    text = rewritten(unit, lambda terms: [_in_symbols(term) for term in terms])
    # km/hour is half spelt out. In bytes/s, 2 GB per day and kWh/year the words are meant.
    worded = any(map(_IN_WORDS.search, marks)) or unit.terms[0].divides
    worded |= any(w.form == "name" and w.symbol not in _CLOCK_UNITS for w in words)
    return suggest_fix(MIXED_NAMES, text)._replace(when_off="typed", is_rewording=worded)


def _is_printed_by_pint(unit: Unit) -> bool:
    """Return whether the unit is names with spaced operators, as in "meter / second ** 2"."""
    is_in_names = all(word.form in ("name", "one") for word, _ in unit.leaves())
    return is_in_names and _PINT_UNIT.fullmatch(unit.text) is not None


def _power_as_typed(term: Term) -> str:
    return "" if term.in_brackets or (term.label and not term.power) else term.after


def _serves_as_both(word: Word, lexicon: Lexicon) -> bool:
    """bar and ohm are names too; barn is a name, but the only way to type its symbol."""
    either = word.form in ("count", "number", "unsettled")
    either |= word.form == "unknown" and PLURAL_NOUN.fullmatch(word.text) is not None
    return either or (word.form == "symbol" and lexicon.name(word.text) is not None)


def _in_symbols(term: Term) -> Term:
    item, joiner, before, after = term.item, term.joiner, term.before, term.after
    if isinstance(item, Word) and item.form == "name":
        item = Word("bit" if item.text.lower() == "bits" else spelled(item))
    if isinstance(item, Unit) and "(" not in before and not term.in_brackets:
        before, after = f"{before}(", f"){after}"
    if term.power and _IN_WORDS.search(before + after):
        before, after = "(" * before.count("("), ")" * before.count("(")
        after += term.power.translate(RAISED)
    joiner = "/" if term.divides else "·" if joiner == "-" else joiner
    return term._replace(item=item, joiner=joiner, before=before, after=after)


@after_words(30)
def hyphen_product(unit: Unit, lexicon: Lexicon) -> Violation | None:
    if all(word.form == "name" or _serves_as_both(word, lexicon) for word, _ in unit.leaves()):
        return None
    text = rewritten(unit, lambda ts: [t._replace(joiner=t.joiner.replace("-", "·")) for t in ts])
    return (
        suggest_fix(HYPHEN_PRODUCT, text)._replace(when_off="typed") if text != unit.text else None
    )


@before_words(50)
def run_together(unit: Unit, lexicon: Lexicon) -> Violation | None:
    """The power of Wm-2 and of Nm2 is the meter's alone."""

    def parted(term: Term) -> Term:
        word = term.item
        factors = _two_symbols(word, lexicon) if term.power and isinstance(word, Word) else ""
        if not factors or term.before:
            return term
        if term.divides:
            return term._replace(item=Word(f"({factors}{term.after})"), after="")
        return term._replace(item=Word(factors))

    text = rewritten(unit, lambda terms: [parted(term) for term in terms])
    return (
        suggest_fix(JOINED_PRODUCT, text)._replace(when_off="mended") if text != unit.text else None
    )


def _two_symbols(word: Word, lexicon: Lexicon) -> str:
    if word.base and word.base.key == "Nm":
        return f"{word.text[:-1]}·m"
    if word.form != "unknown" or any(map(is_common, lexicon.in_other_case(word.text))):
        return ""
    found = []
    for last in filter(word.text.endswith, _LAST_FACTORS):
        first = lexicon.symbol(word.text.removesuffix(last))
        if not (first and first.base and is_common(first)) or first.base.key in JOINED:
            continue
        if first.text not in prefixes.BY_SYMBOL:  # mmm and mkg have two prefixes
            found.append(f"{first.text}·{last}")
    return found[0] if len(found) == 1 else ""


@on_known_word()
def joined_product(word: Word) -> Violation | None:
    if word.form == "symbol" and word.base and word.base.key in JOINED:
        return suggest_fix(
            JOINED_PRODUCT, word.text.removesuffix(word.base.key) + JOINED[word.base.key]
        )
    return None
