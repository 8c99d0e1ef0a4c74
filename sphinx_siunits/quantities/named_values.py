"""Parse a role that names values, and report its errors at the places where it was typed."""

from dataclasses import replace

from ..model import Expression, Finding
from ..parsing.cursor import MAX_LENGTH
from ..rules.reading import UNKNOWN_VALUE
from ..rules.rule import Violation, make_finding
from ..settings import Settings, get_typed_marker
from ..text.glyphs import KEPT_TEXT
from ..values.expansion import Expander, Expansion, Names, Replacement
from .role_text import read_text, with_line_and_column


def expand_values(text: str, settings: Settings, substitutions: Names | None = None) -> Expansion:
    """Replace each name by its value in the `values` setting, or else in the substitutions."""
    sources: tuple[Names, ...] = (settings.values,)
    if substitutions is not None:
        sources += (substitutions,)
    return Expander(sources, get_typed_marker(settings), MAX_LENGTH).expand(text)


def read_with_values(
    text: str, settings: Settings, substitutions: Names | None = None
) -> Expression:
    """Return the expression for a role's text with its values put in."""
    if len(text) > MAX_LENGTH:
        return read_text(text, settings)  # which names the limit
    expansion = expand_values(text, settings, substitutions)
    missing = [replacement for replacement in expansion.replacements if replacement.problem]
    expression = read_text(expansion.text, settings)
    if missing:  # any other error may follow from the missing value
        errors = tuple(_report_missing(replacement, text) for replacement in missing)
        if ">" in text or "→" in text:  # and a conversion would drop its target
            expression = read_text(
                KEPT_TEXT + expansion.text.replace(KEPT_TEXT, "") + KEPT_TEXT, settings
            )
        return replace(expression, findings=errors, errors=errors)
    if not expression.findings:
        return expression
    return replace(
        expression,
        findings=tuple(_move_to_role(finding, expansion, text) for finding in expression.findings),
        errors=tuple(_move_to_role(error, expansion, text) for error in expression.errors),
    )


def _report_missing(replacement: Replacement, text: str) -> Finding:
    """Return the finding for a name in a role that has no usable value."""
    violation = Violation(UNKNOWN_VALUE, detail=replacement.problem)
    finding = make_finding(violation, text, replacement.start, replacement.end)
    return with_line_and_column(finding, text)


def _move_to_role(finding: Finding, expansion: Expansion, text: str) -> Finding:
    """Return a finding about the expanded text as one about the role that the author typed.

    It keeps its fix only if no value has a part in it, since the fix would replace the name.
    """
    start, end = finding.start, finding.end
    names = []
    for replacement in expansion.replacements:
        if replacement.new_end <= finding.start:
            start = replacement.end + finding.start - replacement.new_end
        elif replacement.new_start < finding.end:
            names.append(replacement.name)
            if replacement.new_start <= finding.start:
                start = replacement.start
        if replacement.new_start < finding.end:
            end = replacement.end + max(finding.end - replacement.new_end, 0)
    moved = replace(finding, text=text[start:end], start=start, end=end)
    if names:
        message = f'in the value "{names[0]}", {finding.message}'
        moved = replace(moved, message=message, suggestion=None, safe=False, other_readings=())
    return with_line_and_column(moved, text)
