"""siunitx commands and loose macros, put into the role's own notation."""

import re
from typing import NamedTuple

from ..glyphs import GREEK, KEPT_NUMBER
from ..patterns import regex
from ..units.lexicon import Lexicon
from . import figures
from .commands import ARGUMENTS, Command, commands
from .cursor import Unreadable
from .macros import unit_text
from .options import Options, read_options
from .preamble import Preamble
from .tex import SIGNS, SPACE, plain, slashed, unstyled

_SIGN = regex(rf"\\({'|'.join(SIGNS)})(?![A-Za-z])")
_SPACING = regex(r"\\[,;: ]|(?<=[^\s=(])~")
_NUMBER = regex(r"(?:[-+−±∓<>=≈≤≥≪≫×·π√…^_{}()/.,0-9eij]|x)+")
_MYSTMD = regex(r"\s*<(\\[^<>]*)>\s*$")
_MHCHEM = regex(r"\\pu\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_LIKE_A_VARIABLE = regex(r"[^\W\d](?:[_/^·]\S+)?")  # \si{g_{resin}} is a unit all the same
_VARIABLE = regex(rf"\\({'|'.join(GREEK)})\b\s?(?=[^=\\0-9]*=|_|/)")
# A run of macros with the literal units that touch them. \pm before a number is no picometer.
_PIECE = r"\\(?:[A-Za-z]+|%)(?:\{[^{}]*\})?"
_LOOSE_UNIT = regex(
    rf"(?:(?<![\w.,])[^\W\d][^\s\\]*|°)?{_PIECE}"
    rf"(?:\s*{_PIECE}|\\[,; ]|(?<=\\per) +\w+|(?<=\\mu) +\w+|(?!->|\.\.|, )[^\s\\])*"
)
_SIGN_BEFORE_NUMBER = regex(rf"{_SIGN.pattern}(?:(?<=pi)|(?<=dots)|(?=\s*[-+({{.]*[0-9]))")


class Translation(NamedTuple):
    text: str
    options: Options  # those of all its commands
    ignored: tuple[str, ...]  # the options that have no counterpart


def translated(tex: str, lexicon: Lexicon, marker: str, preamble: Preamble) -> Translation:
    text, position = "", 0
    all_options: Options = {}
    ignored: list[str] = []
    loose = _Translator(lexicon, marker, preamble.macros, {})
    for command in commands(tex):
        options = dict(preamble.options)
        ignored += read_options(command.options, options)
        all_options |= options
        written = loose._replace(options=options).command(command)
        alone = ARGUMENTS[command.name] == "u" and tex.strip() == tex[command.start : command.end]
        if alone and _LIKE_A_VARIABLE.fullmatch(written):
            written = f"<{written}>"
        text += loose.outside(tex[position : command.start]) + written
        position = command.end
    return Translation(text + loose.outside(tex[position:]), all_options, tuple(ignored))


class _Translator(NamedTuple):
    lexicon: Lexicon
    marker: str
    macros: dict[str, str]
    options: Options

    def outside(self, tex: str) -> str:
        """What stands outside the commands: 10 \\kilo\\meter, or mystmd's 10 <\\kilo\\meter>."""
        if match := _MYSTMD.search(tex):
            return _with_unit(tex[: match.start()], self._unit(match[1]))
        tex = _MHCHEM.sub(lambda match: match[1].replace("//", "/"), tex)
        tex = _VARIABLE.sub(lambda match: GREEK[match[1]], slashed(tex).replace("\\$", "$"))
        tex = _SPACING.sub(" ", _SIGN_BEFORE_NUMBER.sub(lambda match: SIGNS[match[1]], tex))
        text, position = "", 0
        for match in _LOOSE_UNIT.finditer(tex := _radicals(tex)):
            before, unit = text + tex[position : match.start()], self._unit(match[0])
            numbered = before.rstrip()[-1:] in tuple("0123456789)}π…")
            text, position = _with_unit(before, unit) if numbered else before + unit, match.end()
        return text + tex[position:]

    def command(self, command: Command) -> str:
        kinds = ARGUMENTS[command.name]
        if len(command.arguments) < len(kinds):
            count = f"{len(kinds)} arguments" if len(kinds) > 1 else "an argument"
            raise Unreadable(f"expected {count} in braces after \\{command.name}", 0)
        if kinds == "a":
            return self._angle(command.arguments[0])
        if command.before.strip():
            return self._price(command.before, *command.arguments)
        unit = self._unit(command.arguments[-1]) if kinds[-1] == "u" else ""
        values = command.arguments[: len(kinds.rstrip("u"))]
        if kinds[0] == "l":
            *others, last = (self._product(value, unit) for value in values[0].split(";"))
            return f"{', '.join(others)} and {last}" if others else last
        return " to ".join(self._product(value, unit) for value in values) or unit

    def _unit(self, tex: str) -> str:
        return unit_text(tex, self.lexicon, self.macros, self.options.get("sticky-per") == "true")

    def _price(self, currency: str, number: str, unit: str) -> str:
        whole = self._unit(f"{currency}{{}}{unit}" if unit.strip() else currency)
        sign = self._unit(currency)
        if len(sign) > 1 or whole[1:2] not in "/":
            raise Unreadable("expected a currency sign before the number, and \\per after it", 0)
        return sign + self._product(number, "") + whole[1:]

    def _product(self, tex: str, unit: str) -> str:
        """As in siunitx, every factor of 2 x 3 takes the unit."""
        return " x ".join(_with_unit(factor, unit) for factor in self._factors(tex))

    def _angle(self, tex: str) -> str:
        numbers = ["x".join(self._factors(part)) for part in tex.split(";")]
        if len(numbers) > 3:
            raise Unreadable("expected degrees, minutes and seconds, and no more", 0)
        return "".join(n + sign for n, sign in zip(numbers, "°′″", strict=False) if n)

    def _factors(self, tex: str) -> list[str]:
        if self.options.get("parse-numbers") == "false" and tex.strip():
            return [_unparsed(tex)]
        factors = re.split(r"[x×](?!10\^)", self._number(tex))
        if not figures.OPTIONS.isdisjoint(self.options):
            factors = [figures.processed(factor, self.options) for factor in factors]
        return [_spelled_out(factor).replace(".", self.marker) for factor in factors]

    def _number(self, tex: str) -> str:
        """To siunitx both the point and the comma mark decimals, and blanks mean nothing."""
        number = _SIGN.sub(lambda match: SIGNS[match[1]], unstyled(tex)).replace("{,}", ",")
        number = _radicals(slashed(re.sub(r"\s", "", SPACE.sub("", number))))
        number = re.sub("[EdD]", "e", number.replace(self.options.get("input-ignore", ""), ""))
        number = number.replace("...", "…")
        no_markers = {".", ","}.difference(self.options.get("input-decimal-markers", ".,"))
        if number and not (
            _NUMBER.fullmatch(number.replace(" ", "")) and no_markers.isdisjoint(number)
        ):
            raise Unreadable(f'expected a number, found "{tex.strip()[:20]}"', 0)
        number = re.sub(r"[.,](?![0-9])", "", re.sub(r"(?<![0-9])(?=[.,][0-9])", "0", number))
        if re.search(r"[.,][0-9]+[.,]", number):
            raise Unreadable(f'expected a number with one decimal marker, found "{number[:20]}"', 0)
        return number.replace(",", ".")


def _with_unit(number: str, unit: str) -> str:
    return (number.rstrip() + ("" if unit in ("°", "′", "″") else " ") + unit).strip()


def _radicals(text: str) -> str:
    return re.sub(r"√\s*\{([^{}]*)\}", r"√(\1)", text)


def _unparsed(tex: str) -> str:
    """What has a fraction, a root, a power or a sign is set as a number; the rest as it stands."""
    text = plain(_radicals(slashed(tex).replace("\\sqrt", "√")))
    if text is None:
        raise Unreadable(f'expected a number or plain text, found "{tex.strip()[:20]}"', 0)
    if re.search("[/^√π±]", text) and not re.search("[A-Za-z]", text):
        return text.strip()
    return KEPT_NUMBER + re.sub(r"^-", "−", text.strip()) + KEPT_NUMBER


def _spelled_out(number: str) -> str:
    number = re.sub(r"(?<![0-9)…])e([-+]?[0-9]+)", r"10^{\1}", number)
    # The exponent of 1.2 +- 0.1e3 belongs to both numbers.
    shared = re.fullmatch(
        r"([<>=≈≤≥≪≫]*)([-+−]?[0-9.]+(?:(?:\+-|±)[0-9.]+)+)(e[-+]?[0-9]+)", number
    )
    return f"{shared[1]}({shared[2]}){shared[3]}" if shared else number
