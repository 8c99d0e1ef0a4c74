"""The evidence that a candidate is a quantity, or is none. `grades` says what each is worth."""

from collections.abc import Iterator

from ..candidates import Candidate
from ..survey import Survey
from . import labels, number, page, spelling, words


def evidence(candidate: Candidate, survey: Survey) -> Iterator[str]:
    """All but what other quantities say, which is known only once they are graded."""
    if number.ends_a_catalogue_number(candidate):
        yield "catalogue number"
    if spelling.is_variable(candidate):
        yield "variable"
    if candidate.is_compound:
        yield "compound"
        return
    yield from labels.of_a_label(candidate, survey.vocabulary)
    if candidate.word.also:
        yield from spelling.of_the_gap(candidate)
        yield from number.of_the_number(candidate)
        yield from page.of_the_place(candidate, survey)
        yield from page.of_the_page(candidate, survey)
        yield from words.of_the_words(candidate, survey)
    else:
        yield from spelling.against_a_plain_unit(candidate)
