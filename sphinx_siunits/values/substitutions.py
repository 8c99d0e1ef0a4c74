"""The substitutions of a reST or MyST document, as a source of named values."""

import re
from collections.abc import Iterator, Mapping

from ..text.patterns import regex
from .table import NamedValue, make_named_value

_ROLE = regex(r"(?::si:|\{si\})`([^`]+)`")
_REST_DEFINITION = regex(r"(?m)^[ \t]*\.\. \|(?P<name>[^|\n]+)\| +replace:: +(?P<text>.*\S)")
_FRONT_MATTER = regex(r"(?s)\ufeff?---\r?\n(.*?)\n---")
_YAML_ENTRY = regex(r"(?m)^(?P<indent> *)(?P<key>[\w.-]+):[ \t]*(?P<text>[^\r\n]*)")
_MOST_LEVELS = 10


class Substitutions:
    """Nested tables of substitutions. A value is turned into text only when a role names it."""

    def __init__(self, table: Mapping[str, object]) -> None:
        self._table = table

    def get(self, name: str) -> NamedValue | None:
        """Return the value that has this dotted name, or None if there is none that is usable."""
        value: object = self._table.get(name)
        if value is None:
            value = self._table
            for key in name.split("."):
                if not isinstance(value, Mapping):
                    return None
                value = value.get(key)
        if isinstance(value, str):  # a substitution may hold a role, whose text is the value
            value = _ROLE.sub(r"\1", value)
        try:
            return make_named_value(value)
        except ValueError:
            return None

    def __iter__(self) -> Iterator[str]:
        for name in _list_names(self._table, level=1):
            if self.get(name):
                yield name


def read_substitutions(source: str) -> Substitutions:
    """Return the substitutions that a file defines on one line each, for use without a build."""
    table: dict[str, object] = {}
    for definition in _REST_DEFINITION.finditer(source):
        table[definition["name"]] = definition["text"]
    if front_matter := _FRONT_MATTER.match(source):
        table |= _read_yaml_substitutions(front_matter[1])
    return Substitutions(table)


def _read_yaml_substitutions(yaml: str) -> dict[str, str]:
    """Return the plain values below a key "substitutions" of the front matter, by dotted name."""
    values = {}
    path: list[tuple[int, str]] = []  # the indentation and key of each table that is open
    for entry in _YAML_ENTRY.finditer(yaml):
        indent = len(entry["indent"])
        path = [*(level for level in path if level[0] < indent), (indent, entry["key"])]
        _, is_inside, name = ".".join(key for _, key in path).partition("substitutions.")
        text = re.sub(r"\s+#.*", "", entry["text"]).strip().strip("\"'")
        if is_inside and text.strip("|>+-"):  # those signs alone open a block of lines
            values[name] = text
    return values


def _list_names(table: Mapping[str, object], level: int) -> Iterator[str]:
    """Yield the dotted name of each value in nested tables. `level` is the depth of `table`."""
    for key, value in table.items():
        if not isinstance(value, Mapping):
            yield str(key)
        elif level < _MOST_LEVELS:
            yield from (f"{key}.{name}" for name in _list_names(value, level + 1))
