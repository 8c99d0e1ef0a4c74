"""Report a `siunits: ignore` comment that hides nothing."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from ..model import Finding
from ..rules.by_request import UNUSED_IGNORE
from ..rules.markup import UNMARKED_QUANTITY
from ..rules.rule import Violation, make_finding
from ..text.pages import Markup
from .items import Item
from .suppressions import ALL_RULES, Suppressions


def lint_unused_ignores(
    suppressions: Suppressions, unsuppressed_items: Sequence[Item]
) -> Iterator[tuple[Markup, Finding]]:
    """Yield each needless comment with its finding.

    `unsuppressed_items` are those of the page, in order, when no `ignore` comment is obeyed.
    """
    starts = [item.start for item in unsuppressed_items]
    for comment, names, (start, end) in suppressions.ignores:
        if suppressions.is_switched_off(UNUSED_IGNORE.name, comment.start):
            continue
        items = unsuppressed_items[bisect_left(starts, start) : bisect_left(starts, end)]
        hidden = {finding.rule for item in items for finding in item.findings}
        if any(item.can_typeset for item in items):  # that rule is applied later, to files alone
            hidden.add(UNMARKED_QUANTITY.name)
        if len(names) == len(ALL_RULES):
            if hidden:
                continue
            detail = ""
        elif names <= hidden or UNUSED_IGNORE.name in names:
            continue
        else:
            detail = f"the comment hides no finding of {', '.join(sorted(names - hidden))}"
        text = comment.text.text
        span = text.index("siunits:"), len(text.rstrip().removesuffix("-->").rstrip())
        yield comment, make_finding(Violation(UNUSED_IGNORE, detail=detail), text, *span)
