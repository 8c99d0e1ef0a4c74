"""Write quantities as TeX math that MathJax and the TeX engines typeset alike, with no package."""

import re
from collections.abc import Sequence

from ..model import Number, Part
from ..settings import Settings
from ..text.glyphs import (
    CANONICAL,
    GREEK,
    MICRO_SIGN,
    MU,
    NB_HYPHEN,
    NBSP,
    ON_THE_LINE,
    SUBSCRIPTS,
    SUPERSCRIPTS,
    THIN_NBSP,
)
from ..text.patterns import regex
from .writer import Writer

GREEK_COMMANDS = {letter: f"\\{name}" for name, letter in GREEK.items()}
GREEK_COMMANDS |= {GREEK["epsilon"]: r"\varepsilon", GREEK["phi"]: r"\varphi"}
RELATIONS = {
    "≈": r"\approx",
    "≤": r"\leq",
    "≥": r"\geq",
    "≠": r"\neq",
    "≪": r"\ll",
    "≫": r"\gg",
    "≲": r"\stackrel{<}{\sim}",  # \lesssim needs a package
    "≳": r"\stackrel{>}{\sim}",
    "∥": r"\parallel",
    "∓": r"\mp",
    "→": r"\rightarrow",
    "<": "<",
    ">": ">",
}
SYMBOLS = {
    "☉": r"{}_{\odot}",
    "⊕": r"{}_{\oplus}",
    "∠": r"{\angle}",
    "∞": r"{\infty}",
    "⌀": r"{\oslash}",
    "∅": r"{\emptyset}",
}
_OPERATORS = RELATIONS | {"±": r"\pm", "·": r"\cdot", "×": r"\times", "−": "-", "+": "+", "=": "="}
# Inside \mathrm, xelatex loses the omega and pdflatex the mu, and neither says so.
_GLYPHS = (
    GREEK_COMMANDS
    | SYMBOLS
    | {"…": r"{\ldots}"}
    | {sign: f"{{{command}}}" for sign, command in _OPERATORS.items()}
    | {character: f"\\{character}" for character in "%&#$_{}"}
    | {MU: f"\\textup{{{MICRO_SIGN}}}", "°": r"{}^{\circ}", "·": r"{\cdot}", ",": "{,}"}
    | {"′": r"{}^{\prime}", "″": r"{}^{\prime\prime}", " ": "\\ ", NBSP: "\\ ", THIN_NBSP: r"\,"}
    | {"\\": r"\backslash", "^": r"\hat{\ }", "~": r"{\sim}", "√": r"\surd", ":": "{:}"}
    | {"-": r"\textup{-}", NB_HYPHEN: r"\textup{-}", "'": r"\textup{'}", '"': r'\textup{"}'}
)
_TOKEN = regex(
    f"(?P<letters>[A-Za-z]+)|(?P<superscript>[{SUPERSCRIPTS}]+)|(?P<subscript>[{SUBSCRIPTS}]+)|.",
    re.DOTALL,
)
_ENDS_RAISED = regex(r"\^\{[^{}]*\}$")


def _write_token(match: re.Match[str]) -> str:
    """Return a run of letters, superscripts or subscripts, or one character, as upright math."""
    token = match[0]
    if match["letters"]:
        return f"\\mathrm{{{token}}}"
    if match["superscript"]:
        return f"{{}}^{{{token.translate(ON_THE_LINE)}}}"
    if match["subscript"]:
        return f"{{}}_{{{token.translate(ON_THE_LINE)}}}"
    if token in _GLYPHS:
        return _GLYPHS[token]
    if token.isascii():
        return token
    return f"\\textup{{{token}}}"


class MathWriter(Writer):
    """The writer of TeX for math mode."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.gap = r"\,"
        if settings.product != "dot":
            self.product = self.gap

    def write_text(self, text: str) -> str:
        """Return the characters as upright TeX math."""
        return _TOKEN.sub(_write_token, text.translate(CANONICAL))

    def join_pieces(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        """Join the pieces in one pair of braces, which keeps MathJax 4 from breaking the line."""
        return f"{{{''.join(pieces)}}}"

    def write_operator(self, sign: str) -> str:
        """Write an operator or a relation, and leave the space around it to TeX."""
        return f" {_OPERATORS.get(sign, sign)} "

    def write_power(self, base: str, power: str) -> str:
        """Write an exponent. A base that ends in a superscript is put in braces first."""
        if _ENDS_RAISED.search(base):
            base = f"{{{base}}}"
        return f"{base}^{{{power}}}"

    def write_root(self, radicand: str) -> str:
        r"""Write a square root with \sqrt."""
        return f"\\sqrt{{{radicand}}}"

    def write_subscript(self, subscript: str, *, italic: bool) -> str:
        """Write an italic or upright subscript."""
        if italic:
            return f"_{{{self.write_italic(subscript)}}}"
        return f"_{{{self.write_text(subscript)}}}"

    def write_italic(self, letters: str) -> str:
        """Write the letters of a quantity symbol in math italics."""
        if letters in GREEK_COMMANDS:
            return f"{{{GREEK_COMMANDS[letters]}}}"
        if not letters.isascii():
            return self.write_text(letters)
        if len(letters) > 1:
            return f"\\mathit{{{letters}}}"
        return f"{{{letters}}}"

    def write_fraction(self, above: str, below: str) -> str:
        r"""Write a stacked fraction with \frac."""
        return f"\\frac{{{above}}}{{{below}}}"

    def write_deviations(self, upper: Number, lower: Number) -> str:
        """Write the two deviations of a tolerance as a superscript and a subscript."""
        return f"{{}}^{{{self.write_number(upper)}}}_{{{self.write_number(lower)}}}"
