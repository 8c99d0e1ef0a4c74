"""Documents repeat a few units many times, so each is written once."""

from collections.abc import Callable
from typing import Generic, TypeVar

from ..model import Unit

Result = TypeVar("Result")
_MOST_CACHED = 4096


class UnitCache(Generic[Result]):
    """Keyed by a unit's text, because to hash the whole unit takes as long as to write it."""

    def __init__(self, compute: Callable[[Unit, bool], Result]) -> None:
        self._compute = compute
        self._known: dict[tuple[str, bool], tuple[Unit, Result]] = {}

    def get(self, unit: Unit, variant: bool) -> Result:
        known = self._known.get((unit.text, variant))
        if known is None or known[0] is not unit:  # other settings may read the same text otherwise
            if len(self._known) > _MOST_CACHED:
                self._known.clear()
            known = self._known[unit.text, variant] = unit, self._compute(unit, variant)
        return known[1]
