r"""Translate the unit macros of siunitx, such as \kilo\metre\per\hour, into the role's notation."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ..model import NO_PREFIX, Prefix, Word
from ..text.glyphs import GREEK, KEPT_UNIT, MU, ON_THE_LINE
from ..text.patterns import regex
from ..units import prefixes
from ..units.lexicon import Lexicon, get_typed_symbol
from ..units.qualifiers import OF_PERCENT, QUALIFIERS, SUBSTANCE
from .cursor import MAX_EXCERPT, POWER, ParseError, check_length
from .tex import replace_fractions, strip_styles, to_plain_text

# Macros that are neither the symbol nor the name of their unit, and TeX typed among literal units.
_OTHER_MACROS = {
    "amu": "u",
    "astronomicalunit": "au",
    "%": "%",
    "Omega": "Ω",
    "textohm": "Ω",
    "AA": "Å",
    "textdegree": "°",
    "permille": "‰",
    "upOmega": "Ω",
}
_VERBATIM_SIGNS = GREEK | {"times": "×"}  # a length of 2 λ, a lens of 40 ×
# One symbol, though typed as two.
_ONE_SYMBOL = frozenset("wt% mol% vol% at% °N °S °E °W inH₂O cmH₂O mmH₂O".split())
_MICRO = ("mu", "upmu", "textmu")
_POWERS_BEFORE = {"square": "2", "Square": "2", "cubic": "3"}
_POWERS_AFTER = {"squared": "2", "cubed": "3"}

_MACRO = regex(r"\\([A-Za-z]+)")
_PINT_MACRO = regex(r"\\([A-Za-z]{4,}(?:_[A-Za-z]{2,})+)")
_MAX_EXPANSIONS = 10  # of one macro inside another
# Words that say more about the unit before them, and are no factor.
_REMARK = regex(rf"(?i:{'|'.join(QUALIFIERS)})|{'|'.join(OF_PERCENT)}|{SUBSTANCE}")
_GROUP = regex(r"(?<![_^])(?<!\\of)\{([^{}]*\\[^{}]*)\}")  # braces that only hold macros together
_KEPT = f"{KEPT_UNIT}[^{KEPT_UNIT}]+{KEPT_UNIT}"
_LITERAL_PRODUCT = regex(rf"({_KEPT})|\s*~\s*|\s+\.\s*|\.\s+")
_RING = regex(r"(?:\{\})?\^(?:\\circ\b|\{\\circ\})\s*")
_TOKEN = regex(
    rf"""
      (?P<joiner> [~.·*] | \\cdot\b | \\[,;:\ ] )
    | (?P<blank> \s+ | \{{\}} )
    | \\ (?P<command> tothe | raiseto | of ) \s* \{{ (?P<argument> [^{{}}]* ) \}}
    | \\ (?P<macro> [A-Za-z]+ | % )
    | (?P<power> (?-x:{POWER}) | -?[0-9]+ (?!/) )
    | _ (?: \{{ (?P<braced_subscript> [^{{}}]+ ) \}} | (?P<subscript> [^\W_]+ ) )
    | (?P<punctuation> [/()] | 1 (?=/) )
    | (?P<count> \{{ [^{{}}\\]+ \}} )                   # a counted thing: {{cells}}
    | (?P<verbatim> {_KEPT} )
    | (?P<literal> [MRL]_[☉⊕] | (?:[cm]m|in)H2O | CO2(?:-?eq?)? | fl[ ]oz
                 | [^\s\\~.·*/(){{}}^_0-9⁰¹²³⁴-⁹⁻-]+
      )
    """,
    re.VERBOSE,
)


class UnknownMacro(ParseError):
    """The error for a macro that stands for no unit. Its `problem` is the macro's name."""


class _Factor(NamedTuple):
    r"""A unit with its power, or a slash or parenthesis. `per` says that \per came before it."""

    text: str
    power: str = ""
    per: bool = False
    is_punctuation: bool = False  # a typed slash or parenthesis
    joiner: str = "·"


@lru_cache(maxsize=16)
def _index_names_by_macro(lexicon: Lexicon) -> dict[str, str]:
    """Return the names of the units, keyed by their spelling without spaces and hyphens."""
    return {re.sub(r"[\s-]", "", name): name for name in lexicon.names}


def find_macro_unit(name: str, lexicon: Lexicon) -> Word | None:
    """Return the unit that a macro stands for without being declared, or None if there is none."""
    custom_keys = (row.key for row in lexicon.custom if re.sub(r"[\s-]", "", row.name) == name)
    word = lexicon.symbol(next(custom_keys, _OTHER_MACROS.get(name, name)))
    return word or lexicon.name(_index_names_by_macro(lexicon).get(name.lower(), name))


