"""Report a role that stands where it will be printed as its source, and say what to write."""

from ..model import Finding
from ..quantities import read_role, write
from ..rules.markup import LITERAL_ROLE
from ..rules.rule import Violation, make_finding, quote_text
from ..settings import Settings


def lint_literal_role(text: str, settings: Settings) -> list[Finding]:
    """Return the finding for the text of such a role, unless the rule is off."""
    if LITERAL_ROLE.name in settings.ignore:
        return []
    plain_text = write(read_role(text, settings), "unicode", settings)
    detail = (
        "no role works here, so its markup will be printed; move it out of any bold, emphasis or "
        f"link, or write {quote_text(plain_text)} without the role"
    )
    return [make_finding(Violation(LITERAL_ROLE, detail=detail), text, 0, len(text))]
