"""A duration that is run together: 2h14min09s."""

from collections.abc import Iterator

from ..model import Finding
from ..patterns import regex
from ..rules.review import Reviewer
from ..rules.rule import Fault, finding
from ..rules.spacing import MISSING_SPACE
from .word_edges import stands_alone

# With m for the minute it is the syntax of a program, or a right ascension.
_RUN = regex(r"(?<![\w.])(?=[0-9]+(?:h|min)[0-9])(?:[0-9]+h)?[0-9]+min(?:[0-9]+(?:\.[0-9]+)?s)?\b")
_JOINT = regex(r"(?<=[0-9])(?=[a-z])|(?<=[a-z])(?=[0-9])")


def duration_findings(text: str, reviewer: Reviewer) -> Iterator[Finding]:
    if "min" not in text or MISSING_SPACE.name not in reviewer.on:
        return
    for run in _RUN.finditer(text):
        if stands_alone(text, *run.span(), True, False) and not reviewer.allows(text, *run.span()):
            spaced = _JOINT.sub(" ", run[0])
            yield finding(Fault(MISSING_SPACE, (spaced,)), text, *run.span(), spaced)
