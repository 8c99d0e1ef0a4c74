"""A place in the text being read, and the errors that point at it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from ..text.glyphs import ON_THE_LINE, SUPERSCRIPTS
from ..text.patterns import regex

MAX_LENGTH = 1000
MAX_DEPTH = 10
MAX_EXPONENT_DIGITS = 4

BLANK, OPEN, CLOSE = regex(r"\s*"), regex(r"\(\s*"), regex(r"\s*\)")
_SIZE = r"[-+−]?(?:[0-9]+(?:\.[0-9]+)?|[a-z](?![a-zA-Z]))"
_BRACED = rf"\s*{_SIZE}(?:/[0-9]+)?\s*"
POWER = (
    rf"(?:\^|\*\*| \*\* )(?:{_SIZE}|\{{{_BRACED}\}}|\({_BRACED}\))|[⁺⁻]?[{SUPERSCRIPTS[:10]}ⁿⁱ]+"
)
_POWER = regex(POWER)
_CARET = regex(r"\^")


class ParseError(Exception):
    """The text stops making sense at `start`."""

    def __init__(self, problem: str, start: int) -> None:
        self.problem, self.start = problem, start


class LimitError(ParseError):
    """The text is too long or too deeply nested, so that none of it is typeset."""


def check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise LimitError(f"the limit is {MAX_LENGTH} characters", 0)


class Cursor:
    __slots__ = ("depth", "pos", "text")

    def __init__(self, text: str, pos: int = 0) -> None:
        self.text, self.pos, self.depth = text, pos, 0

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.pos)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.pos)
        if match:
            self.pos = match.end()
        return match

    def need(self, pattern: re.Pattern[str], what: str) -> re.Match[str]:
        if match := self.take(pattern):
            return match
        raise self.expected(what)

    def expected(self, what: str) -> ParseError:
        """Return the error for text that lacks `what` at this place."""
        before = self.text[: self.pos].split()
        after = self.text[self.pos :].split()
        problem = f"{what} is missing"
        if before:
            problem += f' after "{before[-1][-20:]}"'
        if after:
            problem += f', where "{after[0][:20]}" stands'
        return ParseError(problem, self.pos)

    @contextmanager
    def nested(self) -> Iterator[None]:
        if self.depth == MAX_DEPTH:
            raise LimitError(f"the limit is {MAX_DEPTH} levels of parentheses", self.pos)
        self.depth += 1
        try:
            yield
        finally:
            self.depth -= 1

    def power(self) -> str:
        """power := ("^" | "**") (size | "{" size "}" | "(" size ")") | superscripts"""
        if match := self.take(_POWER):
            return self.exponent(match[0])
        if self.take(_CARET):
            raise self.expected("an exponent")
        return ""

    def exponent(self, typed: str) -> str:
        """Reduce an exponent that was just read to its sign and size."""
        plain = "".join(typed.translate(ON_THE_LINE).split()).strip("^*{}()").lstrip("+")
        plain = re.sub(r"^(-?)0+(?=[0-9])", r"\1", plain)
        if any(len(digits) > MAX_EXPONENT_DIGITS for digits in re.findall("[0-9]+", plain)):
            raise LimitError(f"the limit for an exponent is {MAX_EXPONENT_DIGITS} digits", self.pos)
        return plain
