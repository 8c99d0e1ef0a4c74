"""Apply the rules to one unit. Each fault that can be mended rewrites its text for the next."""

import re
from typing import Literal, NamedTuple

from ..glyphs import SUPERSCRIPTS
from ..model import Term, Unit, Word
from ..parsing.cursor import Unreadable
from ..parsing.units import UnitParser
from . import spacing, spelling
from .rule import (
    Context,
    Fault,
    UnitCheck,
    after_words,
    before_words,
    on_known_word,
    on_unknown_word,
    rewritten,
)

_MOST_FAULTS_IN_A_WORD = 4

Purpose = Literal["print", "fix", "guess"]


class Verdict(NamedTuple):
    unit: Unit  # to print
    apart: str  # what was set apart from it: " ac"
    faults: tuple[Fault, ...]
    unknown: tuple[str, ...]  # words that no rule knows
    fixed: str  # the text with its sure faults mended
    guessed: str  # and with the likeliest reading of the others
    flawless: bool  # it is right as it stands, after a number and a space


class Policy(NamedTuple):
    on: frozenset[str]  # the rules
    allow: frozenset[str]
    marked: bool  # the unit stands in a role, and not in running text


def review_unit(unit: Unit, parser: UnitParser, policy: Policy) -> Verdict:
    printed, allow = _Pass(unit, parser, policy, "print"), policy.allow
    faults = tuple(dict.fromkeys(printed.faults))
    in_source = _Pass(unit, parser, policy, "fix") if faults and printed.adds_mends else printed
    fixed = in_source.text if faults else unit.text
    doubtful = any(not fault.sure for fault in faults)
    guessed = _Pass(unit, parser, policy, "guess").text if doubtful else fixed
    shown = _keeping(printed.unit, allow) if allow else printed.unit
    if printed.typed or unit.text in allow:
        shown = Unit(shown.text, (Term(Word(shown.text)),))
    unknown = tuple(printed.unknown)
    flawless = not (faults or unknown or printed.apart or spacing.gap(" ", unit.text))
    return Verdict(shown, printed.apart, faults, unknown, fixed, guessed, flawless)


def _keeping(unit: Unit, allow: frozenset[str]) -> Unit:
    """Take the meaning off the allowed words, so that they are printed as typed."""

    def kept(item: Word | Unit) -> Word | Unit:
        if isinstance(item, Unit):
            return _keeping(item, allow)
        return Word(item.text) if item.text in allow else item

    return Unit(unit.text, tuple(term._replace(item=kept(term.item)) for term in unit.terms))


class _Pass:
    """One run through the checks, which mends as much as its purpose allows."""

    def __init__(self, unit: Unit, parser: UnitParser, policy: Policy, purpose: Purpose) -> None:
        self.unit, self.parser, self.purpose = unit, parser, purpose
        self.lexicon = parser.lexicon
        on, allow, self.marked = policy
        self.on = frozenset[str]() if unit.text in allow else on
        self.allow = allow | {word.text for word, _ in unit.leaves() if unit.text in allow}
        self.apart = ""
        self.faults: list[Fault] = []
        self.unknown: list[str] = []
        self.typed = False
        self.adds_mends = False  # it has made one for print alone, which no fix would make
        for check in before_words.checks:
            self._check_unit(check)
        for _ in range(_MOST_FAULTS_IN_A_WORD):
            if not self._adopt(rewritten(self.unit, self._check_words)):
                break
        for check in after_words.checks:
            self._check_unit(check)

    @property
    def text(self) -> str:
        return self.unit.text + self.apart

    def _adopt(self, text: str) -> bool:
        if text == self.unit.text:
            return False
        try:
            self.unit, apart = self.parser.read(text)
        except Unreadable:  # the mended text has passed a limit
            return False
        self.apart = apart + self.apart
        return True

    def _mends(self, fault: Fault) -> bool:
        """Note the fault, and say whether to take its first reading."""
        if fault.silent or fault.rule.name not in self.on:
            mends = self.purpose == "print" and (fault.silent or fault.when_off == "mended")
            self.adds_mends |= mends
            return mends
        if fault.rewords and not self.marked:
            fault = fault._replace(sure=False)
        self.faults.append(fault)
        return bool(fault.readings) and (fault.sure or self.purpose == "guess")

    def _check_unit(self, check: UnitCheck) -> None:
        if fault := check(self.unit, self.lexicon):
            if self._mends(fault):
                self._adopt(fault.readings[0])
            elif fault.when_off == "typed":
                self.typed = True

    def _check_words(self, terms: list[Term]) -> list[Term]:
        return [
            self._check_word(term.item, term, terms[index + 1 : index + 2])
            if isinstance(term.item, Word) and term.item.text not in self.allow
            else term
            for index, term in enumerate(terms)
        ]

    def _check_word(self, word: Word, term: Term, following: list[Term]) -> Term:
        if word.form == "unknown":
            others = tuple(other for other, _ in self.unit.leaves() if other is not word)
            context = Context(self.lexicon, term, any(t.text == "/s" for t in following), others)
            found = (check(word.text, context) for check in on_unknown_word.checks)
        else:
            found = (check(word) for check in on_known_word.checks)
        fault = next(filter(None, found), None)
        if fault is None:
            if word.form == "unknown" and word.text not in self.unknown:
                self.unknown.append(word.text)
            return term
        if fault.readings and " " in fault.readings[0] and not self._ends_unit(term):
            # Set apart in the middle of a unit, a qualifier would read as a factor.
            detail = f"{fault.rule.fault}; state it after the whole unit, or in the text"
            fault = Fault(fault.rule, detail=detail)
        if not self._mends(fault):
            return term
        if fault.rule is spelling.ABBREVIATION:
            term = term._replace(after=term.after.rstrip("."))
        return term._replace(item=Word(self._fitted(fault, term)))

    def _ends_unit(self, term: Term) -> bool:
        return len(self.unit.terms) == 1 and term == self.unit.terms[0] and not term.power

    def _fitted(self, fault: Fault, term: Term) -> str:
        """Parentheses keep kg/psi from becoming kg/lbf/in²."""
        text = fault.readings[0]
        if fault.rule is spelling.PLURAL and term.power:  # the exponent of kms-1 is the second's
            return text
        binds = "/" in text and (len(self.unit.terms) > 1 or term.divides)
        binds |= "·" in text and term.divides
        binds |= bool(term.power and re.search(f"[/·{SUPERSCRIPTS}]", text))
        return f"({text})" if binds else text
