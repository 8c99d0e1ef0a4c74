"""siunitx commands and loose macros, put into the role's own notation."""

import re
from typing import NamedTuple

from ..glyphs import GREEK
from ..patterns import regex
from ..units.lexicon import Lexicon
from .commands import ARGUMENTS, Command, commands
from .cursor import Unreadable
from .macros import unit_text

_PER_MODES = {
    "power": "power",
    "reciprocal": "power",
    "symbol": "slash",
    "single-symbol": "slash",
    "symbol-or-fraction": "slash",
    "fraction": "fraction",
}
_SIGNS = {"pm": "±", "mp": "∓", "times": "×", "cdot": "·", "approx": "≈", "sim": "≈", "pi": "π"}
_SIGNS |= {"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ll": "≪", "gg": "≫", "sqrt": "√"}
_SIGN = regex(rf"\\({'|'.join(_SIGNS)})(?![A-Za-z])")
_SPACING = regex(r"\\[,;: ]|(?<=[^\s=(])~")
_OPTION = regex(r"(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\.|[^,{}])+")
_KEY = regex(r"[A-Za-z]+(?:-[A-Za-z]+)+|[A-Za-z]{4,}")
_NUMBER = regex(r"(?:[-+−±∓<>=≈≤≥≪≫×·π√^{}()/.,0-9eij]|x)+")
_MYSTMD = regex(r"\s*<(\\[^<>]*)>\s*$")
_VARIABLE = regex(rf"\\({'|'.join(GREEK)})\b\s?(?=[^=\\0-9]*=|_|/)")
# A run of macros with the literal units that touch them. \pm before a number is no picometer.
_PIECE = r"\\(?:[A-Za-z]+|%)(?:\{[^{}]*\})?"
_LOOSE_UNIT = regex(
    rf"(?:(?<![\w.,])[^\W\d][^\s\\]*|°)?{_PIECE}"
    rf"(?:\s*{_PIECE}|\\[,; ]|(?<=\\per) +\w+|(?<=\\mu) +\w+|(?!->|\.\.|, )[^\s\\])*"
)
_SIGN_BEFORE_NUMBER = regex(rf"{_SIGN.pattern}(?:(?<=pi)|(?=\s*[-+(.]*[0-9]))")


class Translation(NamedTuple):
    text: str
    options: tuple[tuple[str, str], ...]  # as settings
    ignored: tuple[str, ...]  # the options that have no counterpart


def translated(tex: str, lexicon: Lexicon, marker: str) -> Translation:
    text, position = "", 0
    options: dict[str, str] = {}
    ignored: list[str] = []
    for command in commands(tex):
        _read_options(command.options, options, ignored)
        text += _loose(tex[position : command.start], lexicon) + _text(command, lexicon, marker)
        position = command.end
    text += _loose(tex[position:], lexicon)
    return Translation(text, tuple(options.items()), tuple(ignored))


def _loose(tex: str, lexicon: Lexicon) -> str:
    """What stands outside the commands: 10 \\kilo\\meter, or mystmd's 10 <\\kilo\\meter>."""
    if match := _MYSTMD.search(tex):
        return _with_unit(tex[: match.start()], unit_text(match[1], lexicon))
    tex = _VARIABLE.sub(lambda match: GREEK[match[1]], tex)
    tex = _SPACING.sub(" ", _SIGN_BEFORE_NUMBER.sub(lambda match: _SIGNS[match[1]], tex))
    text, position = "", 0
    for match in _LOOSE_UNIT.finditer(tex):
        before, unit = text + tex[position : match.start()], unit_text(match[0], lexicon)
        numbered = before.rstrip()[-1:] in tuple("0123456789)}π")
        text, position = _with_unit(before, unit) if numbered else before + unit, match.end()
    return text + tex[position:]


def _with_unit(number: str, unit: str) -> str:
    return (number.rstrip() + ("" if unit in ("°", "′", "″") else " ") + unit).strip()


