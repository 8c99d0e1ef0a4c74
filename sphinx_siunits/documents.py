"""Check the source of a document, and mend it."""

from collections.abc import Callable, Iterator, Sequence
from os.path import commonprefix

from .edits import Edit, applied
from .fixing.document import Item, items, layout_of, placed
from .model import Finding
from .settings import DEFAULTS, Settings
from .sources.blocks import Frame

_MOST_PASSES = 8  # a fix may show that its neighbour is a quantity too
_MOST_TRIALS = 32


def check(source: str, syntax: str, settings: Settings | None = None) -> list[Finding]:
    """Return the faults in the roles, math and running text of "rst", "markdown" or "text"."""
    found = [f for item in _checked(source, syntax, settings or DEFAULTS) for f in item.findings]
    return placed(found, source)


def fix(source: str, syntax: str, settings: Settings | None = None, *, unsafe: bool = False) -> str:
    """Return the source with its safe fixes made; with ``unsafe``, the others too."""
    return fixed(source, syntax, settings or DEFAULTS, unsafe, lambda _: True)


def fixed(
    source: str, syntax: str, settings: Settings, unsafe: bool, writable: Callable[[str], bool]
) -> str:
    """`writable` says whether the file's encoding has the characters of a fix."""
    for _ in range(_MOST_PASSES):
        mended = one_pass(source, syntax, settings, unsafe, writable)
        if mended == source:
            break
        source = mended
    return source


def one_pass(
    source: str, syntax: str, settings: Settings, unsafe: bool, writable: Callable[[str], bool]
) -> str:
    changes = list(_changes(source, list(_checked(source, syntax, settings)), unsafe, writable))
    return _with_same_structure(source, changes, syntax, settings) if changes else source


def _checked(source: str, syntax: str, settings: Settings) -> Iterator[Item]:
    return (item for item in items(source, syntax, settings) if item.kind != "command")


def _changes(
    source: str, found: Sequence[Item], unsafe: bool, writable: Callable[[str], bool]
) -> Iterator[list[Edit]]:
    """Groups of edits that stand or fall together, as those in one table do."""
    offers = [
        (f, item.block.frames)
        for item in found
        for f in item.findings
        if f.suggestion is not None and (f.safe or unsafe) and writable(f.suggestion)
    ]
    # Of the offers for one quantity, one that takes a guess has all the safe mends too.
    offers.sort(key=lambda offer: (offer[0].start, offer[0].end, offer[0].safe))
    framed: dict[Frame, list[Edit]] = {}
    done = 0
    for finding, frames in offers:
        if finding.start >= done and finding.suggestion != finding.text:
            done = finding.end
            if frames:
                framed.setdefault(frames[0], []).extend(_line_by_line(finding))
            else:
                yield [_narrowed(finding.start, finding.text, finding.suggestion or "")]
    for frame, edits in framed.items():
        yield frame.realigned(source, edits)


def _narrowed(start: int, old: str, new: str) -> Edit:
    head = len(commonprefix([old[:-1], new]))
    tail = len(commonprefix([old[:head:-1], new[head:][::-1]]))
    return Edit(start + head, start + len(old) - tail, new[head : len(new) - tail])


def _line_by_line(finding: Finding) -> Iterator[Edit]:
    """A quantity that wraps inside a table has other cells between its halves."""
    old, new = finding.text.splitlines(True), (finding.suggestion or "").splitlines(True)
    start = finding.start
    for before, after in zip(old, new, strict=False) if len(old) == len(new) else ():
        if before != after:
            yield _narrowed(start, before, after)
        start += len(before)


def _with_same_structure(
    source: str, changes: list[list[Edit]], syntax: str, settings: Settings
) -> str:
    """Make the changes, less those after which the markup would be read differently."""

    def made(chosen: list[list[Edit]]) -> str:
        return applied(source, 0, len(source), sorted(edit for group in chosen for edit in group))

    structure = _structure(source, syntax, settings)
    accepted: list[list[Edit]] = []
    pending = [changes]
    for _ in range(_MOST_TRIALS):
        if not pending:
            break
        trial = pending.pop()
        if _structure(made(accepted + trial), syntax, settings) == structure:
            accepted += trial
        elif len(trial) > 1:
            pending += trial[len(trial) // 2 :], trial[: len(trial) // 2]
    return made(accepted)


def _structure(source: str, syntax: str, settings: Settings) -> list[object]:
    layout = layout_of(source, syntax, settings, None)
    return [
        (
            block.kind,
            len(block.spans),
            len(block.frames),
            layout.inline(block.excerpt(source).text).markup,
        )
        for block in layout.blocks
    ]
