"""Information about the quantity, attached to its unit."""

from ..model import Word
from ..text.patterns import regex
from ..units.lexicon import is_common
from ..units.qualifiers import ATTACHED, QUALIFIERS
from ..units.spellings import ABBREVIATIONS
from ..units.table import LEVEL_REFERENCES
from .rule import (
    Context,
    Violation,
    define,
    on_known_word,
    on_unknown_word,
    suggest_fix,
    suggest_rewording,
)

ATTACHED_QUALIFIER = define(
    "attached-qualifier",
    "a qualifier is attached to the symbol",
    "IEEE 260.1 4.6, ISO 31-0 3.2.1",
    "115 Vac",
    "115 V ac",
    "Letters that describe the quantity, as in Vac, Vrms, MWe and psig, are set apart from the "
    "unit, or go on the quantity's own symbol.",
)
LEVEL_REFERENCE = define(
    "level-reference",
    "the reference of a level is attached to its unit",
    "IEEE 260.1 4.6 and Annex A, ISO 31-0 3.2.1",
    "7 dBm",
    "7 dB (1 mW)",
    "The reference or weighting follows in parentheses. That the ieee profile accepts dBm and its "
    "kin is our own choice, for how widely they are used.",
    ("iso", "nist"),
)

_SUBSCRIPT = regex(r"([^_]+)_\{?([^{}()]+)\}?")


@on_unknown_word(60)
def attached_qualifier(word: str, context: Context) -> Violation | None:
    if match := _SUBSCRIPT.fullmatch(word):
        stem, ending = match.groups()
        kind = _kind(stem, context)
        if kind is None:
            return None
        if stem in ("R", "L") or context.lexicon.word(stem).field:
            return Violation(ATTACHED_QUALIFIER)  # R_star, L_bol and M_p may be units of their own
        apart = ATTACHED.get(kind, {}).get(ending.lower())
        if apart is None and len(ending) < 3 and ending.lower() not in QUALIFIERS:
            return Violation(ATTACHED_QUALIFIER)  # UCUM's mo_j is a unit of its own too
        plain = ending if ending.lower() in QUALIFIERS else f"({ending})"
        return suggest_fix(ATTACHED_QUALIFIER, f"{stem} {apart or plain}")
    for cut in range(len(word) - 1, max(0, len(word) - 6), -1):
        stem, ending = word[:cut], word[cut:]
        apart = ATTACHED.get(_kind(stem, context) or "", {}).get(ending.lower())
        # One letter attaches only to a symbol in its right case, or Ap and map would be currents.
        exact = context.lexicon.symbol(stem) or stem.lower() in ABBREVIATIONS
        if apart is not None and (len(ending) > 1 or (exact and _reads_as_ending(word, ending))):
            short = ABBREVIATIONS.get(stem.lower())
            symbol = short.write[0] if short and not context.keeps_abbreviations else stem
            violation = suggest_fix(ATTACHED_QUALIFIER, f"{symbol} {apart or ending}")
            return violation._replace(is_rewording=bool(short or apart))
    return None


def _reads_as_ending(word: str, ending: str) -> bool:
    return ending.islower() or word[:3] == "PSI"


def _kind(stem: str, context: Context) -> str | None:
    if stem.lower() == "psi":
        return "pressure"
    lexicon = context.lexicon
    word = lexicon.symbol(stem) or next(filter(is_common, lexicon.in_other_case(stem)), None)
    if word and word.text == "a":  # as in 2 aac: the ampere in the wrong case, not the year
        return None
    return word.kind if word else None


@on_known_word()
def level_reference(word: Word) -> Violation | None:
    if word.base and word.base.key in LEVEL_REFERENCES:
        return suggest_rewording(LEVEL_REFERENCE, f"dB ({LEVEL_REFERENCES[word.base.key]})")
    return None
