"""Group the candidates that a reader sees together: a list, a range, a pair or a table column.

A sure member makes its group sure, and a member that cannot be fixed holds back the fixes of the
rest, so that no line is left half fixed.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..text.mapped_text import HIDDEN
from ..text.patterns import regex
from .candidates import Candidate

# A sentence, a square bracket or a piece of code ends a series.
_END_OF_SERIES = regex(rf"[.!?]\s+(?![a-z0-9])|[。\[\]{HIDDEN}]")
_LONGEST_CONNECTOR = 60  # between like quantities
_LONGEST_PAIR_CONNECTOR = 8  # between others, as in "37C for 5min" and "5V @ 16MHz"
_MOST_OTHER_TEXT_IN_CELL = 12


def are_alike(first: Candidate, second: Candidate) -> bool:
    """Return whether two candidates may measure things that go together, as volts and amperes."""
    return not first.word.topics.isdisjoint(second.word.topics)


def group_candidates(candidates: Sequence[Candidate]) -> dict[Candidate, list[Candidate]]:
    """Return each candidate's group, itself included. The candidates are in the page's order."""
    groups = {candidate: [candidate] for candidate in candidates}
    for first, second in (*_pair_in_series(candidates), *_pair_in_columns(candidates)):
        smaller, larger = sorted((groups[first], groups[second]), key=len)
        if smaller is not larger:
            larger += smaller
            groups.update(dict.fromkeys(smaller, larger))
    return groups


def _pair_in_series(candidates: Sequence[Candidate]) -> Iterator[tuple[Candidate, Candidate]]:
    """Yield the neighbours in a list, a range or a pair: 0V to 5V, 5V 3A, (1s, 2s, 4s).

    Like quantities that are near each other in one sentence count as such, in any language.
    """
    for first, second in pairwise(candidates):
        reach = _LONGEST_PAIR_CONNECTOR
        if are_alike(first, second):
            reach = _LONGEST_CONNECTOR
        if first.passage is not second.passage or second.start - first.end > reach:
            continue
        if not _END_OF_SERIES.search(first.text[first.end : second.start]):
            yield first, second


def _pair_in_columns(candidates: Sequence[Candidate]) -> Iterator[tuple[Candidate, Candidate]]:
    """Yield each value of a table column with the last one above it that has the same kind."""
    above: dict[tuple[int, int, str], Candidate] = {}
    for candidate in candidates:
        cell = candidate.passage.cell
        if cell is None or cell.row == 0 or not fills_passage(candidate):
            continue
        for kind in sorted(candidate.word.kinds):
            key = cell.table, cell.column, kind
            if key in above:
                yield above[key], candidate
            above[key] = candidate


def fills_passage(candidate: Candidate) -> bool:
    """Return whether the candidate's passage has little else in it, as a cell of values has."""
    other_text = candidate.text_around(reach=4 * _MOST_OTHER_TEXT_IN_CELL)
    return len("".join(other_text.split())) <= _MOST_OTHER_TEXT_IN_CELL
