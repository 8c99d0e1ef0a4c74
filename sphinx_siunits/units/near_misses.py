"""Recognise a mistyped unit, such as "kilometrs", without taking ordinary words for one.

We have no dictionary of English, and many words are one letter away from a unit: "hole", "later",
"gear". So a short name counts as mistyped only after the kinds of slip that rarely make a word.
"""

from functools import lru_cache

from ..model import NO_PREFIX
from . import prefixes
from .lexicon import Lexicon, get_typed_symbol
from .table import CUSTOMARY

_SHORTEST_NAME = 5
_LONG_NAME = 7  # from this length on, any single wrong letter is a slip
_SHORTEST_SYMBOL = 3
_SYMBOL_SIMILARITY = 0.75
_MOST_SUGGESTIONS = 3


@lru_cache(maxsize=4096)
def find_mistyped_name(word: str, lexicon: Lexicon) -> str | None:
    """Return the name of the unit that `word` is a slip for, or None."""
    word = word.lower()
    if lexicon.word(word).base:
        return None
    for name in _common_names(lexicon).get(word[:1], ()):
        if _is_slip_for(word, name):
            return name
    return None


def suggest_units(word: str, lexicon: Lexicon) -> list[str]:
    """Return the symbols that the unknown `word` may have been meant for, the likeliest first."""
    from difflib import get_close_matches

    if name := find_mistyped_name(word, lexicon):
        return [get_typed_symbol(lexicon.word(name))]
    by_lower_case = {}
    for typed, row in lexicon.symbols.items():
        for prefix in row.common_prefixes:
            symbol = prefix + typed
            if len(symbol) >= _SHORTEST_SYMBOL and symbol[0].lower() == word[0].lower():
                by_lower_case[symbol.lower()] = symbol
    matches = get_close_matches(word.lower(), by_lower_case, _MOST_SUGGESTIONS, _SYMBOL_SIMILARITY)
    return [by_lower_case[match] for match in matches]


@lru_cache(maxsize=16)
def _common_names(lexicon: Lexicon) -> dict[str, list[str]]:
    """Return the names of the common units, with their usual prefixes, by first letter."""
    by_first_letter: dict[str, list[str]] = {}
    for name, (own_prefix, row) in lexicon.names.items():
        if row.field or own_prefix is not NO_PREFIX:
            continue
        if row in CUSTOMARY and len(name) < _LONG_NAME:  # "once" is no ounce
            continue
        for symbol in row.common_prefixes:
            full_name = prefixes.BY_SYMBOL.get(symbol, NO_PREFIX).name + name
            if len(full_name) >= _SHORTEST_NAME:
                by_first_letter.setdefault(full_name[0], []).append(full_name)
    return by_first_letter


def _is_slip_for(word: str, name: str) -> bool:
    """Return whether one slip of the fingers turns `name` into `word`."""
    if abs(len(word) - len(name)) > 1:
        return False
    index = 0  # of the first letter that differs
    while index < min(len(word), len(name)) and word[index] == name[index]:
        index += 1
    typed, wanted = word[index:], name[index:]
    if not typed:  # "lite" and "mete" are words
        return len(name) >= _LONG_NAME
    is_left_out = typed == wanted[1:]
    is_swapped = typed == wanted[1:2] + wanted[:1] + wanted[2:]
    is_doubled = typed == word[index - 1] + wanted
    if is_left_out or is_swapped or is_doubled:
        return True
    is_replaced = typed[1:] == wanted[1:]
    is_added = typed[1:] == wanted
    return len(name) >= _LONG_NAME and (is_replaced or is_added)
