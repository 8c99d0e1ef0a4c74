"""The options of siunitx, versions 2 and 3, and what each becomes here."""

import re
from collections.abc import Callable, Iterator

from ..text.glyphs import NBSP
from ..text.patterns import regex
from . import tex
from .cursor import ParseError

Options = dict[str, str]  # by the names of version 3
Reader = Callable[[str], str | None]  # returns None for a value that cannot be honoured

_OPTION = regex(r"(?:\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\\.|[^,{}])+")
_KEY = regex(r"[A-Za-z]+(?:-[A-Za-z]+)+|[A-Za-z]{4,}")
# These ask for what is done anyway: the font is that of the text around, and every unit is known.
# The options of table columns have no effect on a command in siunitx either.
_ALREADY_SO = regex(
    r"detect-.*|table-.*|reset-(?:math|text)-.*|text-(?:family|series)-to-math|propagate-math-font"
    r"|(?:number-|unit-)?(?:mode|(?:math|text)-(?:rm|sf|tt))|(?:math|text)-(?:micro|ohm)"
    r"|binary-units|abbreviations|load-configurations|free-standing-units"
)


def _one_of(values: str) -> Reader:
    """`values` holds each value, or value>meaning."""
    pairs = (value.partition(">") for value in values.split())
    meanings = {typed: meaning or typed for typed, _, meaning in pairs}
    return lambda value: meanings.get(value.strip("{} ") or "true")


def _matching(pattern: str) -> Reader:
    def read(value: str) -> str | None:
        text = tex.plain(value)
        return text if text is not None and re.fullmatch(pattern, text) else None

    return read


def _product(value: str) -> str | None:
    text = tex.plain(value)
    spaced = text == " " or (text == "" and re.search(r"kern\s*[0-9.]|space\{[0-9.]", value))
    return "space" if spaced else "dot" if text and text.strip() == "·" else None


def _separator(value: str) -> str | None:
    """The thin space is the targets' own, and is left to them."""
    if value.strip("{} ") in ("\\,", "\\thinspace"):
        return ""
    text = tex.plain(value)
    return text.replace(" ", NBSP) if text and text in " ,.'’" else None


_SWITCH = _one_of("true false")
_WHOLE = _matching("-?[0-9]{1,2}")
_PHRASE = _matching(r".*\S.*")
_REPEATED = "repeat single bracket brackets>bracket"
_READERS: dict[str, Reader] = {
    "per-mode": _one_of(
        "power reciprocal>power symbol>slash single-symbol>slash symbol-or-fraction>slash fraction"
    ),
    "prefix-mode": _one_of("input combine-exponent extract-exponent"),
    "sticky-per": _SWITCH,
    "inter-unit-product": _product,
    "quantity-product": _matching(" "),
    "qualifier-mode": _one_of("bracket brackets>bracket"),
    "range-phrase": _PHRASE,
    "list-separator": _PHRASE,
    "list-pair-separator": _PHRASE,
    "list-final-separator": _PHRASE,
    "range-units": _one_of(_REPEATED),
    "list-units": _one_of(_REPEATED),
    "product-units": _one_of(f"{_REPEATED} power bracket-power brackets-power>bracket-power"),
    "separate-uncertainty-units": _one_of(_REPEATED),
    "uncertainty-mode": _one_of("separate compact full compact-marker"),
    "round-mode": _one_of("none off>none places figures uncertainty"),
    "round-precision": _WHOLE,
    "round-pad": _SWITCH,
    "round-half": _one_of("up even"),
    "exponent-mode": _one_of("input scientific engineering fixed"),
    "fixed-exponent": _WHOLE,
    "exponent-product": _matching(" ?[×·] ?"),
    "print-unity-mantissa": _SWITCH,
    "print-implicit-plus": _SWITCH,
    "retain-explicit-plus": _SWITCH,
    "drop-zero-decimal": _SWITCH,
    "minimum-decimal-digits": _matching("[0-9]{1,2}"),
    "output-complex-root": _matching("[ij]"),
    "complex-root-position": _one_of("before-number after-number"),
    "complex-mode": _one_of("input"),
    "complex-angle-unit": _one_of("degrees radians"),
    "parse-numbers": _SWITCH,
    "input-ignore": _matching("[.,]?"),
    "input-decimal-markers": _matching("[.,]{1,2}"),
    "output-decimal-marker": _matching("[.,]"),
    "group-digits": _one_of("all true>all none false>none integer decimal"),
    "group-minimum-digits": _matching("[4-9]|[1-9][0-9]"),
    "group-separator": _separator,
}
# Names of version 2: the name now, and its own values where they differ.
_RENAMED: dict[str, tuple[str, Reader | None]] = {
    "separate-uncertainty": ("uncertainty-mode", _one_of("true>separate false>compact")),
    "multi-part-units": ("separate-uncertainty-units", None),
    "scientific-notation": (
        "exponent-mode",
        _one_of("true>scientific false>input engineering fixed"),
    ),
    "number-unit-product": ("quantity-product", None),
    "group-four-digits": ("group-minimum-digits", _one_of("true>4 false>5")),
    "retain-unity-mantissa": ("print-unity-mantissa", None),
    "explicit-sign": ("print-implicit-plus", _one_of("+>true")),
}
_POINT = {"output-decimal-marker": ".", "exponent-product": "×"}
_COMMA = {"output-decimal-marker": ",", "exponent-product": "×"}
_LOCALES = {"UK": _POINT, "US": _POINT, "FR": _COMMA, "ZA": _COMMA}
_LOCALES["DE"] = _COMMA | {"exponent-product": "·"}


def read_options(typed: str, options: Options) -> list[str]:
    """Add to `options`, and return the names of those that cannot be honoured."""
    ignored = []
    for key, value in _pairs(typed):
        name, own = _RENAMED.get(key, (key, None))
        read = own or _READERS.get(name)
        if read and (meaning := read(value)) is not None:
            options[name] = meaning
        elif key == "locale" and value.strip("{} ") in _LOCALES:
            options |= _LOCALES[value.strip("{} ")]
        elif not _ALREADY_SO.fullmatch(key):
            ignored.append(f"{key}={value}" if read or key == "locale" else key)
    return ignored


def is_option_list(typed: str) -> bool:
    """Return whether the text in a command's brackets is options, and not a number."""
    return not typed.strip() or _KEY.fullmatch(re.split("[=,]", typed)[0].strip()) is not None


def _pairs(typed: str) -> Iterator[tuple[str, str]]:
    for option in filter(str.strip, _OPTION.findall(typed)):
        key, _, value = (part.strip() for part in option.partition("="))
        if not _KEY.fullmatch(key):  # it may be a number, which must not be lost
            raise ParseError(f'expected an option, found "{option.strip()[:20]}"', 0)
        yield key, f"{value} " if value.endswith("\\") else value
