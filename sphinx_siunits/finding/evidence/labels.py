"""What shows that even a plain spelling is a label: article 19kg, or the postcode 5706KB."""

from collections.abc import Iterator

from ...patterns import regex
from ..candidates import Candidate
from ..nearby import mentions, sentence
from ..vocabulary import Vocabulary

_REACH = 24
_LISTED = regex(r"(?<![\w.])([0-9]+)(\.[0-9]+)?([A-Za-z]{0,3})(?![\w%°]|\.[0-9])")
_BEFORE_NUMBER = regex(r"\b([^\W\d]+)\.? \W?[0-9]")


def of_a_label(candidate: Candidate, vocabulary: Vocabulary) -> Iterator[str]:
    if _is_code(candidate):
        yield "part number"
    if candidate.gap or len(candidate.symbol) > 2 or not candidate.symbol.isalpha():
        return
    if (candidate.symbol.islower() or candidate.word.also) and _is_cited(candidate):
        yield "citation"
    if _is_among_labels(candidate, vocabulary):
        yield "among labels"


def _is_code(candidate: Candidate) -> bool:
    """Four digits or more and two capitals. Memory and power come in round sizes."""
    symbol, value = candidate.symbol, candidate.whole_number or 0
    if value < 1000 or len(symbol) != 2 or not symbol.isupper():
        return False
    if candidate.gap:
        return symbol != candidate.word.meant.text and value % 100 > 0
    is_round = value % 50 == 0 or value % 64 == 0
    return not (is_round and (candidate.word.also or candidate.word.kinds & {"data", "power"}))


def _is_cited(candidate: Candidate) -> bool:
    """Its sentence has cited something by a number, and may be citing still."""
    before = f"{sentence(candidate.text, candidate.start, candidate.end)[0]}{candidate.number}"
    return any(mentions(word, "citation") for word in _BEFORE_NUMBER.findall(before))


def _is_among_labels(candidate: Candidate, vocabulary: Vocabulary) -> bool:
    """A neighbour has its number with letters that are no unit, or is 5.341 beside its 5.351A."""
    whole, _, decimals = candidate.number.partition(".")
    low, high = max(0, candidate.start - _REACH), candidate.end + _REACH
    for item in _LISTED.finditer(candidate.text, low, high):
        if item[1] != whole or item.start() == candidate.start or bool(item[2]) != bool(decimals):
            continue
        if item[3] and item[3] not in "xXkK" and vocabulary.unit_word(item[3]) is None:
            return item[3].islower() == candidate.symbol.islower() and item.end() < high
        if not item[3] and len(decimals) > 1 and whole != "0" and "label" in candidate.word.also:
            return candidate.symbol != "V"
    return False
