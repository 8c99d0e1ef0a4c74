"""Words that are not the symbol: wrong case, wrong glyph, plurals, abbreviations."""

import re

from ..model import Term, Unit, Word
from ..text.glyphs import CANONICAL, MU, RAISED
from ..text.patterns import regex
from ..units import prefixes
from ..units.lexicon import Lexicon, is_common, spelled, splits
from ..units.spellings import (
    ABBREVIATIONS,
    ASCII_SPELLINGS,
    LOOK_ALIKES,
    PREFIXED_ABBREVIATIONS,
    QUOTE_MARKS,
    with_error,
)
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

WRONG_CASE = define(
    "wrong-case",
    "wrong letter case",
    "IEEE 260.1 4.4, 5",
    "10 KHz",
    "10 kHz",
    "Case is part of a symbol. Where it could be put right in two ways, as in KB or mhz, the "
    "symbol is printed as typed.",
)
WRONG_SYMBOL = define(
    "wrong-symbol",
    "not the symbol of the unit",
    "IEEE 260.1 Table 3",
    "300 °K",
    "300 K",
    "The kelvin has no degree sign; a raised o or a ring is no degree sign; the liter has no "
    "script letter; a quotation mark alone may be an inch or an angle.",
)
PLURAL = define(
    "plural",
    "a symbol has no plural",
    "IEEE 260.1 4.4, NIST SP 811 6.1.3",
    "75 cms",
    "75 cm",
    "An added s is the second. Where that may be meant, as in mAs, it is printed as typed.",
)
TRAILING_PERIOD = define(
    "trailing-period",
    "a symbol takes no period",
    "IEEE 260.1 4.4, NIST SP 811 6.1.4",
    "75 cm.",
    "75 cm",
    "A symbol is no abbreviation: a period follows it only to end a sentence.",
)
ABBREVIATION = define(
    "abbreviation",
    "an abbreviation in place of the symbol",
    "IEEE 260.1 1.2 and Table 3, NIST SP 811 6.1.8",
    "5 msec",
    "5 ms",
    "Abbreviations such as sec, amps, rpm and Mbps belong to one language; symbols to all.",
    STANDARD_PROFILES,
)
LITER_SYMBOL = define(
    "liter-symbol",
    "the symbol of the liter is L",
    "IEEE 260.1 4.4, NIST SP 811 6.1.2",
    "5 ml",
    "5 mL",
    "The small l passes for the digit 1. ISO 31-0 allows both letters.",
    ("ieee", "nist"),
)
ASCII_SYMBOL = define(
    "ascii-symbol",
    "an ASCII stand-in for the symbol",
    "IEEE 260.1 5, ISO 31-0 3.2.1, ISO 2955 1.3",
    "10 uF",
    "10 μF",
    "The ASCII forms are for systems that lack the characters, not for publication.",
    (),
    "prose",
)

_TWO_READINGS, _PLURALS = with_error("case"), with_error("plural")
_PER_CAPITAL = regex(r"([A-Za-z]{2,5})/([HS])")
_SHORT_POWER = regex(r"(?:sq|cu)(?:\.\s*|\s+)", re.IGNORECASE)


@on_unknown_word(50)
def wrong_case(word: str, context: Context) -> Violation | None:
    """Offer the symbols in everyday use."""
    if word in _TWO_READINGS:
        suggestions = _TWO_READINGS[word].write
        if word == "Kb" and context.per_time:
            suggestions = suggestions[::-1]
        elif word == "mb" and context.per_time:  # rates are as a rule in bits
            suggestions = suggestions[1::-1]
        return suggest_fix(WRONG_CASE, *suggestions)
    if word == "Km" and any(other.kind != "time" and other.base for other in context.others):
        return suggest_fix(WRONG_CASE, "km", "K·m")  # Km2/W is a thermal resistance
    others = [other for other in context.lexicon.in_other_case(word) if is_common(other)]
    # Nobody holds the shift key by mistake for the M of Mhz, or the B of gB. The S of NS says less.
    for place in (0,) if word.isupper() and word[-1] == "S" else (0, -1):
        if word[place].isupper() and len(word) > 1:
            others = [other for other in others if other.text[place].isupper()] or others
    if others and others[0].field:  # no standard settles its case, and PM is no sure picomolar
        return Violation(
            WRONG_CASE, tuple(other.text for other in context.lexicon.in_other_case(word))
        )
    return suggest_fix(WRONG_CASE, *(other.text for other in others)) if others else None


@on_unknown_word(100)
def rare_wrong_case(word: str, context: Context) -> Violation | None:
    if word.islower():  # the "to" of 5 m to is no teraoctet
        return None
    others = tuple(other.text for other in context.lexicon.in_other_case(word))
    if not others:
        return None
    is_kilo = others == (f"k{word[1:]}",)
    return Violation(WRONG_CASE, others, is_safe=is_kilo, is_guess=not is_kilo)


@on_unknown_word(20)
def wrong_symbol(word: str, context: Context) -> Violation | None:
    if word in QUOTE_MARKS:
        sign = QUOTE_MARKS[word]
        return suggest_fix(WRONG_SYMBOL, {"′": "ft", "″": "in"}[sign], sign)
    if (plain := word.translate(LOOK_ALIKES)) != word:
        return suggest_fix(WRONG_SYMBOL, plain)._replace(when_off="mended")
    if word in ("oC", "oF"):
        return suggest_fix(WRONG_SYMBOL, f"°{word[1]}")
    if kelvin := re.fullmatch(r"(.?)(?:°|deg)[Kk]", word):
        return suggest_fix(WRONG_SYMBOL, f"{kelvin[1]}K")
    return None


