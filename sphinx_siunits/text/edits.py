"""Replacements in a source text, each given by its offsets."""

from collections.abc import Sequence
from typing import NamedTuple


class Edit(NamedTuple):
    """The instruction to replace `source[start:end]` with `text`."""

    start: int
    end: int
    text: str


def apply_edits(source: str, edits: Sequence[Edit], start: int = 0, end: int | None = None) -> str:
    """Return `source[start:end]` with the edits made. They must be sorted and must not overlap."""
    pieces: list[str] = []
    position = start
    for edit in edits:
        pieces += source[position : edit.start], edit.text
        position = edit.end
    return "".join(pieces) + source[position:end]
