"""Quantity symbols (IEEE 4.2, ISO 31-0 3.1), and how they are told from units."""

import re

from ..glyphs import CANONICAL, GREEK, MICRO_SIGN, MU, ON_THE_LINE, SUBSCRIPTS
from ..model import Link, Part, Variable
from ..patterns import regex
from ..units.lexicon import Lexicon
from .cursor import Cursor
from .units import LETTER

RELATION = r"<=|>=|!=|:=|~=|<<|>>|[=≈~<>≤≥≠≪≫]"
# ISO 31-0 3.1.1 note 7: characteristic numbers have two letters.
_TWO_LETTERS = "Re|Pr|Nu|Ma|Fr|Gr|Ra|We|Kn|Sc|Sh|Le|Pe|Fo|Bi"
_SYMBOL = rf"{'|'.join(GREEK)}|{_TWO_LETTERS}|[A-Za-z{''.join(GREEK.values())}{MICRO_SIGN}]"
_VARIABLE = regex(
    rf"(?P<star>\*)?(?P<delta>Δ|Delta\s?)?(?P<symbol>{_SYMBOL})"
    rf"""(?:_(?:"(?P<quoted>[^"]+)"|\{{(?P<braced>[^{{}}]+)\}}|(?P<plain>[^\W_⁰¹²³⁴⁵⁶⁷⁸⁹]+))"""
    rf"|(?P<lowered>[{SUBSCRIPTS}]+))?(?(star)\*|(?!{LETTER}|_))"
)
_STATED = regex(rf"(?:\s*\(re\s[^()]*\))?\s*(?:{RELATION})\s*(?=.)")
_HEADING = regex(r"/[^=]*=\s*[-+−0-9.,\s]+$")
# U/V and M/kg head a column; U/mL and M/s are units.
_FIELD_RATE = regex(r"U/(?!\(?.?(?:V|J|eV)\b|U)|M/(?:s|min|h)\b")
_NUMBER = regex(r"(?:^|[\s(=≈~<>≤≥])[-+−±]?\.?[0-9]")


def variable(cursor: Cursor, earlier: list[Part], lexicon: Lexicon) -> Variable | None:
    """variable := ["Δ"] letter ["_" subscript] [power] | "*" variable "*" """
    match = cursor.peek(_VARIABLE)
    if match is None or not _is_variable(match, earlier, lexicon):
        return None
    cursor.pos = match.end()
    symbol = GREEK.get(match["symbol"], match["symbol"].translate(CANONICAL))
    subscript = match["braced"] or match["plain"] or (match["lowered"] or "").translate(ON_THE_LINE)
    subscript = GREEK.get(subscript, subscript)
    sloping = len(subscript) == 1 and subscript.isalpha()
    letters = "Δ" + symbol if match["delta"] else symbol
    return Variable(letters, match["quoted"] or subscript, sloping, cursor.power())


def in_formula(earlier: list[Part]) -> bool:
    """After "v =" every letter is a quantity symbol: the l/t there is no liter per ton."""
    related = any(isinstance(part, Link) and part.role == "relation" for part in earlier)
    return related and any(isinstance(part, Variable) for part in earlier)


def _is_variable(match: re.Match[str], earlier: list[Part], lexicon: Lexicon) -> bool:
    text, symbol = match.string, match["symbol"]
    if match[0] != symbol or in_formula(earlier):  # starred, or with a Δ or a subscript
        return True
    # psi and the lone prefix μ are for the rules to report.
    word = lexicon.symbol(symbol)
    unit = (word is not None and not word.field) or symbol in ("psi", MU, MICRO_SIGN)
    if _STATED.match(text, match.end()):
        return not unit or bool(_NUMBER.search(text))  # J = N m defines a unit
    last = earlier[-1] if earlier else None
    if isinstance(last, Link) and last.role == "relation" and last.text != "=":
        return True
    if text.startswith("/", match.end()):
        unit = unit or bool(_FIELD_RATE.match(text, match.start()))
        return not unit or bool(_HEADING.match(text, match.end()))
    return not unit and (symbol in GREEK or not symbol.isascii())
