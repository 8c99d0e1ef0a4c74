"""Put named values into the text of a role, where it has |name| or {{ name }}."""

import re
from collections.abc import Iterator
from typing import NamedTuple, Protocol

from ..text.glyphs import KEPT_TEXT
from ..text.patterns import regex
from .table import NamedValue

_NAME = r"[^\W\d][\w.-]*+"
_REFERENCE = regex(
    rf"""
      (?<! \| ) \\? \| (?P<in_bars> {_NAME} (?: [ ] [\w.-]++ )*+ ) \\? \|    # a table escapes bars
    | \{{\{{ \s* (?P<in_braces> {_NAME} ) \s* \}}\}}
    """,
    re.VERBOSE,
)
_ABSOLUTE_VALUE = regex(r"[A-ZΔΓ][A-Z]?[0-9]*|\w_\w+")  # |Z|, |S11|, |V_os|
_MOST_LEVELS = 10


class Names(Protocol):
    """A source of named values: the `values` setting, or the substitutions of a document."""

    def get(self, name: str) -> NamedValue | None:
        """Return the value that has this dotted name, or None."""

    def __iter__(self) -> Iterator[str]:
        """Yield the dotted name of every value."""


class Replacement(NamedTuple):
    """One name in a role, and the place of its value in the expanded text."""

    name: str
    start: int
    end: int
    new_start: int
    new_end: int
    problem: str = ""  # why it has no value; it is then kept as typed


class Expansion(NamedTuple):
    """The text of a role with its values put in."""

    text: str
    replacements: tuple[Replacement, ...]


class _NoValueError(Exception):
    """A name cannot be replaced; the message says why."""


def has_reference(text: str) -> bool:
    """Return whether the text of a role has something that looks like a name."""
    return ("|" in text or "{{" in text) and _REFERENCE.search(text) is not None


class Expander:
    """Replaces names by their values, from the first of `sources` that has each."""

    def __init__(self, sources: tuple[Names, ...], marker: str, limit: int) -> None:
        self.sources = sources
        self.marker = marker  # the decimal marker that the role is read with
        self.limit = limit  # on the length of the result

    def expand(self, text: str) -> Expansion:
        """Return the text with each name replaced, and where the replacements are."""
        result, position = "", 0
        replacements = []
        for name, match in self._find_references(text):
            result += text[position : match.start()]
            position = match.end()
            try:
                value, problem = self._resolve(name, (), self.limit - len(result)), ""
            except _NoValueError as error:
                value, problem = f"{KEPT_TEXT}{match[0]}{KEPT_TEXT}", str(error)
            new_span = (len(result), len(result) + len(value))
            replacements.append(Replacement(name, *match.span(), *new_span, problem))
            result += value
        return Expansion(result + text[position:], tuple(replacements))

    def _look_up(self, name: str) -> NamedValue | None:
        """Return the value from the first source that has the name, or None."""
        for source in self.sources:
            if value := source.get(name):
                return value
        return None

    def _find_references(self, text: str) -> Iterator[tuple[str, re.Match[str]]]:
        """Yield each name, but not the absolute value |Z| or TeX's own double braces."""
        for match in _REFERENCE.finditer(text):
            name = match["in_bars"] or match["in_braces"]
            if match["in_bars"]:
                is_notation = _ABSOLUTE_VALUE.fullmatch(name) is not None
            else:
                is_notation = "\\" in text and " " not in match[0]
            if not is_notation or self._look_up(name):
                yield name, match

    def _resolve(self, name: str, outer: tuple[str, ...], room: int) -> str:
        """Return the text of a value, with the names in it replaced too."""
        if name in outer:
            raise _NoValueError(f"the value refers to itself: {' -> '.join((*outer, name))}")
        if len(outer) == _MOST_LEVELS:
            raise _NoValueError(f"the limit is {_MOST_LEVELS} values, one inside another")
        value = self._look_up(name)
        if value is None:
            raise _NoValueError(self._explain_missing(name))
        text = value.text
        if not value.is_typed:
            text = text.replace(".", self.marker)
        result, position = "", 0
        if has_reference(text):
            for inner_name, match in self._find_references(text):
                result += text[position : match.start()]
                result += self._resolve(inner_name, (*outer, name), room - len(result))
                position = match.end()
        result += text[position:]
        if len(result) > room:
            raise _NoValueError(f"the limit for a role with its values is {self.limit} characters")
        return result

    def _explain_missing(self, name: str) -> str:
        """Return the message for a name that has no value, with the names that may be meant."""
        from difflib import get_close_matches

        names = [candidate for source in self.sources for candidate in source]
        if members := [candidate for candidate in names if candidate.startswith(f"{name}.")]:
            return f'"{name}" is a table; name one of its values, such as "{members[0]}"'
        if nearest := get_close_matches(name, names):
            choices = " or ".join(f'"{choice}"' for choice in dict.fromkeys(nearest))
            return f'no value is named "{name}"; did you mean {choices}?'
        return f'no value is named "{name}"; add it to the values setting'
