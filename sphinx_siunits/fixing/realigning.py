"""Realign a reST table or title after the text in it has changed."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from ..edits import Edit, applied
from ..sources.frames import Frame, Slot, Table, Title
from ..sources.lines import TAB, width


def realigned(frame: Frame, source: str, edits: Sequence[Edit]) -> list[Edit]:
    """Return the edits to make in place of `edits`."""
    if isinstance(frame, Title):
        return _title(frame, source, edits)
    return _table(frame, source, edits)


def _title(frame: Title, source: str, edits: Sequence[Edit]) -> list[Edit]:
    title, rules = frame
    inset = title.indent - rules[0].indent
    old, new = width(title.text), width(applied(source, *title.span, edits))
    length = len(rules[0].text)
    fitted = length in (old, old + 2 * inset)
    length = length + new - old if fitted else max(length, new + inset)
    return [*edits, *(Edit(*rule.span, rule.text[0] * length) for rule in rules)]


class _Growth:
    """The columns that are added at each right edge. Edges must be widened from left to right."""

    def __init__(self) -> None:
        self.edges: list[int] = []
        self._totals = [0]

    def widen(self, edge: int, by: int) -> None:
        self.edges.append(edge)
        self._totals.append(self._totals[-1] + by)

    def up_to(self, column: int) -> int:
        return self._totals[bisect_right(self.edges, column)]

    def within(self, slot: Slot) -> int:
        return self.up_to(slot.right) - self.up_to(slot.column)


def moves_a_border(table: Table, source: str, edits: Sequence[Edit]) -> bool:
    return bool(_fitted(table, source, edits)[1].edges)


def _table(table: Table, source: str, edits: Sequence[Edit]) -> list[Edit]:
    """Each line is set anew from its slots, so that no text is split and no border moves alone."""
    texts, growth = _fitted(table, source, edits)
    changed = (line for line in table.lines if growth.edges or any(s in texts for s in line))
    return [edit for line in changed for edit in _line(source, line, texts, growth)]


def _fitted(table: Table, source: str, edits: Sequence[Edit]) -> tuple[dict[Slot, str], _Growth]:
    """The new text of each slot that changes, and the room that has to be made for it."""
    slots = [slot for line in table.lines for slot in line]
    starts = [slot.start for slot in slots]
    by_slot: dict[Slot, list[Edit]] = {}
    for edit in edits:
        by_slot.setdefault(slots[bisect_right(starts, edit.start) - 1], []).append(edit)
    texts = {slot: _text(source, slot, own) for slot, own in by_slot.items()}
    growth = _Growth()
    for slot in sorted(texts, key=lambda slot: slot.right):
        if (short := slot.column + width(texts[slot]) - slot.right - growth.within(slot)) > 0:
            growth.widen(slot.right, short)
    return texts, growth


def _text(source: str, slot: Slot, edits: Sequence[Edit]) -> str:
    """A tab would fill another width once it has moved."""
    lead = slot.column % TAB
    return (" " * lead + applied(source, slot.start, slot.end, edits)).expandtabs(TAB)[lead:]


def _line(
    source: str, slots: list[Slot], texts: dict[Slot, str], growth: _Growth
) -> Iterator[Edit]:
    position, column = (slots[0].start, slots[0].column) if slots else (0, 0)
    for slot in slots:
        target = slot.column + growth.up_to(slot.column)
        blank, text = source[position : slot.start], source[slot.start : slot.end]
        if width(blank, column) != target:
            blank = " " * (target - column)
        if slot.ruled:
            text += text[0] * growth.within(slot)
        elif slot in texts or target != slot.column:
            text = texts.get(slot) or _text(source, slot, ())
        if blank + text != source[position : slot.end]:
            yield Edit(position, slot.end, blank + text)
        position, column = slot.end, width(text, target)
