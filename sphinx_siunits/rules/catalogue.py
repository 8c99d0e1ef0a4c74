"""Every rule, and which of them a set of settings turns on."""

from ..model import RULE_NAMES
from ..settings import Settings
from . import (
    choice,
    compounds,
    equivalents,
    numerals,
    prefixing,
    qualifiers,
    reading,
    spacing,
    spelling,
    typeface,
)
from .rule import Rule

_TOPICS = (
    choice,
    compounds,
    equivalents,
    numerals,
    prefixing,
    qualifiers,
    reading,
    spacing,
    spelling,
    typeface,
)
_DEFINED = {r.name: r for topic in _TOPICS for r in vars(topic).values() if isinstance(r, Rule)}
RULES: dict[str, Rule] = {name: _DEFINED[name] for name in RULE_NAMES}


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
