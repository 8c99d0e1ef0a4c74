"""TeX math that MathJax and all three engines set alike, with no package."""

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
_TOKEN = regex(f"([A-Za-z]+)|([{SUPERSCRIPTS}]+)|([{SUBSCRIPTS}]+)|.", re.DOTALL)
_ENDS_RAISED = regex(r"\^\{[^{}]*\}$")


def _token(match: re.Match[str]) -> str:
    if match[1]:
        return f"\\mathrm{{{match[1]}}}"
    if match[2] or match[3]:
        return f"{{}}{'^' if match[2] else '_'}{{{match[0].translate(ON_THE_LINE)}}}"
    return _GLYPHS.get(match[0]) or (match[0] if match[0].isascii() else f"\\textup{{{match[0]}}}")


class MathWriter(Writer):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.gap = r"\,"
        self.product = self.product if settings.product == "dot" else self.gap

    def text(self, text: str) -> str:
        return _TOKEN.sub(_token, text.translate(CANONICAL))

    def whole(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        return f"{{{''.join(pieces)}}}"  # the braces keep MathJax 4 from breaking the line

    def operator(self, sign: str) -> str:
        return f" {_OPERATORS.get(sign, sign)} "

    def raised(self, base: str, power: str) -> str:
        return f"{{{base}}}^{{{power}}}" if _ENDS_RAISED.search(base) else f"{base}^{{{power}}}"

    def root(self, radicand: str) -> str:
        return f"\\sqrt{{{radicand}}}"

    def lowered(self, subscript: str, italic: bool) -> str:
        return f"_{{{self.italic(subscript) if italic else self.text(subscript)}}}"

    def italic(self, letters: str) -> str:
        if letters in GREEK_COMMANDS:
            return f"{{{GREEK_COMMANDS[letters]}}}"
        if not letters.isascii():
            return self.text(letters)
        return f"\\mathit{{{letters}}}" if len(letters) > 1 else f"{{{letters}}}"

    def fraction(self, above: str, below: str) -> str:
        return f"\\frac{{{above}}}{{{below}}}"

    def deviations(self, upper: Number, lower: Number) -> str:
        return f"{{}}^{{{self.number(upper)}}}_{{{self.number(lower)}}}"
