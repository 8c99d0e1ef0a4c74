"""The settings: their names, defaults and allowed values, and the frozen `Settings` object."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, NoReturn

from .model import RULE_NAMES, CustomUnit
from .values.table import NO_VALUES, ValueTable


class SettingsError(ValueError):
    """A setting has a bad name or value, or its file cannot be read."""


class Option(NamedTuple):
    """The default of one setting, how to validate it, and what the manual says of it."""

    default: object
    values: str  # in words, for messages and the manual
    accept: Callable[[Any], object]  # returns the frozen value, or None for a bad one
    meaning: str


def _quote_all(values: Iterable[str]) -> str:
    """Return the values in quotation marks, separated by commas."""
    return ", ".join(f'"{value}"' for value in values)


def _choice(*values: str, meaning: str) -> Option:
    """Return an option that takes one of `values`, in any letter case. The first is the default."""
    by_lower_case = {value.lower(): value for value in values}
    return Option(
        values[0], _quote_all(values), lambda v: by_lower_case.get(str(v).lower()), meaning
    )


def _switch(default: bool, meaning: str) -> Option:
    """Return an option that is true or false."""
    return Option(default, "true, false", _accept_only(bool), meaning)


def _accept_only(kind: type) -> Callable[[object], object]:
    """Return a validator that accepts any value of this type."""
    return lambda value: value if isinstance(value, kind) else None


def _accept_strings(value: object) -> tuple[str, ...] | None:
    """Return a list or set of strings that are not blank as a tuple, or None for anything else."""
    if not isinstance(value, list | tuple | set | frozenset):
        return None
    if not all(isinstance(item, str) and item.strip() for item in value):
        return None
    if isinstance(value, set | frozenset):
        return tuple(sorted(value))
    return tuple(value)


def _accept_rule_names(value: object) -> tuple[str, ...] | None:
    """Return a list of rule names in lower case, or None if any of them is not a rule."""
    typed = _accept_strings(value)
    if typed is None:
        return None
    names = tuple(name.lower() for name in typed)
    if not set(names) <= set(RULE_NAMES):
        return None
    return names


def _accept_count(value: object) -> int | None:
    """Return a whole number that is not negative, or None for anything else."""
    if type(value) is int and value >= 0:
        return value
    return None


def _is_phrase(value: object) -> bool:
    """Return whether the value is text on one line that is not blank."""
    if not isinstance(value, str) or not value.strip():
        return False
    return re.search(r"[\x00-\x1f\x7f]", value) is None


def _accept_empty_or(is_valid: Callable[[object], bool]) -> Callable[[object], object]:
    """Return a validator that accepts the empty string, and what `is_valid` accepts."""
    return lambda value: value if value == "" or is_valid(value) else None


def is_language(code: object) -> bool:
    """Return whether the value has the form of a language code, such as "de" or "pt_BR"."""
    pattern = r"[A-Za-z]{2,3}(?:[-_@.][A-Za-z0-9]{1,12}){0,5}"
    return isinstance(code, str) and bool(re.fullmatch(pattern, code))


def _accept_unit(symbol: object, row: object) -> CustomUnit | None:
    """Return one entry of the `units` setting as a unit, or None if it is not valid."""
    if not isinstance(row, Mapping) or not set(row) <= {"name", "plural", "prefixes", "ascii"}:
        return None
    if not isinstance(symbol, str) or not re.fullmatch(r"[^\s\d/(){}^.,+\-\\][^\s/(){}^]*", symbol):
        return None
    name = row.get("name")
    plural = row.get("plural", f"{name}s")
    takes_prefixes = row.get("prefixes", False)
    in_ascii = row.get("ascii", "")
    if not (_is_phrase(name) and _is_phrase(plural) and isinstance(takes_prefixes, bool)):
        return None
    if in_ascii != "" and not (_is_phrase(in_ascii) and in_ascii.isascii()):
        return None
    return CustomUnit(symbol, str(name), plural, takes_prefixes, in_ascii)


def _accept_units(value: object) -> tuple[CustomUnit, ...] | None:
    """Return the `units` setting as a tuple of units, or None if any entry is not valid."""
    if isinstance(value, tuple) and all(isinstance(unit, CustomUnit) for unit in value):
        return value
    if not isinstance(value, Mapping):
        return None
    units = []
    for symbol, row in value.items():
        unit = _accept_unit(symbol, row)
        if unit is None:
            return None
        units.append(unit)
    return tuple(units)


def _accept_values(value: object) -> ValueTable | None:
    """Return the `values` setting as a frozen table, or None if it is no table."""
    if isinstance(value, ValueTable):
        return value
    if not isinstance(value, Mapping):
        return None
    try:
        return ValueTable(value)
    except ValueError as error:
        raise SettingsError(f"values: {error}") from None


def _accept_rules_by_pattern(value: object) -> tuple[tuple[str, tuple[str, ...]], ...] | None:
    """Return `per_file_ignores` as pairs of a pattern and rule names, or None if it is invalid."""
    if isinstance(value, tuple) and all(
        isinstance(pair, tuple) and len(pair) == 2 for pair in value
    ):
        value = dict(value)  # it is frozen already
    if not isinstance(value, Mapping) or _accept_strings(list(value)) is None:
        return None
    pairs = []
    for pattern, typed_names in value.items():
        names = _accept_rule_names(typed_names)
        if names is None:
            return None
        pairs.append((pattern, names))
    return tuple(pairs)


_RULES = "a list of rule names"
_TEXTS = "a list of strings"
_UNITS = (
    'a table such as {"Erl": {"name": "erlang", "prefixes": true}}; a unit needs "name", '
    'and may have "plural", "prefixes" and "ascii"'
)

OPTIONS = {
    "profile": _choice(
        "ieee",
        "iso",
        "nist",
        "relaxed",
        meaning='The standard whose rules are on. "relaxed" is like "ieee", but accepts '
        "common industry spellings, such as rpm and psi.",
    ),
    "select": Option((), _RULES, _accept_rule_names, "Rules to turn on, beside the profile's."),
    "ignore": Option((), _RULES, _accept_rule_names, "Rules to turn off. It wins over select."),
    "allow": Option(
        (),
        _TEXTS,
        _accept_strings,
        'Spellings that are never reported or changed, such as "rpm" or "NREL 5MW".',
    ),
    "units": Option((), _UNITS, _accept_units, "Your own units, by symbol."),
    "values": Option(
        NO_VALUES,
        'a table such as {"vmax": "3.6 V", "adc": {"bits": 14}}',
        _accept_values,
        "Named values. A role uses one as |vmax| or {{ adc.bits }}.",
    ),
    "equivalents": _choice(
        "off",
        "metric",
        "customary",
        meaning="Add the equivalent in this system of units to each role that is in the other.",
    ),
    "preamble": Option(
        "",
        "any text",
        _accept_only(str),
        "Your siunitx preamble. Its \\DeclareSIUnit and \\sisetup lines apply to every command.",
    ),
    "prose": _choice(
        "off",
        "warn",
        "typeset",
        meaning='What a build does with quantities outside the role. "warn" reports their errors. '
        '"typeset" typesets them, and reports the errors that it cannot fix.',
    ),
    "per_mode": _choice(
        "keep",
        "slash",
        "power",
        "fraction",
        meaning="How a quotient of units is printed: as typed, with a slash, with negative powers, "
        "or as a fraction. Only HTML and LaTeX have fractions; other formats get a slash.",
    ),
    "product": _choice("dot", "space", meaning="What is printed between multiplied units."),
    "decimal_marker": _choice(
        ".",
        ",",
        "language",
        meaning='The decimal marker that is printed. "language" prints the marker of the '
        'document\'s language, and reads numbers as "." does.',
    ),
    "group_digits": Option(
        5,
        "a whole number, 0 or more",
        _accept_count,
        "Digits are grouped in threes when one side of the decimal marker has at least this many. "
        "0 turns grouping off.",
    ),
    "language": Option(
        "",
        'a language code, such as "de" or "pt_BR"',
        _accept_empty_or(is_language),
        "The language of ranges, lists and the names of units. The default is English, or in "
        "Sphinx the language of the build.",
    ),
    "range_phrase": Option(
        "",
        "any text on one line",
        _accept_empty_or(_is_phrase),
        'The text between the ends of a range. The default is the language\'s word for "to".',
    ),
    "spelling": _choice(
        "language",
        "us",
        "international",
        meaning='Whether names are spelt "meter" and "liter", or "metre" and "litre". By default '
        'the language decides, so "en_GB" has "metre".',
    ),
    "ascii_standard": _choice(
        "ieee", "iso", meaning="Whether ASCII output follows IEEE 260.1 or ISO 2955."
    ),
    "ascii_form": _choice(
        "I",
        "II-lower",
        "II-upper",
        meaning="Whether ASCII output uses both letter cases (Form I) or only one (Form II).",
    ),
    "ascii_caret": _switch(False, "Write m/s^2 in place of m/s2 in ASCII output."),
    "rounding": _choice(
        "even",
        "up",
        meaning="How a converted value is rounded when it lies exactly halfway: to the even digit, "
        "or away from zero (ISO 31-0 B.3).",
    ),
    "html_style": _choice(
        "inline",
        "class",
        meaning='"inline" uses style attributes. "class" uses classes and a style sheet, for a '
        "site with a strict content security policy.",
    ),
    "tooltips": _switch(True, "In HTML, show the name of a quantity when the mouse is over it."),
    "align_tables": _switch(
        False, "Align the numbers in every table, and not only in those with the class si-align."
    ),
    "math": _switch(True, "Expand siunitx commands inside math."),
    "ascii_builders": Option(
        ("text", "man", "texinfo"),
        _TEXTS,
        _accept_strings,
        "The Sphinx builder formats that get ASCII output.",
    ),
    "exclude": Option(
        (), _TEXTS, _accept_strings, "Paths that the command skips, written as in .gitignore."
    ),
    "include": Option(
        (),
        _TEXTS,
        _accept_strings,
        'More files for the command to check when it is given a folder, such as "*.py".',
    ),
    "per_file_ignores": Option(
        (),
        f'a table from a path pattern, such as "api/*.md", to {_RULES}',
        _accept_rules_by_pattern,
        "Rules to turn off in some files.",
    ),
    "prose_directives": Option(
        (), _TEXTS, _accept_strings, "More directives whose content the command checks as prose."
    ),
}


def _validate(name: str, value: object) -> object:
    """Return the value of a setting in its frozen form, or raise `SettingsError`."""
    option = OPTIONS.get(name)
    if option is None:
        raise SettingsError(f'unknown setting "{name}"; the settings are {", ".join(OPTIONS)}')
    accepted = option.accept(value)
    if accepted is None:
        valid = option.values
        if valid.endswith(_RULES):
            valid += f" out of {', '.join(RULE_NAMES)}"
        raise SettingsError(f"{name} cannot be {value!r}; valid: {valid}")
    return accepted


class Settings:
    """A frozen set of settings, given as keyword arguments.

    A bad name or value raises a ``ValueError`` that lists the valid ones.
    """

    profile: str
    select: tuple[str, ...]
    ignore: tuple[str, ...]
    allow: tuple[str, ...]
    units: tuple[CustomUnit, ...]
    values: ValueTable
    equivalents: str
    preamble: str
    prose: str
    per_mode: str
    product: str
    decimal_marker: str
    group_digits: int
    language: str
    range_phrase: str
    spelling: str
    ascii_standard: str
    ascii_form: str
    ascii_caret: bool
    rounding: str
    html_style: str
    tooltips: bool
    align_tables: bool
    math: bool
    ascii_builders: tuple[str, ...]
    exclude: tuple[str, ...]
    include: tuple[str, ...]
    per_file_ignores: tuple[tuple[str, tuple[str, ...]], ...]
    prose_directives: tuple[str, ...]
    _identity: str

    def __init__(self, **values: object) -> None:
        chosen = {name: option.default for name, option in OPTIONS.items()}
        for name, value in values.items():
            chosen[name] = _validate(name, value)
        arguments = [
            f"{name}={value!r}" for name, value in chosen.items() if value != OPTIONS[name].default
        ]
        # Settings are the key of every cache, and a string remembers its hash.
        vars(self).update(chosen, _identity=f"Settings({', '.join(arguments)})")

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("settings are frozen")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("settings are frozen")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __repr__(self) -> str:
        return self._identity


DEFAULTS = Settings()


def replace_settings(settings: Settings, **values: object) -> Settings:
    """Return a copy of the settings with some values replaced."""
    return Settings(**{name: getattr(settings, name) for name in OPTIONS} | values)


def get_typed_marker(settings: Settings) -> str:
    """Return the decimal marker by which a number such as 1.500 or 1,500 is read."""
    if settings.decimal_marker == "language":
        return "."
    return settings.decimal_marker


def from_text(name: str, text: str) -> object:
    """Return the value for a setting that was typed on a command line, by the type of its default.

    Text that does not fit is returned as it is, so that `Settings` refuses it with a message.
    """
    if name not in OPTIONS:
        return text
    default = OPTIONS[name].default
    if isinstance(default, bool):
        return {"1": True, "true": True, "0": False, "false": False}.get(text.lower(), text)
    if isinstance(default, int) and text.isdecimal() and len(text) < 10:
        return int(text)
    if isinstance(default, tuple):
        return [item for item in text.split(",") if item]
    return text
