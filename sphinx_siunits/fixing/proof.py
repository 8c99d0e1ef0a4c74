"""Prove with the format's own parser that nothing changes but the quantities.

Our scanners can be wrong, so they have no part in it. Each module in `outlines` has a function
`outline(source, settings)`, which flattens what the real parser reads into a list of leaves.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from html import unescape
from importlib import import_module
from os.path import commonprefix

from ..edits import Edit, applied
from ..patterns import regex
from ..settings import Settings
from ..sources import FORMATS
from .changes import Change, edits_for
from .outlines import Leaf, Text, Unparsable

_MOST_TRIALS = 64
_REACH = 24  # characters of a quantity that are looked for on either side of its edit
_LEAD = regex(r"[0-9]*(?:\\u[0-9a-fA-F]{4}|\\x[0-9a-fA-F]{2})*[A-Za-z]*\Z")
_UNPRINTED = regex(r"\\[nrt]")
_TAIL = regex(r"\A[0-9A-Za-z]*;?")
_ESCAPE = regex(r"\\u([0-9a-fA-F]{4})|\\x([0-9a-fA-F]{2})")

# What may be replaced, and by what, under the text that must lead up to it.
Swaps = dict[str, set[tuple[str, str]]]


def proven(source: str, syntax: str, settings: Settings, changes: list[Change]) -> list[Change]:
    """The changes less those that fail, which are found by halving."""
    outline = import_module(f".outlines.{FORMATS[syntax].proven_as}", __package__).outline
    try:
        before = outline(source, settings)
    except Unparsable:
        return []

    def holds(chosen: list[Change]) -> bool:
        mended = applied(source, 0, len(source), edits_for(source, chosen))
        swaps = _swaps(source, (edit for change in chosen for edit in change.edits))
        try:
            return _is_same(before, outline(mended, settings), swaps)
        except Unparsable:
            return False

    accepted: list[Change] = []
    pending = [changes]
    for _ in range(_MOST_TRIALS):
        if not pending:
            break
        trial = pending.pop()
        if holds(accepted + trial):
            accepted += trial
        elif len(trial) > 1:
            pending += trial[len(trial) // 2 :], trial[: len(trial) // 2]
    return accepted


def _swaps(source: str, edits: Iterable[Edit]) -> Swaps:
    swaps: Swaps = defaultdict(set)
    for start, end, text in edits:
        lead = _LEAD.findall(_UNPRINTED.split(source[max(0, start - _REACH) : start])[-1])[0]
        tail = _TAIL.findall(source[end : end + _REACH])[0]
        old, new = f"{lead}{source[start:end]}{tail}", f"{lead}{text}{tail}"
        for pair in {(old, new), (_decoded(old), _decoded(new))}:
            head, taken, put = _parted(*map(_collapsed, pair))
            swaps[head].add((taken, put))
    return swaps


def _decoded(text: str) -> str:
    """As a parser would give it, if it has an entity or an escape of JSON or Python."""
    text = _ESCAPE.sub(lambda match: chr(int(match[1] or match[2], 16)), text)
    return unescape(text)


def _parted(old: str, new: str) -> tuple[str, str, str]:
    head = commonprefix([old, new])
    return head, old[len(head) :], new[len(head) :]


def _collapsed(text: str) -> str:
    return re.sub(r"\s+", " ", text)


def _is_same(before: Sequence[Leaf], after: Sequence[Leaf], swaps: Swaps) -> bool:
    return len(before) == len(after) and all(
        old == new
        or (
            isinstance(old, Text)
            and isinstance(new, Text)
            and _differs_by(_collapsed(old), _collapsed(new), swaps)
        )
        for old, new in zip(before, after, strict=True)
    )


def _differs_by(old: str, new: str, swaps: Swaps) -> bool:
    """Is each difference between the texts one of the swaps?"""
    at_old = at_new = 0
    while True:
        while old[at_old : at_old + 1] == new[at_new : at_new + 1]:
            if at_old >= len(old):
                return True
            at_old, at_new = at_old + 1, at_new + 1
        fitting = (
            (len(taken), len(put))
            for length in range(min(at_old, 2 * _REACH) + 1)
            for taken, put in swaps.get(old[at_old - length : at_old], ())
            if old.startswith(taken, at_old) and new.startswith(put, at_new)
        )
        step = max(fitting, default=(0, 0))
        if step == (0, 0):
            return False
        at_old, at_new = at_old + step[0], at_new + step[1]
