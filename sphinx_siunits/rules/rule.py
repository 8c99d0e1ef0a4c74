"""What a rule is, what its checks return, and how a fault is put into words."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import Generic, Literal, NamedTuple, ParamSpec, TypeVar

from ..model import RULE_NAMES, Finding, Term, Unit, Word
from ..units.lexicon import Lexicon

STANDARD_PROFILES = ("ieee", "iso", "nist")
EVERY_PROFILE = (*STANDARD_PROFILES, "relaxed")


class Rule(NamedTuple):
    name: str
    summary: str  # opens the message
    clause: str
    wrong: str  # an example; the tests run it
    right: str
    why: str  # for the reference
    profiles: tuple[str, ...] = EVERY_PROFILE
    where: Literal["marked", "prose", "both"] = "both"


RULES: dict[str, Rule] = {}
Fields = ParamSpec("Fields")


def _registering(make: Callable[Fields, Rule]) -> Callable[Fields, Rule]:
    def define(*fields: Fields.args, **named: Fields.kwargs) -> Rule:
        rule = make(*fields, **named)
        RULES[rule.name] = rule
        RULE_NAMES.append(rule.name)
        return rule

    return define


define = _registering(Rule)  # makes a rule, and puts it in the catalogue


class Violation(NamedTuple):
    rule: Rule
    suggestions: tuple[str, ...] = ()  # what to write for the text checked, likeliest first
    is_safe: bool = False  # there is one reading, and it may be taken unasked
    detail: str = ""  # replaces the rule's own words
    # What is printed while the rule is off. Spacing and glyphs are set regardless.
    when_off: Literal["parsed", "typed", "mended"] = "parsed"
    silent: bool = False  # right as typed, but it takes another form in symbols
    is_rewording: bool = False  # its mend is more than typography, so that in prose it needs review
    is_guess: bool = False  # the word may be no unit at all, though a unit has its letters


class Context(NamedTuple):
    """What a check of one word may know beyond the word."""

    lexicon: Lexicon
    term: Term
    per_time: bool = False  # "/s" follows
    others: tuple[Word, ...] = ()  # the other words of the unit
    keeps_abbreviations: bool = False  # the rule `abbreviation` is off


NumberCheck = Callable[[str], Violation | None]
WordCheck = Callable[[str, Context], Violation | None]
UnitCheck = Callable[[Unit, Lexicon], Violation | None]
Check = TypeVar("Check")


class Phase(Generic[Check]):
    """The checks that look at one kind of thing. A check joins by its decorator."""

    def __init__(self) -> None:
        self.checks: list[Check] = []
        self._turns: list[int] = []

    def __call__(self, turn: int = 100) -> Callable[[Check], Check]:
        """A lower `turn` runs earlier."""

        def join(check: Check) -> Check:
            index = bisect_right(self._turns, turn)
            self._turns.insert(index, turn)
            self.checks.insert(index, check)
            return check

        return join


NUMBER_CHECKS: dict[Rule, NumberCheck] = {}


def on_number(rule: Rule) -> Callable[[NumberCheck], NumberCheck]:
    """Every number would pay for the check, so it runs only while its rule is on."""
    return lambda check: NUMBER_CHECKS.setdefault(rule, check)


# In the order in which they run. Each fault that is mended rewrites the text for the next check.
before_words = Phase[UnitCheck]()
on_unknown_word = Phase[WordCheck]()  # the first check to know the word decides what it is
on_known_word = Phase[Callable[[Word], Violation | None]]()
after_words = Phase[UnitCheck]()


def suggest_fix(rule: Rule, *suggestions: str) -> Violation:
    """One reading is mended; of several, none is picked."""
    return Violation(rule, suggestions, len(suggestions) == 1)


def suggest_rewording(rule: Rule, *suggestions: str) -> Violation:
    return suggest_fix(rule, *suggestions)._replace(is_rewording=True)


def printable(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def on_one_line(text: str) -> str:
    return " ".join(printable(text).split())


def quoted(text: str) -> str:
    """The text on one line, and short enough to read."""
    line = on_one_line(text[:400])
    return f'"{line}"' if len(line) <= 80 else f'"{line[:77]}..."'


def alternatives(suggestions: Sequence[str]) -> str:
    *others, last = map(quoted, suggestions)
    return f"{', '.join(others)} or {last}" if others else last


def make_finding(
    violation: Violation,
    source: str,
    start: int,
    end: int,
    suggestion: str | None = None,
    hint: str = "",
) -> Finding:
    rule, text = violation.rule, source[start:end]
    whole = violation.is_safe or (violation.is_rewording and len(violation.suggestions) == 1)
    suggestions = (suggestion,) if whole and suggestion else violation.suggestions
    advice = f"; write {alternatives(suggestions)}" if suggestions else ""
    clause = f" ({rule.clause})" if rule.clause else ""
    message = (
        f"{quoted(text)}: {on_one_line(violation.detail) or rule.summary}{advice}{hint}{clause}"
    )
    safe = violation.is_safe and suggestion is not None
    others = _other_readings(suggestion, violation.suggestions) if suggestion else ()
    return Finding(
        rule.name, message, text, start, end, 1, start + 1, suggestion, safe, None, others
    )


def _other_readings(suggestion: str, suggestions: Sequence[str]) -> tuple[str, ...]:
    """The suggestion, with each of the other readings in place of the first."""
    before, first, after = (
        suggestion.rpartition(suggestions[0]) if suggestions and suggestions[0] else ("",) * 3
    )
    return tuple(before + other + after for other in suggestions[1:] if first)


def rewritten(unit: Unit, change: Callable[[list[Term]], list[Term]]) -> str:
    """Return the text of `unit` after `change` has had its terms, and those in parentheses."""
    terms = [
        term._replace(item=Unit(rewritten(term.item, change), term.item.terms))
        if isinstance(term.item, Unit)
        else term
        for term in unit.terms
    ]
    return "".join(term.text for term in change(terms))
