"""Scan the inline markup of reST."""

import re

from ...text.mapped_text import EDGE, HIDDEN, MappedText, to_superscript
from ...text.pages import Zone
from ...text.patterns import regex
from ..blocks import Inline
from ..directives import LINK_ROLES
from ..literal_roles import mark_literal_roles_in_markup

_ROLE_NAME = r"[A-Za-z][\w.+:-]{0,60}"
_MAY_OPEN = regex(r"[\\`:*|\[]")  # a quick way past ordinary text
_OPENER = regex(
    rf"""
      (?P<escape> \\[\s\S] )
    | ``(?=\S)                                    # a literal
    | (?<![\w\\*`|])
      (?: (?::(?P<role>{_ROLE_NAME}):)? `(?=[^\s`])  # a role or a link
        | \*\*(?=\S) | \*(?=[^\s*])               # bold or italic
        | \|(?=[^\s|])                            # a substitution
      )
    | (?P<footnote> \[ (?:[0-9]+|\#[\w-]*|\*|\w[\w.-]*) \]_ )
    """,
    re.VERBOSE,
)
_AT_WORD_END = r"(?![A-Za-z0-9#$%&(*+<=@\[^_`{|~])"
_CLOSERS = {
    "``": regex(rf"(?<=\S)``(?!\w){_AT_WORD_END}"),
    "`": regex(rf"(?<=[^\s\\])`(?P<suffix>__?|:(?P<role>{_ROLE_NAME}):)?{_AT_WORD_END}"),
    "**": regex(rf"(?<=[^\s\\])\*\*{_AT_WORD_END}"),
    "*": regex(rf"(?<=[^\s\\])\*{_AT_WORD_END}"),
    "|": regex(rf"(?<=[^\s\\])\|_?_?{_AT_WORD_END}"),
}
# docutils lets no letter follow a literal, but authors of Chinese and Japanese do.
_ANY_LITERAL_END = regex(r"(?<=\S)``(?!`)")
_QUOTE_PAIRS = {"''", '""', "()", "[]", "{}", "<>"}  # between these, a delimiter opens nothing


def scan_inline(lines: MappedText) -> Inline:
    """Read the inline markup of a block."""
    inline, text = Inline(lines), lines.text
    position = 0
    missing_closers = set[str]()  # to look for them again would take quadratic time
    while sign := _MAY_OPEN.search(text, position):
        opener = _OPENER.match(text, sign.start())
        position = (opener or sign).end()
        if opener is None:
            continue
        start = opener.start()
        if opener["escape"]:
            escaped = opener[0][1]
            if escaped.isspace():
                inline.replace(start, position, "")
            elif not escaped.isalpha():  # a siunitx command keeps its backslash
                inline.replace(start, start + 1, "")
        elif opener["footnote"]:
            inline.replace(start, position, EDGE)
        elif text[start - 1 : start] + text[position] not in _QUOTE_PAIRS:
            delimiter = "`" if opener["role"] else opener[0]
            if closer := _find_closer(text, delimiter, position + 1, missing_closers):
                _add_enclosed(inline, delimiter, opener, closer)
                position = closer.end()
    inline.keep(len(text))
    return inline


def _find_closer(text: str, delimiter: str, start: int, missing: set[str]) -> re.Match[str] | None:
    """Return the next closing delimiter. One that the text lacks is added to `missing`."""
    if delimiter not in missing:
        if closer := _CLOSERS[delimiter].search(text, start):
            return closer
        missing.add(delimiter)
    if delimiter == "``":
        return _ANY_LITERAL_END.search(text, start)
    return None


def _add_enclosed(
    inline: Inline, delimiter: str, opener: re.Match[str], closer: re.Match[str]
) -> None:
    """Add a piece of markup: as prose if it is emphasis or a link's text, and else hidden."""
    start, end = opener.end(), closer.start()
    content = inline.lines.text[start:end]
    role, is_link = "", False
    if delimiter == "`":
        role = (opener["role"] or closer["role"] or "").lower()
        is_link = not role and bool(closer["suffix"])
    target_index = content.rfind("<") if content.endswith(">") else -1

    if delimiter in ("*", "**", "`") and role in ("", "emphasis", "strong", *LINK_ROLES):
        inline.zones[Zone.NO_MARKUP].append((start, end))
        mark_literal_roles_in_markup(inline, start, end + 1)
    if delimiter in ("*", "**") or role in ("emphasis", "strong"):
        inline.replace(*opener.span(), "")
        inline.replace(*closer.span(), "", italic=delimiter == "*" or role == "emphasis")
    elif role in ("sup", "superscript") and (superscript := to_superscript(content)):
        inline.replace(opener.start(), closer.end(), superscript)
    elif (is_link and target_index != 0) or (role in LINK_ROLES and target_index > 0):
        text_end = start + target_index if target_index > 0 else end
        inline.replace(*opener.span(), EDGE)
        inline.replace(text_end, closer.end(), EDGE)
        if is_link and closer["suffix"] == "_":  # with two underscores it has no name
            inline.names.append((start, text_end))
    else:
        whole = opener.start(), closer.end()
        inline.replace(*whole, HIDDEN)
        if role == "si":
            inline.mark("role", whole, (start, end))
        elif role == "math":
            inline.mark("math", whole, (start, end))
