"""Parse the key=value options of siunitx, versions 2 and 3, and check each value."""

import re
from collections.abc import Callable, Iterator

from ..text.glyphs import NBSP
from ..text.patterns import regex
from . import tex
from .cursor import MAX_EXCERPT, ParseError

Options = dict[str, str]  # by the names of version 3
Reader = Callable[[str], str | None]  # normalizes a value; None if it is not supported

_OPTION = regex(r"(?:\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\\.|[^,{}])+")
_KEY = regex(r"[A-Za-z]+(?:-[A-Za-z]+)+|[A-Za-z]{4,}")
# These ask for what is done anyway: the font is that of the text around, and every unit is known.
# The options of table columns have no effect on a command in siunitx either.
_WITHOUT_EFFECT = regex(
    r"""
      detect-.* | reset-(?:math|text)-.* | text-(?:family|series)-to-math | propagate-math-font
    | (?:number-|unit-)? (?: mode | (?:math|text)-(?:rm|sf|tt) )
    | (?:math|text)-(?:micro|ohm)
    | binary-units | abbreviations | load-configurations | free-standing-units
    | table-.*
    """,
    re.VERBOSE,
)


def _accept_one_of(values: str) -> Reader:
    """Return a reader for an option that takes one of the values, which are separated by spaces.

    A value written as "old>new" is accepted as "old" and stored as "new".
    """
    pairs = (value.partition(">") for value in values.split())
    meanings = {typed: meaning or typed for typed, _, meaning in pairs}
    return lambda value: meanings.get(value.strip("{} ") or "true")


def _accept_matching(pattern: str) -> Reader:
    """Return a reader for an option whose value, as plain text, must match the pattern."""

    def read(value: str) -> str | None:
        """Return the value as plain text if it matches, and otherwise None."""
        text = tex.to_plain_text(value)
        if text is not None and re.fullmatch(pattern, text):
            return text
        return None

    return read


def _read_product(value: str) -> str | None:
    """Return "space" or "dot" for the TeX that is to join units, or None for any other sign."""
    text = tex.to_plain_text(value)
    if text == " " or (text == "" and re.search(r"kern\s*[0-9.]|space\{[0-9.]", value)):
        return "space"
    if text and text.strip() == "·":
        return "dot"
    return None


def _read_group_separator(value: str) -> str | None:
    """Return the character that is to separate groups of digits, or None if it is not supported.

    A thin space gives "", since each target has its own way to write one.
    """
    if value.strip("{} ") in ("\\,", "\\thinspace"):
        return ""
    text = tex.to_plain_text(value)
    if text and text in " ,.'’":
        return text.replace(" ", NBSP)
    return None


