"""Symbols that are two units, and the neighbours that tell which: the S of MS/s, the c of MeV/c."""

from ..model import NO_PREFIX, Term, Word
from ..text.patterns import regex
from ..units import prefixes
from ..units.lexicon import Lexicon
from ..units.table import UNITS

_PER_SECOND = r"\s*(?:/\s*s(?:ec)?|[ ·.]s\^?\{?[-−⁻][1¹]\}?)(?![\w^])"
_INVERSE = r"(?:\^|\*\*)?[{(]?[-−⁻][1¹]"
_PER_ANGLE_OR_ENERGY = r"\s*[/ ·.]\s*\(?(?:sr|[kMGT]?eV)"

# The spellings; what stands before and after them; and the key of the unit meant.
# Without a key, the neighbours show that the standard's reading is in doubt.
_TABLE = (
    ("S kS MS GS", "^", _PER_SECOND, "sample"),
    ("MT GT", "^", _PER_SECOND, "transfer"),
    ("c", r"eV\s*[/ ·.]\s*\(?", "", "clight"),
    ("pb", "", f"{_INVERSE}|{_PER_ANGLE_OR_ENERGY}", "picobarn"),
    ("pb", r"^1?/\s*", "$", "picobarn"),
    ("mb", "^", _PER_ANGLE_OR_ENERGY, "millibarn"),
    ("ph", "^", r"\s*/\s*\(?(?:s|c?m)(?![a-z])|[ ·.](?:s|c?m)[*^{]*[-−⁻]", "photon"),
    ("mK", r"^[mk]?W\s*/\s*\(?", r"\)?$", ""),  # as a rule W/(m·K)
    ("l", "^", r"\s*/\s*mm$", ""),  # the lines of a grating
    ("Nm", "", r"\^?\{?[3³]", ""),  # a cubic meter of gas in its normal state
)
_ROWS = [(typed.split(), regex(f"(?:{a})$"), regex(b), key) for typed, a, b, key in _TABLE]
_SPELLINGS = frozenset(typed for row in _ROWS for typed in row[0])


def settled(terms: list[Term], lexicon: Lexicon) -> list[Term]:
    """The terms of one unit, with the meaning that each has among the others."""
    for index, term in enumerate(terms):
        word = term.item
        if word.text in _SPELLINGS and isinstance(word, Word) and word.base not in lexicon.custom:
            before = "".join(t.text for t in terms[:index]) + term.joiner + term.before
            after = term.after + "".join(t.text for t in terms[index + 1 :])
            terms[index] = term._replace(item=_meant(word, before, after))
    return terms


def _meant(word: Word, before: str, after: str) -> Word:
    for spellings, preceding, following, key in _ROWS:
        if word.text in spellings and preceding.search(before) and following.match(after):
            if not key:
                return Word(word.text, "unsettled")
            prefix = word.text.removesuffix(UNITS[key].symbol)
            return Word(word.text, "symbol", prefixes.BY_SYMBOL.get(prefix, NO_PREFIX), UNITS[key])
    return word
