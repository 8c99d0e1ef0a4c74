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


def to_superscript(text: str) -> str:
    """Return text that markup raises as superscript characters, or "" if it is no exponent."""
    if text == "o":  # it is raised to look like a degree sign
        return ORDINAL
    if re.fullmatch("[-+−]?[0-9]{1,2}", text):
        return text.replace("−", "-").translate(RAISED)
    return ""


class Piece(NamedTuple):
    """One piece of a mapped text, by the span of the source that it came from."""

    start: int
    end: int
    literal: bool  # the source has the same characters, so that a fix may change them
    italic: bool


class MappedText:
    """Text made of pieces of a source. With a `parent`, the pieces are cut from that text."""

    def __init__(self, parent: "MappedText | None" = None, decoded: bool = False) -> None:
        self.parent = parent
        self.decoded = decoded  # what is not literal is an escape, which a fix may replace
        self.pieces: list[Piece] = []
        self.starts: list[int] = []  # of the pieces, in the text
        self._texts: list[str] = []
        self._length = 0

    def add(self, text: str, start: int, end: int | None = None, italic: bool = False) -> None:
        """Append a piece that stands for the source from `start` to `end`.

        Without `end`, the source has this very text at `start`.
        """
        if not text and self.pieces:  # but an empty role still needs one piece, for its place
            return
        is_literal = end is None
        if end is None:
            end = start + len(text)
        self.pieces.append(Piece(start, end, is_literal, italic))
        self.starts.append(self._length)
        self._texts.append(text)
        self._length += len(text)

    def part(self, start: int, end: int) -> "MappedText":
        """Return a span of this text as a mapped text of its own."""
        part = MappedText(self)
        part.add(self.text[start:end], start)
        return part

    def place_in(self, outer: "MappedText") -> None:
        """Record that what this text took for its source is the text of `outer`."""
        if self.parent is None:
            self.parent = outer
        elif self.parent is not outer:
            self.parent.place_in(outer)

    @property
    def text(self) -> str:
        """The pieces, joined."""
        if len(self._texts) != 1:
            self._texts = ["".join(self._texts)]
        return self._texts[0]

    def index(self, position: int) -> int:
        """Return the index of the piece that holds the character at `position`."""
        return bisect_right(self.starts, position) - 1

    def position_of(self, offset: int) -> int:
        """Return the position in this text of the character that was cut from `offset`."""
        index = max(0, bisect_right(self.pieces, offset, key=lambda piece: piece.start) - 1)
        piece = self.pieces[index]
        if piece.literal:
            return self.starts[index] + offset - piece.start
        if offset >= piece.end:
            return self.starts[index] + 1
        return self.starts[index]

    def is_italic_at(self, position: int) -> bool:
        """Return whether the character at `position` will be printed in italics."""
        return self.pieces[self.index(position)].italic

    def origin(self, start: int, end: int) -> Span:
        """Return the span of the source that a span of this text came from."""
        span = self._span_in_parent(start, end)
        if self.parent:
            return self.parent.origin(*span)
        return span

    def _span_in_parent(self, start: int, end: int) -> Span:
        """Return the span of the parent, or of the source, that a span of this text came from."""
        first, last = self.index(start), self.index(max(start, end - 1))
        head, tail = self.pieces[first], self.pieces[last]
        low, high = head.start, tail.end
        if head.literal:
            low += start - self.starts[first]
        if tail.literal:
            high = tail.start + end - self.starts[last]
        return low, high

    def is_whole(self, start: int, end: int) -> bool:
        """Return whether a span of the text is contiguous in the source, with no markup in it."""
        pieces = self.pieces[self.index(start) : self.index(end - 1) + 1]
        return all(one.end == other.start for one, other in pairwise(pieces))

    def move_to_source(self, finding: Finding, source: str) -> Finding:
        """Return a finding about this text as one about the source.

        Its fix is dropped if it would have to change markup.
        """
        span = self.origin(finding.start, finding.end)
        if self.parent is None or source[slice(*span)] == finding.text:
            return self._move_finding(finding, source, *span)
        span = self._span_in_parent(finding.start, finding.end)
        return self.parent.move_to_source(
            self._move_finding(finding, self.parent.text, *span), source
        )

    def _move_finding(self, finding: Finding, source: str, start: int, end: int) -> Finding:
        """Return the finding at a span of `source`, with its suggestions rewritten to fit."""
        text, suggestion = source[start:end], finding.suggestion
        others = finding.other_readings
        if suggestion is not None and text != finding.text:
            suggestion = self._apply_to_source(finding, suggestion, source)
            others = tuple(
                filter(None, (self._apply_to_source(finding, each, source) for each in others))
            )
        safe = finding.safe and suggestion is not None
        return Finding(
            finding.rule, finding.message, text, start, end, 1, 1, suggestion, safe, None, others
        )

    def _apply_to_source(self, finding: Finding, suggestion: str, source: str) -> str | None:
        """Return the source of a finding with the suggestion's changes made around the markup.

        Return None if a change would touch the markup.
        """
        from difflib import SequenceMatcher

        position, end = self._span_in_parent(finding.start, finding.end)
        edited = ""
        matcher = SequenceMatcher(None, finding.text, suggestion, autojunk=False)
        for kind, low, high, new_low, new_high in matcher.get_opcodes():
            if kind == "equal":
                continue
            place = self._find_editable_span(finding, finding.start + low, finding.start + high)
            # Without its blank, the markup of _3 k_ _Ω_ would run together.
            is_gap = kind == "delete" and finding.text[low:high].isspace()
            if place is None or (is_gap and not self.is_whole(finding.start, finding.end)):
                return None
            edited += source[position : place[0]] + suggestion[new_low:new_high]
            position = place[1]
        return edited + source[position:end]

    def _find_editable_span(self, finding: Finding, start: int, end: int) -> Span | None:
        """Return the source's span to replace for a span of the text, or None if it has markup.

        An empty span is an insertion, which is refused if it could go on either side of markup.
        """
        if start < end:
            index = self.index(start)
            is_in_one_piece = self.pieces[index].literal and index == self.index(end - 1)
            if is_in_one_piece or (self.decoded and self.is_whole(start, end)):
                return self._span_in_parent(start, end)
            return None
        places = set()
        if start > finding.start:
            places.add(self._span_in_parent(start - 1, start)[1])
        if start < finding.end:
            places.add(self._span_in_parent(start, start + 1)[0])
        if len(places) != 1:
            return None
        (place,) = places
        return place, place
