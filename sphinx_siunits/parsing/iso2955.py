"""Read the units of ISO 2955 back into the role's own notation."""

import re
from functools import cache

from ..text.patterns import regex
from ..units import iso2955, prefixes
from ..units.lexicon import lexicon_for
from ..units.table import READ_TWO_WAYS, UNITS
from .cursor import ParseError

FORMS = {"iso-I": 0, "iso-II": 1}
# An exponent's e and the x of a product stand between numbers, and "to" between quantities.
_WORD = regex(r"""(?<=[0-9])[eE](?=[-+]?[0-9])|\b(?i:x|to|and)(?= [-+]?[0-9])|([A-Za-z]+|['"])""")


@cache
def spellings(form: int) -> dict[str, tuple[str, ...]]:
    """Every spelling of the form, with the symbols that it may stand for."""
    found: dict[str, dict[str, None]] = {}
    units = iso2955.UNITS
    if form == FORMS["iso-I"]:  # Table 1 has both letters for the liter
        units = units | {"l": ("l", "l")}
    for key, stems in units.items():
        found.setdefault(stems[form], {})[key] = None
    for key, stems in units.items():
        for symbol, heads in iso2955.PREFIXES.items():
            if symbol in UNITS[key].prefixes and (typed := _typed(symbol, key)):
                found.setdefault(heads[form] + stems[form], {})[typed] = None
    return {spelling: tuple(symbols) for spelling, symbols in found.items()}


def _typed(prefix: str, key: str) -> str:
    """The femtoliter is reached by its name. The petayear is left out: it would print as Pa."""
    name = prefixes.BY_SYMBOL[prefix].name + UNITS[key].name
    if _name(prefix + key) == name:
        return prefix + key
    return name if prefix + key in READ_TWO_WAYS else ""


def from_iso(text: str, form: str) -> str:
    table = spellings(FORMS[form])

    def symbol(match: re.Match[str]) -> str:
        if not match[1]:
            return match[0].lower()
        suggestions = table.get(match[1].lower() if FORMS[form] else match[1], ())
        if not suggestions:
            raise ParseError(
                f'"{match[1][:40]}" is no unit of ISO 2955 Form {form[4:]}', match.start()
            )
        if len(suggestions) > 1:
            named = " or ".join(f"{each} ({_name(each)})" for each in suggestions)
            raise ParseError(f'"{match[1]}" has two readings: {named}', match.start())
        return suggestions[0]

    return re.sub(r"(?<=[0-9]) (?=[°′″](?![C/·.]))", "", _WORD.sub(symbol, text))


def _name(symbol: str) -> str:
    word = lexicon_for(()).word(symbol)
    return word.prefix.name + word.base.name if word.base else symbol
