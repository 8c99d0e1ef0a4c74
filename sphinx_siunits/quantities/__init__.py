"""Parse one quantity, and write it: the two functions that every host is built on."""

from dataclasses import replace
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any

from ..model import Expression, Finding, QuantityError
from ..rendering.targets import Target, writer_for
from ..rules.reading import SYNTAX, UNKNOWN_UNIT
from ..settings import DEFAULTS, Settings, get_typed_marker, replace_settings
from ..values.expansion import Names, has_reference
from .named_values import read_with_values
from .role_text import as_typed, read_text, report_preamble

if TYPE_CHECKING:
    from ..rendering.writer import Writer

__all__ = [
    "as_typed",
    "parse",
    "read_role",
    "read_role_with",
    "render",
    "report_preamble",
    "write",
    "writer_for_expression",
]


def parse(text: Any, settings: Settings | None = None) -> Expression:
    """Parse the text of a role, and correct the errors that have one safe fix.

    In place of text you can pass a number, a Pint or astropy quantity, or a value of the
    uncertainties package. The result's ``findings`` lists every error, and a notebook displays the
    result typeset. A syntax error, an unknown unit or an unknown value raises `QuantityError`.
    """
    settings = settings or DEFAULTS
    expression = _read_checked(text, settings)
    return replace(expression, display=partial(_write_for_notebook, settings=settings))


def render(text_or_expression: Any, to: str = "unicode", settings: Settings | None = None) -> str:
    """Write a quantity as "unicode", "html", "latex", "math", "ascii" or "words".

    Pass an `Expression`, or anything that `parse` takes. The latter may raise `QuantityError`.
    """
    settings = settings or DEFAULTS
    if isinstance(text_or_expression, Expression):
        return write(text_or_expression, to, settings)
    return write(_read_checked(text_or_expression, settings), to, settings)


@lru_cache(maxsize=16384)
def read_role(text: str, settings: Settings) -> Expression:
    """Parse a role for a host. A part that has an error is kept as typed, with its finding."""
    return _drop_ignored_errors(_read(text, settings), settings)


def read_role_with(text: str, settings: Settings, substitutions: Names) -> Expression:
    """Parse a role as `read_role` does, where it may also name a document's substitutions."""
    return _drop_ignored_errors(read_with_values(text, settings, substitutions), settings)


def write(expression: Expression, target: Target, settings: Settings) -> str:
    """Return the expression as text for the target."""
    return writer_for_expression(expression, target, settings).write(expression.parts)


def writer_for_expression(expression: Expression, target: Target, settings: Settings) -> "Writer":
    """Return the target's writer, with the expression's own siunitx options over the settings."""
    if expression.options:
        settings = replace_settings(settings, **dict(expression.options))
    return writer_for(target, settings, expression.numerals)


def _read(text: str, settings: Settings) -> Expression:
    """Parse the text of a role, after putting in any named values that it refers to."""
    if has_reference(text):
        return read_with_values(text, settings)
    return read_text(text, settings)


def _read_checked(value: object, settings: Settings) -> Expression:
    """Parse text or a Python object, and raise `QuantityError` if a part of it has an error."""
    if isinstance(value, str):
        text = value
    else:
        text = _object_to_role_text(value, settings)
    expression = _read(text, settings)
    if expression.errors:
        raise QuantityError(*expression.errors)
    return expression


def _object_to_role_text(value: object, settings: Settings) -> str:
    """Return the role text for a Python number or quantity, or raise `QuantityError`."""
    from ..values.library_units import UnknownUnitError
    from ..values.objects import object_to_text

    try:
        return object_to_text(value).replace(".", get_typed_marker(settings))
    except ValueError as error:
        rule = SYNTAX
        if isinstance(error, UnknownUnitError):
            rule = UNKNOWN_UNIT
        message = f"the {type(value).__name__} cannot be typeset: {error}"
        raise QuantityError(Finding(rule.name, message, "", 0, 0)) from None


def _drop_ignored_errors(expression: Expression, settings: Settings) -> Expression:
    """Return the expression without the findings of the rules that the settings ignore."""
    if not expression.errors:
        return expression
    findings = tuple(
        finding for finding in expression.findings if finding.rule not in settings.ignore
    )
    return replace(expression, findings=findings)


def _write_for_notebook(expression: Expression, settings: Settings) -> dict[str, str]:
    """Return the expression by MIME type. A PDF is made from the LaTeX, which must be math."""
    return {
        "text/plain": write(expression, "unicode", settings),
        "text/html": write(expression, "html", settings),
        "text/latex": f"${write(expression, 'math', settings)}$",
    }
