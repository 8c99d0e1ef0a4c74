"""Report the numbers of a range or a size that share one unit: 15 to 25 °C, 20 x 30 cm."""

import re

from ..detection.candidates import Candidate
from ..detection.nearby import find_word_before, mentions
from ..model import Finding
from ..rules.by_request import MISSING_UNIT
from ..rules.rule import Violation, make_finding
from ..rules.runner import runner_for
from ..rules.spacing import needs_gap
from ..settings import Settings
from ..text.patterns import regex
from .quantities import parse_prose_unit

_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_RANGE_START_AT_END = regex(
    rf"(?<![\w.,/+−–-]) (?P<number>[-+−]?{_NUMBER}) (?:\sto\s|\s?[-–]\s?) (?P<sign>[-+−]?) \Z",
    re.VERBOSE,
)
_SIDES_AT_END = regex(rf"(?<![\w.,])(?:{_NUMBER} ?[x×] ?){{1,2}}\Z")
_SIDE = regex(rf"({_NUMBER}) ?([x×]) ?")
_LONGEST_LEAD = 40


def lint_missing_unit(candidate: Candidate, settings: Settings) -> Finding | None:
    """Return a finding, with an unsafe fix, if bare numbers share the candidate's symbol."""
    if (
        candidate.word.is_name
        or candidate.gap.strip()
        or not re.fullmatch(_NUMBER, candidate.number)
    ):
        return None
    text, start = candidate.text, candidate.start
    earliest = max(0, start - _LONGEST_LEAD)
    parsed = parse_prose_unit(candidate.unit, settings)
    if parsed is None:
        return None
    unit = runner_for(settings, False).check_unit(parsed).fixed
    if needs_gap(unit):
        unit = f" {unit}"
    if lead := _RANGE_START_AT_END.search(text, earliest, start):
        low = float(lead["number"].replace("−", "-"))
        high = float(lead["sign"].replace("−", "-") + candidate.number)
        if "to" not in lead[0] and low >= high:  # a hyphen makes a range only if it ascends
            return None
        with_units = f"{lead['number']}{unit} to {lead['sign']}"
    elif lead := _SIDES_AT_END.search(text, earliest, start):
        if candidate.word.kinds != {"length"} or candidate.is_compound:  # 2 x 8 GB is a count
            return None
        with_units = "".join(f"{side}{unit} {sign} " for side, sign in _SIDE.findall(lead[0]))
    else:
        return None
    if mentions(find_word_before(text, lead.start()), "label"):  # pin 3 to 5 V
        return None
    suggestion = f"{with_units}{candidate.number}{unit}"
    violation = Violation(MISSING_UNIT, (suggestion,))
    return make_finding(violation, text, lead.start(), candidate.end, suggestion)
