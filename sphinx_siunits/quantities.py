"""Read one quantity, and write it: the two functions that every host is built on."""

import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from .model import Connective, Expression, Finding, QuantityError, Text
from .parsing.connectives import ARROW
from .parsing.cursor import LimitError, check_length
from .rendering.targets import Target, writer_for
from .rules import reading
from .rules.rule import Violation, make_finding, on_one_line, quoted
from .rules.runner import runner_for
from .settings import DEFAULTS, CustomUnit, Settings, changed, get_typed_marker
from .units.lexicon import lexicon_for

if TYPE_CHECKING:
    from .parsing.preamble import Preamble
    from .rendering.writer import Writer

_ERROR_RULES = (reading.SYNTAX.name, reading.UNKNOWN_UNIT.name)
_reported_preambles = set[str]()


def parse(text: str, settings: Settings | None = None) -> Expression:
    """Parse the text of a role, and correct the errors that have one safe fix.

    The result's ``findings`` lists every error. A syntax error or an unknown unit raises
    `QuantityError`.
    """
    expression = _read(text, settings or DEFAULTS)
    if expression.errors:
        raise QuantityError(*expression.errors)
    return expression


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
    """Parse a role for a host. A part that has an error is kept as typed, with its finding."""
    expression = _read(text, settings)
    if not expression.errors:
        return expression
    findings = tuple(found for found in expression.findings if found.rule not in settings.ignore)
    return replace(expression, findings=findings)


def as_typed(text: str, findings: tuple[Finding, ...] = ()) -> Expression:
    """Return an expression that prints the text as it is."""
    return Expression((Text(on_one_line(text)),), findings, errors=findings)


def write(expression: Expression, target: Target, settings: Settings) -> str:
    return writer_for_expression(expression, target, settings).write(expression.parts)


def writer_for_expression(expression: Expression, target: Target, settings: Settings) -> "Writer":
    if expression.options:
        settings = changed(settings, **dict(expression.options))
    return writer_for(target, settings, expression.numerals)


def _read(text: str, settings: Settings) -> Expression:
    try:
        if "\\" in text:
            return _read_tex(text, settings)
        return _read_plain(text, settings)
    except LimitError as error:
        violation = Violation(reading.SYNTAX, detail=error.problem)
        return as_typed(text, (make_finding(violation, text, 0, len(text)),))


def _read_plain(text: str, settings: Settings) -> Expression:
    findings: list[Finding] = []
    parts = runner_for(settings, True).read_role(text, findings)
    if not findings and len(parts) == 1:
        return Expression(parts)
    errors = [found for found in findings if found.rule in _ERROR_RULES]
    if ARROW in parts and errors:
        parts = tuple(Connective("relation", "→") if part == ARROW else part for part in parts)
    elif ARROW in parts:
        from .rules.converting import converted

        parts = converted(parts, text, findings, settings)
    return Expression(
        parts,
        tuple(_placed(found, text) for found in findings),
        errors=tuple(_placed(found, text) for found in errors),
    )


def _read_tex(tex: str, settings: Settings) -> Expression:
    """Findings cover all of the TeX, and offer no fix: they were made on its translation."""
    from .parsing.arrangement import arranged, as_numerals, as_settings
    from .parsing.macros import UnknownMacro
    from .parsing.siunitx import translated

    check_length(tex)
    lexicon = runner_for(settings, True).parser.lexicon
    preamble = _preamble(settings.preamble, settings.units)
    report_preamble(settings, warnings.warn, once=True)
    translation = translated(tex, lexicon, get_typed_marker(settings), preamble)
    expression = _read_plain(translation.text, settings)
    errors = []
    for error in translation.errors:
        violation = Violation(reading.SYNTAX, detail=error.problem)
        if isinstance(error, UnknownMacro):
            violation = reading.unknown_macro(error.problem, lexicon)
        errors.append(make_finding(violation, tex, 0, len(tex)))
    errors += (_on_tex(found, tex) for found in expression.errors if not translation.errors)
    findings = errors + [
        _on_tex(found, tex) for found in expression.findings if found.rule not in _ERROR_RULES
    ]
    if reading.SYNTAX.name not in settings.ignore:
        for name in translation.ignored:
            findings.append(make_finding(reading.unknown_option(name), tex, 0, len(tex)))
    return Expression(
        arranged(expression.parts, translation.options),
        tuple(dict.fromkeys(findings)),
        as_settings(translation.options),
        as_numerals(translation.options),
        tuple(dict.fromkeys(errors)),
    )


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
    message = quoted(tex) + found.message[found.message.index('": ') + 1 :]
    return Finding(found.rule, message, tex, 0, len(tex))


def _placed(found: Finding, text: str) -> Finding:
    line, column = text.count("\n", 0, found.start), found.start - text.rfind("\n", 0, found.start)
    return replace(found, line=line + 1, column=column)
