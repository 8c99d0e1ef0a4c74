"""Choose the spans of a source that have to be scanned. Scanning is most of a check's time."""

import re
from collections.abc import Iterable, Sequence

from ..text.mapped_text import Span
from ..text.pages import Spans


def find_spans_to_scan(
    source: str, start: int, wanted: Sequence[int] | None, opener: str, unbreakable: Iterable[Span]
) -> list[Span]:
    """Return the runs of whole blocks, from `start` on, that hold a wanted offset.

    All open markup ends where a blank line is followed by a match of the pattern `opener`, so the
    source can be cut there, except inside the `unbreakable` spans.
    """
    if wanted is None:
        return [(start, len(source))]
    cut = rf"\n[ \t]*\r?\n(?={opener})"
    next_cut, last_cut = re.compile(cut), re.compile(f"(?s:.*){cut}")
    no_cut = Spans(unbreakable)
    spans = []
    for offset in wanted:
        if offset < start:
            continue
        cut_before = last_cut.match(source, start, offset + 1)
        while cut_before and cut_before.end() - 1 in no_cut:
            cut_before = last_cut.match(source, start, cut_before.end())
        if cut_before:
            start = cut_before.end()
        cuts_after = (match.end() for match in next_cut.finditer(source, offset))
        end = next((end for end in cuts_after if end - 1 not in no_cut), len(source))
        spans.append((start, end))
        start = end
    return spans
