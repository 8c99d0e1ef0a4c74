"""The parts of a source that have to be scanned, which is most of the time that a check takes."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence

from ..mapped_text import Span
from ..pages import Spans


def stretches(
    source: str,
    start: int,
    wanted: Sequence[int] | None,
    fresh: re.Pattern[str],
    uncut: Iterable[Span],
) -> list[Span]:
    """Those with a wanted offset. Outside `uncut`, a match of `fresh` ends all that is open."""
    if wanted is None:
        return [(start, len(source))]
    ends, whole = (match.end() for match in fresh.finditer(source, start)), Spans(uncut)
    cuts = [start, *(cut for cut in ends if cut - 1 not in whole), len(source)]
    indices = sorted({bisect_right(cuts, offset) for offset in wanted if offset >= start})
    return [(cuts[index - 1], cuts[index]) for index in indices]