def translate_unit(
    tex: str, lexicon: Lexicon, declared: Mapping[str, str], *, sticky_per: bool = False
) -> str:
    r"""Translate a unit from TeX: \kilo\metre\per\hour gives "km/h".

    `declared` holds the project's own macros. With `sticky_per`, \per applies to all the units
    after it.
    """
    tex = _PINT_MACRO.sub(lambda macro: _replace_pint_macro(macro, lexicon), tex)
    tex = _RING.sub("°", strip_styles(_expand_macros(replace_fractions(tex), declared)))
    if tex.strip() in ("-", "--"):  # a quantity of dimension one
        return f"{KEPT_UNIT}{to_plain_text(tex)}{KEPT_UNIT}"
    if "\\" not in tex:  # a literal unit, in which ~ and . multiply
        return _LITERAL_PRODUCT.sub(lambda match: match[1] or "·", tex.strip())
    factors = _UnitReader(lexicon, sticky_per=sticky_per).read(_GROUP.sub(r" \1 ", tex))
    return _write_unit(factors)


def _replace_pint_macro(macro: re.Match[str], lexicon: Lexicon) -> str:
    r"""Replace a macro that Pint has made of a name, such as \degree_Celsius, by the symbol."""
    word = lexicon.library_name(macro[1]) or lexicon.symbol(macro[1])
    if word is None or (word.form == "symbol" and word.kind != "temperature"):
        return macro[0]
    return f" {get_typed_symbol(word)} "


def _expand_macros(tex: str, declared: Mapping[str, str]) -> str:
    """Replace each declared macro by its definition, until none is left."""

    def expand(macro: re.Match[str]) -> str:
        """Return the definition of the matched macro, or the macro itself if it has none."""
        if macro[1] in declared:
            return f" {declared[macro[1]]} "
        return macro[0]

    for _ in range(_MAX_EXPANSIONS):
        expanded = _MACRO.sub(expand, tex)
        if expanded == tex:
            return re.sub(r"(?<!\\)\s+(?=[_^])", "", tex)
        check_length(expanded)
        tex = expanded
    raise ParseError("a unit macro is declared in terms of itself", 0)


