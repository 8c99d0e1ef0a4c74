"""Check the source of a document, and mend it."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import replace

from .edits import applied
from .finding.prefilter import wanted_offsets
from .finding.review import Item, review
from .fixing.changes import Change, changes_for, edits_for
from .model import Finding
from .pages import Zone
from .settings import DEFAULTS, Settings
from .sources import MAX_SIZE, SYNTAXES, TOO_LARGE, read_page
from .sources.blocks import FilePage
from .sources.lines import LINE_END

_MOST_PASSES = 8  # a fix may show that its neighbour is a quantity too

Wish = Callable[[Finding], bool]  # is this finding's suggestion wanted?


def check(source: str, syntax: str, settings: Settings | None = None) -> list[Finding]:
    """Return the faults in the roles, math and running text of "rst", "markdown" or "text"."""
    return Document(source, syntax, settings or DEFAULTS).findings()


def fix(source: str, syntax: str, settings: Settings | None = None, *, unsafe: bool = False) -> str:
    """Return the source with its safe fixes made; with ``unsafe``, the others too."""
    document = Document(source, syntax, settings or DEFAULTS)
    return document.mended(lambda found: found.safe or unsafe)[0].source


class Document:
    """A source, read and reviewed. Where its syntax is only a guess, no fix is safe."""

    def __init__(self, source: str, syntax: str, settings: Settings, guessed: bool = False) -> None:
        if syntax not in SYNTAXES:
            raise ValueError(f'unknown syntax "{syntax}"; the syntaxes are {", ".join(SYNTAXES)}')
        if len(source) > MAX_SIZE:
            raise ValueError(TOO_LARGE)
        self.source, self.syntax, self.settings, self.guessed = source, syntax, settings, guessed
        wanted = wanted_offsets(source, settings)
        self.page = read_page(source, syntax, settings, wanted) if wanted else FilePage(source)
        if guessed:
            self.page.zones[Zone.UNKNOWN_TYPE].add([(0, len(source))])
        self.items = review(self.page, settings) if wanted else []

    def faulty_items(self) -> list[Item]:
        """A siunitx command in running text means something only where it is typeset."""
        return [item for item in self.items if item.findings and item.kind != "command"]

    def findings(self) -> list[Finding]:
        return placed((f for item in self.faulty_items() for f in item.findings), self.source)

    def changes(self, wish: Wish) -> list[Change]:
        found = (f for item in self.faulty_items() for f in item.findings)
        return changes_for(self.page, (f for f in found if f.suggestion is not None and wish(f)))

    def changed(self, changes: list[Change]) -> tuple["Document", int]:
        """With those of the changes that can be proven, and how many findings they mend."""
        from .fixing.proof import proven

        changes = proven(self.source, self.syntax, self.settings, changes) if changes else []
        if not changes:
            return self, 0
        source = applied(self.source, 0, len(self.source), edits_for(self.source, changes))
        count = sum(len(change.findings) for change in changes)
        return Document(source, self.syntax, self.settings, self.guessed), count

    def mended(self, wish: Wish) -> tuple["Document", int]:
        """With every fix that is wished for, and how many findings they mend."""
        document, total = self, 0
        for _ in range(_MOST_PASSES):
            document, count = document.changed(document.changes(wish))
            total += count
            if not count:
                break
        return document, total

    def mendable(self, wish: Wish) -> int:
        """What `mended` would count. The slow proof is run only where it could say no."""
        changes = self.changes(wish)
        if all(change.is_plain for change in changes):
            return sum(len(change.findings) for change in changes)
        return self.mended(wish)[1]


def placed(findings: Iterable[Finding], source: str) -> list[Finding]:
    """The findings in order, with their lines and columns."""
    findings = sorted(findings, key=lambda found: found.start)
    if not findings:
        return findings
    ends = LINE_END.finditer(source, 0, findings[-1].start + 1)
    starts = [int(source.startswith("\N{BYTE ORDER MARK}")), *(match.end() for match in ends)]
    lines = (max(1, bisect_right(starts, found.start)) for found in findings)
    return [
        replace(found, line=line, column=found.start - starts[line - 1] + 1)
        for found, line in zip(findings, lines, strict=True)
    ]
