"""What the number says."""

import re
from collections.abc import Iterator

from ...patterns import regex
from ..candidates import Candidate
from ..nearby import mentions, word_after, word_before
from ..survey import is_item_number
from .words import has_topic_beside, is_binary_size

_SIGNED = regex(r"(?:[~≈<>≤≥±−]\s?|(?<![\w)])[-+])\Z")
_RANGE_BEFORE = regex(r"(?<![\w.-])[0-9][0-9.,]*\s?[-–~\uff5ex×]\s?\Z")
_ARTICLE = regex(
    r"(?:\b(?:the|his|her|their|early|late|mid|all)[\s-]|\W['’])(?:[0-9]+s,? (?:and |or )?)*\Z",
    re.IGNORECASE,
)
_BEFORE_HYPHEN = regex(r"([0-9]{4,})-\Z")
_YEAR = regex(r"(?:1[5-9]|20)[0-9]0")
_MORE_PLURALS = regex(r"\W+(?:\w+\s){0,2}10+\w?s of\b")  # 10s or even 100s of
_HEX_DIGITS = regex(r"[0-9]+E[0-9]+")
_CLOCK = regex(r"(?:[01][0-9]|2[0-3])[0-5][05]")
_SECTION = regex(r"\.? ?[0-9]+\.[0-9]|\. [0-9]")
_COORDINATES = regex(r"[0-9]°?[NS]\b\W{1,4}[0-9.]+°?[EW]\b")
_STATUS_CODES = (range(200, 209), range(300, 309), range(400, 432), range(500, 512))


def ends_a_catalogue_number(candidate: Candidate) -> bool:
    """09676-500ML is no range, since it descends."""
    first = _BEFORE_HYPHEN.search(candidate.text, max(0, candidate.start - 12), candidate.start)
    return bool(first and not candidate.gap and int(first[1]) > (candidate.whole_number or 10**12))


def of_the_number(candidate: Candidate) -> Iterator[str]:
    text, start, end, also = candidate.text, candidate.start, candidate.end, candidate.word.also
    before = text[max(0, start - 30) : start]
    if candidate.has_leading_zero:
        yield "leading zero"
    if candidate.number.startswith("802.1"):
        yield "part number"
    if "hex" in also and not candidate.gap and _HEX_DIGITS.fullmatch(candidate.number):
        yield "hex digits"
    if "section" in also and _SECTION.match(text, end):
        yield "section"
    if "label" in also and is_item_number(text, start, end):
        yield from ("section",) if candidate.word.trust <= 3 or text[end] != ")" else ()
    if "compass" in also and (
        before.endswith(tuple("'’′\N{ACUTE ACCENT}"))
        or _COORDINATES.search(text, max(0, start - 14), end + 14)
    ):
        yield "coordinates"
    if "data" in candidate.word.kinds and len(candidate.symbol) == 1:  # against 7B and 1.1B
        size = candidate.whole_number or 1
        yield "no size" if size % 4 else "binary size" if is_binary_size(candidate) else "round"
    elif candidate.is_decimal:
        yield "decimal"
    if _SIGNED.search(before):
        yield "sign"
    elif _RANGE_BEFORE.search(before):
        yield "range"
    if (value := candidate.whole_number) is not None:
        judge = _of_a_spaced_number if candidate.gap else _of_an_attached_number
        yield from filter(None, [judge(candidate, value)])


def _of_a_spaced_number(candidate: Candidate, value: int) -> str:
    if "clock" in candidate.word.also and _CLOCK.fullmatch(candidate.number):
        return "clock time" if value % 100 else "hour of day"
    if 1900 < value < 2050 and value % 100 and len(candidate.symbol) == 1:
        return "year"
    return "round" if value >= 20 and value % 10 == 0 else ""


def _of_an_attached_number(candidate: Candidate, value: int) -> str:
    word, also = candidate.word, candidate.word.also
    if "plural" in also and (name := _as_a_plural(candidate, value)):
        return name
    if "clock" in also and _CLOCK.fullmatch(candidate.number) and value % 100:
        return "clock time"
    is_like_a_part = bool(also & {"part", "plural"})
    if value > 999 and is_like_a_part:
        return "long number"
    if value > 99 and value % 5 and is_like_a_part and "temperature" not in word.kinds:
        return "uneven"
    if candidate.symbol == "d" and 1 <= value <= 3:
        return "dimensions"
    if value < (2 if "bits" in also else 5 if "jargon" in also and word.trust < 0 else 1):
        return "small number"
    if "ordinal" in also and value < 30:
        return "ordinal"
    if "clock" in also and value < 24 and not word.is_plain and not has_topic_beside(candidate):
        is_hour = mentions(word_before(candidate.text, candidate.start), "hour")
        return "clock time" if is_hour else "hour of day"
    return "" if value % 5 else "round"


def _as_a_plural(candidate: Candidate, value: int) -> str:
    text, start, number = candidate.text, candidate.start, candidate.number
    if value == 0:
        return "zeros"
    is_power_of_ten = value > 1 and number.rstrip("0") == "1"
    if _YEAR.fullmatch(number) or (is_power_of_ten and word_after(text, candidate.end) == "of"):
        return "plural"
    if has_topic_beside(candidate) and value % 10 == 0:
        return "round"
    if is_power_of_ten and _MORE_PLURALS.match(text, candidate.end):
        return "plural"
    has_article = _ARTICLE.search(text, max(0, start - 30), start) and not has_topic_beside(
        candidate
    )
    if (has_article and (value % 10 == 0 or value < 2)) or (is_power_of_ten and value > 100):
        return "plural"
    if value in (70, 80, 90):
        return "decade"
    if any(value in codes for codes in _STATUS_CODES):
        return "status code" if value % 100 else "hundreds"
    return "round" if value % 60 == 0 else ""
