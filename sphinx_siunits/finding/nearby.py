"""The words around a stretch of text, in any of our languages."""

from collections import defaultdict
from functools import cache, lru_cache

from ..patterns import regex
from .languages import LANGUAGES

NEAR = 90  # characters either side
# Latin, Greek and Cyrillic. A class with all of Chinese in it takes 20 ms to compile.
_SPACED_WORD = r"[A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u052f]+"
_WORDS = regex(_SPACED_WORD)
_WORD = rf"({_SPACED_WORD}|[^\W\d_A-Za-z]{{1,2}})"
_WORD_BEFORE = regex(rf"\s{{0,3}}(\.?){_WORD}")  # in the text reversed
_WORD_AFTER = regex(rf"[\s-]{{0,3}}{_WORD}")
_DURATION = regex(r"[0-9][hd]\b")
_SENTENCE_END = regex(r"[.!?](?<!e\.g\.)(?<!i\.e\.)\s+(?=[^a-z0-9])|。")


@cache
def _stems() -> tuple[dict[str, set[str]], dict[bool, list[tuple[str, str]]]]:
    """The topics of each stem that starts a word; and the others, by whether they are ASCII."""
    of_words: dict[str, set[str]] = defaultdict(set)
    anywhere: dict[bool, list[tuple[str, str]]] = {True: [], False: []}
    for topic, stems in (entry for words in LANGUAGES.values() for entry in words.items()):
        for stem in stems.split():
            if _WORDS.fullmatch(stem.removesuffix("$")):
                of_words[stem].add(topic)
            else:
                anywhere[stem.isascii()].append((stem, topic))
    return dict(of_words), anywhere


@lru_cache(maxsize=16384)
def _topics_of_word(word: str) -> frozenset[str]:
    stems, whole = _stems()[0], f"{word}$"
    starts = (whole[:length] for length in range(2, len(whole) + 1))
    return frozenset().union(*(stems[start] for start in starts if start in stems))


@lru_cache(maxsize=256)
def _topics(text: str) -> frozenset[str]:
    lower, anywhere = f"{text.lower().rstrip()}$", _stems()[1]
    others = anywhere[True] if lower.isascii() else anywhere[True] + anywhere[False]
    found = frozenset([topic for stem, topic in others if stem in lower])
    return found.union(*map(_topics_of_word, _WORDS.findall(lower)))


def mentions(text: str, topic: str) -> bool:
    return topic in _topics(text)


def word_before(text: str, start: int) -> str:
    """Nothing, if it ends a sentence: Fig. 3A has one, and "the table. 3A" has none."""
    match = _WORD_BEFORE.match(text[max(0, start - 30) : start][::-1])
    return match[2][::-1] if match and not (match[1] and len(match[2]) > 4) else ""


def word_after(text: str, end: int) -> str:
    match = _WORD_AFTER.match(text, end)
    return match[1] if match else ""


def around(text: str, start: int, end: int, reach: int = NEAR) -> str:
    return f"{text[max(0, start - reach) : start]} {text[end : end + reach]}"


def is_among_durations(text: str, start: int, end: int) -> bool:
    """As the 30m of 2h 30m is, and the 1w of 12h, 1d, 1w."""
    return _DURATION.search(around(text, start, end, 12)) is not None


def sentence(text: str, start: int, end: int) -> tuple[str, str]:
    """What its sentence has before the stretch, and after it."""
    before = _SENTENCE_END.split(text[max(0, start - 2 * NEAR) : start + 1])[-1][:-1]
    return before, _SENTENCE_END.split(text[end : end + NEAR], 1)[0]
