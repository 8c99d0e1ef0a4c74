"""ASCII: the forms of IEEE 260.1 6.1 and Table 4, and those of ISO 2955."""

import unicodedata
from collections.abc import Sequence

from ..model import Part, Term, Unit, Variable, Word
from ..settings import Settings
from ..text.glyphs import (
    CANONICAL,
    GREEK,
    MU,
    NB_HYPHEN,
    NBSP,
    OMEGA,
    ON_THE_LINE,
    ORDINAL,
    RING,
    SUPERSCRIPTS,
)
from ..text.patterns import regex
from ..units import iso2955
from ..units.phrases import ENGLISH
from ..units.table import JOINED, UNITS
from .writer import Break, Writer

_GREEK_NAMES = {letter: name for name, letter in GREEK.items()}
_GLYPHS = str.maketrans(
    _GREEK_NAMES
    | {MU: "u", OMEGA: "Ohm", "°": "deg", ORDINAL: "deg", RING: "deg", "‰": "per mille"}
    | {"℃": "degC", "℉": "degF", "′": "'", "″": '"', "‘": "'", "’": "'", "“": '"', "”": '"'}
    | {"−": "-", "–": "-", "—": "--", NB_HYPHEN: "-", "±": "+/-", "∓": "-/+", "×": "x"}
    | {"·": ".", "⋅": ".", "√": "sqrt", "≈": "~", "≤": "<=", "≥": ">=", "≠": "!=", "→": "->"}
    | {"≪": "<<", "≫": ">>", "\N{FRACTION SLASH}": "/", "\N{DIVISION SLASH}": "/", "ß": "ss"}
    | {"≲": "<~", "≳": ">~", "∥": "||", "∠": " angle ", "∞": "inf", "□": "sq"}
    | {"Ø": "dia. ", "ø": "dia. ", "⌀": "dia. ", "∅": "dia. ", "\N{FULLWIDTH TILDE}": "~"}
    | {"€": "EUR", "£": "GBP", "¥": "yen", "¢": "cent", "☉": "sun", "⊕": "earth"}
)
# Dropped to the line without a mark, 10³ would read 103 and 1½ would read 11/2.
_RUNS_INTO_DIGIT = regex(f"[{SUPERSCRIPTS}]+|(?<=[0-9])(?=[¼-¾⅐-⅞])")
_WHOLE = regex("-?[0-9]+")


def transliterated(text: str) -> str:
    if text.isascii():
        return text
    text = _RUNS_INTO_DIGIT.sub(lambda m: f"^{m[0].translate(ON_THE_LINE)}" if m[0] else " ", text)
    text = unicodedata.normalize("NFKD", text.translate(CANONICAL).translate(_GLYPHS))
    letters = "".join(c for c in text.translate(_GLYPHS) if not unicodedata.combining(c))
    return letters.encode("ascii", "backslashreplace").decode()


def _with_products_apart(unit: Unit) -> Unit:
    """Return the unit with each joined symbol, such as kWh, replaced by its two factors."""
    terms: list[Term] = []
    for term in unit.terms:
        item = term.item
        if isinstance(item, Unit):
            terms.append(term._replace(item=_with_products_apart(item)))
        elif item.base and item.base.source and item.base.key in JOINED and not item.as_typed:
            first_key, second_key = JOINED[item.base.key].split("·")
            first = Term(item._replace(base=UNITS[first_key]))
            second = Term(Word(second_key, "symbol", base=UNITS[second_key]))
            if term.divides or term.power or term.label:
                terms.append(term._replace(item=Unit(item.text, (first, second))))
            else:
                terms += first, second
        else:
            terms.append(term)
    return Unit(unit.text, tuple(terms))


class AsciiWriter(Writer):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.iso = settings.ascii_standard == "iso"
        self.product = "." if self.iso else " "
        self.group_from = 0

    def text(self, text: str) -> str:
        return transliterated(text)

    def whole(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        written, form = "".join(pieces), self.settings.ascii_form
        return written if form == "I" else written.upper() if "upper" in form else written.lower()

    def raised(self, base: str, power: str) -> str:
        return f"{base}^({power})" if "/" in power or "." in power else f"{base}^{power}"

    def unit_power(self, base: str, power: str) -> str:
        plain = base[-1].isalpha() and "_" not in base and _WHOLE.fullmatch(power)
        return base + power if plain and not self.settings.ascii_caret else self.raised(base, power)

    def root(self, radicand: str) -> str:
        return f"sqrt{radicand}" if radicand[0] == "(" else f"sqrt({radicand})"

    def lowered(self, subscript: str, italic: bool) -> str:
        written = self.text(_GREEK_NAMES.get(subscript, subscript))
        return f"_{written}" if written.isalnum() else f"_{{{written}}}"

    def variable(self, variable: Variable) -> str:
        names = (_GREEK_NAMES.get(letter, letter) for letter in variable.letters)
        letters = ("" if variable.letters.isascii() else " ").join(names)
        return super().variable(variable._replace(letters=letters))

    def unit(self, unit: Unit, numbered: bool = False) -> str:
        if self.iso:  # ISO 2955 3.3: without its full stop, N.M would be read as a nanometer
            unit = _with_products_apart(unit)
        return super().unit(unit, numbered)

    def symbol(self, word: Word) -> str:
        base = word.base
        if base is None or word.as_typed:
            return super().symbol(word)
        prefix, stem = self.text(word.prefix.symbol), base.ascii or self.text(base.symbol)
        if self.iso:
            form = int(self.settings.ascii_form != "I")
            if listed := iso2955.PREFIXES.get(word.prefix.symbol):
                prefix = listed[form]
            if base.source and (
                listed := iso2955.UNITS.get(iso2955.SAME_AS.get(base.key, base.key))
            ):
                stem = listed[form]
        return prefix + stem

    def touches(self, word: Word) -> bool:
        return word.base is None and word.text not in "°′″" and super().touches(word)

    def phrase(self, words: str) -> str:
        """Words are no part of a quantity, and a document in Russian is not ASCII anyway."""
        is_foreign = self.phrases is not ENGLISH and words.strip() not in "–—−"
        return words if is_foreign else self.text(words)

    def range_phrase(self) -> str:
        """A dash would pass for a minus sign or an exponent: 1 m-5 m."""
        phrases = (super().range_phrase(), self.phrase(self.phrases.written("to")))
        return next((each for each in phrases if each.strip(" -") and "\\" not in each), " ... ")


class UnbrokenAsciiWriter(AsciiWriter):
    """For a host that wraps lines: U+00A0 marks each space at which no line may end."""

    def whole(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        marked = [
            piece if isinstance(piece, Break) else piece.replace(" ", NBSP) for piece in pieces
        ]
        return super().whole(marked, parts)
