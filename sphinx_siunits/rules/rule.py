"""What a rule is, what its checks return, and how a fault is put into words."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from ..model import Finding, RuleName, Term, Unit
from ..units.lexicon import Lexicon

EVERY_PROFILE = ("ieee", "iso", "nist")


class Rule(NamedTuple):
    name: RuleName
    fault: str  # opens the message
    clause: str
    wrong: str  # an example; the tests run it
    right: str
    why: str  # for the reference
    profiles: tuple[str, ...] = EVERY_PROFILE
    where: Literal["marked", "prose", "both"] = "both"


class Fault(NamedTuple):
    rule: Rule
    readings: tuple[str, ...] = ()  # what to write for the text checked, likeliest first
    sure: bool = False  # there is one reading, and it may be taken unasked
    detail: str = ""  # replaces the rule's own words
    # What is printed while the rule is off. Spacing and glyphs are set regardless.
    when_off: Literal["parsed", "typed", "mended"] = "parsed"
    silent: bool = False  # right as typed, but it takes another form in symbols


class Context(NamedTuple):
    """What a check of one word may know beyond the word."""

    lexicon: Lexicon
    term: Term
    per_time: bool = False  # "/s" follows


WordCheck = Callable[[str, Context], Fault | None]
UnitCheck = Callable[[Unit, Lexicon], Fault | None]


def mend(rule: Rule, *readings: str) -> Fault:
    """One reading is mended; of several, none is picked."""
    return Fault(rule, readings, len(readings) == 1)


def printable(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def on_one_line(text: str) -> str:
    return " ".join(printable(text).split())


def quoted(text: str) -> str:
    """The text on one line, and short enough to read."""
    line = on_one_line(text[:400])
    return f'"{line}"' if len(line) <= 80 else f'"{line[:77]}..."'


def alternatives(readings: Sequence[str]) -> str:
    *others, last = map(quoted, readings)
    return f"{', '.join(others)} or {last}" if others else last


def finding(
    fault: Fault, source: str, start: int, end: int, suggestion: str | None = None
) -> Finding:
    rule, text = fault.rule, source[start:end]
    readings = (suggestion,) if fault.sure and suggestion else fault.readings
    advice = f"; write {alternatives(readings)}" if readings else ""
    clause = f" ({rule.clause})" if rule.clause else ""
    message = f"{quoted(text)}: {on_one_line(fault.detail) or rule.fault}{advice}{clause}"
    safe = fault.sure and suggestion is not None
    return Finding(rule.name, message, text, start, end, 1, start + 1, suggestion, safe)


def rewritten(unit: Unit, change: Callable[[list[Term]], list[Term]]) -> str:
    """Return the text of `unit` after `change` has had its terms, and those in parentheses."""
    terms = [
        term._replace(item=Unit(rewritten(term.item, change), term.item.terms))
        if isinstance(term.item, Unit)
        else term
        for term in unit.terms
    ]
    return "".join(term.text for term in change(terms))
