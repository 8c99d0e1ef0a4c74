"""Define what a signal is: one thing that speaks for or against a candidate being a quantity.

To add one, write a function in a module of `signals` and put `@signal(...)` or `@veto(...)` on it.
The score, `--explain` and the tests pick it up from there.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from .candidates import Candidate
from .context import PageContext

Test = Callable[[Candidate, PageContext], bool]

# Values of `only_for`, beside the names in the "confusable with" column of `units.spellings`.
EVERY_SPELLING = "every spelling"
AMBIGUOUS = "any ambiguous spelling"


class Signal(NamedTuple):
    """A test of a candidate, and what follows when it holds."""

    name: str
    test: Test
    explanation: str  # what `--explain` prints
    example: str  # Markdown in which it decides the confidence of the candidate between « and »
    only_for: str  # the spellings that it is tried on
    weight: int = 0
    is_veto: bool = False  # the candidate is no quantity, whatever else is said of it
    blocks_fix: bool = False  # the candidate is at most likely, whatever its score
    confirms: bool = False  # it shows that something is measured; an ambiguous unit needs one
    compares: bool = False  # it reads `undoubted` or `sure_candidates`, so it runs after the others

    def is_for(self, confusable_with: frozenset[str]) -> bool:
        """Return whether the signal is tried on a spelling that can also be these things."""
        if self.only_for == AMBIGUOUS:
            return bool(confusable_with)
        return self.only_for == EVERY_SPELLING or self.only_for in confusable_with


SIGNALS: dict[str, Signal] = {}


def signal(
    explanation: str,
    *,
    weight: int,
    example: str,
    only_for: str = AMBIGUOUS,
    blocks_fix: bool = False,
    confirms: bool = False,
    compares: bool = False,
) -> Callable[[Test], Test]:
    """Return a decorator that registers a test as a signal with a weight."""
    return _make_decorator(
        explanation=explanation,
        example=example,
        only_for=only_for,
        weight=weight,
        blocks_fix=blocks_fix,
        confirms=confirms,
        compares=compares,
    )


def veto(
    explanation: str, *, example: str, only_for: str = EVERY_SPELLING
) -> Callable[[Test], Test]:
    """Return a decorator that registers a test as a signal that rules a candidate out."""
    return _make_decorator(
        explanation=explanation, example=example, only_for=only_for, is_veto=True
    )


def _make_decorator(**fields: Any) -> Callable[[Test], Test]:
    """Return a decorator that registers a test as a `Signal` with these other fields."""

    def register(test: Test) -> Test:
        """Add the test to the registry, under its own name."""
        SIGNALS[test.__name__] = Signal(name=test.__name__, test=test, **fields)
        return test

    return register
