"""Hide spans of a source from a scanner, and leave every offset and line break where it is."""

from collections.abc import Iterable

from ..text.edits import Edit, apply_edits
from ..text.mapped_text import HIDDEN, Span
from ..text.pages import Spans


def mask_spans(source: str, spans: Iterable[Span], mask: str = HIDDEN) -> str:
    """Return the source with the character `mask` in place of all the text in the spans."""
    merged = Spans(spans).merge()
    edits = [Edit(start, end, _mask_lines(source[start:end], mask)) for start, end in merged]
    return apply_edits(source, edits)


def _mask_lines(text: str, mask: str) -> str:
    """Return the text with `mask` for each character that is no line break."""
    if "\r" in text:
        return "\r".join(_mask_lines(part, mask) for part in text.split("\r"))
    return "\n".join([mask * len(line) for line in text.split("\n")])
