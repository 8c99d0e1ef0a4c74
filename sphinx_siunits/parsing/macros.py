"""The unit macros of siunitx, put into the role's own notation."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ..model import NO_PREFIX, Prefix, Word
from ..text.glyphs import GREEK, KEPT_UNIT, MU, ON_THE_LINE
from ..text.patterns import regex
from ..units import prefixes
from ..units.lexicon import Lexicon, spelled
from ..units.qualifiers import OF_PERCENT, QUALIFIERS, SUBSTANCE
from .cursor import POWER, ParseError, check_length
from .tex import plain, slashed, unstyled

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
_AS_THEY_STAND = GREEK | {"times": "×"}  # a length of 2 λ, a lens of 40 ×
# One symbol, though typed as two.
_ONE_SYMBOL = frozenset("wt% mol% vol% at% °N °S °E °W inH₂O cmH₂O mmH₂O".split())
_MICRO = ("mu", "upmu", "textmu")
_BEFORE = {"square": "2", "Square": "2", "cubic": "3"}
_AFTER = {"squared": "2", "cubed": "3"}

_MACRO = regex(r"\\([A-Za-z]+)")
_PINT_MACRO = regex(r"\\([A-Za-z]{4,}(?:_[A-Za-z]{2,})+)")
_MOST_EXPANSIONS = 10  # of one macro inside another
# Words that say more about the unit before them, and are no factor.
_REMARK = regex(rf"(?i:{'|'.join(QUALIFIERS)})|{'|'.join(OF_PERCENT)}|{SUBSTANCE}")
_GROUP = regex(r"(?<![_^])(?<!\\of)\{([^{}]*\\[^{}]*)\}")  # braces that only hold macros together
_KEPT = f"{KEPT_UNIT}[^{KEPT_UNIT}]+{KEPT_UNIT}"
_LITERAL_PRODUCT = regex(rf"({_KEPT})|\s*~\s*|\s+\.\s*|\.\s+")
_RING = regex(r"(?:\{\})?\^(?:\\circ\b|\{\\circ\})\s*")
_TOKEN = regex(
    r"(?P<joiner>[~.·*]|\\cdot\b|\\[,;: ])|(?P<blank>\s+|\{\})"
    r"|\\(?P<taking>tothe|raiseto|of)\s*\{(?P<argument>[^{}]*)\}|\\(?P<macro>[A-Za-z]+|%)"
    rf"|(?P<power>{POWER}|-?[0-9]+(?!/))|_(?:\{{(?P<sub>[^{{}}]+)\}}|(?P<letter>[^\W_]+))"
    r"|(?P<mark>[/()]|1(?=/))|(?P<count>\{[^{}\\]+\})"
    rf"|(?P<kept>{_KEPT})"
    r"|(?P<literal>[MRL]_[☉⊕]|(?:[cm]m|in)H2O|CO2(?:-?eq?)?|fl oz|[^\s\\~.·*/(){}^_0-9⁰¹²³⁴-⁹⁻-]+)"
)


class UnknownMacro(ParseError):
    """The problem is the macro's name."""


class _Factor(NamedTuple):
    text: str
    power: str = ""
    per: bool = False
    is_mark: bool = False  # a typed slash or parenthesis
    joiner: str = "·"


@lru_cache(maxsize=16)
def _by_macro_name(lexicon: Lexicon) -> dict[str, str]:
    return {re.sub(r"[\s-]", "", name): name for name in lexicon.names}


def macro_unit(name: str, lexicon: Lexicon) -> Word | None:
    """The unit that a macro stands for, undeclared."""
    own = (row.key for row in lexicon.custom if re.sub(r"[\s-]", "", row.name) == name)
    word = lexicon.symbol(next(own, _OTHER_MACROS.get(name, name)))
    return word or lexicon.name(_by_macro_name(lexicon).get(name.lower(), name))


