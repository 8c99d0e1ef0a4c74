"""Every rule, and which of them a set of settings turns on."""

from ..settings import Settings
from . import (  # noqa: F401 (each defines the rules of its topic)
    by_request,
    choice,
    compounds,
    equivalents,
    markup,
    numerals,
    prefixing,
    qualifiers,
    reading,
    spacing,
    spelling,
    typeface,
)
from .rule import RULES as _DEFINED
from .rule import Rule

# Those of every profile first, as the reference lists them.
RULES = {r.name: r for r in sorted(_DEFINED.values(), key=lambda r: (-len(r.profiles), r.name))}


def enabled(settings: Settings, marked: bool) -> frozenset[str]:
    return frozenset(
        rule.name
        for rule in RULES.values()
        if settings.profile in rule.profiles or rule.name in settings.select
        if rule.name not in settings.ignore
        if rule.where in ("both", "marked" if marked else "prose")
    )


def scope(rule: Rule) -> str:
    """Where and when the rule applies, in words."""
    where = {"marked": "in the role", "prose": "in prose", "both": "in the role and in prose"}
    when = f"under {', '.join(rule.profiles)}" if rule.profiles else "when selected"
    return f"{where[rule.where]}, {when}"
