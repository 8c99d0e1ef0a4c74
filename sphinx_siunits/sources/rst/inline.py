"""The inline markup of reST."""

import re

from ...text.mapped_text import EDGE, HIDDEN, MappedText, exponent
from ...text.pages import Zone
from ...text.patterns import regex
from ..blocks import Inline
from ..directives import LINK_ROLES
from ..literal_roles import mark_literal_roles_in_markup

_NAME = r"[A-Za-z][\w.+:-]{0,60}"
_MAY_OPEN = regex(r"[\\`:*|\[]")  # a quick way past ordinary text
_OPENER = regex(
    r"\\[\s\S]|``(?=\S)"
    rf"|(?<![\w\\*`|])(?:(?::(?P<role>{_NAME}):)?`(?=[^\s`])|\*\*(?=\S)|\*(?=[^\s*])|\|(?=[^\s|]))"
    r"|\[(?:[0-9]+|#[\w-]*|\*|\w[\w.-]*)\]_"
)
_AFTER = r"(?![A-Za-z0-9#$%&(*+<=@\[^_`{|~])"
_CLOSERS = {
    "``": regex(rf"(?<=\S)``(?!\w){_AFTER}"),
    "`": regex(rf"(?<=[^\s\\])`(?P<suffix>__?|:(?P<role>{_NAME}):)?{_AFTER}"),
    "**": regex(rf"(?<=[^\s\\])\*\*{_AFTER}"),
    "*": regex(rf"(?<=[^\s\\])\*{_AFTER}"),
    "|": regex(rf"(?<=[^\s\\])\|_?_?{_AFTER}"),
}
# docutils lets no letter follow a literal, but authors of Chinese and Japanese do.
_ANY_LITERAL_END = regex(r"(?<=\S)``(?!`)")
_QUOTES = {"''", '""', "()", "[]", "{}", "<>"}


def inline(lines: MappedText) -> Inline:
    found, text = Inline(lines), lines.text
    position = 0
    unclosed = set[str]()
    while sign := _MAY_OPEN.search(text, position):
        opener = _OPENER.match(text, sign.start())
        position = (opener or sign).end()
        if opener is None:
            continue
        mark = "`" if opener["role"] else opener[0]
        if mark[0] == "\\":
            # In a siunitx command the backslash stays, and keeps the finder away.
            if not mark[1].isalpha():
                found.put("", opener.start(), opener.start() + 1 + mark[1].isspace())
        elif mark[0] == "[":
            found.put(EDGE, *opener.span())
        elif text[opener.start() - 1 : opener.start()] + text[position] not in _QUOTES:
            closer = None if mark in unclosed else _CLOSERS[mark].search(text, position + 1)
            if closer is None:
                unclosed.add(mark)
                closer = _ANY_LITERAL_END.search(text, position + 1) if mark == "``" else None
            if closer:
                _enclosed(found, mark, opener, closer)
                position = closer.end()
    found.keep(len(text))
    return found


def _enclosed(found: Inline, mark: str, opener: re.Match[str], closer: re.Match[str]) -> None:
    start, end = opener.end(), closer.start()
    content = found.lines.text[start:end]
    role = (opener["role"] or closer["role"] or "").lower() if mark == "`" else ""
    is_link = mark == "`" and not role and closer["suffix"]
    target = content.rfind("<") if content.endswith(">") else -1
    if mark in ("*", "**", "`") and role in ("", "emphasis", "strong", *LINK_ROLES):
        found.zones[Zone.NO_MARKUP].append((start, end))
        mark_literal_roles_in_markup(found, start, end + 1)
    if mark in ("*", "**") or role in ("emphasis", "strong"):
        found.put("", *opener.span())
        found.put("", *closer.span(), italic=mark == "*" or role == "emphasis")
    elif role in ("sup", "superscript") and (raised := exponent(content)):
        found.put(raised, opener.start(), closer.end())
    elif (is_link and target != 0) or (role in LINK_ROLES and target > 0):
        found.put(EDGE, *opener.span())
        found.put(EDGE, start + target if target > 0 else end, closer.end())
        if is_link and closer["suffix"] == "_":
            found.names.append((start, start + target if target > 0 else end))
    else:
        found.put(HIDDEN, opener.start(), closer.end())
        if role in ("si", "math"):
            whole = opener.start(), closer.end()
            found.mark("role" if role == "si" else "math", whole, (start, end))
