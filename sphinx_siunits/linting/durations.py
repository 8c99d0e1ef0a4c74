"""Report a duration whose parts are run together, such as 2h14min09s."""

from collections.abc import Iterator

from ..detection.candidates import find_durations
from ..detection.context import PageContext
from ..detection.scoring import is_vetoed
from ..model import Finding
from ..rules.rule import Violation, make_finding
from ..rules.runner import RuleRunner
from ..rules.spacing import MISSING_SPACE
from ..text.pages import Passage
from ..text.patterns import regex

_BETWEEN_DIGIT_AND_LETTER = regex(r"(?<=[0-9])(?=[a-z])|(?<=[a-z])(?=[0-9])")


def lint_durations(passage: Passage, context: PageContext, rules: RuleRunner) -> Iterator[Finding]:
    """Yield a finding, with an unsafe fix, for each run-together duration of the passage."""
    if MISSING_SPACE.name not in rules.on:
        return
    for duration in find_durations(passage, context.vocabulary):
        text, start, end = duration.text, duration.start, duration.end
        if not is_vetoed(duration, context) and not rules.allows(text, start, end):
            spaced = _BETWEEN_DIGIT_AND_LETTER.sub(" ", text[start:end])
            yield make_finding(Violation(MISSING_SPACE, (spaced,)), text, start, end, spaced)
