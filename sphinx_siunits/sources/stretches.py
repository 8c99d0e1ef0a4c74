"""The parts of a source that have to be scanned, which is most of the time that a check takes."""

import re
from collections.abc import Iterable, Sequence

from ..text.mapped_text import Span
from ..text.pages import Spans


def stretches(
    source: str, start: int, wanted: Sequence[int] | None, fresh: str, uncut: Iterable[Span]
) -> list[Span]:
    """Those with a wanted offset.

    Outside `uncut`, all that is open ends where a blank line is followed by one of `fresh`.
    """
    if wanted is None:
        return [(start, len(source))]
    cut = rf"\n[ \t]*\r?\n(?={fresh})"
    next_cut, last_cut = re.compile(cut), re.compile(f"(?s:.*){cut}")
    whole, found = Spans(uncut), []
    for offset in wanted:
        if offset < start:
            continue
        before = last_cut.match(source, start, offset + 1)
        while before and before.end() - 1 in whole:
            before = last_cut.match(source, start, before.end())
        ends = (match.end() for match in next_cut.finditer(source, offset))
        end = next((end for end in ends if end - 1 not in whole), len(source))
        found.append((before.end() if before else start, end))
        start = end
    return found
