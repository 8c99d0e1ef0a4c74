"""What a unit is of: the C of kg C m⁻², the CO₂e of t CO2e, and UCUM's g{creat}."""

from ..model import Unit, Word
from ..text.glyphs import LOWERED
from ..text.patterns import regex
from ..units.lexicon import Lexicon, is_common
from ..units.qualifiers import ELEMENTS_BEFORE_UNITS, SUBSTANCE
from .cursor import Cursor

_ANNOTATION = regex(r"\{([^{}]*[^{}\s][^{}]*)\}")
_SUBSTANCE = regex(rf"\s*({SUBSTANCE})(?![\w^⁻]|\*\*|[-−][0-9])")
_HEAT_PER = regex(r"(?:J|cal|Btu)\s*/\s*\(?\w+$")
# The kinds of unit, with their power, that a substance is measured out in.
_MEASURES = {(kind, "") for kind in "mass amount concentration volume ratio fraction".split()}
_MEASURES.add(("length", "3"))
_RUN_TOGETHER = regex(r"[A-Za-zμ]??(?:g|t|mol)(?=[CNP]|[A-Z]\w)")


def label(cursor: Cursor, item: Word | Unit, power: str, lexicon: Lexicon) -> str:
    """label := "{" annotation "}" | substance; returned as it is printed."""
    if match := cursor.take(_ANNOTATION):
        return f"({' '.join(match[1].split())})"
    measures = isinstance(item, Word) and (item.kind, power) in _MEASURES
    match = cursor.peek(_SUBSTANCE) if measures else None
    if match is None or not _is_substance(match[1], lexicon):
        return ""
    if match[1] in ELEMENTS_BEFORE_UNITS and (
        power or _HEAT_PER.search(cursor.text, 0, cursor.pos)
    ):
        return ""  # the C of J/(kg C) is meant for a degree
    if item.text == "M" and match[1] == "N":  # meganewtons, with a space
        return ""
    cursor.pos = match.end()
    return match[1].translate(LOWERED)


def before_substance(cursor: Cursor, start: int, lexicon: Lexicon) -> Word | None:
    """The Pg of PgC and the t of tCO2e, where the whole is no unit."""
    head = _RUN_TOGETHER.match(cursor.text, start)
    word = lexicon.symbol(head[0]) if head else None
    if not (head and word and label(Cursor(cursor.text, head.end()), word, "", lexicon)):
        return None
    if any(map(is_common, lexicon.in_other_case(cursor.text[start : cursor.pos]))):
        return None  # gB is no gram of boron
    cursor.pos = head.end()
    return word


def _is_substance(text: str, lexicon: Lexicon) -> bool:
    if word := lexicon.symbol(text):
        return text in ELEMENTS_BEFORE_UNITS and word.base not in lexicon.custom
    if text[:-1] in ("K", "F", "C", "B") and text[-1].isdigit():  # kg K2 has a power
        return False
    return not any(map(is_common, lexicon.in_other_case(text)))
