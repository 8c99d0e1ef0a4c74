"""Give a place in the source to findings that a host made on its own tree, which has no places.

The checker reads the source again. A host's finding is the same as one of the checker's when both
have the same `FindingId`, and equal ones are paired in the order of the page.
"""

from collections import defaultdict, deque
from dataclasses import replace

from ..documents import Document
from ..linting.items import FindingId
from ..model import Finding
from ..settings import Settings


class Locator:
    """The checker's findings in one source, each of which can be claimed once."""

    def __init__(self, source: str, syntax: str, settings: Settings) -> None:
        self._source = source
        self._unclaimed: dict[FindingId, deque[Finding]] = defaultdict(deque)
        for item in Document(source, syntax, settings).items:
            for finding_id, finding in zip(item.finding_ids, item.findings, strict=True):
                self._unclaimed[finding_id].append(finding)

    def claim(
        self, finding_id: FindingId, start: int = 0, end: int | None = None
    ) -> Finding | None:
        """Return the first unclaimed finding with this id between two offsets, or None."""
        findings = self._unclaimed[finding_id]
        for index, finding in enumerate(findings):
            if start <= finding.start and (end is None or finding.start < end):
                del findings[index]
                return finding
        return None

    def guess(self, finding: Finding, start: int = 0, end: int | None = None) -> Finding:
        """Return the finding, with no fix, at the first place that has its text.

        This serves for markup that the host reads and the checker does not.
        """
        start = max(start, self._source.find(finding.text, start, end))
        end = start + len(finding.text)
        return replace(finding, start=start, end=end, suggestion=None, safe=False)
