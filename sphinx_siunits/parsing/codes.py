"""Numbers with a letter for the decimal marker: 4k7, 4R7, 4n7 F (IEC 60062), and 3V3."""

from ..model import Number, Quantity, Unit, Value, Verbatim
from ..text.glyphs import MICRO_SIGN, MU, OHM_SIGN, OMEGA
from ..text.patterns import regex
from .cursor import Cursor
from .units import LETTER, UnitParser

_CODE = regex(
    rf"([0-9]{{1,3}})([RkKMGmu{MU}{MICRO_SIGN}np])([0-9]{{1,3}})"
    rf"(?:\s?(?:([{OMEGA}{OHM_SIGN}]|[Oo]hms?)|(Hz|[FH])))?"
    r"(?=\s*(?:\Z|[,;()±]|\+|->|-\s*[0-9]{1,3}[RkKM]|(?:to|and|or)\s))"
)
_OHMS_OR_ROENTGENS = regex(r"([0-9]+)R(?![\w/·^.])")
# Without a unit, 4K60 is more likely a video format than a resistance.
_FRAME_RATES = frozenset("15 24 25 30 48 50 60 90 100 120 144 240".split())
_RUN_ON = regex(rf"{LETTER}[0-9]")


def component(cursor: Cursor, units: UnitParser) -> Quantity | None:
    """component := digits letter digits [unit]"""
    start = cursor.pos
    if match := cursor.take(_OHMS_OR_ROENTGENS):
        doubt = Verbatim(match[0], (f"{match[1]} {OMEGA}", f"{match[1]} R"))
        return Quantity(doubt, None, "", start, cursor.pos, cursor.pos)
    match = cursor.peek(_CODE)
    if match is None:
        return None
    whole, letter, decimals, ohm, other = match.groups()
    # Alone, 4n7 is farads or henries, and 25M2 may be square meters.
    resistor = letter in "RkK" or (letter == "M" and len(whole) == 1)
    if letter in "kK" and decimals in _FRAME_RATES and not (ohm or other):
        cursor.pos = match.end()
        return Quantity(Verbatim(match[0]), None, "", start, cursor.pos, cursor.pos)
    if not (ohm or other or resistor) or (other and letter == "R"):
        return None
    unit, _ = units.read({"R": "", "K": "k"}.get(letter, letter) + (other or OMEGA))
    cursor.pos = match.end()
    return Quantity(Number("", whole, decimals), unit, " ", start, cursor.pos, cursor.pos)


def run_on(value: Value, unit: Unit, typed: str) -> Verbatim | None:
    """3V3 has two readings; 5m2 is an area."""
    whole = isinstance(value, Number) and value.decimals is None
    if not whole or unit.text in ("m2", "m3") or not _RUN_ON.fullmatch(unit.text):
        return None
    digits, letter, digit = typed[:-2], typed[-2], typed[-1]
    return Verbatim(typed, (f"{digits}.{digit} {letter}", f"{digits} {letter}^{digit}"))
