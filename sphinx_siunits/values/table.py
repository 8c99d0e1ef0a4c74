"""The `values` setting: names for use in roles, each with the text that it stands for."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

_MOST_LEVELS = 10


class NamedValue(NamedTuple):
    """The text of one value."""

    text: str
    is_typed: bool = True  # False if we made the text from a number, with a point as its marker


class ValueTable:
    """Named values by their dotted names. The table is frozen, and cheap to compare."""

    def __init__(self, nested: Mapping[object, object]) -> None:
        """Flatten nested tables, and turn each value into text; raise ValueError for a bad one."""
        self._values = dict(_flatten(nested, prefix="", level=1))
        self._digest = ""
        if self._values:
            from hashlib import sha256

            self._digest = sha256(ascii(sorted(self._values.items())).encode()).hexdigest()

    def get(self, name: str) -> NamedValue | None:
        """Return the value that has this dotted name, or None."""
        return self._values.get(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ValueTable) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    def __repr__(self) -> str:
        return f"<{len(self)} values {self._digest}>"


def make_named_value(value: object) -> NamedValue:
    """Return the text of a string, a number or a quantity; raise ValueError for anything else."""
    if isinstance(value, str):
        if not value.strip():
            raise ValueError("it is empty")
        return NamedValue(" ".join(value.split()))
    from .objects import object_to_text

    return NamedValue(object_to_text(value), is_typed=False)


def _flatten(
    table: Mapping[object, object], prefix: str, level: int
) -> Iterator[tuple[str, NamedValue]]:
    """Yield the dotted name and the value of each entry in nested tables, or raise ValueError."""
    if level > _MOST_LEVELS:
        raise ValueError(f'"{prefix[:40]}" is nested more than {_MOST_LEVELS} levels deep')
    for key, value in table.items():
        name = f"{prefix}{key}"
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{name}.", level + 1)
            continue
        try:
            yield name, make_named_value(value)
        except ValueError as error:
            raise ValueError(f'the value "{name}" cannot be used: {error}') from None


NO_VALUES = ValueTable({})