def unit_text(tex: str, lexicon: Lexicon, declared: Mapping[str, str], sticky: bool = False) -> str:
    """With `sticky`, \\per takes all the units after it."""
    tex = _PINT_MACRO.sub(lambda macro: _without_underscores(macro, lexicon), tex)
    tex = _RING.sub("°", unstyled(_expanded(slashed(tex), declared)))
    if tex.strip() in ("-", "--"):  # a quantity of dimension one
        return f"{KEPT_UNIT}{plain(tex)}{KEPT_UNIT}"
    if "\\" not in tex:  # a literal unit, in which ~ and . multiply
        return _LITERAL_PRODUCT.sub(lambda match: match[1] or "·", tex.strip())
    return _written(_UnitReader(lexicon, sticky).read(_GROUP.sub(r" \1 ", tex)))


def _without_underscores(macro: re.Match[str], lexicon: Lexicon) -> str:
    r"""Replace a macro that Pint has made of a name, such as \degree_Celsius, by the symbol."""
    word = lexicon.library_name(macro[1]) or lexicon.symbol(macro[1])
    if word is None or (word.form == "symbol" and word.kind != "temperature"):
        return macro[0]
    return f" {spelled(word)} "


def _expanded(tex: str, declared: Mapping[str, str]) -> str:
    def meaning(macro: re.Match[str]) -> str:
        return f" {declared[macro[1]]} " if macro[1] in declared else macro[0]

    for _ in range(_MOST_EXPANSIONS):
        expanded = _MACRO.sub(meaning, tex)
        if expanded == tex:
            return re.sub(r"(?<!\\)\s+(?=[_^])", "", tex)
        check_length(tex := expanded)
    raise ParseError("expected a unit, found a macro that is declared by itself", 0)


