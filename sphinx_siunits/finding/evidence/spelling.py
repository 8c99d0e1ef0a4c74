"""What the spelling says, with the gap before it."""

from collections.abc import Iterator

from ...patterns import regex
from ..candidates import Candidate
from ..nearby import mentions, word_after, word_before

_PERIOD_IN_SENTENCE = regex(r"\.(?:,| [a-z]{2,3} | [0-9]+[a-z]\.)")  # 4s. 6d. in the pound
_OPENS_WORD = regex(r"[A-Za-z]-[a-z]{3}")  # 2020 v-slot, 4 L-brackets


def is_variable(candidate: Candidate) -> bool:
    """The l of "do 190 l=1,n", and that of "420 *l*"."""
    if not candidate.gap or candidate.end > candidate.unit_start + 1:
        return False
    slopes_at = candidate.passage.text.slopes_at
    is_set_apart = slopes_at(candidate.unit_start) != slopes_at(candidate.start)
    is_assigned = candidate.text.startswith("=", candidate.end)
    return is_assigned or (is_set_apart and candidate.symbol in "lvw")


def of_the_gap(candidate: Candidate) -> Iterator[str]:
    text, end, word = candidate.text, candidate.end, candidate.word
    if not candidate.gap and word.trust < 3 and _PERIOD_IN_SENTENCE.match(text, end):
        yield "period"
    if "acronym" in word.also and (candidate.gap or "cells" in word.also):  # 6 SEC, a 2300kv motor
        yield "acronym"
    if candidate.gap and _OPENS_WORD.match(text, candidate.unit_start):
        yield "reads on"
    elif not word.also & {"word", "acronym"}:
        if candidate.gap and not (word.is_plain or text[end - 1].isdigit()):  # 2 m3 instances
            yield "spaced"
    elif not candidate.gap:
        is_item = candidate.symbol == "in" and word_after(text, end) == "the"  # .2in the case of
        yield "reads on" if is_item else "attached"
    elif text[end : end + 1].isspace():
        following = word_after(text, end)
        if candidate.symbol == "in" or not (
            mentions(following, "follow") or mentions(following, "and")
        ):
            yield "reads on"


def against_a_plain_unit(candidate: Candidate) -> Iterator[str]:
    number, symbol, kinds = candidate.number, candidate.symbol, candidate.word.kinds
    if candidate.gap:
        is_small = len(number) <= 2 and number[-1] != "0" and "data" not in kinds
        if is_small and mentions(word_before(candidate.text, candidate.start), "label"):
            yield "label word"
    elif candidate.has_leading_zero:
        yield "leading zero"
    elif candidate.word.is_name and not symbol.endswith(("s", "hm")) and "data" not in kinds:
        yield "adjective"
