"""Apply the rules to the parts of an expression: mend what has one reading, and report."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ..model import (
    Bracket,
    Connective,
    Finding,
    Note,
    Number,
    Part,
    Quantity,
    Term,
    Text,
    Unit,
    Unread,
    Verbatim,
    Word,
)
from ..parsing import words
from ..parsing.connectives import ARROWS
from ..parsing.expressions import parser_for
from ..parsing.series import interpret_series
from ..parsing.unit_ends import has_word_next
from ..settings import Settings
from ..text.glyphs import NB_HYPHEN, NBSP
from ..text.patterns import regex
from ..units.near_misses import find_mistyped_name
from ..units.varieties import variety
from . import choice, numerals, prefixing, reading, spacing
from .catalogue import enabled
from .equivalents import CONVERSION_MISMATCH, comparison
from .rule import NUMBER_CHECKS, Rule, Violation, make_finding, quoted
from .unit_checks import Policy, UnitResult, check_unit, keep_names

_NOUN = regex(r"(?=.*[aeiouyAEIOUY])[A-Za-z]{3,}")
_SIGNAL_NAME = regex(r"[A-Z]{2,}|V[a-z]{2,}")  # VDD, Vin
_WORD_OR_BRACES = regex(r"\{[^{}]*\}|(?P<word>[A-Za-z]{4,})")


class RuleRunner:
    """The rules of one set of settings, for marked quantities or for prose."""

    def __init__(self, settings: Settings, marked: bool) -> None:
        self.settings = settings
        self.parser = parser_for(settings)
        self.on = enabled(settings, marked)
        self._number_checks = [c for rule, c in NUMBER_CHECKS.items() if rule.name in self.on]
        self._allow = frozenset(settings.allow)
        self._policy = Policy(
            self.on, self._allow, marked, keeps_names=settings.profile == "relaxed"
        )
        self._phrases = [
            (re.compile(r"\s+".join(map(re.escape, phrase.split()))), len(phrase))
            for phrase in settings.allow
            if re.search("[0-9]", phrase)
        ]
        self._verdicts: dict[str, UnitResult] = {}

    def check_unit(self, unit: Unit) -> UnitResult:
        unit_result = self._verdicts.get(unit.text)
        if unit_result is None:
            if len(self._verdicts) > 4096:
                self._verdicts.clear()
            unit_result = check_unit(unit, self.parser.units, self._policy)
            self._verdicts[unit.text] = unit_result
        return unit_result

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

    def read_role(self, text: str, findings: list[Finding]) -> tuple[Part, ...]:
        """Parse the text of a role, return the parts to print, and add to `findings`."""
        if self._phrases and self.allows(text, 0, len(text)):
            return (Quantity(Verbatim(text), None),)
        parts = self.parser.parse(text)
        if len(parts) == 1 and isinstance(parts[0], Quantity) and parts[0].gap == " ":
            if not (parts[0].unit and self.check_unit(parts[0].unit).may_be_word):
                return self.quantity(parts[0], text, findings)  # as most roles are
        parts = interpret_series(parts, text, self.check_unit)
        return self._review_parts(parts, text, findings)

    def _review_parts(
        self, parts: tuple[Part, ...], source: str, findings: list[Finding]
    ) -> tuple[Part, ...]:
        """Return the parts with their safe fixes made, and add to `findings`."""
        fixed: list[Part] = []
        for index, part in enumerate(parts):
            if isinstance(part, Quantity) and self._has_word_for_unit(
                part, parts[max(index - 2, 0) : index]
            ):
                fixed += _with_unit_as_text(part, source)
            elif isinstance(part, Quantity):
                following = parts[index + 1] if index + 1 < len(parts) else None
                fixed += self.quantity(part, source, findings, following)
            elif isinstance(part, Bracket):
                fixed.append(part._replace(parts=self._review_parts(part.parts, source, findings)))
            elif isinstance(part, Unread):
                violation = Violation(reading.SYNTAX, detail=part.problem)
                found = make_finding(violation, source, 0, len(source))
                start, end = part.start, part.end
                findings.append(replace(found, text=source[start:end], start=start, end=end))
                fixed.append(Text(part.text))
            else:
                if isinstance(part, Text):
                    findings += self._find_mistyped_units(part, source)
                fixed.append(part)
        for first, second in _equated(fixed):
            findings += self.equivalent(first, second, source)
        return tuple(fixed)

    def _has_word_for_unit(self, quantity: Quantity, before: tuple[Part, ...]) -> bool:
        """Return whether an ordinary word or a name stands in the place of the unit."""
        if quantity.unit is None or not self.check_unit(quantity.unit).may_be_word:
            return False
        typed = quantity.unit.text
        if quantity.value is None:
            is_target = bool(before) and before[-1] in ARROWS
            return not is_target and _SIGNAL_NAME.fullmatch(typed) is not None
        if before and isinstance(before[0], Text):
            if words.is_proper_name(words.last_word(before[0])):  # USB 2.0 port
                return True
        if not quantity.gap:  # 3D
            return len(typed) == 1 and typed.isupper()
        is_singular = quantity.value == Number("", "1") or quantity.gap in ("-", NB_HYPHEN)
        return is_singular and _NOUN.fullmatch(typed) is not None  # 1 cycle, 4-pin

    def _find_mistyped_units(self, text: Text, source: str) -> Iterator[Finding]:
        """Report the words that are one slip away from the name of a unit, unless in braces."""
        lexicon = self.parser.lexicon
        for match in _WORD_OR_BRACES.finditer(source, text.start, text.end):
            word = match["word"]
            if word and not self.keeps(word) and find_mistyped_name(word, lexicon):
                yield make_finding(reading.unknown_unit(word, lexicon), source, *match.span())

    def equivalent(self, first: Quantity, second: Quantity, source: str) -> list[Finding]:
        """Check a quantity against the one that is given as its equal."""
        if CONVERSION_MISMATCH.name not in self.on or not comparison(first, second):
            return []
        from .agreement import mismatch

        violation = mismatch(first, second, self.settings)
        if violation is None:
            return []
        end = second.end + source.startswith(")", second.end)
        before, after = source[first.start : second.start], source[second.value_end : end]
        suggestions = tuple(before + number + after for number in violation.suggestions)
        suggestion = suggestions[0] if suggestions else None
        return [
            make_finding(
                violation._replace(suggestions=suggestions), source, first.start, end, suggestion
            )
        ]

    def quantity(
        self, typed: Quantity, source: str, findings: list[Finding], following: Part | None = None
    ) -> tuple[Part, ...]:
        value, unit, gap, start, value_end, end = typed
        if self._phrases and self.allows(source, start, end):
            return (Quantity(Verbatim(source[start:end]), None, "", start, end, end),)
        number, violations = self._number(source[start:value_end], unit is not None)
        if unit and gap == " " and type(value) is Number and not (violations or following):
            unit_result = self.check_unit(unit)
            if unit_result.is_correct:
                return (
                    typed if unit_result.unit is unit else typed._replace(unit=unit_result.unit),
                )
        violations[:0] = (f for f in reading.ambiguous_numbers(value) if f.rule.name in self.on)
        if unit is None or value_end == end:  # it has no unit, or borrows that of a neighbour
            findings += (
                make_finding(f, source, start, end, number if f.is_safe else None)
                for f in violations
            )
            return (typed._replace(unit=self.check_unit(unit).unit) if unit else typed,)

        unit_result = self.check_unit(unit)
        if unit_result.unknown:
            violation = reading.unknown_unit(unit_result.unknown[0], self.parser.lexicon)
            findings.append(make_finding(violation, source, start, end))
            return _as_typed(typed, unit_result)
        if self._policy.marked and not gap and any(map(_is_no_unit, unit_result.violations)):
            findings += _findings(
                violations, unit_result, number, source, typed, self._policy.marked
            )
            return _as_typed(typed, unit_result)  # 10k and 1080p get no space
        spaced = spacing.gap(gap, unit.text) if value else None
        if gap and not self._policy.marked and unit.lone and unit.lone.form == "name":
            spaced = None  # a 50-millimetre lens is plain English
        if spaced and spaced.rule.name in self.on:
            violations.append(spaced)
            gap = spaced.suggestions[0]
        elif value and not (gap or spaced) and spacing.needs_gap(unit_result.fixed):
            gap = " "  # the space of 25° C has moved
        if following and (remark := choice.qualified_percent(unit, following)):
            violations += [remark] if remark.rule.name in self.on else []
        if violations or unit_result.violations:
            findings += _findings(
                violations, unit_result, number + gap, source, typed, self._policy.marked
            )
        unit = _named_for(unit_result.unit, following)
        if isinstance(following, Text) and has_word_next(source[end:]):
            unit = keep_names(unit, before_words=True)
        printed = Quantity(value, unit, gap, start, value_end, end)
        return (
            (printed, *self.parser.remarks(unit_result.apart)) if unit_result.apart else (printed,)
        )

    def _number(self, typed: str, has_unit: bool) -> tuple[str, list[Violation]]:
        """The number mended, and its faults."""
        violations: list[Violation] = []
        for check in self._number_checks:
            violation = check(typed)
            if violation and (has_unit or violation.rule is not numerals.BARE_UNCERTAINTY):
                violations.append(violation)
                typed = violation.suggestions[0] if violation.is_safe else typed
        return typed, violations


def _is_no_unit(violation: Violation) -> bool:
    return violation.is_guess or violation.rule is prefixing.LONE_PREFIX


def _as_typed(quantity: Quantity, unit_result: UnitResult) -> tuple[Part, ...]:
    """Return the parts for a number and a word that is no unit, with no space added."""
    if quantity.gap or quantity.value is None:
        return (quantity._replace(unit=unit_result.unit),)
    return (quantity._replace(unit=None), Quantity(None, unit_result.unit))


def _with_unit_as_text(quantity: Quantity, source: str) -> list[Part]:
    """Return the parts for a number that an ordinary word follows."""
    word = Text(re.sub(r"\s+", NBSP, source[quantity.value_end : quantity.end]))
    if quantity.value is None:
        return [word]
    return [quantity._replace(unit=None), word]


def _named_for(unit: Unit, following: Part | None) -> Unit:
    """A ton (metric) is no short ton."""
    remark = following.text if isinstance(following, Note) else ""
    if unit.text in ("ton", "t") and variety(unit.text, remark) not in ("", unit.text):
        return Unit(unit.text, (Term(Word(unit.text, "unsettled")),))
    return unit


def _equated(parts: list[Part]) -> Iterator[tuple[Quantity, Quantity]]:
    """The pairs 5 km (3.1 mi) and 1 kB = 1000 B, where neither is a piece of something larger."""
    edges = [Connective("list"), *parts, Connective("list"), Connective("list")]
    for before, first, middle, last, after in zip(*(edges[i:] for i in range(5)), strict=False):
        if not (isinstance(first, Quantity) and _is_edge(before)):
            continue
        if isinstance(middle, Bracket) and not (middle.reference or middle.power):
            if len(middle.parts) == 1 and isinstance(middle.parts[0], Quantity):
                yield first, middle.parts[0]
        elif (
            middle == Connective("relation", "=") and isinstance(last, Quantity) and _is_edge(after)
        ):
            yield first, last


def _is_edge(part: Part) -> bool:
    return isinstance(part, Connective) and part.role in ("list", "relation")


def _findings(
    own: list[Violation],
    unit_result: UnitResult,
    lead: str,
    source: str,
    typed: Quantity,
    marked: bool,
) -> list[Finding]:
    """Each suggestion is the whole quantity with all its safe mends, so that one pass is enough."""
    fixed = lead + unit_result.fixed
    gap = " " if lead[-1:].isdigit() and unit_result.guessed in ("in", "ft") else ""
    guessed = lead + gap + unit_result.guessed
    findings = []
    for violation in own:
        suggestion = fixed if violation.is_safe else None
        findings.append(make_finding(violation, source, typed.start, typed.end, suggestion))
    for violation in unit_result.violations:
        suggestion = None
        if violation.suggestions:
            suggestion = fixed if violation.is_safe else guessed
        hint = _how_to_keep(typed.unit) if marked else ""
        findings.append(make_finding(violation, source, typed.start, typed.end, suggestion, hint))
    return list(dict.fromkeys(findings))


def _how_to_keep(unit: Unit | None) -> str:
    """Return the end of a message, which says how to have a spelling printed as typed."""
    if unit is None or "{" in unit.text:
        return ""
    braced = quoted(f"{{{unit.text}}}")
    return f"; to keep it, write {braced} or add it to the allow setting"


runner_for = lru_cache(maxsize=32)(RuleRunner)
