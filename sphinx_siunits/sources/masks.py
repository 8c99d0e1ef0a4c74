"""Hide stretches of a source from a scanner, and leave every offset and line where it is."""

from collections.abc import Iterable

from ..text.edits import Edit, apply_edits
from ..text.mapped_text import HIDDEN, Span
from ..text.pages import Spans


def masked(source: str, spans: Iterable[Span], mask: str = HIDDEN) -> str:
    masks = [Edit(s, e, _filled(source[s:e], mask)) for s, e in Spans(spans).merged()]
    return apply_edits(source, masks)


def _filled(text: str, mask: str) -> str:
    if "\r" in text:
        return "\r".join(_filled(part, mask) for part in text.split("\r"))
    return "\n".join([mask * len(line) for line in text.split("\n")])
