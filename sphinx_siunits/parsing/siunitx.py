"""siunitx commands and loose macros, put into the role's own notation."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ..text.glyphs import GREEK, KEPT_NUMBER, KEPT_TEXT, KEPT_UNIT
from ..text.patterns import regex
from ..units.lexicon import Lexicon
from . import complex_numbers, figures
from .commands import ARGUMENTS, Command, commands
from .cursor import LimitError, ParseError
from .macros import unit_text
from .options import Options, is_option_list, read_options
from .preamble import Preamble
from .tex import SIGNS, SPACE, plain, slashed, unstyled

_SIGN = regex(rf"\\({'|'.join(SIGNS)})(?![A-Za-z])")
_SPACING = regex(r"\\[,;: ]|(?<=[^\s=(])~")
_NUMBER = regex(r"(?:[-+−±∓<>=≈≤≥≪≫×·π√…^_{}()/.,:0-9eij]|x)+")
_UNEQUAL_UNCERTAINTIES = regex(
    r"""
    (?P<size> [-+−]? [0-9]+ (?: \. (?P<decimals> [0-9]+ ) )? )
    (?: \( (?P<upper_digits> [0-9.]+ ) : (?P<lower_digits> [0-9.]+ ) \)
      | \+ (?P<upper> [0-9.]+ ) - (?P<lower> [0-9.]+ )
    )
    (?P<exponent> e [-+]? [0-9]+ )?
    """,
    re.VERBOSE,
)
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
    errors: tuple[ParseError, ...]  # of the pieces that are kept as typed


def translated(tex: str, lexicon: Lexicon, marker: str, preamble: Preamble) -> Translation:
    """Translate TeX to the role's notation. A piece that cannot be read is kept as typed."""
    text, position = "", 0
    all_options: Options = {}
    ignored: list[str] = []
    errors: list[ParseError] = []
    loose = _Translator(lexicon, marker, preamble.macros, {})

    def translate(typed: str, translator: Callable[[], str]) -> str:
        try:
            return translator()
        except LimitError:
            raise
        except ParseError as error:
            errors.append(error)
            kept = KEPT_TEXT + typed.replace(KEPT_TEXT, "").strip() + KEPT_TEXT
            return typed.replace(typed.strip(), kept)

    def translate_command(command: Command) -> str:
        if command.name == "unitfrac" or (
            command.name == "unit" and not is_option_list(command.options)
        ):
            return loose.units_package_command(command)
        options = dict(preamble.options)
        ignored.extend(read_options(command.options, options))
        all_options.update(options)
        written = loose._replace(options=options).command(command)
        alone = ARGUMENTS[command.name] == "u" and tex.strip() == tex[command.start : command.end]
        if alone and _LIKE_A_VARIABLE.fullmatch(written):
            return f"<{written}>"
        return written

    for command in commands(tex):
        before = tex[position : command.start]
        text += translate(before, partial(loose.outside, before))
        text += translate(tex[command.start : command.end], partial(translate_command, command))
        position = command.end
    text += translate(tex[position:], partial(loose.outside, tex[position:]))
    return Translation(text, all_options, tuple(ignored), tuple(errors))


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
            raise ParseError(f"expected {count} in braces after \\{command.name}", 0)
        if command.name == "ang":
            return "".join(self._in_parts(command.arguments[0], ("°", "′", "″")))
        if command.name == "duration":
            return " ".join(self._in_parts(command.arguments[0], (" h", " min", " s")))
        if command.name.startswith("complex"):
            number = complex_numbers.translate(self._number(command.arguments[0]), self.options)
            unit = self._unit(command.arguments[1]) if kinds[-1] == "u" else ""
            if not number.startswith(KEPT_NUMBER):
                number = _spelled_out(number)
            return _with_unit(number.replace(".", self.marker), unit)
        if command.before.strip():
            return self._price(command.before, *command.arguments)
        unit = self._unit(command.arguments[-1]) if kinds[-1] == "u" else ""
        values = command.arguments[: len(kinds.rstrip("u"))]
        if kinds[0] == "l":
            *others, last = (self._product(value, unit) for value in values[0].split(";"))
            return f"{', '.join(others)} and {last}" if others else last
        return " to ".join(self._product(value, unit) for value in values) or unit

    def units_package_command(self, command: Command) -> str:
        r"""Translate \unit[230]{V} or \unitfrac[8]{g}{cm^3}, whose unit may be any text."""
        if len(command.arguments) < len(ARGUMENTS[command.name]):
            raise ParseError(f"expected its unit in braces after \\{command.name}", 0)
        units = [self._free_unit(argument) for argument in command.arguments]
        unit = units[0]
        if command.name == "unitfrac":
            is_product = re.search(r"[·\s/]", units[1])
            unit += f"/({units[1]})" if is_product else f"/{units[1]}"
        if not command.options.strip():
            return f"<{unit}>"
        try:
            number = self._product(command.options, "")
        except ParseError:
            number = _unparsed(command.options)
        return _with_unit(number, unit)

    def _free_unit(self, tex: str) -> str:
        """Translate a unit of the units package, keeping the words that we do not know."""

        def keep_unknown(match: re.Match[str]) -> str:
            word = match[0]
            if self.lexicon.word(word).base or self.lexicon.in_other_case(word) or len(word) < 3:
                return word
            return f"{KEPT_UNIT}{word}{KEPT_UNIT}"

        return re.sub(rf"(?<![\w{{{KEPT_UNIT}])[^\W\d_]++\b", keep_unknown, self._unit(tex))

    def _unit(self, tex: str) -> str:
        return unit_text(tex, self.lexicon, self.macros, self.options.get("sticky-per") == "true")

    def _price(self, currency: str, number: str, unit: str) -> str:
        whole = self._unit(f"{currency}{{}}{unit}" if unit.strip() else currency)
        sign = self._unit(currency)
        if len(sign) > 1 or whole[1:2] not in "/":
            raise ParseError("expected a currency sign before the number, and \\per after it", 0)
        return sign + self._product(number, "") + whole[1:]

    def _product(self, tex: str, unit: str) -> str:
        """As in siunitx, every factor of 2 x 3 takes the unit."""
        factors = self._factors(tex)
        if unit in ("%", "‰", "ppm"):  # without parentheses, the role would take ± 5 % as relative
            factors = [
                re.sub(r"^[-+0-9.,]+(?:\+-|±)[0-9.,]+$", r"(\g<0>)", each) for each in factors
            ]
        return " x ".join(_with_unit(factor, unit) for factor in factors)

    def _in_parts(self, tex: str, units: tuple[str, ...]) -> list[str]:
        """Return each number of an angle or a duration, such as 2;10;30, with its unit."""
        numbers = ["x".join(self._factors(part)) for part in tex.split(";")]
        if len(numbers) > len(units):
            raise ParseError('expected three numbers at most, separated by ";"', 0)
        return [number + unit for number, unit in zip(numbers, units, strict=False) if number]

    def _factors(self, tex: str) -> list[str]:
        if self.options.get("parse-numbers") == "false" and tex.strip():
            return [_unparsed(tex)]
        factors = re.split(r"[x×](?!10\^)", self._number(tex))
        if len(factors) > 1 and not all(factors):
            raise ParseError(f'expected a number, found "{tex.strip()[:20]}"', 0)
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
            raise ParseError(f'expected a number, found "{tex.strip()[:20]}"', 0)
        number = re.sub(r"[.,](?![0-9])", "", re.sub(r"(?<![0-9])(?=[.,][0-9])", "0", number))
        if re.search(r"[.,][0-9]+[.,]", number):
            raise ParseError(f'expected a number with one decimal marker, found "{number[:20]}"', 0)
        return number.replace(",", ".")


