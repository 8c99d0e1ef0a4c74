"""Spaces: between a number and its unit, and inside a symbol."""

from ..model import NO_PREFIX, Term, Unit, Word
from ..text.glyphs import DEGREE_SIGNS, NB_HYPHEN
from ..text.patterns import regex
from ..units import prefixes
from ..units.lexicon import Lexicon
from ..units.spellings import PREFIXED_ABBREVIATIONS, STRAY_PREFIXES
from .rule import Violation, before_words, define, rewritten, suggest_fix

MISSING_SPACE = define(
    "missing-space",
    "no space between number and unit",
    "IEEE 260.1 4.4, ISO 31-0 3.4",
    "35mm",
    "35 mm",
    "A space parts the number from the unit. Only the signs of plane angle go without.",
)
EXTRA_SPACE = define(
    "extra-space",
    "a space where none belongs",
    "IEEE 260.1 4.4, NIST SP 811 6.2.1",
    "25° C",
    "25 °C",
    "The signs of plane angle touch their number, a prefix touches its unit, and °C is one symbol.",
)
PERCENT_SPACE = define(
    "percent-space",
    "no space before the percent sign",
    "ISO 31-0 2.3.3, 3.4",
    "50%",
    "50 %",
    "The percent sign is a unit symbol, and is spaced like one.",
    ("iso", "nist"),
)
ADJECTIVE_HYPHEN = define(
    "adjective-hyphen",
    "a hyphen between number and symbol",
    "ISO 31-0 3.4",
    "35-mm",
    "35 mm",
    "IEEE 260.1 4.4 allows the hyphen in an adjective; ISO 31-0 knows only the space.",
    ("iso", "nist"),
)

_ANGLE_SIGNS = frozenset(f"{DEGREE_SIGNS}′″")
_MAY_TOUCH = regex(rf"[{DEGREE_SIGNS}′″](?!\w)|['\"’”/]")
_SCALES = {"C", "F", "K", "R", "c", "f"}


def gap(typed: str, unit: str) -> Violation | None:
    """Check what stands between a number and the unit."""
    if typed in ("-", NB_HYPHEN):
        return suggest_fix(ADJECTIVE_HYPHEN, " ")._replace(when_off="typed")
    if typed:
        return suggest_fix(EXTRA_SPACE, "") if unit in _ANGLE_SIGNS else None
    if _MAY_TOUCH.match(unit):
        return None
    return suggest_fix(PERCENT_SPACE if unit[0] in "%‰" else MISSING_SPACE, " ")


def needs_gap(unit: str) -> bool:
    return not _MAY_TOUCH.match(unit)


@before_words(10)
def split_symbol(unit: Unit, lexicon: Lexicon) -> Violation | None:
    def join(terms: list[Term]) -> list[Term]:
        joined = terms[:1]
        for term in terms[1:]:
            first = joined[-1]
            whole = ""
            is_hyphenated = term.joiner == "-" and first.item.text.lower() in prefixes.BY_NAME
            if (term.joiner.isspace() or is_hyphenated) and not (first.power or term.before):
                whole = _as_one(first.item, term.item, lexicon)
            if whole:
                joined[-1] = first._replace(item=Word(whole), after=term.after, power=term.power)
            else:
                joined.append(term)
        return joined

    text = rewritten(unit, join)
    return suggest_fix(EXTRA_SPACE, text)._replace(when_off="mended") if text != unit.text else None


def _as_one(first: Word | Unit, second: Word | Unit, lexicon: Lexicon) -> str:
    if not (isinstance(first, Word) and isinstance(second, Word)):
        return ""
    whole = first.text + second.text
    if first.text.lower() in ("deg", *DEGREE_SIGNS):
        scale = (
            second.text if second.text in _SCALES else second.symbol[1:] * (second.symbol[0] == "°")
        )
        if scale:
            return (first.text if len(first.text) == 1 else "°") + scale
    if second.text in ("Hg", "H₂O", "H2O", "%") and lexicon.symbol(whole):
        return whole
    base = second.base
    if second.prefix is not NO_PREFIX or not (base or second.text in PREFIXED_ABBREVIATIONS):
        return ""
    if first.base:
        return whole if base and base.key in STRAY_PREFIXES.get(first.text, ()) else ""
    lone = first.text.lower() in prefixes.BY_NAME or lexicon.symbol(f"{first.text}B")
    lone = lone or lexicon.symbol(f"{first.text}mol")
    return whole if lone and (base is None or base.prefixes) else ""
