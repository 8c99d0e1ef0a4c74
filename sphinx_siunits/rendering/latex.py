"""LaTeX text that compiles under pdflatex, xelatex and lualatex, with no package."""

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
from .ascii import transliterated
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
_OFF_THE_LINE = regex(f"([{SUPERSCRIPTS}]+)|[{SUBSCRIPTS}]+")


def _off_the_line(match: re.Match[str]) -> str:
    plain = match[0].translate(ON_THE_LINE).replace("-", r"\textminus{}")
    return f"\\text{'super' if match[1] else 'sub'}script{{{plain}}}"


class LatexWriter(Writer):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.gap = r"\,"
        self.product = self.product if settings.product == "dot" else self.gap
        self._math = MathWriter(settings)

    def text(self, text: str) -> str:
        return _OFF_THE_LINE.sub(_off_the_line, text.translate(CANONICAL).translate(_GLYPHS))

    def whole(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        runs = ((breaks, "".join(run)) for breaks, run in groupby(pieces, Break.__instancecheck__))
        boxed = "".join(run if breaks else f"\\mbox{{\\textup{{{run}}}}}" for breaks, run in runs)
        return f"\\NoCaseChange{{{boxed}}}"

    def raised(self, base: str, power: str) -> str:
        size = self.italic(power[-1]) if power[-1].isalpha() else power[-1]
        return f"{base}\\textsuperscript{{{self.text(power[:-1].replace('-', '−'))}{size}}}"

    def root(self, radicand: str) -> str:
        return f"\\ensuremath{{\\sqrt{{\\textup{{{radicand}}}}}}}"

    def lowered(self, subscript: str, italic: bool) -> str:
        return f"\\textsubscript{{{self.italic(subscript) if italic else self.text(subscript)}}}"

    def italic(self, letters: str) -> str:
        if letters in GREEK_COMMANDS:
            return f"\\ensuremath{{{GREEK_COMMANDS[letters]}}}"
        return f"\\textit{{{self.text(letters)}}}"

    def fraction(self, above: str, below: str) -> str:
        return f"\\ensuremath{{\\frac{{\\textup{{{above}}}}}{{\\textup{{{below}}}}}}}"

    def deviations(self, upper: Number, lower: Number) -> str:
        return f"\\ensuremath{{{self._math.deviations(upper, lower)}}}"


class _BookmarkWriter(Writer):
    def text(self, text: str) -> str:
        return "".join(map(_in_bookmark, text.translate(CANONICAL)))


def _in_bookmark(character: str) -> str:
    """hyperref takes UTF-8, and drops spaces that are not plain."""
    if character.isspace() or character in "′″":
        return transliterated(character)
    return character if character in "-[]" else _IN_TEXT.get(character, character)


class HyperrefWriter(LatexWriter):
    """For the hosts, whose documents load hyperref and may make a bookmark of the quantity."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._bookmark = _BookmarkWriter(settings)

    def write(self, parts: Sequence[Part]) -> str:
        return f"\\texorpdfstring{{{super().write(parts)}}}{{{self._bookmark.write(parts)}}}"


# Kernels before 2022 lack the command.
NO_CASE_CHANGE = r"\providecommand{\NoCaseChange}[1]{#1}"
