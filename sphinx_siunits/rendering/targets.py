"""Find the writer for a target format, such as "html" or "latex"."""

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
    "words": ("words", "make_words_writer"),
}

Target = str | Callable[[Settings], "Writer"]


@lru_cache(maxsize=128)
def writer_for(target: Target, settings: Settings, numerals: Numerals | None = None) -> Writer:
    """Return the shared writer for a target and its settings.

    The target is a name in `TARGETS`, or a writer class for a host whose format needs more.
    """
    if isinstance(target, str):
        target = _import_writer(target)
    writer = target(settings)
    writer.numerals = numerals or writer.numerals
    return writer


def _import_writer(target: str) -> Callable[[Settings], Writer]:
    """Import what makes the writer of a named target. Raise `ValueError` for an unknown name."""
    if target not in TARGETS:
        raise ValueError(f'unknown target "{target}"; the targets are {", ".join(TARGETS)}')
    module, name = TARGETS[target]
    make_writer: Callable[[Settings], Writer] = getattr(
        import_module(f".{module}", __package__), name
    )
    return make_writer
