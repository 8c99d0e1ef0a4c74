"""Write quantities as LaTeX text that pdflatex, xelatex and lualatex compile with no package."""

import re
from collections.abc import Sequence
from itertools import groupby

from ..model import Number, Part
from ..settings import Settings
from ..text.glyphs import (
    CANONICAL,
    MU,
    NB_HYPHEN,
    NBSP,
    OMEGA,
    ON_THE_LINE,
    SUBSCRIPTS,
    SUPERSCRIPTS,
    THIN_NBSP,
)
from ..text.patterns import regex
from .ascii import transliterate
from .math import GREEK_COMMANDS, RELATIONS, SYMBOLS, MathWriter
from .writer import Break, Writer

_TEXT_SYMBOLS = {
    MU: "textmu",
    OMEGA: "textohm",
    "°": "textdegree",
    "−": "textminus",
    "·": "textperiodcentered",
    "⋅": "textperiodcentered",
    "×": "texttimes",
    "±": "textpm",
    "‰": "textperthousand",
    "–": "textendash",
    "…": "textellipsis",
    "€": "texteuro",
    "£": "textsterling",
    "¥": "textyen",
    "¢": "textcent",
    "\\": "textbackslash",
    "^": "textasciicircum",
    "~": "textasciitilde",
    "<": "textless",
    ">": "textgreater",
    "|": "textbar",
    '"': "textquotedbl",
    "'": "textquotesingle",
    "`": "textasciigrave",
}
# These hold in a PDF bookmark too.
_IN_TEXT = (
    {character: f"\\{character}" for character in "%&#$_{}"}
    | {character: f"\\{name}{{}}" for character, name in _TEXT_SYMBOLS.items()}
    | {"Å": r"\r{A}", NB_HYPHEN: "-", "-": "{-}", "[": "{[}", "]": "{]}"}
    | {"℃": r"\textdegree{}C", "℉": r"\textdegree{}F", "\N{RING ABOVE}": r"\textdegree{}"}
)
_IN_MATH = GREEK_COMMANDS | RELATIONS | SYMBOLS | {"√": r"\surd", "ℓ": r"\ell"}
_IN_MATH |= {"′": r"{}^{\prime}", "″": r"{}^{\prime\prime}"}
_GLYPHS = str.maketrans(
    {glyph: f"\\ensuremath{{{command}}}" for glyph, command in _IN_MATH.items()}
    | _IN_TEXT
    | {NBSP: "~", THIN_NBSP: r"\,", "\N{THIN SPACE}": r"\,"}
)
_SCRIPT_CHARACTERS = regex(f"(?P<superscript>[{SUPERSCRIPTS}]+)|[{SUBSCRIPTS}]+")


def _write_script(match: re.Match[str]) -> str:
    """Return a run of superscript or subscript characters as a LaTeX command."""
    text = match[0].translate(ON_THE_LINE).replace("-", r"\textminus{}")
    if match["superscript"]:
        return f"\\textsuperscript{{{text}}}"
    return f"\\textsubscript{{{text}}}"


class LatexWriter(Writer):
    """The writer of LaTeX for text mode."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.gap = r"\,"
        if settings.product != "dot":
            self.product = self.gap
        self._math = MathWriter(settings)

    def write_text(self, text: str) -> str:
        """Return the characters as LaTeX, with a command for each symbol and special character."""
        return _SCRIPT_CHARACTERS.sub(_write_script, text.translate(CANONICAL).translate(_GLYPHS))

    def join_pieces(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        """Join the pieces in upright boxes that cannot be split, and whose case cannot change."""
        content = ""
        for is_break, run in groupby(pieces, key=lambda piece: isinstance(piece, Break)):
            text = "".join(run)
            if not is_break:
                text = f"\\mbox{{\\textup{{{text}}}}}"
            content += text
        return f"\\NoCaseChange{{{content}}}"

    def write_power(self, base: str, power: str) -> str:
        r"""Write an exponent with \textsuperscript."""
        return f"{base}\\textsuperscript{{{self.write_exponent(power)}}}"

    def write_root(self, radicand: str) -> str:
        """Write a square root in math mode, with an upright radicand."""
        return f"\\ensuremath{{\\sqrt{{\\textup{{{radicand}}}}}}}"

    def write_subscript(self, subscript: str, *, italic: bool) -> str:
        r"""Write an italic or upright subscript with \textsubscript."""
        if italic:
            return f"\\textsubscript{{{self.write_italic(subscript)}}}"
        return f"\\textsubscript{{{self.write_text(subscript)}}}"

    def write_italic(self, letters: str) -> str:
        """Write the letters in italics. A Greek letter is taken from math mode."""
        if letters in GREEK_COMMANDS:
            return f"\\ensuremath{{{GREEK_COMMANDS[letters]}}}"
        return f"\\textit{{{self.write_text(letters)}}}"

    def write_fraction(self, above: str, below: str) -> str:
        """Write a stacked fraction in math mode, with upright units."""
        return f"\\ensuremath{{\\frac{{\\textup{{{above}}}}}{{\\textup{{{below}}}}}}}"

    def write_deviations(self, upper: Number, lower: Number) -> str:
        """Write the two deviations of a tolerance one above the other, in math mode."""
        return f"\\ensuremath{{{self._math.write_deviations(upper, lower)}}}"


class _BookmarkWriter(Writer):
    """The writer of the text for a PDF bookmark, which can have no fonts or boxes."""

    def write_text(self, text: str) -> str:
        """Return the characters escaped for a PDF bookmark."""
        return "".join(map(_escape_for_bookmark, text.translate(CANONICAL)))


def _escape_for_bookmark(character: str) -> str:
    """Return a character as hyperref needs it: it takes UTF-8, but drops special spaces."""
    if character.isspace() or character in "′″":
        return transliterate(character)
    if character in "-[]":
        return character
    return _IN_TEXT.get(character, character)


class HyperrefWriter(LatexWriter):
    """The LaTeX writer for documents that load hyperref, where a heading is also a bookmark."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._bookmark = _BookmarkWriter(settings)

    def write(self, parts: Sequence[Part]) -> str:
        r"""Return the quantity in \texorpdfstring, once for the page and once for a bookmark."""
        return f"\\texorpdfstring{{{super().write(parts)}}}{{{self._bookmark.write(parts)}}}"


# Kernels before 2022 lack the command.
NO_CASE_CHANGE = r"\providecommand{\NoCaseChange}[1]{#1}"
