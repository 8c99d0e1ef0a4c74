"""Read one quantity, and write it: the two functions that every host is built on."""

import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from .model import Expression, Finding, Link, QuantityError
from .parsing.cursor import Unreadable, check_length
from .parsing.expressions import ARROW
from .rendering.targets import Target, writer_for
from .rules import reading
from .rules.review import reviewer_for
from .rules.rule import Fault, finding, on_one_line, quoted
from .settings import DEFAULTS, CustomUnit, Settings, changed
from .units.lexicon import lexicon_for

if TYPE_CHECKING:
    from .parsing.preamble import Preamble
    from .rendering.writer import Writer

_reported_preambles = set[str]()


def parse(text: str, settings: Settings | None = None) -> Expression:
    """Read the text of a role, and mend the faults that have one reading.

    The result's ``findings`` lists every fault. Text that cannot be read raises `QuantityError`.
    """
    settings = settings or DEFAULTS
    try:
        return _parse_tex(text, settings) if "\\" in text else _parse(text, settings)
    except Unreadable as error:
        start = min(error.start, max(len(text.rstrip()) - 1, 0))
        whole = finding(Fault(reading.SYNTAX, detail=error.problem), text, 0, len(text))
        raise QuantityError(_placed(replace(whole, text=text[start:], start=start), text)) from None


def render(
    text_or_expression: str | Expression, to: str = "unicode", settings: Settings | None = None
) -> str:
    """Write a quantity as "unicode", "html", "latex", "math", "ascii" or "words".

    Text is parsed first, and may raise `QuantityError`.
    """
    if isinstance(text_or_expression, str):
        text_or_expression = parse(text_or_expression, settings)
    return write(text_or_expression, to, settings or DEFAULTS)


@lru_cache(maxsize=16384)
def read_role(text: str, settings: Settings) -> Expression:
    """For hosts: text that cannot be read comes back as typed, with its finding."""
    try:
        return parse(text, settings)
    except QuantityError as error:
        findings = tuple(found for found in error.findings if found.rule not in settings.ignore)
        return as_typed(text, findings)


def as_typed(text: str, findings: tuple[Finding, ...] = ()) -> Expression:
    return Expression((Link("list", on_one_line(text)),), findings)


def write(expression: Expression, target: Target, settings: Settings) -> str:
    return writer_of(expression, target, settings).write(expression.parts)


def writer_of(expression: Expression, target: Target, settings: Settings) -> "Writer":
    if expression.options:
        settings = changed(settings, **dict(expression.options))
    return writer_for(target, settings, expression.numerals)


def _parse(text: str, settings: Settings) -> Expression:
    reviewer = reviewer_for(settings, True)
    findings: list[Finding] = []
    parts = reviewer.allowed(text) or reviewer.review(reviewer.parser.parse(text), text, findings)
    if len(parts) > 2 and ARROW in parts:
        from .rules.converting import converted

        parts = converted(parts, text, findings, settings)
    return Expression(parts, tuple([_placed(f, text) for f in findings]) if findings else ())


def _parse_tex(tex: str, settings: Settings) -> Expression:
    """Findings cover all of the TeX, and offer no fix: they were made on its translation."""
    from .parsing.arrangement import arranged, as_numerals, as_settings
    from .parsing.macros import UnknownMacro
    from .parsing.siunitx import translated

    check_length(tex)
    lexicon = reviewer_for(settings, True).parser.lexicon
    preamble = _preamble(settings.preamble, settings.units)
    report_preamble(settings, warnings.warn, once=True)
    try:
        text, options, ignored = translated(tex, lexicon, settings.decimal_marker, preamble)
        expression = _parse(text, settings)
    except UnknownMacro as error:
        fault = reading.unknown_macro(error.problem, lexicon)
        raise QuantityError(finding(fault, tex, 0, len(tex))) from None
    except Unreadable as error:
        raise Unreadable(error.problem, 0) from None
    except QuantityError as error:
        raise QuantityError(*(_on_tex(f, tex) for f in error.findings)) from None
    findings = [_on_tex(f, tex) for f in expression.findings]
    if reading.SYNTAX.name not in settings.ignore:
        findings += (finding(reading.unknown_option(name), tex, 0, len(tex)) for name in ignored)
    parts, unique = arranged(expression.parts, options), tuple(dict.fromkeys(findings))
    return Expression(parts, unique, as_settings(options), as_numerals(options))


@lru_cache(maxsize=16)
def _preamble(text: str, units: tuple[CustomUnit, ...]) -> "Preamble":
    from .parsing.preamble import read_preamble

    return read_preamble(text, lexicon_for(units))


def report_preamble(settings: Settings, say: Callable[[str], None], once: bool = False) -> None:
    """What cannot be used of it belongs to no one role, so each host says it in its own way."""
    if not settings.preamble or (once and settings.preamble in _reported_preambles):
        return
    _reported_preambles.add(settings.preamble)
    for name, line in _preamble(settings.preamble, settings.units).unused.items():
        say(f"siunits preamble, line {line}: {quoted(name)} is not supported, and has no effect")


def _on_tex(found: Finding, tex: str) -> Finding:
    message = quoted(tex) + found.message.removeprefix(quoted(found.text))
    return Finding(found.rule, message, tex, 0, len(tex))


def _placed(found: Finding, text: str) -> Finding:
    line, column = text.count("\n", 0, found.start), found.start - text.rfind("\n", 0, found.start)
    return replace(found, line=line + 1, column=column)
