"""TeX that says how text looks and not what it means: spacing, fonts, and names for characters."""

import re

from ..text.glyphs import GREEK, LOWERED
from ..text.patterns import regex

SIGNS = {"pm": "±", "mp": "∓", "times": "×", "cdot": "·", "approx": "≈", "sim": "≈", "pi": "π"}
SIGNS |= {"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ll": "≪", "gg": "≫", "sqrt": "√"}
SIGNS |= {"ldots": "…", "dots": "…"}
# The characters that unit symbols have.
_IN_UNITS = {"odot": "☉", "astrosun": "☉", "sun": "☉", "Sun": "☉"}
_IN_UNITS |= {"oplus": "⊕", "earth": "⊕", "Earth": "⊕"}
_IN_UNITS |= {"$": "$", "textdollar": "$", "euro": "€", "texteuro": "€", "pounds": "£"}
_IN_UNITS |= {"textsterling": "£", "textyen": "¥", "textperthousand": "‰"}
_CHARACTERS = GREEK | SIGNS | {"textendash": "–", "textmu": GREEK["mu"], "upmu": GREEK["mu"]}
_CHARACTERS |= {"%": "%", "&": "&", "#": "#", "AA": "Å", "textdegree": "°", "infty": "∞"}

_LENGTH = r"\s*[-+]?[0-9]*\.?[0-9]+\s*(?:e[mx]|pt|mu)\s?"
_KERN = regex(rf"\\m?kern{_LENGTH}|\\[hm]space\*?\s*\{{{_LENGTH}\}}")
_NOTHING = regex(r"\\(?:!|/|(?:protect|relax|xspace|rm|it|upshape)(?![A-Za-z])\s*)|(?<!\\)\$")
SPACE = regex(r"\\[,;: ]|~|\\(?:thinspace|space|nobreakspace|quad)(?![A-Za-z])")
_FONT = regex(
    r"(?P<before>[_^]|\\[A-Za-z]+)??"
    r"\\(?P<font>ensuremath|mbox|math(?:rm|it|sf|normal)|text(?:rm|up|it|sf|normal|sc)?|ce)"
    r"\s*\{(?P<text>(?:[^{}]|\{[^{}]*\})*)\}"
)
_MACRO = regex(r"\\([A-Za-z]+\s*|.)")
_FRACTION = regex(r"\\(?:[dts]|nice)?frac\s*" + r"(?:\{((?:[^{}]|\{[^{}]*\})*)\}|([0-9]))\s*?" * 2)
_MOST_FONTS = 4  # one inside another


def unstyled(tex: str) -> str:
    """Without fonts and kerns. A macro stays apart from the letters after it."""
    tex = re.sub(r"(\\[A-Za-z]+)?\0", _ended, _KERN.sub("\0", _NOTHING.sub("\0", tex)))
    tex = tex.replace(r"\textsubscript", "_").replace(r"\textsuperscript", "^")
    for _ in range(_MOST_FONTS):
        tex = _FONT.sub(_without_font, tex)
    tex = _MACRO.sub(lambda match: _IN_UNITS.get(match[1].strip(), match[0]), tex)
    return re.sub(r"(?:\{\})?_\{([☉⊕])\}", r"_\1", tex)


def _ended(match: re.Match[str]) -> str:
    return f"{match[1]} " if match[1] else ""


def _without_font(match: re.Match[str]) -> str:
    before, text = match["before"] or "", match["text"]
    if match["font"] == "textsc" and "\\" not in text:  # the molar is often a small capital
        text = text.upper()
    if match["font"] == "ce":
        text = text.translate(LOWERED)
    if before in ("_", "^"):
        return f"{before}{{{text}}}"
    return f"{before} {text}" if before else text


def plain(tex: str) -> str | None:
    """The characters that the TeX prints, or None if it has a macro that we do not know."""
    text = SPACE.sub(" ", unstyled(tex)).replace("--", "–")
    text = _MACRO.sub(lambda match: _CHARACTERS.get(match[1].strip(), match[0]), text)
    text = re.sub(r"([_^]\{[^{}]*\})|[{}]", lambda match: match[1] or "", text)
    text = re.sub(r"\s+", " ", text)
    return text if text.isprintable() and "\\" not in text else None


def slashed(tex: str) -> str:
    """\\frac{1}{4} as 1/4, and \\frac{J}{kg K} as J/(kg K)."""
    return _FRACTION.sub(_quotient, tex) if "frac" in tex else tex


def _quotient(match: re.Match[str]) -> str:
    above, below = (match[1] or match[2] or "").strip(), (match[3] or match[4] or "").strip()
    if re.search(r"(?<![\^{])[-+]", above[1:]):
        above = f"({above})"
    quotient = f"{above}/{below if re.fullmatch('[0-9.]+', below) else f'({below})'}"
    if match.string.startswith("^", match.end()):
        quotient = f"({quotient})"
    return f" {quotient}" if match.string[: match.start()][-1:].isalnum() else quotient
