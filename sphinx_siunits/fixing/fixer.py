"""Make the fixes that a check has offered, in one pass, and say which could not be made."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..model import Finding
from ..settings import Settings
from ..sources.blocks import FilePage
from ..text.decoding import can_encode, read_declared_encoding
from ..text.edits import Edit, apply_edits
from .changes import Change, Dropped, edits_for, group_findings

FixFilter = Callable[[Finding], bool]  # says whether a finding's suggestion is to be applied


def is_safe(finding: Finding) -> bool:
    """Accept the fixes that need no review."""
    return finding.safe


def is_fixable(finding: Finding) -> bool:
    """Accept every fix, safe or not."""
    return finding.suggestion is not None


class Plan(NamedTuple):
    """The changes to make, and those that were dropped."""

    changes: list[Change]
    dropped: list[Dropped]


class FixResult(NamedTuple):
    """A fixed source. The changes and edits have their places in the original."""

    source: str
    edits: list[Edit]
    changes: list[Change]
    dropped: list[Dropped]


class Fixer(NamedTuple):
    """Fixes one page. `encoding` is that of its file, if it is known."""

    page: FilePage
    syntax: str
    settings: Settings
    encoding: str | None = None

    def plan(self, findings: Iterable[Finding], fix_filter: FixFilter) -> Plan:
        """Return the changes that `fix` would try. This is quick, since it runs no proof."""
        encoding = self.encoding
        if encoding is None and self.syntax == "python":
            encoding = read_declared_encoding(self.page.source)
        changes: list[Change] = []
        dropped: list[Dropped] = []
        for change in group_findings(filter(fix_filter, findings), self.page.frames):
            if changes and change.start < changes[-1].end:
                dropped.append(Dropped(change, "it overlaps another fix"))
            elif encoding and not can_encode(change.findings[0].suggestion or "", encoding):
                reason = f"the file's encoding, {encoding}, lacks a character of the fix"
                dropped.append(Dropped(change, reason))
            else:
                changes.append(change)
        return Plan(changes, dropped)

    def fix(self, findings: Iterable[Finding], fix_filter: FixFilter) -> FixResult:
        """Apply the suggestions that the filter accepts and that pass the proof."""
        source = self.page.source
        changes, dropped = self.plan(findings, fix_filter)
        if changes:
            from .proof import verified_changes  # a check has no use for it

            changes, failed = verified_changes(source, self.syntax, self.settings, changes)
            dropped = sorted(dropped + failed, key=lambda drop: drop.change.start)
        edits = edits_for(source, changes)
        return FixResult(apply_edits(source, edits), edits, changes, dropped)
