"""Realign a reST table or title after the text in it has changed."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..edits import Edit, applied
from .lines import TAB, Line, width


class Slot(NamedTuple):
    """What one line of a table has in one cell or one border, without the blanks around it."""

    column: int
    right: int  # the column before which its text has to end
    start: int
    end: int
    ruled: bool = False  # a stretch of border, which grows with its cells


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
    """Each line is set anew from its slots, so that no text is split and no border moves alone."""

    def __init__(self, rows: list[list[Slot]]) -> None:
        self.rows = rows

    def realigned(self, source: str, edits: Sequence[Edit]) -> list[Edit]:
        slots = [slot for row in self.rows for slot in row]
        starts = [slot.start for slot in slots]
        by_slot: dict[Slot, list[Edit]] = {}
        for edit in edits:
            by_slot.setdefault(slots[bisect_right(starts, edit.start) - 1], []).append(edit)
        texts = {slot: _text(source, slot, own) for slot, own in by_slot.items()}
        growth: dict[int, int] = {}  # the columns to add at each right edge
        for slot in sorted(texts, key=lambda slot: slot.right):
            room = slot.right + _shift(growth, slot.right) - _shift(growth, slot.column)
            if (short := slot.column + width(texts[slot]) - room) > 0:
                growth[slot.right] = growth.get(slot.right, 0) + short
        changed = (row for row in self.rows if growth or any(slot in texts for slot in row))
        return [edit for row in changed for edit in _row(source, row, texts, growth)]


def _text(source: str, slot: Slot, edits: Sequence[Edit]) -> str:
    """A tab would fill another width once it has moved."""
    text = " " * slot.column + applied(source, slot.start, slot.end, edits)
    return text.expandtabs(TAB)[slot.column :]


def _shift(growth: dict[int, int], column: int) -> int:
    return sum(by for edge, by in growth.items() if edge <= column)


def _row(
    source: str, row: list[Slot], texts: dict[Slot, str], growth: dict[int, int]
) -> Iterator[Edit]:
    position, column = (row[0].start, row[0].column) if row else (0, 0)
    for slot in row:
        target = slot.column + _shift(growth, slot.column)
        blank, text = source[position : slot.start], source[slot.start : slot.end]
        if width(blank, column) != target:
            blank = " " * (target - column)
        if slot.ruled:
            text += text[0] * (_shift(growth, slot.right) - _shift(growth, slot.column))
        elif slot in texts or target != slot.column:
            text = texts.get(slot) or _text(source, slot, ())
        if blank + text != source[position : slot.end]:
            yield Edit(position, slot.end, blank + text)
        position, column = slot.end, width(text, target)
