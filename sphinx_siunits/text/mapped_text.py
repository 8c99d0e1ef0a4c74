"""Text put together from pieces of a source, which knows where each of its characters stood."""

import re
from bisect import bisect_right
from itertools import pairwise
from typing import NamedTuple

from ..model import Finding
from .glyphs import ORDINAL, RAISED

Span = tuple[int, int]

HIDDEN = "\0"  # stands for code and the like; a quantity that touches it is left alone
EDGE = "\1"  # stands for markup that only ends a word, as the bracket of a link does


def exponent(text: str) -> str:
    """The superscript for text that markup raises, if it could be the exponent of a unit."""
    if text == "o":  # it is raised to look like a degree sign
        return ORDINAL
    return (
        text.replace("−", "-").translate(RAISED) if re.fullmatch("[-+−]?[0-9]{1,2}", text) else ""
    )


class Piece(NamedTuple):
    start: int
    end: int
    literal: bool  # the source has the same characters, so that a fix may change them
    italic: bool


class MappedText:
    """With a `parent`, the pieces are cut from that text, which leads on to the source."""

    def __init__(self, parent: "MappedText | None" = None, decoded: bool = False) -> None:
        self.parent = parent
        self.decoded = decoded  # what is not literal is an escape, which a fix may replace
        self.pieces: list[Piece] = []
        self.starts: list[int] = []  # of the pieces, in the text
        self._texts: list[str] = []
        self._length = 0

    def add(self, text: str, start: int, end: int | None = None, italic: bool = False) -> None:
        """Without `end`, the text is what the source has at `start`."""
        if text or not self.pieces:  # an empty role still has a place
            literal = end is None
            self.pieces.append(
                Piece(start, start + len(text) if end is None else end, literal, italic)
            )
            self.starts.append(self._length)
            self._texts.append(text)
            self._length += len(text)

    def part(self, start: int, end: int) -> "MappedText":
        part = MappedText(self)
        part.add(self.text[start:end], start)
        return part

    def place_in(self, outer: "MappedText") -> None:
        """What was the source is the text of `outer`."""
        if self.parent is None:
            self.parent = outer
        elif self.parent is not outer:
            self.parent.place_in(outer)

    @property
    def text(self) -> str:
        if len(self._texts) != 1:
            self._texts = ["".join(self._texts)]
        return self._texts[0]

    def index(self, position: int) -> int:
        """Of the piece that holds the character at `position`."""
        return bisect_right(self.starts, position) - 1

    def position_of(self, offset: int) -> int:
        """Where in the text the character stands that was cut from `offset`."""
        index = max(0, bisect_right(self.pieces, offset, key=lambda piece: piece.start) - 1)
        piece = self.pieces[index]
        return self.starts[index] + (offset - piece.start if piece.literal else offset >= piece.end)

    def is_italic_at(self, position: int) -> bool:
        return self.pieces[self.index(position)].italic

    def origin(self, start: int, end: int) -> Span:
        """Where this stretch of the text stands in the source."""
        span = self._cut_from(start, end)
        return self.parent.origin(*span) if self.parent else span

    def _cut_from(self, start: int, end: int) -> Span:
        first, last = self.index(start), self.index(max(start, end - 1))
        head, tail = self.pieces[first], self.pieces[last]
        return (
            head.start + start - self.starts[first] if head.literal else head.start,
            tail.start + end - self.starts[last] if tail.literal else tail.end,
        )

    def is_whole(self, start: int, end: int) -> bool:
        """Was no markup left out between these two places?"""
        pieces = self.pieces[self.index(start) : self.index(end - 1) + 1]
        return all(one.end == other.start for one, other in pairwise(pieces))

    def carried(self, finding: Finding, source: str) -> Finding:
        """The finding as it stands in the source. A fix that would touch markup is dropped."""
        span = self.origin(finding.start, finding.end)
        if self.parent is None or source[slice(*span)] == finding.text:
            return self._carried(finding, source, *span)
        span = self._cut_from(finding.start, finding.end)
        return self.parent.carried(self._carried(finding, self.parent.text, *span), source)

    def _carried(self, finding: Finding, source: str, start: int, end: int) -> Finding:
        text, suggestion = source[start:end], finding.suggestion
        others = finding.other_readings
        if suggestion is not None and text != finding.text:
            suggestion = self._edited(finding, suggestion, source)
            others = tuple(filter(None, (self._edited(finding, each, source) for each in others)))
        safe = finding.safe and suggestion is not None
        return Finding(
            finding.rule, finding.message, text, start, end, 1, 1, suggestion, safe, None, others
        )

    def _edited(self, finding: Finding, suggestion: str, source: str) -> str | None:
        from difflib import SequenceMatcher

        position, end = self._cut_from(finding.start, finding.end)
        edited = ""
        matcher = SequenceMatcher(None, finding.text, suggestion, autojunk=False)
        for kind, low, high, new_low, new_high in matcher.get_opcodes():
            if kind == "equal":
                continue
            place = self._editable(finding, finding.start + low, finding.start + high)
            # Without its blank, the markup of _3 k_ _Ω_ would run together.
            is_gap = kind == "delete" and finding.text[low:high].isspace()
            if place is None or (is_gap and not self.is_whole(finding.start, finding.end)):
                return None
            edited += source[position : place[0]] + suggestion[new_low:new_high]
            position = place[1]
        return edited + source[position:end]

    def _editable(self, finding: Finding, start: int, end: int) -> Span | None:
        if start < end:
            index = self.index(start)
            inside = self.pieces[index].literal and index == self.index(end - 1)
            inside |= self.decoded and self.is_whole(start, end)
            return self._cut_from(start, end) if inside else None
        before = self._cut_from(start - 1, start)[1] if start > finding.start else None
        after = self._cut_from(start, start + 1)[0] if start < finding.end else None
        places = {place for place in (before, after) if place is not None}
        return (min(places), min(places)) if len(places) == 1 else None
