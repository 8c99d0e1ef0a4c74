"""The settings: their names, values and defaults."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, NoReturn

from .model import RULE_NAMES, CustomUnit
from .values.table import NO_VALUES, ValueTable


class SettingsError(ValueError):
    """A setting has a bad name or value, or its file cannot be read."""


class Option(NamedTuple):
    default: object
    values: str  # in words, for messages and the manual
    accept: Callable[[Any], object]  # returns the frozen value, or None for a bad one
    meaning: str


def _quoted(values: Iterable[str]) -> str:
    return ", ".join(f'"{value}"' for value in values)


def _choice(*values: str, meaning: str) -> Option:
    by_lower_case = {value.lower(): value for value in values}
    return Option(values[0], _quoted(values), lambda v: by_lower_case.get(str(v).lower()), meaning)


def _switch(default: bool, meaning: str) -> Option:
    return Option(default, "true, false", lambda v: v if isinstance(v, bool) else None, meaning)


def _strings(value: object) -> tuple[str, ...] | None:
    if not isinstance(value, list | tuple | set | frozenset):
        return None
    if not all(isinstance(item, str) and item.strip() for item in value):
        return None
    return tuple(value if isinstance(value, list | tuple) else sorted(value))


def _rule_names(value: object) -> tuple[str, ...] | None:
    typed = _strings(value)
    names = tuple(name.lower() for name in typed or ())
    return names if typed is not None and set(names) <= set(RULE_NAMES) else None


def _count(value: object) -> int | None:
    return value if type(value) is int and value >= 0 else None


def _phrase(value: object) -> str | None:
    one_line = isinstance(value, str) and re.fullmatch(r"[^\x00-\x1f\x7f]+", value)
    return str(value) if one_line and str(value).strip() else None


def is_language(code: object) -> bool:
    pattern = r"[A-Za-z]{2,3}(?:[-_@.][A-Za-z0-9]{1,12}){0,5}"
    return isinstance(code, str) and bool(re.fullmatch(pattern, code))


def _custom_unit(symbol: object, row: object) -> CustomUnit | None:
    if not isinstance(row, Mapping) or not set(row) <= set(CustomUnit._fields[1:]):
        return None
    if not isinstance(symbol, str) or not re.fullmatch(r"[^\s\d/(){}^.,+\-\\][^\s/(){}^]*", symbol):
        return None
    name, prefixes, spelled = row.get("name"), row.get("prefixes", False), row.get("ascii", "")
    plural = row.get("plural", f"{name}s")
    if not (_phrase(name) and _phrase(plural) and isinstance(prefixes, bool)):
        return None
    if spelled != "" and not (_phrase(spelled) and spelled.isascii()):
        return None
    return CustomUnit(symbol, str(name), plural, prefixes, spelled)


def _custom_units(value: object) -> tuple[CustomUnit, ...] | None:
    if isinstance(value, tuple) and all(isinstance(unit, CustomUnit) for unit in value):
        return value
    if not isinstance(value, Mapping):
        return None
    units = [_custom_unit(symbol, row) for symbol, row in value.items()]
    return tuple(unit for unit in units if unit) if all(units) else None


def _value_table(value: object) -> ValueTable | None:
    if isinstance(value, ValueTable):
        return value
    if not isinstance(value, Mapping):
        return None
    try:
        return ValueTable(value)
    except ValueError as error:
        raise SettingsError(f"values: {error}") from None


def _rules_by_pattern(value: object) -> tuple[tuple[str, tuple[str, ...]], ...] | None:
    is_frozen = isinstance(value, tuple) and all(
        isinstance(v, tuple) and len(v) == 2 for v in value
    )
    table = dict(value) if is_frozen and isinstance(value, tuple) else value
    if not isinstance(table, Mapping) or _strings(list(table)) is None:
        return None
    rows = [(pattern, _rule_names(names)) for pattern, names in table.items()]
    valid = tuple((pattern, names) for pattern, names in rows if names is not None)
    return valid if len(valid) == len(rows) else None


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
        meaning='The standard whose rules are on. "relaxed" checks typography alone, and '
        "accepts the spellings of a trade.",
    ),
    "select": Option((), _RULES, _rule_names, "Rules to add to the profile."),
    "ignore": Option((), _RULES, _rule_names, "Rules to take out; it wins over select."),
    "allow": Option(
        (), _TEXTS, _strings, 'Spellings never reported or changed, such as "rpm" or "NREL 5MW".'
    ),
    "units": Option((), _UNITS, _custom_units, "Your own units, by symbol."),
    "values": Option(
        NO_VALUES,
        'a table such as {"vmax": "3.6 V", "adc": {"bits": 14}}',
        _value_table,
        "Values by name. A role uses one as |vmax| or {{ adc.bits }}.",
    ),
    "equivalents": _choice(
        "off",
        "metric",
        "customary",
        meaning="Add the equivalent in this system to each role that is in the other.",
    ),
    "preamble": Option(
        "",
        "any text",
        lambda value: value if isinstance(value, str) else None,
        "siunitx text, whose \\DeclareSIUnit and \\sisetup apply to every command.",
    ),
    "prose": _choice(
        "off",
        "warn",
        "typeset",
        meaning="What a build does with unmarked quantities: nothing, warn of their faults, "
        "or set them and warn of what it cannot mend.",
    ),
    "per_mode": _choice(
        "keep",
        "slash",
        "power",
        "fraction",
        meaning="How a quotient is written. A fraction is a bar in HTML and LaTeX, and a slash "
        "elsewhere.",
    ),
    "product": _choice("dot", "space", meaning="What joins the units of a product."),
    "decimal_marker": _choice(
        ".",
        ",",
        "language",
        meaning='The decimal marker that is printed. With "language" it is that of the language, '
        'and numbers are read as with ".".',
    ),
    "group_digits": Option(
        5,
        "a whole number, 0 or more",
        _count,
        "The fewest digits on one side of the marker that are grouped in threes; 0 for never.",
    ),
    "language": Option(
        "",
        'a language code, such as "de" or "pt_BR"',
        lambda value: value if value == "" or is_language(value) else None,
        "The language of ranges, lists and the names of units. Unset, it is English, and in "
        "Sphinx that of the build.",
    ),
    "range_phrase": Option(
        "",
        "any text on one line",
        lambda value: value if value == "" else _phrase(value),
        "What stands between the ends of a range, instead of the language's word.",
    ),
    "spelling": _choice(
        "language",
        "us",
        "international",
        meaning='Meter and liter, or metre and litre. A language such as "en_GB" has the latter.',
    ),
    "ascii_standard": _choice("ieee", "iso", meaning="ASCII after IEEE 260.1 or ISO 2955."),
    "ascii_form": _choice("I", "II-lower", "II-upper", meaning="ASCII in both cases, or in one."),
    "ascii_caret": _switch(False, "Write m/s^2 for m/s2 in ASCII."),
    "rounding": _choice(
        "even", "up", meaning="Where a converted value that lies halfway goes (ISO 31-0 B.3)."
    ),
    "html_style": _choice(
        "inline",
        "class",
        meaning="Style attributes, or classes and a style sheet for a strict content security "
        "policy.",
    ),
    "tooltips": _switch(True, "Show the name of a quantity when the mouse is over it, in HTML."),
    "align_tables": _switch(
        False, "Align the numbers in every table, and not only in those of the class si-align."
    ),
    "math": _switch(True, "Expand siunitx commands inside math."),
    "ascii_builders": Option(
        ("text", "man", "texinfo"), _TEXTS, _strings, "The Sphinx builder formats that get ASCII."
    ),
    "exclude": Option(
        (), _TEXTS, _strings, "Paths that the command skips, written as in .gitignore."
    ),
    "include": Option(
        (), _TEXTS, _strings, 'More paths for the command to check in a folder, such as "*.py".'
    ),
    "per_file_ignores": Option(
        (),
        f'a table from a path pattern, such as "api/*.md", to {_RULES}',
        _rules_by_pattern,
        "Rules to take out in some files.",
    ),
    "prose_directives": Option(
        (), _TEXTS, _strings, "More directives whose body the command reads as prose."
    ),
}


def _accepted(name: str, value: object) -> object:
    option = OPTIONS.get(name)
    if option is None:
        raise SettingsError(f'unknown setting "{name}"; the settings are {", ".join(OPTIONS)}')
    accepted = option.accept(value)
    if accepted is None:
        names = f" out of {', '.join(RULE_NAMES)}" if option.values.endswith(_RULES) else ""
        raise SettingsError(f"{name} cannot be {value!r}; valid: {option.values}{names}")
    return accepted


class Settings:
    """Frozen settings. A bad name or value raises a `ValueError` that names the valid ones."""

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
        given = {name: _accepted(name, value) for name, value in values.items()}
        chosen = {name: given.get(name, option.default) for name, option in OPTIONS.items()}
        changed = (f"{k}={v!r}" for k, v in chosen.items() if v != OPTIONS[k].default)
        # Settings key every cache, and a string remembers its hash.
        vars(self).update(chosen, _identity=f"Settings({', '.join(changed)})")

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


def changed(settings: Settings, **values: object) -> Settings:
    """Return a copy with other values."""
    return Settings(**{name: getattr(settings, name) for name in OPTIONS} | values)


def get_typed_marker(settings: Settings) -> str:
    """Return the decimal marker by which a number such as 1.500 or 1,500 is read."""
    if settings.decimal_marker == "language":
        return "."
    return settings.decimal_marker


def from_text(name: str, text: str) -> object:
    """The value of a setting that was typed on a command line."""
    default = OPTIONS[name].default if name in OPTIONS else ""
    if isinstance(default, bool):
        return {"1": True, "true": True, "0": False, "false": False}.get(text.lower(), text)
    if isinstance(default, int):
        return int(text) if text.isdecimal() and len(text) < 10 else text
    return [item for item in text.split(",") if item] if isinstance(default, tuple) else text
