"""Apply the rules to the parts of an expression: mend what has one reading, and report."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ..model import (
    Bracket,
    Finding,
    Link,
    Note,
    Number,
    Part,
    Quantity,
    QuantityError,
    Term,
    Unit,
    Verbatim,
    Word,
)
from ..parsing.expressions import parser_for
from ..settings import Settings
from ..units.varieties import variety
from . import choice, numerals, reading, spacing
from .catalogue import enabled
from .equivalents import CONVERSION_MISMATCH, comparison
from .rule import NUMBER_CHECKS, Fault, Rule, finding
from .unit_review import Policy, Verdict, review_unit


class Reviewer:
    """The rules of one set of settings, for marked quantities or for prose."""

    def __init__(self, settings: Settings, marked: bool) -> None:
        self.settings = settings
        self.parser = parser_for(settings)
        self.on = enabled(settings, marked)
        self._number_checks = [c for rule, c in NUMBER_CHECKS.items() if rule.name in self.on]
        self._allow = frozenset(settings.allow)
        self._policy = Policy(self.on, self._allow, marked)
        self._phrases = [
            (re.compile(r"\s+".join(map(re.escape, phrase.split()))), len(phrase))
            for phrase in settings.allow
            if re.search("[0-9]", phrase)
        ]
        self._verdicts: dict[str, Verdict] = {}

    def verdict(self, unit: Unit) -> Verdict:
        verdict = self._verdicts.get(unit.text)
        if verdict is None:
            if len(self._verdicts) > 4096:
                self._verdicts.clear()
            verdict = review_unit(unit, self.parser.units, self._policy)
            self._verdicts[unit.text] = verdict
        return verdict

    def keeps(self, spelling: str) -> bool:
        return spelling in self._allow

    def objects(self, rule: Rule, spelling: str) -> bool:
        return rule.name in self.on and spelling not in self._allow

    def allows(self, source: str, start: int, end: int) -> bool:
        """Does a phrase of the `allow` setting cover this quantity?"""
        return any(
            match.start() <= start and end <= match.end()
            for phrase, length in self._phrases
            for match in phrase.finditer(source, max(0, start - length - 80), end + length + 80)
        )

    def allowed(self, text: str) -> tuple[Part, ...]:
        """The whole of a role, if the `allow` setting has it as a phrase."""
        if self._phrases and self.allows(text, 0, len(text)):
            return (Quantity(Verbatim(text), None),)
        return ()

    def review(
        self, parts: tuple[Part, ...], source: str, findings: list[Finding]
    ) -> tuple[Part, ...]:
        """Return the mended parts, and add to `findings`."""
        if len(parts) == 1 and isinstance(parts[0], Quantity):  # as most roles are
            return self.quantity(parts[0], source, findings)
        mended: list[Part] = []
        for index, part in enumerate(parts, 1):
            if isinstance(part, Quantity):
                following = parts[index] if index < len(parts) else None
                mended += self.quantity(part, source, findings, following)
            elif isinstance(part, Bracket):
                mended.append(part._replace(parts=self.review(part.parts, source, findings)))
            else:
                mended.append(part)
        if len(mended) > 1:
            for first, second in _equated(mended):
                findings += self.equivalent(first, second, source)
        return tuple(mended)

    def equivalent(self, first: Quantity, second: Quantity, source: str) -> list[Finding]:
        """Check a quantity against the one that is given as its equal."""
        if CONVERSION_MISMATCH.name not in self.on or not comparison(first, second):
            return []
        from .agreement import mismatch

        fault = mismatch(first, second, self.settings)
        if fault is None:
            return []
        end = second.end + source.startswith(")", second.end)
        before, after = source[first.start : second.start], source[second.value_end : end]
        readings = tuple(before + number + after for number in fault.readings)
        suggestion = readings[0] if readings else None
        return [finding(fault._replace(readings=readings), source, first.start, end, suggestion)]

    def quantity(
        self, typed: Quantity, source: str, findings: list[Finding], following: Part | None = None
    ) -> tuple[Part, ...]:
        value, unit, gap, start, value_end, end = typed
        if self._phrases and self.allows(source, start, end):
            return (Quantity(Verbatim(source[start:end]), None, "", start, end, end),)
        number, faults = self._number(source[start:value_end], unit is not None)
        if unit and gap == " " and type(value) is Number and not (faults or following):
            verdict = self.verdict(unit)
            if verdict.flawless:
                return (typed if verdict.unit is unit else typed._replace(unit=verdict.unit),)
        faults[:0] = (f for f in reading.ambiguous_numbers(value) if f.rule.name in self.on)
        if unit is None or value_end == end:  # it has no unit, or borrows that of a neighbour
            findings += (finding(f, source, start, end, number if f.sure else None) for f in faults)
            return (typed._replace(unit=self.verdict(unit).unit) if unit else typed,)

        verdict = self.verdict(unit)
        if verdict.unknown:
            fault = reading.unknown_unit(verdict.unknown[0], self.parser.lexicon)
            raise QuantityError(finding(fault, source, start, end))
        spaced = spacing.gap(gap, unit.text) if value else None
        if spaced and spaced.rule.name in self.on:
            faults.append(spaced)
            gap = spaced.readings[0]
        elif value and not (gap or spaced) and spacing.needs_gap(verdict.fixed):
            gap = " "  # the space of 25° C has moved
        if following and (remark := choice.qualified_percent(unit, following)):
            faults += [remark] if remark.rule.name in self.on else []
        if faults or verdict.faults:
            findings += _findings(faults, verdict, number + gap, source, typed)
        printed = Quantity(value, _named_for(verdict.unit, following), gap, start, value_end, end)
        return (printed, *self.parser.remarks(verdict.apart)) if verdict.apart else (printed,)

    def _number(self, typed: str, has_unit: bool) -> tuple[str, list[Fault]]:
        """The number mended, and its faults."""
        faults: list[Fault] = []
        for check in self._number_checks:
            fault = check(typed)
            if fault and (has_unit or fault.rule is not numerals.BARE_UNCERTAINTY):
                faults.append(fault)
                typed = fault.readings[0] if fault.sure else typed
        return typed, faults


def _named_for(unit: Unit, following: Part | None) -> Unit:
    """A ton (metric) is no short ton."""
    remark = following.text if isinstance(following, Note) else ""
    if unit.text in ("ton", "t") and variety(unit.text, remark) not in ("", unit.text):
        return Unit(unit.text, (Term(Word(unit.text, "unsettled")),))
    return unit


def _equated(parts: list[Part]) -> Iterator[tuple[Quantity, Quantity]]:
    """The pairs 5 km (3.1 mi) and 1 kB = 1000 B, where neither is a piece of something larger."""
    edges = [Link("list"), *parts, Link("list"), Link("list")]
    for before, first, middle, last, after in zip(*(edges[i:] for i in range(5)), strict=False):
        if not (isinstance(first, Quantity) and _is_edge(before)):
            continue
        if isinstance(middle, Bracket) and not (middle.reference or middle.power):
            if len(middle.parts) == 1 and isinstance(middle.parts[0], Quantity):
                yield first, middle.parts[0]
        elif middle == Link("relation", "=") and isinstance(last, Quantity) and _is_edge(after):
            yield first, last


def _is_edge(part: Part) -> bool:
    return isinstance(part, Link) and part.role in ("list", "relation")


def _findings(
    own: list[Fault], verdict: Verdict, lead: str, source: str, typed: Quantity
) -> list[Finding]:
    """Each suggestion is the whole quantity with all its safe mends, so that one pass is enough."""
    fixed = lead + verdict.fixed
    gap = " " if lead[-1:].isdigit() and verdict.guessed in ("in", "ft") else ""
    guessed = lead + gap + verdict.guessed
    suggestions = [(fault, fixed if fault.sure else None) for fault in own]
    for fault in verdict.faults:
        suggestions.append((fault, fixed if fault.sure else guessed if fault.readings else None))
    found = (finding(fault, source, typed.start, typed.end, text) for fault, text in suggestions)
    return list(dict.fromkeys(found))


reviewer_for = lru_cache(maxsize=32)(Reviewer)
