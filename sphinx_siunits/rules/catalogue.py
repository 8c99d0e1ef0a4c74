"""List every rule, say which of them the settings turn on, and write the help for each."""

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


def _sort_key(rule: Rule) -> tuple[int, str]:
    """Return the place of a rule in the manual, which lists those of every profile first."""
    return -len(rule.profiles), rule.name


RULES = {rule.name: rule for rule in sorted(_DEFINED.values(), key=_sort_key)}
_PLACES = {"marked": "in the role", "prose": "in prose", "both": "in the role and in prose"}


def list_enabled(settings: Settings, marked: bool) -> frozenset[str]:
    """Return the names of the rules that are on, for roles if `marked`, and else for prose."""
    place = "marked" if marked else "prose"
    names = set()
    for rule in RULES.values():
        is_chosen = settings.profile in rule.profiles or rule.name in settings.select
        if is_chosen and rule.name not in settings.ignore and rule.where in ("both", place):
            names.add(rule.name)
    return frozenset(names)


def describe_scope(rule: Rule) -> str:
    """Return where and when the rule applies, such as "in prose, when selected"."""
    when = "when selected"
    if rule.profiles:
        when = f"under {', '.join(rule.profiles)}"
    return f"{_PLACES[rule.where]}, {when}"


def list_facts(rule: Rule) -> list[tuple[str, str]]:
    """Return the labelled facts about a rule, for the manual, the command, SARIF and editors."""
    facts = [("Wrong", rule.wrong), ("Right", rule.right), ("Fix", rule.fix)]
    facts.append(("Applies", describe_scope(rule)))
    if rule.settings:
        facts.append(("Settings", ", ".join(rule.settings)))
    if rule.clause:
        facts.append(("Clause", rule.clause))
    return facts


def write_help(rule: Rule) -> str:
    """Return the whole help of a rule as plain text: its reason, and then a line for each fact."""
    lines = [f"{label}: {text}" for label, text in list_facts(rule)]
    return "\n".join([rule.why, "", *lines])
