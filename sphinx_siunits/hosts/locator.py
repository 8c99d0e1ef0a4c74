"""Give a place in the source to findings that a host made on its own tree, which has none."""

from collections import defaultdict, deque
from dataclasses import replace

from ..documents import Document
from ..model import Finding
from ..settings import Settings


class Locator:
    """The checker reads the source again, and its findings are paired with the host's."""

    def __init__(self, source: str, syntax: str, settings: Settings) -> None:
        self._source = source
        self._known: dict[str, deque[Finding]] = defaultdict(deque)
        for item in Document(source, syntax, settings).items:
            for found in item.findings:
                self._known[found.message].append(found)

    def take(self, found: Finding, start: int = 0, end: int | None = None) -> Finding | None:
        """The next finding with the same message that lies between `start` and `end`."""
        queue = self._known[found.message]
        for index, known in enumerate(queue):
            if start <= known.start and (end is None or known.start < end):
                del queue[index]
                return known
        return None

    def guess(self, found: Finding, start: int = 0, end: int | None = None) -> Finding:
        """For markup that the host reads and the checker does not: where the text first stands."""
        start = max(start, self._source.find(found.text, start, end))
        return replace(found, start=start, end=start + len(found.text), suggestion=None, safe=False)
