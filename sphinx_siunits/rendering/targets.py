"""The targets, by name."""

from collections.abc import Callable
from functools import lru_cache

from ..model import Numerals
from ..settings import Settings
from .ascii import AsciiWriter
from .html import HtmlWriter
from .latex import LatexWriter
from .math import MathWriter
from .words import words_writer
from .writer import Writer

TARGETS: dict[str, Callable[[Settings], Writer]] = {
    "unicode": Writer,
    "html": HtmlWriter,
    "latex": LatexWriter,
    "math": MathWriter,
    "ascii": AsciiWriter,
    "words": words_writer,
}


Target = str | Callable[[Settings], Writer]


@lru_cache(maxsize=128)
def writer_for(target: Target, settings: Settings, numerals: Numerals | None = None) -> Writer:
    """A host passes a class of its own where its format needs more than a public target does."""
    if isinstance(target, str) and target not in TARGETS:
        raise ValueError(f'unknown target "{target}"; the targets are {", ".join(TARGETS)}')
    writer = (TARGETS[target] if isinstance(target, str) else target)(settings)
    writer.numerals = numerals or writer.numerals
    return writer
