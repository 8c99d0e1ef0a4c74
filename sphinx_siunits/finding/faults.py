"""The faults of one quantity in running text, where there are doubts that a role does not have."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ..glyphs import CANONICAL
from ..model import Finding, Quantity, Unit, Verbatim
from ..parsing.cursor import Unreadable
from ..parsing.numbers import PLUS_MINUS
from ..patterns import regex
from ..rules import choice, numerals, spacing, spelling, typeface
from ..rules.review import Reviewer, reviewer_for
from ..rules.rule import Fault, finding
from ..settings import Settings
from ..units.spellings import with_fault
from .candidates import Candidate
from .nearby import around, is_among_durations, mentions
from .vocabulary import vocabulary_for

_DOUBTS = with_fault("doubt")
_UNCERTAIN = regex(rf"(?<![\w.,(])[-−]?[0-9]+(?:\.[0-9]+)? ?(?:{PLUS_MINUS}) ?\Z")
# A word that cannot open a sentence shows that the period ends none.
_PERIOD = regex(
    r"\.(?=,|[ \n](?:long|wide|high|tall|deep|thick|apart|away|ago|of|and|or|per|than|is|are|was"
    r"|were|longer|wider|diameter|square)\b(?!/))"
)
_RATIO_REMARK = regex(r" ?\([mvVw]/[mvVw]\)")


class Faults(NamedTuple):
    """Its offsets count in the text of the passage."""

    start: int
    end: int
    findings: list[Finding]
    is_settable: bool  # a host can set it with no word added and no reading picked


@lru_cache(maxsize=4096)
def prose_unit(text: str, settings: Settings) -> Unit | None:
    reviewer = reviewer_for(settings, False)
    try:
        unit, rest = reviewer.parser.units.read(text)
    except Unreadable:
        return None
    verdict = reviewer.verdict(unit)
    # With an exponent, the s of kms may be the second.
    doubts = any(f.rule is spelling.PLURAL and not f.sure for f in verdict.faults)
    return None if rest or verdict.unknown or doubts else unit


def faults_of(candidate: Candidate, settings: Settings) -> Faults | None:
    reviewer, text = reviewer_for(settings, False), candidate.text
    start, end = candidate.start, _with_period(candidate, settings)
    unit = prose_unit(text[candidate.unit_start : end], settings)
    if unit is None or reviewer.allows(text, start, end):
        return None
    if numerals.BARE_UNCERTAINTY.name in reviewer.on:
        lead = _UNCERTAIN.search(text, max(0, start - 40), start)
        start = lead.start() if lead else start
    findings: list[Finding] = []
    number_end = candidate.start + len(candidate.number)
    quantity = Quantity(Verbatim(candidate.number), unit, candidate.gap, start, number_end, end)
    reviewer.quantity(quantity, text, findings)
    findings = _with_doubts(findings, quantity, unit.text, text, reviewer)
    remark = unit.text == "%" and _RATIO_REMARK.match(text, end)
    if remark and choice.RATIO_ABBREVIATION.name in reviewer.on:
        findings.append(finding(Fault(choice.RATIO_ABBREVIATION), text, start, remark.end()))
    spelled_out = all(word.form == "name" for word, _ in unit.leaves())
    settable = start == candidate.start and _is_settable(unit, candidate.gap, findings, reviewer)
    settable = settable and not (spelled_out and not findings)
    has_letters = not spelled_out and any(map(str.isalpha, unit.text))
    sloping = candidate.passage.text.slopes_at(candidate.unit_start)
    if sloping and has_letters and reviewer.objects(typeface.ITALIC_UNIT, unit.text):
        findings.append(finding(Fault(typeface.ITALIC_UNIT), text, start, end))
    return Faults(start, end, findings, settable)


def _with_period(candidate: Candidate, settings: Settings) -> int:
    text, end = candidate.text, candidate.end
    if candidate.word.is_name or not (text[end - 1].isalpha() and _PERIOD.match(text, end)):
        return end
    last = re.split(r"[\s/·-]", text[candidate.unit_start : end])[-1]
    word = vocabulary_for(settings).unit_word(last)
    return end if word and word.is_name else end + 1


def _is_settable(unit: Unit, gap: str, findings: list[Finding], reviewer: Reviewer) -> bool:
    if reviewer.keeps(unit.text) and gap:
        return False
    if not gap and (unit.text in ("%", "‰") or unit.text in _DOUBTS):
        return any(found.safe for found in findings)
    return unit.text.endswith(reviewer.verdict(unit).apart.strip())


def _with_doubts(
    findings: list[Finding], quantity: Quantity, unit: str, text: str, reviewer: Reviewer
) -> list[Finding]:
    """5m, 140C and 10 uS may each mean another unit than the one that they spell."""
    start, end, number = quantity.start, quantity.end, text[quantity.start : quantity.value_end]
    if unit == "mb" and mentions(around(text, start, end), "force"):
        return [f if f.safe else replace(f, suggestion=f"{number} mbar") for f in findings]
    row = _DOUBTS.get(unit.translate(CANONICAL))
    if row is None:
        return findings
    if unit.endswith("S"):
        is_right = mentions(around(text, start, end, 300), "conductance")
        if is_right or not reviewer.objects(spelling.WRONG_CASE, unit):
            return findings
        meant = f"{number}{quantity.gap or ' '}{unit[0]}s"
        detail = "S is the siemens, and a time seems meant"
        fault = Fault(spelling.WRONG_CASE, (meant,), detail=detail)
        return [*findings, finding(fault, text, start, end, meant)]
    if all(found.rule != spacing.MISSING_SPACE.name for found in findings):
        return findings
    close = around(text, start, end, 50)
    may_be_time = unit == "m" and not mentions(close, "length")
    is_time = may_be_time and (mentions(close, "time") or is_among_durations(text, start, end))
    readings = tuple(f"{number} {each}" for each in row.write[:: -1 if is_time else 1])
    return [finding(Fault(spacing.MISSING_SPACE, readings), text, start, end, readings[0])]
