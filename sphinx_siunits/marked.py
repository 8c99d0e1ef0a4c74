"""A quantity as a host meets it. Reading one never fails, so that a build goes on."""

from functools import lru_cache

from .model import Expression, Finding, Link, QuantityError
from .quantities import parse
from .rules.rule import on_one_line
from .settings import Settings


@lru_cache(maxsize=16384)
def read_role(text: str, settings: Settings) -> Expression:
    """Text that cannot be read comes back to be printed as typed, with its finding."""
    try:
        return parse(text, settings)
    except QuantityError as error:
        findings = tuple(found for found in error.findings if found.rule not in settings.ignore)
        return as_typed(text, findings)


def as_typed(text: str, findings: tuple[Finding, ...] = ()) -> Expression:
    return Expression((Link("list", on_one_line(text)),), findings)
