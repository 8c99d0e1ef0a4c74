"""What the candidate's place says, and the rest of its page."""

import re
from collections.abc import Iterator

from ...patterns import regex
from ..candidates import Candidate
from ..nearby import mentions, word_before
from ..survey import Survey

_OPENS_ENTRY = regex(r"(?:\A|[:\uff1a]\s?)\Z")


def of_the_place(candidate: Candidate, survey: Survey) -> Iterator[str]:
    cell = candidate.passage.cell
    if survey.is_headed_by_topic(candidate):
        yield "header"
    if "clock" not in candidate.word.also and _OPENS_ENTRY.search(
        candidate.text, max(0, candidate.start - 4), candidate.start
    ):
        yield "entry"
    letters = survey.column_letters.get((cell.table, cell.column), ()) if cell else ()
    if not candidate.gap and any(_is_stranger(each, candidate, survey) for each in letters):
        yield "odd column"


def of_the_page(candidate: Candidate, survey: Survey) -> Iterator[str]:
    also = candidate.word.also
    if candidate.gap or (value := candidate.whole_number) is None:
        return
    if "hex" in also and survey.has_hex:
        yield "hex on page"
    if "plural" in also and value % 10 == 0 and 20 <= value < 100 and survey.has_decades:
        yield "decades on page"
    items = survey.list_around(candidate)
    if any(_is_stranger(item[2], candidate, survey) for item in items):
        yield "odd list"
    if "label" in also:
        yield from _of_labels(candidate, value, items, survey)


def _of_labels(
    candidate: Candidate, value: int, items: list[re.Match[str]], survey: Survey
) -> Iterator[str]:
    symbol = candidate.symbol
    if items and mentions(word_before(candidate.text, items[0].start()), "label"):
        yield "label word"
    if candidate.word.trust > 3:  # 5V after "pin" does not make labels of all the volts
        return
    if symbol in survey.label_letters:
        yield "labels on page"
    beside = [chr(ord(symbol[0]) + step) for step in (-1, 1)] if symbol not in "Wvw" else []
    is_lettered = any((candidate.number, letter) in survey.tagged for letter in beside)
    if is_lettered or any(item[0] == candidate.number for item in items):
        yield "lettered"
    if value > 24 and any(abs(int(item[1]) - value) == 1 for item in items):
        yield "numbered"


def _is_stranger(letters: str, candidate: Candidate, survey: Survey) -> bool:
    """A letter that makes a series with the candidate's, and measures nothing that goes with it."""
    if len(letters) != 1 or letters == candidate.symbol or letters in "xXkKG":
        return False
    word = survey.vocabulary.unit_word(letters)
    is_kindred = word is not None and word.topics & candidate.word.topics
    return not is_kindred and letters.isupper() == candidate.symbol.isupper()