class _UnitReader:
    def __init__(self, lexicon: Lexicon, sticky: bool) -> None:
        self.lexicon, self.sticky = lexicon, sticky
        self.factors: list[_Factor] = []
        self.prefixes: list[Prefix] = []
        self.power, self.per = "", False
        self.adjoins = False  # nothing but blanks has come since the last word

    def read(self, tex: str) -> list[_Factor]:
        position = 0
        while position < len(tex):
            token = _TOKEN.match(tex, position)
            if token is None:
                raise ParseError(f'expected a unit, found "{tex[position:][:20]}"', 0)
            self._take(token)
            position = token.end()
        if self.prefixes:
            self._add("", "")
        if self.per or self.power:
            raise ParseError("expected a unit at the end", 0)
        return self.factors

    def _take(self, token: re.Match[str]) -> None:
        taking, argument = token["taking"], (token["argument"] or "").strip()
        if token["macro"]:
            self._macro(token["macro"])
        elif taking == "raiseto":
            self.power = argument
        elif taking == "tothe" or token["power"]:
            self._raise(argument or token["power"] or "")
        elif subscript := argument or token["sub"] or token["letter"]:
            last = self._last()
            whole = f"{last.text}_{subscript}"
            known = self.lexicon.symbol(whole)
            self.factors[-1] = last._replace(
                text=whole if known else f"{last.text}_{{{subscript}}}"
            )
        elif token["mark"]:
            if self.prefixes:
                self._add("", "")
            self.factors.append(_Factor(token["mark"], per=self.per, is_mark=True))
            self.adjoins = False
        elif kept := token["kept"] or (token["count"] if self.prefixes else ""):
            self._add(kept.strip("{}"), "")
            self.adjoins = False
        elif literal := token["literal"] or token["count"]:
            is_remark = not (self.prefixes or self.per) and _REMARK.fullmatch(literal)
            self._add(literal, "")
            if is_remark:
                self.factors[-1] = self.factors[-1]._replace(joiner=" ")
            self.adjoins = True
        elif token["joiner"]:
            self.adjoins = False
        elif taking:
            raise ParseError(f"expected an argument for \\{taking}", 0)

    def _macro(self, name: str) -> None:
        prefix = prefixes.BY_SYMBOL[MU] if name in _MICRO else prefixes.BY_NAME.get(name)
        if prefix:
            self.prefixes.append(prefix)
        elif name == "per":
            self.per = True
        elif name in _BEFORE:
            self.power = _BEFORE[name]
        elif name in _AFTER:
            self._raise(_AFTER[name])
        else:
            self._unit(name)
        self.adjoins = False

    def _unit(self, name: str) -> None:
        word = macro_unit(name, self.lexicon)
        if word is None and (sign := _AS_THEY_STAND.get(name)):
            self._add(f"{KEPT_UNIT}{sign}{KEPT_UNIT}", "")
            return
        if word is None or word.base is None:
            raise UnknownMacro(name, 0)
        if self.adjoins and not self._last().power and self._last().text in prefixes.BY_SYMBOL:
            typed = self.factors.pop()  # the k of k\ohm
            self.prefixes.append(prefixes.BY_SYMBOL[typed.text])
            self.per = typed.per
        if word.prefix is not NO_PREFIX:
            self.prefixes.append(word.prefix)
        self._add("L" if word.base.key == "l" else word.base.key, word.base.name)

    def _add(self, symbol: str, name: str) -> None:
        text = "".join(prefix.symbol for prefix in self.prefixes) + symbol
        if KEPT_UNIT in symbol:  # its prefix is printed as it stands too
            text = KEPT_UNIT + text.replace(KEPT_UNIT, "", 1)
        if name and len(self.prefixes) == 1:
            whole = self.prefixes[0].name + name
            named, read = self.lexicon.name(whole), self.lexicon.symbol(text)
            if named:
                text = text if read and read.prefix == self.prefixes[0] else spelled(named)
            elif read and read.prefix != self.prefixes[0]:
                text = whole  # \milli\inch is no minute
        last = self.factors[-1] if self.factors else _Factor("")
        if (
            last.text == "°"
            and text in ("C", "F", "K", "°C", "°F")
            and not (self.per or last.power)
        ):
            self.factors[-1] = last._replace(text=f"°{text[-1]}")
        elif last.text + text in _ONE_SYMBOL and not (self.per or last.power):
            self.factors[-1] = last._replace(text=last.text + text)
        else:
            per = self.per or (self.sticky and last.per)
            self.factors.append(_Factor(text, self.power, per))
        self.prefixes, self.power, self.per = [], "", False

    def _last(self) -> _Factor:
        if not self.factors or self.prefixes or self.per or self.factors[-1].text in "/(":
            raise ParseError("expected a unit before its power or qualifier", 0)
        return self.factors[-1]

    def _raise(self, typed: str) -> None:
        last = self._last()
        if last.power:
            raise ParseError("expected one power on a unit", 0)
        self.factors[-1] = last._replace(power=typed.translate(ON_THE_LINE).strip("^*{}() "))


def _written(factors: list[_Factor]) -> str:
    """\\per takes the next unit only: a slash serves when all that it takes comes last."""
    if any(factor.per and factor.is_mark for factor in factors):
        raise ParseError("expected a unit after \\per", 0)
    above = [factor for factor in factors if not factor.per]
    below = factors[len(above) :]
    if above and below and all(f.per for f in below) and not any(f.is_mark for f in above):
        divisor = _product([factor._replace(per=False) for factor in below])
        return f"{_product(above)}/{f'({divisor})' if len(below) > 1 else divisor}"
    return _product(factors)


def _product(factors: list[_Factor]) -> str:
    written = ""
    for text, power, per, _, joiner in factors:
        if per:
            power = power[1:] if power.startswith("-") else f"-{power or 1}"
        joins = written and written[-1] not in "/(" and text not in "/)"
        written += (joiner if joins else "") + text + (f"^{{{power}}}" if power else "")
    return written
