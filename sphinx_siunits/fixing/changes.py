"""From findings to the edits that mend them."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from os.path import commonprefix
from typing import NamedTuple

from ..edits import Edit
from ..model import Finding
from ..patterns import regex
from ..sources.blocks import FilePage
from ..sources.frames import Frame, Table
from .realigning import moves_a_border, realigned

_PLAIN = regex(r"[0-9][\w\s.,/°℃%·-]*")


class Change(NamedTuple):
    """The edits of one quantity."""

    findings: list[Finding]  # those that it mends, by the suggestion of the first
    frame: Frame | None

    @property
    def edits(self) -> list[Edit]:
        return list(_line_by_line(self.findings[0]))


def changes_for(page: FilePage, offers: Iterable[Finding]) -> list[Change]:
    """In order, with none that overlap. Each of the `offers` has a suggestion."""
    frames = sorted(page.frames, key=lambda frame: frame.span)
    changes: list[Change] = []
    # Of the offers for one quantity, one that takes a guess has all the safe mends too.
    for found in sorted(offers, key=lambda offer: (offer.start, offer.end, offer.safe)):
        last = changes[-1].findings[0] if changes else None
        if last and (last.start, last.end) == (found.start, found.end):
            changes[-1].findings.append(found)
        elif (not last or found.start >= last.end) and found.suggestion != found.text:
            index = bisect_right(frames, found.start, key=lambda frame: frame.span[0]) - 1
            is_framed = index >= 0 and found.start < frames[index].span[1]
            changes.append(Change([found], frames[index] if is_framed else None))
    return changes


def edits_for(source: str, changes: Sequence[Change]) -> list[Edit]:
    """In order, with those that realign the tables and titles."""
    edits = [edit for change in changes if not change.frame for edit in change.edits]
    for frame, own in _by_frame(changes):
        edits += realigned(frame, source, own)
    return sorted(edits)


def are_plain(source: str, changes: Sequence[Change]) -> bool:
    """They change letters and blanks alone, and move no border of an uneven table."""
    offers = (change.findings[0] for change in changes)
    texts = (text for found in offers for text in (found.text, found.suggestion or ""))
    return all(map(_PLAIN.fullmatch, texts)) and not any(
        isinstance(frame, Table) and not frame.is_regular and moves_a_border(frame, source, own)
        for frame, own in _by_frame(changes)
    )


def _by_frame(changes: Sequence[Change]) -> Iterator[tuple[Frame, list[Edit]]]:
    framed: dict[int, tuple[Frame, list[Edit]]] = {}
    for change in changes:
        if change.frame:
            framed.setdefault(id(change.frame), (change.frame, []))[1].extend(change.edits)
    return ((frame, sorted(edits)) for frame, edits in framed.values())


def _line_by_line(found: Finding) -> Iterator[Edit]:
    """A quantity that wraps inside a table has other cells between its halves."""
    old, new = found.text.splitlines(True), (found.suggestion or "").splitlines(True)
    if len(old) != len(new):
        old, new = [found.text], [found.suggestion or ""]
    start = found.start
    for before, after in zip(old, new, strict=True):
        if before != after:
            yield _narrowed(start, before, after)
        start += len(before)


def _narrowed(start: int, old: str, new: str) -> Edit:
    head = len(commonprefix([old[:-1], new]))
    tail = len(commonprefix([old[:head:-1], new[head:][::-1]]))
    return Edit(start + head, start + len(old) - tail, new[head : len(new) - tail])
