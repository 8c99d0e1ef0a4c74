"""Changes to a source, by their places."""

from collections.abc import Sequence
from typing import NamedTuple


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def applied(source: str, start: int, end: int, edits: Sequence[Edit]) -> str:
    """The source between `start` and `end`, with the edits, which are in order, made."""
    pieces: list[str] = []
    for edit in edits:
        pieces += source[start : edit.start], edit.text
        start = edit.end
    return "".join(pieces) + source[start:end]
