"""Cache what is computed from a unit, since documents repeat a few units many times."""

from collections.abc import Callable
from typing import Generic, TypeVar

from ..model import Unit

Result = TypeVar("Result")
_MAX_ENTRIES = 4096


class UnitCache(Generic[Result]):
    """A cache for a function of a unit and a flag.

    It is keyed by the unit's text, because to hash the whole unit takes as long as to write it.
    """

    def __init__(self, compute: Callable[[Unit, bool], Result]) -> None:
        self._compute = compute
        self._entries: dict[tuple[str, bool], tuple[Unit, Result]] = {}

    def get(self, unit: Unit, variant: bool) -> Result:
        """Return the function's result for the unit and the flag, computing it only once."""
        entry = self._entries.get((unit.text, variant))
        if entry is None or entry[0] is not unit:  # other settings may read the same text otherwise
            if len(self._entries) > _MAX_ENTRIES:
                self._entries.clear()
            entry = self._entries[unit.text, variant] = unit, self._compute(unit, variant)
        return entry[1]
