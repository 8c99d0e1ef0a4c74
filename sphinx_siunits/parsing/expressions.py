"""The whole text of a role: quantities, and what links them."""

import re
from functools import lru_cache

from ..glyphs import DEGREE_SIGNS, NB_HYPHEN
from ..model import Bracket, Link, Note, Number, Part, Quantity, Unit, Variable
from ..patterns import regex
from ..settings import Settings
from ..units.lexicon import lexicon_for
from ..units.spellings import QUOTE_MARKS
from . import codes, numbers
from .cursor import BLANK, CLOSE, OPEN, Cursor, Unreadable, check_length
from .link_words import LinkWords
from .series import HYPHEN, TILDE, settled
from .units import COMPASS, LETTER, PERCENT_OF, QUALIFIER, UnitParser
from .variables import RELATION, in_formula, variable

ARROW = Link("relation", "->")
_RELATIONS = {"<=": "≤", ">=": "≥", "!=": "≠", "~": "≈", "~=": "≈", "<<": "≪", ">>": "≫"}
_RANGE_SIGNS = "–…\N{WAVE DASH}\N{FULLWIDTH TILDE}"
_AFTER_DEGREES = QUOTE_MARKS | {"min": "′", "sec": "″"}

_END = regex(r"\s*(?:\Z|(?=\)))")
_BOUND = regex(r"(<=|>=|<<|>>|[≈~<>≤≥≪≫])\s*(?=[-+−±(.]*[0-9])")
_GAP = regex(rf"[-{NB_HYPHEN}](?={LETTER}|°)|\s*")
_ASIDE = regex(r"\s*(?=\(\s*(?:re\s|[-+−±~≈<>≤≥(.]*[0-9]))")
_RE = regex(r"re\s+")
_NOTE = regex(
    rf"\s+{QUALIFIER}\.?|\s*\([^()]*{LETTER}[^()]*\)"
    rf"|,\s+(?!and\b|or\b){LETTER}+(?:[ .-]+{LETTER}+)*\.?\s*\Z"
    rf"|(?<=[{DEGREE_SIGNS}′″'\"])\s?{COMPASS}|{PERCENT_OF}"
)
_MORE_OF_NUMBER = regex(r"[\d(.]|[xXeE]\s*[-+−]?\d|pi|π")
_BARE_ONE = regex(r"1/[^\s\d]")
_OPEN_ANGLE = regex(r"<(?=[^<>\s\d=][^<>]*>\s*(?:\Z|->))")  # 5 <km/s>, as PDS labels have it
_CLOSE_ANGLE = regex(">")
# UCUM has no space in 24.h or in 10*3{cells}.
_UCUM_GAP = regex(rf"(?<=[0-9])\.(?={LETTER}|\[)|(?:(?<=\*\d)|(?<=\*\d\d))(?=\{{)")
_NEXT_NUMBER = regex(r"\s*(?=\.?[0-9]|\+[0-9.]+/[-+−0])")


