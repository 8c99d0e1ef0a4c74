"""Units: words, their powers, and the products and quotients of them."""

import re

from ..model import Term, Unit, Word
from ..text.glyphs import CURRENCY_SIGNS, DEGREE_SIGNS, KEPT_UNIT, SUPERSCRIPTS
from ..text.patterns import regex
from ..units.lexicon import Lexicon
from ..units.qualifiers import OF_PERCENT, QUALIFIERS
from ..units.ucum import CODES, PLAIN_CODES
from . import clashes, labels, unit_ends
from .cursor import BLANK, CLOSE, OPEN, Cursor, LimitError, ParseError
from .foreign_connectives import ForeignConnectives

LETTER = rf"[^\W\d_{SUPERSCRIPTS}¼½¾{DEGREE_SIGNS}]"
COMPASS = r"[NSEW]\b"
_WORD = (
    rf"(?:in|ft|[cm]m)?H2O|h2o|(?:wt|mol|vol|at)\.?%|fl\.?\s?oz\b|(?:oz|lb) t\b(?![\^*]|[-−][0-9])"
    rf"|[kMG]?[MRL]_?[☉⊙⊕]|[kM]?[{CURRENCY_SIGNS}]|e[-⁻](?![\w(])"
    rf"|[{DEGREE_SIGNS}](?={COMPASS})|''|[%‰′″'\"’”]"
    rf"|(?:{LETTER}*[{DEGREE_SIGNS}℃℉]{LETTER}*|{LETTER}+)"
    rf"(?:(?<=p)-p\b|(?<=pk)-pk\b)?(?:_(?:[^\W_{SUPERSCRIPTS}]+|\{{[^{{}}]+\}}))?"
)
QUALIFIER = f"(?i:{'|'.join(sorted(QUALIFIERS, key=len, reverse=True))})(?!{LETTER})"
PERCENT_OF = rf"(?<=%)\s?(?:{'|'.join(OF_PERCENT)})\b"
_PERCENT_OF = regex(PERCENT_OF)
_FLUID = regex(r"^fl\.?\s?")
_KEPT = regex(rf"{KEPT_UNIT}[^{KEPT_UNIT}]+{KEPT_UNIT}|\[-\]")
_UCUM = regex(r"([A-Za-z]{0,2})(\[[A-Za-z][\w']*\])")
# Its other codes are told from a unit in brackets by their marks: [arb'U], [tsp_us].
_UCUM_ONLY = regex(r"\[(?:\w+'\w+|[a-z]+_(?:i|us|br|av|ap|tr|m)|pH|drp|pptr|Ch)\]")
# A number as a factor, as UCUM has it: /10*9, /(24.h), /100{cells}.
_NUMBER = rf"10(?=\*-?[0-9])|[1-9][0-9]{{0,8}}(?=\{{|\.(?:{LETTER}{{2}}|[^\W\deE]|\[))"
_FACTOR = regex(rf"(?<=[/(·])(?:{_NUMBER})")
_STAR_POWER = regex(r"\*(-?[0-9]+)")
_OPEN_SQUARE, _CLOSE_SQUARE = regex(r"\[\s*"), regex(r"\s*\]")
_MORE_WORDS = regex(rf"(?:(?:\s+|-){LETTER}+){{1,4}}")
_WORD_END = regex(rf"{LETTER}(?!{LETTER})")
_REST_OF_WORD = regex(r"\w*")
_COUNT = regex(r"\{([^{}]*[^{}\s][^{}]*)\}")
_ONE = regex(r"1(?=/[^\s\d]| / [^\W\d])")
_LIBRARY_NAME = regex(r"[A-Za-z]+(?:_[A-Za-z]+)+\b")  # as Pint prints it: kilowatt_hour
_POWER_BEFORE = regex(
    r"""
      (?i: (square|cubic) \s+ | (sq|cu) (?: \.\s* | \s+ ) ) (?= [^\W\d] )
    | √ | sqrt (?= \( )
    | (?: rt | sqrt | root ) [-\s]? (?= Hz \b | \(Hz\) )
    """,
    re.VERBOSE,
)
# Letters with periods or a slash that are one abbreviation, and no product or quotient.
_AS_TYPED = regex(r"(?:(?:[a-z]\.){2,}+[a-z]?|a\.u|p\.u|[vw]/[vw])(?![\w^/]|-[0-9])")
_TIMES_ATTACHED = regex(r"(?<=[xX])\s?[0-9]")  # the x of 10mmx20mm
_FRACTION_OF_POWER = regex(r"/[0-9](?![0-9.]|\s*[^\W\d])")
_SENTENCE_END = regex(r"\.\s+(?:[0-9]|[A-Z][a-z]+\s)")
_KINDS_OFTEN_INVERTED = ("length", "time", "mass", "amount", "temperature", "volume")
_LOOK_AHEAD = 40  # characters that are enough to see the next word
_POWER_AFTER = regex(r"\s+(squared|cubed)\b")
_INLINE_POWER = regex(r"[-−]?[1-9](?![0-9]|[.,][0-9])")
_PERIOD = regex(r"\.(?![.\w(\[])|\.(?=\.\.[^.])")
_LEADING = regex(r"/\s*|per\s+(?!cent\b|mille\b)")
# A slash before a number parts two quantities: 5 L/100 km.
_DIVIDE = regex(
    rf"/(?=\(?(?:{_NUMBER}))|\s*+[/\N{{DIVISION SLASH}}]\s*+(?!\(?[-+−]?[0-9])|\s+per\s+"
)
_MULTIPLY = regex(
    rf"·(?=\(?(?:{_NUMBER}))|\s*+[·⋅∙•*×]\s*+(?![-+−(]*[0-9])"
    rf"|\.(?={LETTER}|[(°\[])|\s+\.\s+|-(?={LETTER})"
)
_SPACE = regex(rf"\s+(?={LETTER}|[{DEGREE_SIGNS}%‰√({{{CURRENCY_SIGNS}{KEPT_UNIT}])")
_ADJOINING = regex(rf"(?<=[0-9{SUPERSCRIPTS}}})])(?={LETTER})")
_POWER_NEXT = rf"[\^*{SUPERSCRIPTS}]|-?[0-9]"


