"""The spellings under which a reader may search a site for a quantity."""

import re
from functools import lru_cache

from ..settings import Settings
from ..text.glyphs import MICRO_SIGN, MU, OMEGA
from .printing import write_quantity
from .typesetting import TypedQuantity

# What people type for the signs that their keyboard lacks.
_KEYBOARD_SPELLINGS = str.maketrans({MU: "u", OMEGA: "Ohm", "°": "deg", "−": "-", "–": "-"})
_SPACE_BEFORE_UNIT = re.compile(r"(?<=[0-9]) (?=[^\W\d]|[°%])")


def normalize_spaces(text: str) -> str:
    """Return the text with one ordinary space for each run of spaces of any kind."""
    return " ".join(text.split())


@lru_cache(maxsize=16384)
def list_search_spellings(quantity: TypedQuantity, settings: Settings) -> tuple[str, ...]:
    """Return the spellings of a quantity, the printed one first.

    The others are the text as typed, the ASCII forms, the form with the micro sign, and each of
    these with no space before its unit. The ohm sign needs none, since it lower-cases to omega.
    """
    printed = normalize_spaces(write_quantity(quantity, "unicode", settings))
    spaced = [
        printed,
        normalize_spaces(quantity.text),
        normalize_spaces(write_quantity(quantity, "ascii", settings)),
        printed.translate(_KEYBOARD_SPELLINGS),
        printed.replace(MU, MICRO_SIGN),
    ]
    closed_up = [_SPACE_BEFORE_UNIT.sub("", spelling) for spelling in spaced]
    return tuple(dict.fromkeys(spaced + closed_up))