_SWITCH = _accept_one_of("true false")
_INTEGER = _accept_matching("-?[0-9]{1,2}")
_PHRASE = _accept_matching(r".*\S.*")
_UNIT_PLACEMENTS = "repeat single bracket brackets>bracket"
_READERS: dict[str, Reader] = {
    "per-mode": _accept_one_of(
        "power reciprocal>power symbol>slash single-symbol>slash symbol-or-fraction>slash fraction"
    ),
    "prefix-mode": _accept_one_of("input combine-exponent extract-exponent"),
    "sticky-per": _SWITCH,
    "inter-unit-product": _read_product,
    "quantity-product": _accept_matching(" "),
    "qualifier-mode": _accept_one_of("bracket brackets>bracket"),
    "range-phrase": _PHRASE,
    "list-separator": _PHRASE,
    "list-pair-separator": _PHRASE,
    "list-final-separator": _PHRASE,
    "range-units": _accept_one_of(_UNIT_PLACEMENTS),
    "list-units": _accept_one_of(_UNIT_PLACEMENTS),
    "product-units": _accept_one_of(
        f"{_UNIT_PLACEMENTS} power bracket-power brackets-power>bracket-power"
    ),
    "separate-uncertainty-units": _accept_one_of(_UNIT_PLACEMENTS),
    "uncertainty-mode": _accept_one_of("separate compact full compact-marker"),
    "round-mode": _accept_one_of("none off>none places figures uncertainty"),
    "round-precision": _INTEGER,
    "round-pad": _SWITCH,
    "round-half": _accept_one_of("up even"),
    "exponent-mode": _accept_one_of("input scientific engineering fixed"),
    "fixed-exponent": _INTEGER,
    "exponent-product": _accept_matching(" ?[×·] ?"),
    "print-unity-mantissa": _SWITCH,
    "print-implicit-plus": _SWITCH,
    "retain-explicit-plus": _SWITCH,
    "drop-zero-decimal": _SWITCH,
    "minimum-decimal-digits": _accept_matching("[0-9]{1,2}"),
    "output-complex-root": _accept_matching("[ij]"),
    "complex-root-position": _accept_one_of("before-number after-number"),
    "complex-mode": _accept_one_of("input"),
    "complex-angle-unit": _accept_one_of("degrees radians"),
    "parse-numbers": _SWITCH,
    "input-ignore": _accept_matching("[.,]?"),
    "input-decimal-markers": _accept_matching("[.,]{1,2}"),
    "output-decimal-marker": _accept_matching("[.,]"),
    "group-digits": _accept_one_of("all true>all none false>none integer decimal"),
    "group-minimum-digits": _accept_matching("[4-9]|[1-9][0-9]"),
    "group-separator": _read_group_separator,
}
# Names of version 2: the name now, and its own values where they differ.
_RENAMED: dict[str, tuple[str, Reader | None]] = {
    "separate-uncertainty": ("uncertainty-mode", _accept_one_of("true>separate false>compact")),
    "multi-part-units": ("separate-uncertainty-units", None),
    "scientific-notation": (
        "exponent-mode",
        _accept_one_of("true>scientific false>input engineering fixed"),
    ),
    "number-unit-product": ("quantity-product", None),
    "group-four-digits": ("group-minimum-digits", _accept_one_of("true>4 false>5")),
    "retain-unity-mantissa": ("print-unity-mantissa", None),
    "explicit-sign": ("print-implicit-plus", _accept_one_of("+>true")),
}
_POINT = {"output-decimal-marker": ".", "exponent-product": "×"}
_COMMA = {"output-decimal-marker": ",", "exponent-product": "×"}
_LOCALES = {"UK": _POINT, "US": _POINT, "FR": _COMMA, "ZA": _COMMA}
_LOCALES["DE"] = _COMMA | {"exponent-product": "·"}


def read_options(typed: str, options: Options) -> list[str]:
    """Parse an option list into `options`, and return the options that are not supported."""
    unsupported = []
    for key, value in _split_options(typed):
        name, old_reader = _RENAMED.get(key, (key, None))
        read = old_reader or _READERS.get(name)
        if read and (meaning := read(value)) is not None:
            options[name] = meaning
        elif key == "locale" and value.strip("{} ") in _LOCALES:
            options |= _LOCALES[value.strip("{} ")]
        elif not _WITHOUT_EFFECT.fullmatch(key):
            if read or key == "locale":  # the option is supported, but not this value
                unsupported.append(f"{key}={value}")
            else:
                unsupported.append(key)
    return unsupported


def is_option_list(typed: str) -> bool:
    """Return whether the text in a command's brackets is options, and not a number."""
    return not typed.strip() or _KEY.fullmatch(re.split("[=,]", typed)[0].strip()) is not None


def _split_options(typed: str) -> Iterator[tuple[str, str]]:
    """Yield the key and the value of each option in a comma-separated list."""
    for option in filter(str.strip, _OPTION.findall(typed)):
        key, _, value = (part.strip() for part in option.partition("="))
        if not _KEY.fullmatch(key):  # it may be a number, which must not be lost
            raise ParseError(f'expected an option, found "{option.strip()[:MAX_EXCERPT]}"', 0)
        if value.endswith("\\"):  # restore the control space that was stripped
            value += " "
        yield key, value