@on_unknown_word(30)
def plural(word: str, context: Context) -> Violation | None:
    stem, lower = word[:-1], word[:-1].lower()
    listed = word.lower() in _PLURALS
    if not (word.endswith("s") or (word.isupper() and listed)):
        return None
    spelled_out = lower.endswith(("bit", "ohm")) and context.lexicon.in_other_case(stem)
    if (listed or spelled_out) and not context.term.power:
        is_mega = listed and stem[0] == "M" and lower != "mol" and context.lexicon.symbol(stem)
        return (
            suggest_fix(PLURAL, lower, stem) if is_mega else suggest_fix(PLURAL, stem)
        )  # Mls may be ml
    symbol = context.lexicon.symbol(stem)
    if symbol is None or (symbol.field and len(stem) < 3):  # Us is no plural of U
        return None
    second = f"{stem}/s" if symbol.kind == "data" else f"{stem}·s"
    recased = (other.text for other in context.lexicon.in_other_case(word) if is_common(other))
    return suggest_fix(PLURAL, second, stem, *recased)


@on_unknown_word(10)
def abbreviation(word: str, context: Context) -> Violation | None:
    lower = word.lower()
    if (row := ABBREVIATIONS.get(lower)) and not row.takes_prefix:
        return suggest_fix(ABBREVIATION, *row.write)._replace(is_rewording=row.error == "trade")
    for stem, row in PREFIXED_ABBREVIATIONS.items():
        if lower.endswith(stem):
            typed = word[: -len(stem)]
            if stem == "bps":
                suggestions = _data_rates(typed, word[len(typed) :])
            else:
                suggestions = _prefixed(typed, row.write[0], context.lexicon)
            violation = suggest_fix(ABBREVIATION, *suggestions)._replace(
                is_rewording=row.error == "trade"
            )
            return violation if suggestions else None
    return None


def _prefixed(typed: str, symbol: str, lexicon: Lexicon) -> list[str]:
    if named := prefixes.BY_NAME.get(typed.lower()):
        return [named.symbol + symbol]
    exact = lexicon.symbol(typed + symbol)
    if exact and is_common(exact):
        return [exact.text]
    usual = [
        other.text
        for other in lexicon.in_other_case(typed + symbol)
        if is_common(other) and other.text.endswith(symbol)
    ]
    return usual + ([exact.text] if exact else [])


def _data_rates(typed: str, ending: str) -> list[str]:
    """Rates count in thousands, and nobody counts millibits."""
    prefix = "k" if typed in ("K", "k") else typed.capitalize()
    if prefix and prefix not in prefixes.SETS["data"]:
        return []
    if ending == "BPS":
        return [f"{prefix}b/s", f"{prefix}B/s"]
    if (typed, ending) == ("K", "Bps"):
        return ["kB/s", "KiB/s"]
    return [f"{prefix}{ending[0]}/s"]


@before_words(30)
def time_in_capitals(unit: Unit, lexicon: Lexicon) -> Violation | None:
    """Nobody divides kilometers by henries, or bytes by siemens."""
    match = _PER_CAPITAL.fullmatch(unit.text)
    kinds = (
        {word.kind for word in lexicon.in_other_case(match[1]) if is_common(word)} if match else ()
    )
    if match and kinds in ({"length"}, {"data"}):
        return suggest_fix(WRONG_CASE, f"{match[1]}/{match[2].lower()}")
    return None


@before_words(20)
def abbreviated_power(unit: Unit, lexicon: Lexicon) -> Violation | None:
    """sq. mm, cu ft"""

    def raise_it(term: Term) -> Term:
        if not (_SHORT_POWER.fullmatch(term.before) and isinstance(term.item, Word)):
            return term
        symbol = spelled(term.item) if term.item.form == "name" else term.item.text
        return term._replace(item=Word(symbol), before="", after=term.power.translate(RAISED))

    text = rewritten(unit, lambda terms: [raise_it(term) for term in terms])
    return (
        suggest_rewording(ABBREVIATION, text)._replace(when_off="typed")
        if text != unit.text
        else None
    )


@after_words(10)
def trailing_period(unit: Unit, lexicon: Lexicon) -> Violation | None:
    text = rewritten(unit, lambda terms: [t._replace(after=t.after.rstrip(".")) for t in terms])
    return (
        suggest_fix(TRAILING_PERIOD, text)._replace(when_off="typed") if text != unit.text else None
    )


@on_known_word()
def liter_symbol(word: Word) -> Violation | None:
    if word.form == "symbol" and word.base and word.base.key == "l":
        return suggest_fix(LITER_SYMBOL, f"{word.text[:-1]}L")
    return None


@after_words(60)
def ascii_symbol(unit: Unit, lexicon: Lexicon) -> Violation | None:
    def in_glyphs(term: Term) -> Term:
        item = term.item
        if isinstance(item, Word) and is_ascii_spelling(item):
            term = term._replace(item=Word(item.symbol))
        if re.fullmatch(r"-?[0-9]+", term.power) and not term.before and _is_bare_power(term):
            term = term._replace(after=term.power.translate(RAISED))
        return term

    text = rewritten(unit, lambda terms: [in_glyphs(term) for term in terms])
    return suggest_fix(ASCII_SYMBOL, text) if text != unit.text else None


def _is_bare_power(term: Term) -> bool:
    return " " not in term.after and not term.label


def is_ascii_spelling(word: Word) -> bool:
    if word.form != "symbol" or word.text == "ohm":  # alone, that is the name
        return False
    rest = word.text.translate(CANONICAL)
    stems = (rest, *(stem for _, stem in splits(rest, prefixes.BY_SYMBOL)))
    return (word.prefix.symbol == MU and rest[0] == "u") or any(s in ASCII_SPELLINGS for s in stems)
