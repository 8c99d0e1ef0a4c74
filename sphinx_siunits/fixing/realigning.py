"""Realign a reST table, or a title's underline, after the text in it has changed."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from ..sources.frames import Frame, Slot, Table, Title
from ..sources.lines import TAB, measure_width
from ..text.edits import Edit, apply_edits


def realign(frame: Frame, source: str, edits: Sequence[Edit]) -> list[Edit]:
    """Return edits that do what `edits` do, and keep the table or title aligned."""
    if isinstance(frame, Title):
        return _realign_title(frame, source, edits)
    return _realign_table(frame, source, edits)


def _realign_title(frame: Title, source: str, edits: Sequence[Edit]) -> list[Edit]:
    """Keep an underline that fits its title fitting, and any other at least long enough."""
    title, rules = frame
    inset = title.indent - rules[0].indent
    old_width, new_width = (
        measure_width(title.text),
        measure_width(apply_edits(source, edits, *title.span)),
    )
    length = len(rules[0].text)
    if length in (old_width, old_width + 2 * inset):
        length += new_width - old_width
    else:
        length = max(length, new_width + inset)
    return [*edits, *(Edit(*rule.span, rule.text[0] * length) for rule in rules)]


class _Growth:
    """The columns that are added at the right edges of a table's cells."""

    def __init__(self) -> None:
        self.edges: list[int] = []
        self._totals = [0]

    def widen(self, edge: int, columns: int) -> None:
        """Add columns at an edge. Edges must be widened from left to right."""
        self.edges.append(edge)
        self._totals.append(self._totals[-1] + columns)

    def up_to(self, column: int) -> int:
        """Return how many columns are added at or before this one."""
        return self._totals[bisect_right(self.edges, column)]

    def within(self, slot: Slot) -> int:
        """Return how many columns the slot gains."""
        return self.up_to(slot.right) - self.up_to(slot.column)


def _realign_table(table: Table, source: str, edits: Sequence[Edit]) -> list[Edit]:
    """Lay out each line again from its slots, so that no text is split and no border is bent."""
    new_texts = _edit_slots(table, source, edits)
    growth = _Growth()
    for slot in sorted(new_texts, key=lambda slot: slot.right):
        overflow = slot.column + measure_width(new_texts[slot]) - slot.right - growth.within(slot)
        if overflow > 0:
            growth.widen(slot.right, overflow)
    table_edits: list[Edit] = []
    for line in table.lines:
        if line and (growth.edges or any(slot in new_texts for slot in line)):
            table_edits += _lay_out_line(source, line, new_texts, growth)
    return table_edits


def _edit_slots(table: Table, source: str, edits: Sequence[Edit]) -> dict[Slot, str]:
    """Return the new text of each slot that has an edit."""
    slots = [slot for line in table.lines for slot in line]
    starts = [slot.start for slot in slots]
    by_slot: dict[Slot, list[Edit]] = {}
    for edit in edits:
        by_slot.setdefault(slots[bisect_right(starts, edit.start) - 1], []).append(edit)
    return {slot: _edit_slot(source, slot, slot_edits) for slot, slot_edits in by_slot.items()}


def _edit_slot(source: str, slot: Slot, edits: Sequence[Edit]) -> str:
    """Return the slot's edited text, with spaces for tabs, whose width changes when they move."""
    padding = slot.column % TAB
    text = " " * padding + apply_edits(source, edits, slot.start, slot.end)
    return text.expandtabs(TAB)[padding:]


def _lay_out_line(
    source: str, slots: list[Slot], new_texts: dict[Slot, str], growth: _Growth
) -> Iterator[Edit]:
    """Yield the edits that give each slot of a line its new text and its new column."""
    position, column = slots[0].start, slots[0].column
    for slot in slots:
        new_column = slot.column + growth.up_to(slot.column)
        gap, text = source[position : slot.start], source[slot.start : slot.end]
        if measure_width(gap, column) != new_column:
            gap = " " * (new_column - column)
        if slot.ruled:
            text += text[0] * growth.within(slot)
        elif slot in new_texts or new_column != slot.column:
            text = new_texts.get(slot) or _edit_slot(source, slot, ())
        if gap + text != source[position : slot.end]:
            yield Edit(position, slot.end, gap + text)
        position, column = slot.end, measure_width(text, new_column)
