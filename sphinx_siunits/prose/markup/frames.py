"""Realign a reST table or title after the text in it has changed."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from .blocks import Edit
from .lines import Line, width


class Slot(NamedTuple):
    """The share that one line has in one cell, or in the border of one."""

    left: int  # columns
    right: int
    start: int  # offsets in the source
    end: int
    fill: str = " "
    closed: bool = True  # something follows it on the line


def applied(source: str, start: int, end: int, edits: Sequence[Edit]) -> str:
    """The source between `start` and `end`, with the edits, which are in order, made."""
    pieces: list[str] = []
    for edit in edits:
        pieces += source[start : edit.start], edit.text
        start = edit.end
    return "".join(pieces) + source[start:end]


class Title:
    def __init__(self, title: Line, rules: Sequence[Line]) -> None:
        self.title, self.rules = title, rules

    def realigned(self, source: str, edits: Sequence[Edit]) -> list[Edit]:
        inset = self.title.indent - self.rules[0].indent
        old, new = width(self.title.text), width(applied(source, *self.title.span, edits))
        length = len(self.rules[0].text)
        fitted = length in (old, old + 2 * inset)
        length = length + new - old if fitted else max(length, new + inset)
        ruled = (Edit(*rule.span, rule.text[0] * length) for rule in self.rules)
        return [*edits, *ruled]


class Table:
    def __init__(self, slots: list[Slot], padded: bool, last_column: int = -1) -> None:
        """Text may run past the `last_column` of a simple table."""
        self.slots, self.padded, self.last_column = slots, padded, last_column

    def realigned(self, source: str, edits: Sequence[Edit]) -> list[Edit]:
        starts = [slot.start for slot in self.slots]
        by_slot: dict[Slot, list[Edit]] = {}
        for edit in edits:
            by_slot.setdefault(self.slots[bisect_right(starts, edit.start) - 1], []).append(edit)
        texts = {slot: self._text(source, slot, own) for slot, own in by_slot.items()}
        growth = self._growth(source, texts)
        changed = []
        for slot in self.slots:
            wider = sum(by for column, by in growth.items() if slot.left < column <= slot.right)
            if slot in texts or wider or (growth and "\t" in source[slot.start : slot.end]):
                text = texts.get(slot) or self._text(source, slot, ())
                if slot.closed or slot.fill != " ":
                    text += slot.fill * (slot.right - slot.left + wider - width(text))
                changed.append(Edit(slot.start, slot.end, text))
        return changed

    def _text(self, source: str, slot: Slot, edits: Sequence[Edit]) -> str:
        text = " " * slot.left + applied(source, slot.start, slot.end, edits)
        return text.expandtabs()[slot.left :].rstrip(" ")

    def _growth(self, source: str, texts: dict[Slot, str]) -> dict[int, int]:
        """How many columns to add at each right edge, so that every changed text fits."""
        growth: dict[int, int] = {}
        for slot, text in sorted(texts.items(), key=lambda item: item[0].right):
            margin = self.padded and source[slot.end - 1] in " \t"
            room = sum(by for column, by in growth.items() if slot.left < column <= slot.right)
            short = width(text) + margin - (slot.right - slot.left + room)
            if short > 0 and slot.right != self.last_column:
                growth[slot.right] = growth.get(slot.right, 0) + short
        return growth
