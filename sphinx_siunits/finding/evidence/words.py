"""What the words nearby say."""

from collections.abc import Iterator

from ...mapped_text import EDGE, HIDDEN
from ...patterns import regex
from ..candidates import Candidate
from ..nearby import around, is_among_durations, mentions, word_after, word_before
from ..survey import Survey

_RIVAL_REACH = 40
_COUNTED = regex(r" (?:[a-z-]+ )?(?!this|its|thus|plus|less|has|was|is|as)[a-z]{2,}s\b(?<!ss)")
_OPENS_SENTENCE = regex(rf"(?:\A|[.!?:;(\n{EDGE}{HIDDEN}]|\s[-*])\s*\S+\s\Z")
_SUBSTANCE = regex(r" (?:[A-Z][a-z]?[0-9]?){2,}(?<![A-Z]{5})\b")
_JOINED = regex(r"-[^\W\d]")


def has_topic_beside(candidate: Candidate) -> bool:
    """A word that touches it says what it measures: a 2s timeout, 3M NaCl."""
    if "concentration" in candidate.word.kinds:
        substance = _SUBSTANCE.match(candidate.text, candidate.end)
        if substance and not substance[0].isupper():
            return True
    return any(mentions(_beside(candidate), topic) for topic in candidate.word.topics)


def is_binary_size(candidate: Candidate) -> bool:
    size = candidate.whole_number or 0
    return "data" in candidate.word.kinds and size >= 128 and size.bit_count() == 1


def _beside(candidate: Candidate) -> str:
    text = candidate.text
    return f"{word_before(text, candidate.start)} {word_after(text, candidate.end)}"


def of_the_words(candidate: Candidate, survey: Survey) -> Iterator[str]:
    topic = _topic(candidate)
    yield from filter(None, [topic])
    is_multiplier = "millions" in candidate.word.also and candidate.symbol.isupper()
    if candidate.symbol == "M" and survey.has_molars:
        is_multiplier = False
        yield "molars on page"
    if is_multiplier and not (topic.startswith("topic") or survey.is_headed_by_topic(candidate)):
        yield from () if is_binary_size(candidate) else ("multiplier",)
    if topic != "topic beside":
        yield from _of_its_phrase(candidate)
    previous = word_before(candidate.text, candidate.start)
    if mentions(previous, "label"):
        yield from () if candidate.is_decimal and candidate.symbol in "Vv" else ("label word",)
    elif mentions(previous, "lead"):
        yield "amount word"


def _topic(candidate: Candidate) -> str:
    """The nearer word wins, and of two that are as near, the one that speaks against."""
    text, start, end, rivals = candidate.text, candidate.start, candidate.end, _rivals(candidate)
    if any(mentions(_beside(candidate), rival) for rival in rivals):
        return "rival beside"
    if candidate.symbol == "w" and is_among_durations(text, start, end):  # weeks
        return "rival beside"
    if has_topic_beside(candidate):
        return "topic beside"
    if any(mentions(around(text, start, end, _RIVAL_REACH), rival) for rival in rivals):
        return "rival near"
    is_near = any(mentions(around(text, start, end), topic) for topic in candidate.word.topics)
    return "topic near" if is_near else ""


def _of_its_phrase(candidate: Candidate) -> Iterator[str]:
    text, start, word = candidate.text, candidate.start, candidate.word
    if "millions" in word.also and _COUNTED.match(text, candidate.end):
        yield "counted"
    if word.trust < 0 and _JOINED.match(text, candidate.end):
        yield "joined"
    previous = word_before(text, start)
    follows_capital = len(previous) > 1 and previous[0].isupper() and text[start - 1] == " "
    if follows_capital and ("plural" in word.also or (word.trust < 1 and "label" in word.also)):
        yield from () if _OPENS_SENTENCE.search(text, max(0, start - 40), start) else ("name",)


def _rivals(candidate: Candidate) -> set[str]:
    """The other things that it could be, given its number."""
    rivals, value = set(candidate.word.also) - {"label"}, candidate.whole_number
    if value is None:
        return rivals & {"compass", "millions", "acronym"}
    if value > 2:
        rivals.discard("bits")
    if value > 12 and "plural" in rivals:
        rivals -= {"cells", "jargon"}
    if value > 24 and len(candidate.number) != 4:
        rivals.discard("clock")
    return rivals | {"status"} if "plural" in rivals and 200 <= value < 600 else rivals
