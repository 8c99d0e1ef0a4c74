"""The targets, by name."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from importlib import import_module
from typing import TYPE_CHECKING

from ..model import Numerals
from ..settings import Settings

if TYPE_CHECKING:
    from .writer import Writer

# The module and the name of what makes each writer. The checker needs none, so none is imported.
TARGETS = {
    "unicode": ("writer", "Writer"),
    "html": ("html", "HtmlWriter"),
    "latex": ("latex", "LatexWriter"),
    "math": ("math", "MathWriter"),
    "ascii": ("ascii", "AsciiWriter"),
    "words": ("words", "words_writer"),
}

Target = str | Callable[[Settings], "Writer"]


@lru_cache(maxsize=128)
def writer_for(target: Target, settings: Settings, numerals: Numerals | None = None) -> Writer:
    """A host passes a class of its own where its format needs more than a public target does."""
    writer = (_named(target) if isinstance(target, str) else target)(settings)
    writer.numerals = numerals or writer.numerals
    return writer


def _named(target: str) -> Callable[[Settings], Writer]:
    if target not in TARGETS:
        raise ValueError(f'unknown target "{target}"; the targets are {", ".join(TARGETS)}')
    module, name = TARGETS[target]
    make: Callable[[Settings], Writer] = getattr(import_module(f".{module}", __package__), name)
    return make
