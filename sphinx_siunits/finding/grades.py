"""Weigh the evidence. A wrong warning costs a glance, and a wrong fix costs the meaning."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .candidates import Candidate
from .evidence import evidence
from .survey import Survey

LIKELY = 1  # points from which a candidate is reported
SURE = 6  # and from which it may be mended unasked, if nothing speaks against it
_DISCREDITING = -4

# A candidate starts with the trust of its spelling, from `units.spellings`.
WEIGHTS = {
    # the spelling
    "compound": (12, "it is part of a compound unit"),
    "spaced": (7, "it is spaced like a unit"),
    "attached": (3, "it touches its number, as no word does"),
    "reads on": (-3, "it reads as a word of the sentence"),
    "adjective": (0, "a name in the singular may be part of an adjective or a title"),
    "acronym": (0, "it could be an acronym"),
    "period": (-4, "it has a period, as an abbreviation does"),
    "variable": (-8, "it is given a value or set apart, as a variable is"),
    # the number
    "decimal": (3, "the number has a decimal part"),
    "binary size": (5, "the number is a power of two"),
    "sign": (3, "the number has a sign or a bound"),
    "range": (2, "the number ends a range or a size"),
    "round": (1, "the number is round"),
    "small number": (-2, "so small a number is often no amount"),
    "hour of day": (0, "the number could be a time of day"),
    "catalogue number": (-4, "it ends what looks like a number in a catalogue"),
    "uneven": (-3, "the number is uneven, like that of a label"),
    "hundreds": (-1, "the number could be a status code"),
    "zeros": (-6, "it is as a rule the plural of zero"),
    "dimensions": (-6, "it is as a rule a count of dimensions"),
    "ordinal": (-4, "so small a number is as a rule an ordinal"),
    "long number": (-7, "the number is long, like that of a part"),
    "decade": (0, "the number could be a decade"),
    "year": (-7, "the number could be a year"),
    "hex digits": (-12, "with its E, the number could be hexadecimal"),
    "status code": (-7, "the number is a status code"),
    "no size": (-7, "memory does not come in this size"),
    "clock time": (-12, "the number is a time of day"),
    "coordinates": (-12, "it is one of a pair of coordinates"),
    "part number": (-12, "it is shaped like the name of a part"),
    "leading zero": (-15, "the number has a leading zero"),
    "plural": (-15, "it is the plural of a number"),
    "section": (-15, "it is shaped like the number of a section"),
    # the place
    "header": (4, "its column or row is headed by what it measures"),
    "entry": (1, "it opens an entry, or follows its colon"),
    "odd column": (-6, "other cells of its column have letters that are no such unit"),
    # the page
    "same unit": (3, "the page surely has this unit elsewhere"),
    "kindred unit": (2, "the page surely has a unit that goes with it"),
    "many numbers": (3, "it follows several other numbers on the page"),
    "two numbers": (2, "it follows another number on the page"),
    "molars on page": (5, "the page has concentrations in molars"),
    "among labels": (-6, "it is listed with numbers that are labels"),
    "labels on page": (-4, "the page has a label with this letter"),
    "decades on page": (-6, "the page speaks of decades"),
    "lettered": (-4, "the page has this number with the next letter, or with none"),
    "numbered": (-4, "it is listed with the next number"),
    "hex on page": (-5, "the page has hexadecimal numbers"),
    "odd list": (-6, "it is listed with letters that are no such unit"),
    # words nearby
    "topic beside": (5, "the next word says what it measures"),
    "topic near": (2, "a word nearby says what it measures"),
    "amount word": (1, "the word before it leads to an amount"),
    "name": (-3, "it follows a name"),
    "joined": (-3, "a hyphen joins it to a word"),
    "rival near": (-4, "a word nearby speaks of what else it can be"),
    "rival beside": (-6, "the next word speaks of what else it can be"),
    "multiplier": (-8, "nothing says that the letter is no multiplier"),
    "counted": (-5, "a counted thing follows"),
    "citation": (-6, "its sentence cites articles or sections"),
    "label word": (-9, "the word before it makes a label of it"),
}
# Labels repeat and have decimals too. To be sure of a doubtful spelling takes one of these.
_OF_A_MEANING = {"compound", "spaced", "binary size", "header", "topic beside", "topic near"}
_OF_A_MEANING |= {"same unit", "kindred unit", "molars on page"}


class Grade(NamedTuple):
    candidate: Candidate
    evidence: tuple[str, ...]

    @property
    def points(self) -> int:
        return self.candidate.word.trust + sum(WEIGHTS[name][0] for name in self.evidence)

    @property
    def _has_meaning(self) -> bool:
        return self.candidate.word.trust >= SURE or not _OF_A_MEANING.isdisjoint(self.evidence)

    @property
    def is_sure(self) -> bool:
        if self.points < SURE or not self._has_meaning:
            return False
        return all(WEIGHTS[name][0] > 0 for name in self.evidence)

    def explained(self) -> Iterator[str]:
        word, points = self.candidate.word, self.points
        name = "sure" if self.is_sure else "likely"
        yield f"{name}: {points} points (likely from {LIKELY}, sure from {SURE} with none against)"
        if points >= SURE and not self._has_meaning:
            yield " +0 nothing says what it measures"
        also = f"can also be: {', '.join(sorted(word.also))}" if word.also else "is only a unit"
        yield f'{word.trust:+3} "{self.candidate.symbol}" {also}'
        yield from (f"{WEIGHTS[name][0]:+3} {WEIGHTS[name][1]}" for name in self.evidence)


def graded(found: Sequence[Candidate], survey: Survey) -> list[Grade]:
    """Sure quantities vouch for their like, until no more become sure.

    So one that has been mended vouches for nothing new, and a second run finds no more to mend.
    """
    own = [Grade(each, tuple(dict.fromkeys(evidence(each, survey)))) for each in found]
    if all(grade.candidate.word.is_plain for grade in own):
        return own
    own = _with_repetition(own)
    grades, count = own, -1
    while len(sure := [g.candidate for g in grades if g.is_sure]) > count:
        count, witnesses = len(sure), _Witnesses(sure)
        grades = [witnesses.vouched(grade) for grade in own]
    return grades


def _with_repetition(grades: list[Grade]) -> list[Grade]:
    """A letter that follows several numbers is a unit. Those that are discredited do not count."""
    numbers: dict[str, set[str]] = defaultdict(set)
    for candidate, names in grades:
        if all(WEIGHTS[name][0] > _DISCREDITING for name in names):
            numbers[candidate.symbol].add(candidate.number)

    def repeated(grade: Grade) -> Grade:
        candidate, word = grade.candidate, grade.candidate.word
        others = len(numbers[candidate.symbol]) - (candidate.number in numbers[candidate.symbol])
        if word.is_plain or not others or (candidate.gap and word.also & {"word", "acronym"}):
            return grade
        return Grade(candidate, (*grade.evidence, "many numbers" if others > 1 else "two numbers"))

    return list(map(repeated, grades))


class _Witnesses:
    def __init__(self, sure: Sequence[Candidate]) -> None:
        self._sure = {id(each) for each in sure}
        self._units = Counter(_unit(each) for each in sure)
        self._topics = Counter(topic for each in sure for topic in each.word.topics)

    def vouched(self, grade: Grade) -> Grade:
        candidate = grade.candidate
        itself = id(candidate) in self._sure
        if candidate.word.is_plain or "reads on" in grade.evidence:
            return grade
        if self._units[_unit(candidate)] > itself:
            return Grade(candidate, (*grade.evidence, "same unit"))
        if any(self._topics[topic] > itself for topic in candidate.word.topics):
            return Grade(candidate, (*grade.evidence, "kindred unit"))
        return grade


def _unit(candidate: Candidate) -> str:
    """2 kg vouches for 40g, and 5 ml for 1L. But 7 GB stands beside 13B, the size of a model."""
    base = candidate.word.meant.base
    key = base.key.removeprefix("°").lower() if base else ""
    return candidate.symbol if "data" in candidate.word.kinds else key
