"""A document's running text, whether it came from a file or from a host's tree."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from enum import Enum, auto
from typing import Literal, NamedTuple

from .mapped_text import MappedText, Span
from .patterns import regex

# A "literal" is a role in a place where it will be printed as its source.
MarkupKind = Literal["role", "command", "math", "comment", "literal"]

_ONLY_MARKERS = regex(r"[\s>%.*+\x01\ufeff-]*(?:[0-9]+[.)]\s*)?")
_REST_OF_LINE = regex(r"[^\r\n]*")
_NEXT_LINE = regex(r"[\s>]*(\S[^\r\n]*)")


class Place(Enum):
    PARAGRAPH = auto()
    HEADING = auto()
    TERM = auto()  # of a glossary
    OPTION = auto()  # the description of an option


class Cell(NamedTuple):
    table: int  # tells apart the tables of a page
    row: int
    column: int


class Passage(NamedTuple):
    """A paragraph, a heading or a cell, as its reader sees it."""

    text: MappedText
    place: Place = Place.PARAGRAPH
    cell: Cell | None = None
    label: str = ""  # the name of the field that it stands in


class Markup(NamedTuple):
    """What an author marked up. `start` and `end` take in its markup, and `text` does not."""

    kind: MarkupKind
    start: int
    end: int
    text: MappedText
    covers: Span | None = None  # for a comment, if it speaks of more than a line


class Zone(Enum):
    """Stretches of a source in which text may not simply be replaced. The value says why."""

    NAME = "other text finds it by this name"
    RIGID_TABLE = "its table cannot be realigned"
    MAYBE_CODE = "it may be code or math"
    NO_SENTENCE = "in plain text, it is indented or outside a sentence"
    UNKNOWN_TYPE = "its file's type or encoding is only a guess"
    COMMAND = "it is inside a siunitx command"
    NO_MARKUP = "no markup can stand there"
    PIPE_TABLE = "a bar there needs a backslash"
    RST = "it is reST"
    NOT_MARKDOWN = "it is in a block of HTML or of reST"


class Spans:
    """A set of offsets, given as spans in any order."""

    def __init__(self, spans: Iterable[Span] = ()) -> None:
        self._spans = list(spans)
        self._edges: list[int] | None = None

    def add(self, spans: Iterable[Span]) -> None:
        self._spans += spans
        self._edges = None

    def merged(self) -> list[Span]:
        spans: list[Span] = []
        for start, end in sorted(self._spans):
            if spans and start <= spans[-1][1]:
                spans[-1] = spans[-1][0], max(end, spans[-1][1])
            else:
                spans.append((start, end))
        return spans

    def __contains__(self, offset: int) -> bool:
        if self._edges is None:
            self._edges = [edge for span in self.merged() for edge in span]
        return bisect_right(self._edges, offset) % 2 == 1


class Page:
    """Every offset on a page counts in `source`. A host makes that up of its tree's text."""

    def __init__(self, source: str = "", has_anchors: bool = False) -> None:
        self.source = source
        self.has_anchors = has_anchors  # they are made already, so that a heading's text may change
        self.passages: list[Passage] = []
        self.marks: list[Markup] = []
        self.zones: defaultdict[Zone, Spans] = defaultdict(Spans)
        # The rules that `per_file_ignores` takes out, and where a build has text from such a file.
        self.ignored: defaultdict[tuple[str, ...], Spans] = defaultdict(Spans)

    def zones_at(self, offset: int) -> list[Zone]:
        return [zone for zone, spans in self.zones.items() if offset in spans]

    def covered_by(self, comment: Markup) -> Span:
        """As a rule its own line or, if it has that to itself, the next one with text."""
        if comment.covers:
            return comment.covers
        source = self.source
        start = source.rfind("\n", 0, comment.start) + 1
        start = source.rfind("\r", start, comment.start) + 1 or start
        rest = next(_REST_OF_LINE.finditer(source, comment.end))
        is_alone = _ONLY_MARKERS.fullmatch(source, start, comment.start) and not rest[0].strip(
            " \t\x01"
        )
        following = _NEXT_LINE.match(source, rest.end()) if is_alone else None
        return following.span(1) if following else (start, rest.end())

    def embed(self, inner: "Page", where: MappedText) -> None:
        """Take in a page that was read from `where.text`."""
        for text in (*(each.text for each in inner.passages), *(mark.text for mark in inner.marks)):
            text.place_in(where)
        self.passages += inner.passages
        for mark in inner.marks:
            covers = where.origin(*inner.covered_by(mark)) if mark.kind == "comment" else None
            self.marks.append(
                Markup(mark.kind, *where.origin(mark.start, mark.end), mark.text, covers)
            )
        for zone, spans in inner.zones.items():
            self.zones[zone].add(where.origin(*span) for span in spans.merged())