def _text(command: Command, lexicon: Lexicon, marker: str) -> str:
    kinds = ARGUMENTS[command.name]
    if len(command.arguments) < len(kinds):
        count = f"{len(kinds)} arguments" if len(kinds) > 1 else "an argument"
        raise Unreadable(f"expected {count} in braces after \\{command.name}", 0)
    if kinds == "a":
        return _angle(command.arguments[0], marker)
    unit = unit_text(command.arguments[-1], lexicon) if kinds[-1] == "u" else ""
    values = command.arguments[: len(kinds.rstrip("u"))]
    if kinds[0] == "l":
        *others, last = (_product(value, unit, marker) for value in values[0].split(";"))
        return f"{', '.join(others)} and {last}" if others else last
    return " to ".join(_product(value, unit, marker) for value in values) or unit


def _product(tex: str, unit: str, marker: str) -> str:
    """As in siunitx, every factor of 2 x 3 takes the unit."""
    factors = re.split(r"[x×](?!10\^)", _number(tex, marker))
    return " x ".join(_with_unit(_spelled_out(factor), unit) for factor in factors)


def _number(tex: str, marker: str) -> str:
    """To siunitx both the point and the comma mark decimals, and blanks mean nothing."""
    number = re.sub(r"\s|\\[,;: !]|~", "", _SIGN.sub(lambda match: _SIGNS[match[1]], tex))
    number = re.sub("[EdD]", "e", number.replace("{,}", ","))
    if number and not _NUMBER.fullmatch(number):
        raise Unreadable(f'expected a number, found "{tex.strip()[:20]}"', 0)
    number = re.sub(r"[.,](?![0-9])", "", re.sub(r"(?<![0-9])(?=[.,][0-9])", "0", number))
    if re.search(r"[.,][0-9]+[.,]", number):
        raise Unreadable(f'expected a number with one decimal marker, found "{number[:20]}"', 0)
    return re.sub("[.,]", marker, number)


def _spelled_out(number: str) -> str:
    number = re.sub(r"(?<![0-9)])e([-+]?[0-9]+)", r"10^{\1}", number)
    # The exponent of 1.2 +- 0.1e3 belongs to both numbers.
    shared = re.fullmatch(r"([-+]?[0-9.,]+(?:\+-|±)[0-9.,]+)(e[-+]?[0-9]+)", number)
    return f"({shared[1]}){shared[2]}" if shared else number


def _angle(tex: str, marker: str) -> str:
    numbers = [_number(part, marker) for part in tex.split(";")]
    if len(numbers) > 3:
        raise Unreadable("expected degrees, minutes and seconds, and no more", 0)
    return "".join(number + sign for number, sign in zip(numbers, "°′″", strict=False) if number)


def _read_options(tex: str, options: dict[str, str], ignored: list[str]) -> None:
    for option in filter(str.strip, _OPTION.findall(tex)):
        key, _, value = (part.strip() for part in option.partition("="))
        if not _KEY.fullmatch(key):  # the 5 of the units package's \unit[5]{m} must not be lost
            raise Unreadable(f'expected an option, found "{option.strip()[:20]}"', 0)
        if key == "per-mode" and value.strip("{} ") in _PER_MODES:
            options["per_mode"] = _PER_MODES[value.strip("{} ")]
        elif key == "range-phrase" and (phrase := _phrase(value)):
            options["range_phrase"] = phrase
        else:
            ignored.append(f"{key}={value}" if key in ("per-mode", "range-phrase") else key)


def _phrase(tex: str) -> str:
    text = re.sub(r"\\text(?:rm|up)?(?=\{)|[{}$]", "", tex)
    text = re.sub(r"\\l?dots\b", "…", re.sub(r"--|\\textendash\b", "–", text))
    text = re.sub(r"\\[,;: ]|~|\s", " ", text)
    return text if text.strip() and text.isprintable() and "\\" not in text else ""