class UnitParser:
    """The links are known so that their words are not taken for units."""

    def __init__(self, lexicon: Lexicon, range_phrase: str, foreign: ForeignConnectives) -> None:
        self.lexicon = lexicon
        odd = [row.key for row in lexicon.custom if not row.key.isalpha()]
        own = "".join(rf"{LETTER}{{0,2}}{re.escape(key)}(?!{LETTER})|" for key in odd)
        letter = f"(?:(?!{foreign.touching}){LETTER})" if foreign.touching else LETTER
        self._word = regex((own + _WORD).replace(LETTER, letter))
        phrase = re.escape(range_phrase.strip())
        link = rf"(?:to|and|or|{phrase})\s|[xX]\s*[-+−(.]?[0-9]|at\s+[-+−~<>]?[0-9]"
        link += f"|{foreign.pattern}" if foreign.pattern else ""
        self._link = regex(link)
        closing = rf"{QUALIFIER}(?:\.?\s+{QUALIFIER})*(?!/|·|{_POWER_NEXT})"
        self._qualifiers = regex(rf"{closing}(?!\s+(?!{link}){LETTER})|{COMPASS}(?<=°\s.)")

    def read(self, text: str) -> tuple[Unit, str]:
        """Return the unit that `text` opens with, and what follows it."""
        if word := self._lone_word(text):
            return Unit(text, (Term(word),)), ""
        cursor = Cursor(text)
        unit = self.unit(cursor)
        if unit is None:
            raise cursor.expected("a unit")
        return unit, text[cursor.pos :]

    def _lone_word(self, text: str) -> Word | None:
        """Most units are one, and then the grammar's patterns need not even be compiled."""
        if not (text.isascii() and text.isalpha()) or text.endswith(("oz", "tHz", *PLAIN_CODES)):
            return None
        word = self.lexicon.word(text)
        if word.base is None and labels.before_substance(Cursor(text, len(text)), 0, self.lexicon):
            return None
        return word

    def unit(
        self, cursor: Cursor, inner: bool = False, *, words_may_follow: bool = False
    ) -> Unit | None:
        """unit := ["/" | "per"] term {joiner term} | "[" unit "]"

        If `words_may_follow`, the unit ends before the first word that is unlikely to be a factor.
        """
        start = cursor.pos
        if cursor.peek(self._link) or (
            cursor.text[start : start + 1] == "/" and not cursor.peek(_DIVIDE)
        ):
            return None
        leading = cursor.take(_LEADING)
        first = self._term(cursor, leading[0] if leading else "", bool(leading), start)
        if first is None:
            if leading:
                raise cursor.expected("a unit")
            return None if inner else self._in_brackets(cursor)
        terms = [first]
        while True:
            if words_may_follow:
                term = self._next_likely_term(cursor, terms, start)
            else:
                term = self._next_term(cursor, terms[-1], start, inner)
            if term is None:
                break
            terms.append(term)
        terms = clashes.settled(terms, self.lexicon)
        return Unit(cursor.text[start : cursor.pos], _per_takes_all(terms))

    def _in_brackets(self, cursor: Cursor) -> Unit | None:
        start = cursor.pos
        opening = cursor.take(_OPEN_SQUARE)
        if opening is None:
            return None
        unit = self.unit(cursor, inner=True)
        if unit is None:
            raise cursor.expected("a unit")
        term = Term(unit, before=opening[0], after=cursor.need(_CLOSE_SQUARE, '"]"')[0])
        return Unit(cursor.text[start : cursor.pos], (term,))

    def _next_likely_term(self, cursor: Cursor, terms: list[Term], start: int) -> Term | None:
        """Read the next term, unless it is more likely one of the words after the unit."""
        before = cursor.pos
        try:
            term = self._next_term(cursor, terms[-1], start, False)
        except LimitError:
            raise
        except ParseError:
            term = None
        rest = cursor.text[cursor.pos : cursor.pos + _LOOK_AHEAD]
        is_in_word = rest[:1].isdigit() and not (term and term.divides)  # 5 V RS232
        if term and not is_in_word and unit_ends.continues_unit(terms, term, rest, self.lexicon):
            return term
        cursor.pos = before
        return None

    def _next_term(self, cursor: Cursor, last: Term, start: int, inner: bool) -> Term | None:
        """joiner := "/" | "per" | "·" | "*" | "." | "-" | space"""
        before = cursor.pos
        if not inner and cursor.peek(_PERCENT_OF):
            return None
        divide = cursor.take(_DIVIDE)
        if joiner := divide or cursor.take(_MULTIPLY):
            if term := self._term(cursor, joiner[0], bool(divide), start):
                return term
            raise cursor.expected("a unit")
        if joiner := cursor.take(_SPACE) or cursor.take(_ADJOINING):
            ends = not inner and (cursor.peek(self._link) or cursor.peek(self._qualifiers))
            term = None if ends else self._term(cursor, joiner[0], False, start, tentative=True)
            if term and (inner or _continues(last, term)):
                return term
        cursor.pos = before
        return None

    def _term(
        self, cursor: Cursor, joiner: str, divides: bool, unit_start: int, tentative: bool = False
    ) -> Term | None:
        """term := ["square" | "cubic" | "√"] (word | "(" unit ")") [power] [label] ["."]"""
        start = cursor.pos
        lead = self._take_power_before(cursor)
        opening = cursor.take(OPEN)
        item_start = cursor.pos
        item = self._group(cursor, tentative) if opening else self._plain_word(cursor)
        if item is None:
            cursor.pos = start
            return None
        item_end = item_start + len(item.text)
        if lead:
            power = (
                {"sq": "2", "cu": "3"}[name[:2].lower()] if (name := lead[1] or lead[2]) else "1/2"
            )
        elif item.text == "10" and (star := cursor.take(_STAR_POWER)):
            power = cursor.exponent(star[1])
        else:
            power = cursor.power() or self._power_in_words(cursor, item, unit_start)
        label = labels.label(cursor, item, power, self.lexicon)
        if "^" in cursor.text[item_end : cursor.pos] and cursor.peek(_FRACTION_OF_POWER):
            raise ParseError("a fraction in an exponent needs parentheses, as in m^(1/2)", start)
        if not cursor.peek(_SENTENCE_END):
            cursor.take(_PERIOD)
        before, after = cursor.text[start:item_start], cursor.text[item_end : cursor.pos]
        return Term(item, power, divides, joiner, before, after, label)

    def _take_power_before(self, cursor: Cursor) -> re.Match[str] | None:
        """Take the "square" of "square meter", but not that of "square wave"."""
        lead = cursor.peek(_POWER_BEFORE)
        if lead is None:
            return None
        if lead[1] or lead[2]:
            word = self._word.match(cursor.text, lead.end())
            if word is None or not (self._kind(word[0]) or self._kind(word[0][:-1])):
                return None
        cursor.pos = lead.end()
        return lead

    def _group(self, cursor: Cursor, tentative: bool) -> Unit | None:
        """After a space, parentheses may as well hold a remark, which need not be a unit."""
        with cursor.nested():
            try:
                unit = self.unit(cursor, inner=True)
                if unit:
                    cursor.need(CLOSE, '")"')
            except ParseError:
                if not tentative:
                    raise
                return None
        return unit

    def _plain_word(self, cursor: Cursor) -> Word | None:
        """word := symbol | name | "{" counted thing "}" | "1" | number | UCUM's code"""
        if match := cursor.take(_COUNT):
            return Word(match[0], "count")
        if cursor.take(_ONE):
            return Word("1", "one")
        if match := cursor.take(_FACTOR):
            return Word(match[0], "number")
        if match := cursor.take(_KEPT) or cursor.take(_AS_TYPED):
            return Word(match[0], "unsettled")
        if (match := cursor.peek(_UCUM)) and (coded := self._coded(match)):
            cursor.pos = match.end()
            return coded
        if (match := cursor.peek(_LIBRARY_NAME)) and (named := self.lexicon.library_name(match[0])):
            cursor.pos = match.end()
            return named
        start = cursor.pos
        if not cursor.take(self._word):
            return None
        if more := cursor.peek(_MORE_WORDS):
            for end in reversed(list(_WORD_END.finditer(cursor.text, *more.span()))):
                if name := self.lexicon.name(cursor.text[start : end.end()]):
                    cursor.pos = end.end()
                    return name
        typed = cursor.text[start : cursor.pos]
        word = self.lexicon.word(_FLUID.sub("fl ", typed) if typed[-2:] == "oz" else typed)
        word = word._replace(text=typed)
        if word.base is None and cursor.peek(_TIMES_ATTACHED) and self._kind(typed[:-1]):
            cursor.pos -= 1
            return self.lexicon.word(typed[:-1])
        if word.base is None and (coded := self._plain_code(typed)):
            return coded
        if word.base is None and (mass := labels.before_substance(cursor, start, self.lexicon)):
            return mass
        if word.base is None and (power := cursor.peek(_INLINE_POWER)):
            glued = self._word.match(cursor.text, power.end())
            if glued and power[0].isdigit() and not self.lexicon.symbol(glued[0]):
                cursor.take(_REST_OF_WORD)
                return Word(cursor.text[start : cursor.pos])
        return word

    def _plain_code(self, typed: str) -> Word | None:
        """Read one of UCUM's codes that has no brackets, such as kBy."""
        for code, symbol in PLAIN_CODES.items():
            if typed.endswith(code):
                word = self.lexicon.symbol(typed.removesuffix(code) + symbol)
                if word and word.base and word.base.key == symbol:
                    return word._replace(text=typed)
        return None

    def _coded(self, match: re.Match[str]) -> Word | None:
        typed, prefix, code = match[0], match[1], match[2]
        symbol = CODES.get(typed) or (code in CODES and prefix + CODES[code])
        if symbol and (word := self.lexicon.symbol(symbol)):
            return word._replace(text=typed)
        return Word(typed, "unsettled") if _UCUM_ONLY.fullmatch(typed) else None

    def _power_in_words(self, cursor: Cursor, item: Word | Unit, unit_start: int) -> str:
        """The power of m2, s-1 and second squared."""
        if match := cursor.take(_POWER_AFTER):
            return "2" if match[1] == "squared" else "3"
        match = cursor.peek(_INLINE_POWER)
        raisable = isinstance(item, Unit) or item.text[-1].isalpha() or item.text[-1] == "]"
        if match is None or not raisable:
            return ""
        if isinstance(item, Word) and self._opens_quantity(cursor, match, item, unit_start):
            return ""
        cursor.pos = match.end()
        return cursor.exponent(match[0])

    def _opens_quantity(self, cursor: Cursor, digit: re.Match[str], word: Word, start: int) -> bool:
        """The 5 of 1 V-5 V and of 1h5min is no exponent."""
        after = Cursor(cursor.text, digit.end())
        blank = after.take(BLANK)
        so_far = cursor.text[start : cursor.pos]
        following = after.peek(self._word)
        if following is None:
            return False
        if digit[0].isdigit():
            in_parts = word.kind in ("time", "angle") or word.text == "ft"
            return in_parts and not (blank and blank[0]) and self._kind(following[0]) == word.kind
        if re.match(rf"{re.escape(so_far)}(?!{LETTER}|{_POWER_NEXT})", cursor.text[after.pos :]):
            return True
        kind = self._kind(word.text)
        raised = re.match(_POWER_NEXT, cursor.text[following.end() :])
        if so_far != word.text or not kind or raised:
            return False
        following_kind = self._kind(following[0])
        # The -2 of "12 V-2 A" opens a second quantity too, but not that of "5 m-2 s".
        return kind == following_kind or bool(following_kind and kind not in _KINDS_OFTEN_INVERTED)

    def _kind(self, text: str) -> str:
        others = self.lexicon.in_other_case(text)
        return self.lexicon.word(text).kind or (others[0].kind if others else "")


def _continues(last: Term, term: Term) -> bool:
    """Tell the factor of kg (m/s) from the remark of kPa (gage), dB (A) and gal (U.S.)."""
    if isinstance(term.item, Word) or term.power:
        return True
    if isinstance(last.item, Word) and last.item.kind in ("level", "ratio"):
        return False
    return term.item.lone is None and all(w.base and not w.field for w, _ in term.item.leaves())


def _per_takes_all(terms: list[Term]) -> tuple[Term, ...]:
    """In words the whole product after "per" divides: watts per meter kelvin."""
    for index, term in enumerate(terms):
        if "per" in term.joiner:
            end = next((i for i in range(index + 1, len(terms)) if terms[i].divides), len(terms))
            if end > index + 1:
                below = (term._replace(joiner="", divides=False), *terms[index + 1 : end])
                group = Unit("".join(factor.text for factor in below), below)
                return (
                    *terms[:index],
                    Term(group, "", True, term.joiner),
                    *_per_takes_all(terms[end:]),
                )
    return tuple(terms)