class Parser:
    def __init__(self, settings: Settings) -> None:
        self.marker = settings.decimal_marker
        self.lexicon = lexicon_for(settings.units)
        self._foreign, range_phrase = LinkWords(settings.language), settings.range_phrase or "to"
        self.units = UnitParser(self.lexicon, range_phrase, self._foreign)
        phrase, foreign = re.escape(range_phrase.strip()), self._foreign.pattern or "(?!)"
        self._link = regex(
            rf"\s*(?:(?:,\s*)?(?P<foreign>{foreign})"
            rf"|(?P<arrow>->|→)|(?P<sign>{numbers.PLUS_MINUS})|(?P<hyphen>-)|(?P<tilde>~(?!=))"
            rf"|(?P<range>to\b|\.\.\.?|[{_RANGE_SIGNS}]|{phrase})|(?P<relation>{RELATION})"
            r"|(?P<list>[,;]?\s*(?:and|or)\b|[,;](?=\s)|at\b|@)|(?P<times>[x×X*·⋅])"
            r"|(?P<operator>[+−])|(?P<over>/))\s*"
        )
        self._whole_unit = lru_cache(maxsize=4096)(self._unit_or_none)

    def parse(self, text: str) -> tuple[Part, ...]:
        check_length(text)
        if simple := self._simple(text):
            return (simple,)
        cursor = Cursor(text)
        cursor.take(BLANK)
        parts = self._expression(cursor)
        if text[cursor.pos :].strip():
            raise cursor.expected("the end of the quantity")
        return parts

    def remarks(self, text: str) -> tuple[Part, ...]:
        """Read what a rule set apart from a unit."""
        parts: list[Part] = []
        self._remarks(Cursor(text), parts)
        return tuple(parts)

    def _simple(self, text: str) -> Quantity | None:
        """A plain number, one space and a unit: the usual case, whose unit is read only once."""
        typed, _, rest = text.partition(" ")
        match = numbers.PLAIN.fullmatch(typed)
        if match is None or (self.marker != "." and match[3]):
            return None
        unit = self._whole_unit(rest)
        if unit is None:
            return None
        number = Number(numbers.SIGNS[match[1]], match[2], match[3])
        return Quantity(number, unit, " ", 0, len(typed), len(text))

    def _unit_or_none(self, text: str) -> Unit | None:
        if _MORE_OF_NUMBER.match(text):
            return None
        try:
            unit, rest = self.units.read(text)
        except Unreadable:
            return None
        return None if rest else unit

    def _expression(self, cursor: Cursor) -> tuple[Part, ...]:
        """expression := operand remarks {link operand remarks}"""
        parts: list[Part] = []
        while True:
            if bound := cursor.take(_BOUND):
                parts.append(Link("bound", _RELATIONS.get(bound[1], bound[1])))
            parts.append(self._operand(cursor, parts))
            self._remarks(cursor, parts)
            if cursor.take(_END):
                return settled(parts, cursor.text)
            parts.append(self._next_link(cursor, parts))

    def _operand(self, cursor: Cursor, earlier: list[Part]) -> Part:
        """operand := variable | quantity | "(" expression ")" [power]"""
        last = earlier[-1] if earlier else None
        role = last.role if isinstance(last, Link) else ""
        is_unit = last == ARROW or (role == "over" and not in_formula(earlier))
        start = cursor.pos
        found: Part | None = None if is_unit else variable(cursor, earlier, self.lexicon)
        found = found or self._quantity(cursor, earlier)
        if found is None:
            if not cursor.peek(OPEN):
                raise cursor.expected("a number or a unit")
            return self._bracket(cursor)
        if isinstance(found, Quantity) and not _fits(found, role, earlier):
            cursor.pos = start
            raise cursor.expected("a number with its unit")
        return found

    def _quantity(self, cursor: Cursor, earlier: list[Part]) -> Quantity | None:
        """quantity := value [gap unit] | unit | component"""
        start = cursor.pos
        if component := codes.component(cursor, self.units):
            return component
        bare = not earlier and cursor.peek(_BARE_ONE)
        value = None if bare else numbers.value(cursor, self.marker)
        value_end = cursor.pos
        gap = "" if not value else " " if cursor.take(_UCUM_GAP) else cursor.need(_GAP, "a unit")[0]
        unit = None if value and cursor.peek(_ASIDE) else self._unit(cursor)
        if unit is None:
            cursor.pos = value_end
            return Quantity(value, None, "", start, value_end, value_end) if value else None
        typed = cursor.text[start : cursor.pos]
        if value and not gap and (doubt := codes.run_on(value, unit, typed)):
            return Quantity(doubt, None, "", start, cursor.pos, cursor.pos)
        if unit.text in _AFTER_DEGREES and _follows_angle(earlier):
            sign = _AFTER_DEGREES[unit.text]
            unit, _ = self.units.read({"min": "arcmin", "sec": "arcsec"}.get(unit.text, sign))
        value = value and numbers.before_unit(value)
        return Quantity(value, unit, gap, start, value_end, cursor.pos)

    def _unit(self, cursor: Cursor) -> Unit | None:
        if not cursor.take(_OPEN_ANGLE):
            return self.units.unit(cursor)
        unit = self.units.unit(cursor)
        cursor.need(_CLOSE_ANGLE, '">"' if unit else "a unit")
        return unit

    def _bracket(self, cursor: Cursor) -> Bracket:
        cursor.take(OPEN)
        reference = cursor.take(_RE) is not None
        with cursor.nested():
            parts = self._expression(cursor)
        cursor.need(CLOSE, '")"')
        return Bracket(parts, reference, cursor.power())

    def _remarks(self, cursor: Cursor, parts: list[Part]) -> None:
        """remarks := {qualifier | "," words | "(" words ")" | "(" ["re"] expression ")"}"""
        while True:
            if cursor.take(_ASIDE):
                parts.append(self._bracket(cursor))
            elif note := cursor.take(_NOTE):
                words = " ".join(note[0].split())
                tight = words[0] == "," or (len(words) == 1 and not note[0][0].isspace())
                parts.append(Note(words if tight else f" {words}"))
            else:
                return

    def _next_link(self, cursor: Cursor, parts: list[Part]) -> Link:
        """link := "to" | "," | "and" | "x" | "+" | "±" | "=" | "/" | "->" | nothing"""
        last = parts[-1]
        if isinstance(last, Quantity) and last.value and last.unit and cursor.take(_NEXT_NUMBER):
            return Link("beside")
        match = cursor.take(self._link)
        if match is None:
            if isinstance(last, Variable) and cursor.text[cursor.pos].isspace():
                cursor.take(BLANK)
                return Link("beside")
            raise cursor.expected("a unit" if _lacks_unit(last) else "the end of the quantity")
        if match["foreign"]:
            return self._foreign.link(match["foreign"])
        return _link(str(match.lastgroup), " ".join(match[0].split()))


def _link(role: str, typed: str) -> Link:
    match role:
        case "arrow":
            return ARROW
        case "hyphen":
            return HYPHEN
        case "tilde":
            return TILDE
        case "range":
            return Link("range")
        case "sign" | "operator":
            return Link("operator", numbers.SIGNS[typed])
        case "relation":
            return Link("relation", _RELATIONS.get(typed, typed))
        case "list":
            return Link("list", f"{typed} " if typed[0] in ",;" else f" {typed} ")
        case "times":
            return Link("times", "×")
    return Link("over", "/")


def _lacks_unit(part: Part) -> bool:
    return isinstance(part, Quantity) and part.unit is None


def _fits(quantity: Quantity, role: str, earlier: list[Part]) -> bool:
    """Refuse 5 m 2 and m^1/2, whose stray number would look like part of the unit."""
    if role in ("beside", "over") and isinstance(earlier[-2], Quantity):
        return quantity.value is not None and quantity.unit is not None
    if role == "range" and _lacks_unit(earlier[-2]):  # 5 ... W
        return quantity.value is not None
    if role == "operator" and isinstance(earlier[-2], Quantity) and earlier[-2].value:
        return quantity.value is not None
    return True


def _follows_angle(earlier: list[Part]) -> bool:
    if len(earlier) < 2 or earlier[-1] != Link("beside"):
        return False
    last = earlier[-2]
    word = last.unit.lone if isinstance(last, Quantity) and last.unit else None
    return word is not None and (word.symbol in ("°", "′") or word.text in DEGREE_SIGNS)


parser_for = lru_cache(maxsize=32)(Parser)
