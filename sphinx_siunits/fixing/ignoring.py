"""The edit that adds a `siunits: ignore` comment for a finding."""

import re

from ..edits import Edit
from ..model import Finding
from ..sources import FORMATS
from ..sources.lines import lines_of

_ITEM = r"[-*+]\s|[0-9#a-z]+[.)]\s|:[^:]+:\s"


def ignoring(source: str, syntax: str, found: Finding, rules: list[str]) -> Edit | None:
    """None where the format has no comments."""
    order = f"siunits: ignore {', '.join(rules)}"
    if syntax == "rst":
        return _before_block(source, found.start, f".. {order}")
    if syntax == "python":
        from ..sources.python.docstrings import docstrings

        ends = (text.pieces[-1].end for text in docstrings(source))
        end = _line_end(source, next(end for end in ends if end >= found.end))
        return Edit(end, end, f"  # {order}")
    if not (comment := FORMATS[syntax].comment):
        return None
    # Before the blanks or backslash of a hard break, and inside the last cell of a table.
    end = found.start + len(source[found.start : _line_end(source, found.start)].rstrip(" \t|\\"))
    return Edit(end, end, " " + comment.replace("…", order))


def _line_end(source: str, offset: int) -> int:
    return next(re.compile(r"[^\r\n]*").finditer(source, offset)).end()


def _before_block(source: str, offset: int, comment: str) -> Edit:
    """At the margin, and above the whole of a list, which a comment would part in two."""
    lines = lines_of(
        source, int(source.startswith("\N{BYTE ORDER MARK}")), _line_end(source, offset)
    )
    above = [None, *lines]
    *earlier, first = [
        line
        for line, last in zip(lines, above, strict=False)
        if last is None or (line.text and not line.indent and not last.text)
    ]
    while earlier and re.match(_ITEM, first.text) and re.match(_ITEM, earlier[-1].text):
        first = earlier.pop()
    start = first.start if not first.indent else 0
    return Edit(start, start, comment + ("\r\n" if "\r\n" in source else "\n") * 2)
