"""The words around a stretch of text, in any of our languages."""

import re
from functools import cache

from ..patterns import regex
from .languages import LANGUAGES

NEAR = 90  # characters either side
_UNSPACED = regex(r"[\u3040-\u9fff\uac00-\ud7af]")  # scripts whose words are not parted
_LETTER = r"[^\W\d_\u3040-\u9fff\uac00-\ud7af]"
_WORD = rf"({_LETTER}+|[^\W\d_]{{1,2}})"
_WORD_BEFORE = regex(rf"{_WORD}(\.?)\s{{0,3}}\Z")
_WORD_AFTER = regex(rf"[\s-]{{0,3}}{_WORD}")
_SENTENCE_END = regex(r"[.!?](?<!e\.g\.)(?<!i\.e\.)\s+(?=[^a-z0-9])|。")


@cache
def _stems(topic: str) -> re.Pattern[str]:
    stems = [stem for words in LANGUAGES.values() for stem in words.get(topic, "").split()]
    parts: dict[bool, list[str]] = {True: [], False: []}
    for stem in stems:
        ending = rf"(?!{_LETTER})" if stem.endswith("$") else ""
        parts[bool(_UNSPACED.match(stem))].append(re.escape(stem.rstrip("$")) + ending)
    spaced = [f"(?<!{_LETTER})(?:{'|'.join(parts[False])})"] if parts[False] else []
    return re.compile("|".join([*spaced, *parts[True]]) or "(?!)")


def mentions(text: str, topic: str) -> bool:
    return bool(_stems(topic).search(text.lower()))


def word_before(text: str, start: int) -> str:
    """Nothing, if it ends a sentence: Fig. 3A has one, and "the table. 3A" has none."""
    match = _WORD_BEFORE.search(text, max(0, start - 30), start)
    return match[1] if match and not (match[2] and len(match[1]) > 4) else ""


def word_after(text: str, end: int) -> str:
    match = _WORD_AFTER.match(text, end)
    return match[1] if match else ""


def around(text: str, start: int, end: int, reach: int = NEAR) -> str:
    return f"{text[max(0, start - reach) : start]} {text[end : end + reach]}"


def sentence(text: str, start: int, end: int) -> tuple[str, str]:
    """What its sentence has before the stretch, and after it."""
    before = _SENTENCE_END.split(text[max(0, start - 2 * NEAR) : start + 1])[-1][:-1]
    return before, _SENTENCE_END.split(text[end : end + NEAR], 1)[0]
