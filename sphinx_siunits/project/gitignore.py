"""Match paths against patterns as in gitignore(5). The tests hold this to git.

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
    r"""
      (?P<folders> (?<![^/]) \*\*+ / )    # **/
    | (?P<rest> (?<![^/]) \*\*+ \Z )      # /** at the end
    | (?P<run> \*+ )
    | (?P<one> \? )
    | \[ (?P<negated>[!^]?+) (?P<set> \]?+ (?: \[:\w*:\] | \\. | [^\]\\] )*+ ) \]
    | \\ (?P<escaped> . )
    | (?P<plain> [^\[\\] )
    """,
    re.DOTALL | re.VERBOSE,
)
_WILDCARDS = {"folders": "(?:[^/]+/)*", "rest": ".+", "run": "[^/]*", "one": "[^/]"}
_SET_MEMBER = regex(r"\[:(?P<name>\w*):\]|\\?(?P<low>.)(?:-\\?(?P<high>.))?", re.DOTALL)
_UP_TO_TRAILING_SPACES = regex(r"(?:\\.?|[^\\ ]| +(?=[^ ]))*", re.DOTALL)
_ANY_FOLDER = "(?:.*/)?"
_NOTHING = "(?!)"


class _Pattern(NamedTuple):
    """One line of a .gitignore file."""

    matcher: re.Pattern[str]
    is_negated: bool
    folders_only: bool


class Patterns:
    """A list of patterns, of which the last that matches a path decides."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._patterns = list(filter(None, map(_compile_line, lines)))

    def match(self, path: str, *, is_folder: bool) -> bool | None:
        """Return whether a relative path is ignored, or None if no pattern matches it.

        The folders above the path are not looked at.
        """
        name = _spell_as_bytes(path.replace(os.sep, "/"))
        for pattern in reversed(self._patterns):
            if (is_folder or not pattern.folders_only) and pattern.matcher.fullmatch(name):
                return not pattern.is_negated
        return None

    def covers(self, path: str) -> bool:
        """Return whether the patterns name a file, or a folder above it."""
        parts = path.split(os.sep)
        folders = (os.sep.join(parts[:count]) for count in range(1, len(parts)))
        if any(self.match(folder, is_folder=True) for folder in folders):
            return True
        return bool(self.match(path, is_folder=False))


patterns_for = lru_cache(maxsize=64)(Patterns)


def _spell_as_bytes(text: str) -> str:
    """Return a character for each byte of the text, since to git a question mark is one byte."""
    return os.fsencode(text).decode("latin-1")


def _compile_line(line: str) -> _Pattern | None:
    """Return the pattern of a line, or None for a comment or a broken one, as git does."""
    if line.startswith("#"):
        return None
    text = next(_UP_TO_TRAILING_SPACES.finditer(_spell_as_bytes(line)))[0]
    body = text.removeprefix("!").removesuffix("/")
    parts = [] if "/" in body else [_ANY_FOLDER]
    position = int(body.startswith("/"))
    while token := _TOKEN.match(body, position):
        parts.append(_translate_token(token))
        position = token.end()
    if not body or position < len(body):
        return None
    matcher = re.compile("".join(parts), re.DOTALL)
    return _Pattern(matcher, is_negated=text.startswith("!"), folders_only=text.endswith("/"))


def _translate_token(token: re.Match[str]) -> str:
    """Return the regular expression for a wildcard, a set or a character."""
    kind = token.lastgroup or ""
    if kind == "set":
        return _translate_set(token["set"], is_negated=bool(token["negated"]))
    return _WILDCARDS.get(kind) or re.escape(token[kind])


def _translate_set(text: str, *, is_negated: bool) -> str:
    """Return the regular expression for what stands between brackets. It never matches a slash."""
    members = ""
    for member in _SET_MEMBER.finditer(text):
        if member["name"] is None:
            low = member["low"]
            high = max(low, member["high"] or low)
            members += f"{re.escape(low)}-{re.escape(high)}"
        elif member["name"] in _CLASSES:
            members += _CLASSES[member["name"]]
        else:
            return _NOTHING
    if not members:
        return _NOTHING
    return f"(?!/)[^{members}]" if is_negated else f"(?!/)[{members}]"
