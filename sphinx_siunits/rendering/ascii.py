"""Write quantities in ASCII: the forms of IEEE 260.1 6.1 and Table 4, and those of ISO 2955."""

import re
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
_INTEGER = regex("-?[0-9]+")


def transliterate(text: str) -> str:
    """Return the text in ASCII: "±5 μm²" gives "+/-5 um^2". Other scripts become escapes."""
    if text.isascii():
        return text
    text = _RUNS_INTO_DIGIT.sub(_separate_from_digit, text)
    text = unicodedata.normalize("NFKD", text.translate(CANONICAL).translate(_GLYPHS))
    text = text.translate(_GLYPHS)
    unaccented = "".join(character for character in text if not unicodedata.combining(character))
    return unaccented.encode("ascii", "backslashreplace").decode()


def _separate_from_digit(match: re.Match[str]) -> str:
    """Return superscripts as a power with a caret, or the space to put before a fraction."""
    if superscripts := match[0]:
        return f"^{superscripts.translate(ON_THE_LINE)}"
    return " "


def _split_joined_symbols(unit: Unit) -> Unit:
    """Return the unit with each joined symbol, such as kWh, replaced by its two factors."""
    terms: list[Term] = []
    for term in unit.terms:
        item = term.item
        if isinstance(item, Unit):
            terms.append(term._replace(item=_split_joined_symbols(item)))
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
    """The writer of ASCII text, in the form that the settings choose."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.iso = settings.ascii_standard == "iso"
        self.product = " "
        if self.iso:
            self.product = "."
        self.group_from = 0

    def write_text(self, text: str) -> str:
        """Return the characters transliterated to ASCII."""
        return transliterate(text)

    def join_pieces(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        """Join the pieces, and put them in a single case if the form is Form II."""
        text, form = "".join(pieces), self.settings.ascii_form
        if form == "I":
            return text
        if "upper" in form:
            return text.upper()
        return text.lower()

    def write_power(self, base: str, power: str) -> str:
        """Write an exponent after a caret, in parentheses if it is not an integer."""
        if "/" in power or "." in power:
            return f"{base}^({power})"
        return f"{base}^{power}"

    def write_unit_power(self, base: str, power: str) -> str:
        """Write a unit's exponent straight after it, as in m2, unless a caret is needed or set."""
        is_unambiguous = base[-1].isalpha() and "_" not in base and _INTEGER.fullmatch(power)
        if is_unambiguous and not self.settings.ascii_caret:
            return base + power
        return self.write_power(base, power)

    def write_root(self, radicand: str) -> str:
        """Write a square root as sqrt(2)."""
        if radicand.startswith("("):
            return f"sqrt{radicand}"
        return f"sqrt({radicand})"

    def write_subscript(self, subscript: str, *, italic: bool) -> str:
        """Write a subscript after an underscore, in braces unless it is letters and digits."""
        text = self.write_text(_GREEK_NAMES.get(subscript, subscript))
        if text.isalnum():
            return f"_{text}"
        return f"_{{{text}}}"

    def write_variable(self, variable: Variable) -> str:
        """Write a quantity symbol with its Greek letters spelled out: ΔT gives "Delta T"."""
        if not variable.letters.isascii():
            names = " ".join(_GREEK_NAMES.get(letter, letter) for letter in variable.letters)
            variable = variable._replace(letters=names)
        return super().write_variable(variable)

    def write_unit(self, unit: Unit, *, may_open_with_slash: bool = False) -> str:
        """Write a unit. Under ISO 2955, a joined symbol such as kWh is written as a product."""
        if self.iso:  # ISO 2955 3.3: without its full stop, N.M would be read as a nanometer
            unit = _split_joined_symbols(unit)
        return super().write_unit(unit, may_open_with_slash=may_open_with_slash)

    def write_symbol(self, word: Word) -> str:
        """Write the ASCII symbol of a unit with its prefix, from the chosen standard's tables."""
        base = word.base
        if base is None or word.as_typed:
            return super().write_symbol(word)
        prefix, stem = (
            self.write_text(word.prefix.symbol),
            base.ascii or self.write_text(base.symbol),
        )
        if self.iso:
            column = int(self.settings.ascii_form != "I")  # the tables have Form I, then Form II
            if spellings := iso2955.PREFIXES.get(word.prefix.symbol):
                prefix = spellings[column]
            key = iso2955.SAME_AS.get(base.key, base.key)
            if base.source and (spellings := iso2955.UNITS.get(key)):
                stem = spellings[column]
        return prefix + stem

    def touches_number(self, word: Word) -> bool:
        """Return whether a unit has no space before it, which is so only for quote marks."""
        return word.base is None and word.text not in "°′″" and super().touches_number(word)

    def write_phrase(self, words: str) -> str:
        """Write words between quantities, and leave those of other languages as they are.

        Words are no part of a quantity, and a document in Russian is not ASCII anyway.
        """
        if self.phrases is not ENGLISH and words.strip() not in "–—−":
            return words
        return self.write_text(words)

    def write_range_phrase(self) -> str:
        """Write the range phrase, but never as a dash, which would pass for a minus: 1 m-5 m."""
        for phrase in (
            super().write_range_phrase(),
            self.write_phrase(self.phrases.get_spelling("to")),
        ):
            if phrase.strip(" -") and "\\" not in phrase:
                return phrase
        return " ... "


class UnbrokenAsciiWriter(AsciiWriter):
    """The ASCII writer for a host that wraps lines, and that turns U+00A0 into a space."""

    def join_pieces(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        """Join the pieces, with U+00A0 for each space at which no line may end."""
        protected = []
        for piece in pieces:
            if not isinstance(piece, Break):
                piece = piece.replace(" ", NBSP)
            protected.append(piece)
        return super().join_pieces(protected, parts)