def _with_unit(number: str, unit: str) -> str:
    return (number.rstrip() + ("" if unit in ("°", "′", "″") else " ") + unit).strip()


def _radicals(text: str) -> str:
    return re.sub(r"√\s*\{([^{}]*)\}", r"√(\1)", text)


def _unparsed(tex: str) -> str:
    """What has a fraction, a root, a power or a sign is set as a number; the rest as it stands."""
    text = plain(_radicals(slashed(tex).replace("\\sqrt", "√")))
    if text is None:
        raise ParseError(f'expected a number or plain text, found "{tex.strip()[:20]}"', 0)
    if re.search("[/^√π±]", text) and not re.search("[A-Za-z]", text):
        return text.strip()
    return KEPT_NUMBER + re.sub(r"^-", "−", text.strip()) + KEPT_NUMBER


def _with_deviations(match: re.Match[str]) -> str:
    """Write unequal uncertainties, such as 8.40(3:5), as a tolerance."""
    places = len(match["decimals"] or "")
    deviations = []
    for side in ("upper", "lower"):
        digits = match[f"{side}_digits"]
        if digits and "." not in digits and places:
            digits = digits.rjust(places + 1, "0")
            digits = f"{digits[:-places]}.{digits[-places:]}"
        deviations.append(digits or match[side])
    tolerance = f"{match['size']} +{deviations[0]}/-{deviations[1]}"
    if match["exponent"]:
        return f"({tolerance}){match['exponent']}"
    return tolerance


def _spelled_out(number: str) -> str:
    if unequal := _UNEQUAL_UNCERTAINTIES.fullmatch(number):
        return _with_deviations(unequal)
    number = re.sub(r"(?<![0-9)…ij])e([-+]?[0-9]+)", r"10^{\1}", number)
    # The exponent of 1.2 +- 0.1e3 belongs to both numbers.
    shared = re.fullmatch(
        r"([<>=≈≤≥≪≫]*)([-+−]?[0-9.]+(?:(?:\+-|±)[0-9.]+)+)(e[-+]?[0-9]+)", number
    )
    return f"{shared[1]}({shared[2]}){shared[3]}" if shared else number