class _UnitReader:
    """The state of reading one unit: its factors so far, and what applies to the next one."""

    def __init__(self, lexicon: Lexicon, *, sticky_per: bool) -> None:
        self.lexicon, self.sticky_per = lexicon, sticky_per
        self.factors: list[_Factor] = []
        self.prefixes: list[Prefix] = []
        self.power, self.per = "", False
        self.follows_literal = False  # only blanks have come since a literal unit

    def read(self, tex: str) -> list[_Factor]:
        """Return the factors of a unit that is written with macros."""
        position = 0
        while position < len(tex):
            token = _TOKEN.match(tex, position)
            if token is None:
                raise ParseError(f'expected a unit, found "{tex[position:][:MAX_EXCERPT]}"', 0)
            self._read_token(token)
            position = token.end()
        if self.prefixes:
            self._add_factor("")
        if self.per or self.power:
            raise ParseError("expected a unit at the end", 0)
        return self.factors

    def _read_token(self, token: re.Match[str]) -> None:
        """Add a factor for one token of TeX, or apply the token to the last or the next factor."""
        command, argument = token["command"], (token["argument"] or "").strip()
        if token["macro"]:
            self._read_macro(token["macro"])
        elif command == "raiseto":
            self.power = argument
        elif command == "tothe" or token["power"]:
            self._raise_last_factor(argument or token["power"] or "")
        elif subscript := argument or token["braced_subscript"] or token["subscript"]:
            self._add_subscript(subscript)
        elif token["punctuation"]:
            if self.prefixes:
                self._add_factor("")
            self.factors.append(_Factor(token["punctuation"], per=self.per, is_punctuation=True))
            self.follows_literal = False
        elif token["verbatim"] or (token["count"] and self.prefixes):
            self._add_factor(token[0].strip("{}"))
            self.follows_literal = False
        elif literal := token["literal"] or token["count"]:
            is_remark = not (self.prefixes or self.per) and _REMARK.fullmatch(literal)
            self._add_factor(literal)
            if is_remark:
                self.factors[-1] = self.factors[-1]._replace(joiner=" ")
            self.follows_literal = True
        elif token["joiner"]:
            self.follows_literal = False
        elif command:
            raise ParseError(f"expected an argument for \\{command}", 0)

    def _add_subscript(self, subscript: str) -> None:
        """Add a subscript to the last factor, in braces unless the two make a known symbol."""
        last = self._get_last_factor()
        text = f"{last.text}_{subscript}"
        if not self.lexicon.symbol(text):
            text = f"{last.text}_{{{subscript}}}"
        self.factors[-1] = last._replace(text=text)

    def _read_macro(self, name: str) -> None:
        r"""Handle a macro without an argument: a prefix, \per, a power or a unit."""
        if name in _MICRO:
            self.prefixes.append(prefixes.BY_SYMBOL[MU])
        elif prefix := prefixes.BY_NAME.get(name):
            self.prefixes.append(prefix)
        elif name == "per":
            self.per = True
        elif name in _POWERS_BEFORE:
            self.power = _POWERS_BEFORE[name]
        elif name in _POWERS_AFTER:
            self._raise_last_factor(_POWERS_AFTER[name])
        else:
            self._read_unit_macro(name)
        self.follows_literal = False

    def _read_unit_macro(self, name: str) -> None:
        """Add the factor that a macro stands for, or raise `UnknownMacro`."""
        word = find_macro_unit(name, self.lexicon)
        if word is None and (sign := _VERBATIM_SIGNS.get(name)):
            self._add_factor(f"{KEPT_UNIT}{sign}{KEPT_UNIT}")
            return
        if word is None or word.base is None:
            raise UnknownMacro(name, 0)
        if self.follows_literal:
            last = self._get_last_factor()
            if not last.power and last.text in prefixes.BY_SYMBOL:  # the k of k\ohm
                self.factors.pop()
                self.prefixes.append(prefixes.BY_SYMBOL[last.text])
                self.per = last.per
        if word.prefix is not NO_PREFIX:
            self.prefixes.append(word.prefix)
        symbol = word.base.key
        if symbol == "l":
            symbol = "L"
        self._add_factor(symbol, name=word.base.name)

    def _add_factor(self, symbol: str, *, name: str = "") -> None:
        r"""Add a unit as a factor, with the prefixes, power and \per that came before it."""
        text = self._attach_prefixes(symbol, name)
        last = _Factor("")
        if self.factors:
            last = self.factors[-1]
        may_join_last = not (self.per or last.power)
        if may_join_last and last.text == "°" and text in ("C", "F", "K", "°C", "°F"):
            self.factors[-1] = last._replace(text=f"°{text[-1]}")
        elif may_join_last and last.text + text in _ONE_SYMBOL:
            self.factors[-1] = last._replace(text=last.text + text)
        else:
            per = self.per or (self.sticky_per and last.per)
            self.factors.append(_Factor(text, power=self.power, per=per))
        self.prefixes, self.power, self.per = [], "", False

    def _attach_prefixes(self, symbol: str, name: str) -> str:
        """Return the symbol with the pending prefixes, spelled so that it means the same unit."""
        text = "".join(prefix.symbol for prefix in self.prefixes) + symbol
        if KEPT_UNIT in symbol:  # its prefix is printed verbatim too
            text = KEPT_UNIT + text.replace(KEPT_UNIT, "", 1)
        if not name or len(self.prefixes) != 1:
            return text
        prefix = self.prefixes[0]
        by_name, by_symbol = self.lexicon.name(prefix.name + name), self.lexicon.symbol(text)
        if by_symbol and by_symbol.prefix == prefix:
            return text
        if by_name:
            return get_typed_symbol(by_name)
        if by_symbol:
            return prefix.name + name  # \milli\inch must not become min, the minute
        return text

    def _get_last_factor(self) -> _Factor:
        """Return the factor that a power or subscript applies to, or raise if there is none."""
        if not self.factors or self.prefixes or self.per or self.factors[-1].text in "/(":
            raise ParseError("expected a unit before its power or qualifier", 0)
        return self.factors[-1]

    def _raise_last_factor(self, typed: str) -> None:
        """Give the last factor an exponent, or raise `ParseError` if it has one already."""
        last = self._get_last_factor()
        if last.power:
            raise ParseError("expected one power on a unit", 0)
        self.factors[-1] = last._replace(power=typed.translate(ON_THE_LINE).strip("^*{}() "))


def _write_unit(factors: list[_Factor]) -> str:
    r"""Write the factors in the role's notation.

    Those after \per go below a slash if they all come last, and get negative powers otherwise.
    """
    if any(factor.per and factor.is_punctuation for factor in factors):
        raise ParseError("expected a unit after \\per", 0)
    above = [factor for factor in factors if not factor.per]
    below = factors[len(above) :]
    is_quotient = above and below and all(factor.per for factor in below)
    if not is_quotient or any(factor.is_punctuation for factor in above):
        return _write_product(factors)
    divisor = _write_product([factor._replace(per=False) for factor in below])
    if len(below) > 1:
        divisor = f"({divisor})"
    return f"{_write_product(above)}/{divisor}"


def _write_product(factors: list[_Factor]) -> str:
    """Write the factors as a product of powers, such as kg·m^{-2}."""
    text = ""
    for factor in factors:
        power = factor.power
        if factor.per and power.startswith("-"):
            power = power[1:]
        elif factor.per:
            power = f"-{power or 1}"
        if text and text[-1] not in "/(" and factor.text not in "/)":
            text += factor.joiner
        text += factor.text
        if power:
            text += f"^{{{power}}}"
    return text
