"""Patterns as in gitignore(5). The tests hold this to git.

pathspec cannot say whether a pattern matches a path itself or only a folder above it, and knows
no [[:digit:]], so it disagrees with git on patterns that people use.
"""

import os
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ..text.patterns import regex

_CLASSES = {
    "alnum": "0-9A-Za-z",
    "alpha": "A-Za-z",
    "blank": r" \t",
    "cntrl": r"\x00-\x1f\x7f",
    "digit": "0-9",
    "graph": "!-~",
    "lower": "a-z",
    "print": " -~",
    "punct": r"!-/:-@\[-`{-~",
    "space": r" \t\n\r",
    "upper": "A-Z",
    "xdigit": "0-9A-Fa-f",
}
_TOKEN = regex(
    r"(?P<folders>(?<![^/])\*\*+/)|(?P<rest>(?<![^/])\*\*+\Z)|(?P<run>\*+)|(?P<one>\?)"
    r"|\[(?P<negated>[!^]?+)(?P<set>\]?+(?:\[:\w*:\]|\\.|[^\]\\])*+)\]|\\(?P<escaped>.)|(?P<plain>[^\[\\])",
    re.DOTALL,
)
_WILDCARDS = {"folders": "(?:[^/]+/)*", "rest": ".+", "run": "[^/]*", "one": "[^/]"}
_MEMBER = regex(r"\[:(\w*):\]|\\?(.)(?:-\\?(.))?", re.DOTALL)
_WITHOUT_TRAILING_BLANKS = regex(r"(?:\\.?|[^\\ ]| +(?=[^ ]))*", re.DOTALL)


class _Pattern(NamedTuple):
    matcher: re.Pattern[str]
    keeps: bool
    folders_only: bool


class Patterns:
    def __init__(self, lines: Iterable[str]) -> None:
        self._patterns = list(filter(None, map(_pattern, lines)))[::-1]

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        """Does the last pattern that matches this relative path, and not its folder, name it?"""
        name = _as_bytes(path.replace(os.sep, "/"))
        for matcher, keeps, folders_only in self._patterns:
            if (is_folder or not folders_only) and matcher.fullmatch(name):
                return not keeps
        return None

    def covers(self, path: str) -> bool:
        """Do they name this file, or a folder above it?"""
        parts = path.split(os.sep)
        steps = range(1, len(parts) + 1)
        return any(self.verdict(os.sep.join(parts[:n]), n < len(parts)) for n in steps)


patterns_for = lru_cache(maxsize=64)(Patterns)


def _as_bytes(text: str) -> str:
    """To git a question mark is one byte."""
    return text if text.isascii() else os.fsencode(text).decode("latin-1")


def _pattern(line: str) -> _Pattern | None:
    """Nothing for a comment, and for a broken pattern, which matches nothing in git."""
    kept = _WITHOUT_TRAILING_BLANKS.match(_as_bytes(line))
    text = kept[0] if kept and line[:1] != "#" else ""
    body = text.removeprefix("!").removesuffix("/")
    parts, position = ["" if "/" in body else "(?:.*/)?"], int(body.startswith("/"))
    while token := _TOKEN.match(body, position):
        kind, position = token.lastgroup or "", token.end()
        part = _set(token) if kind == "set" else _WILDCARDS.get(kind) or re.escape(token[kind])
        parts.append(part)
    if not body or position < len(body):
        return None
    return _Pattern(re.compile("".join(parts), re.DOTALL), text[0] == "!", text[-1] == "/")


def _set(token: re.Match[str]) -> str:
    members = ""
    for member in _MEMBER.finditer(token["set"]):
        name, low, high = member.groups()
        if name is not None and name not in _CLASSES:
            return "(?!)"
        members += (
            _CLASSES[name] if name else f"{re.escape(low)}-{re.escape(max(low, high or low))}"
        )
    return f"(?!/)[{'^' * bool(token['negated'])}{members}]" if members else "(?!)"
