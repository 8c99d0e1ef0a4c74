"""Keep the parser's position in a text, and build the syntax errors that point at it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from ..text.glyphs import ON_THE_LINE, SUPERSCRIPTS
from ..text.patterns import regex

MAX_LENGTH = 1000
MAX_DEPTH = 10
MAX_EXPONENT_DIGITS = 4
MAX_EXCERPT = 20  # characters of the author's text that an error message quotes

BLANK, OPEN, CLOSE = regex(r"\s*"), regex(r"\(\s*"), regex(r"\s*\)")
_SIZE = r"[-+−]?(?:[0-9]+(?:\.[0-9]+)?|[a-z](?![a-zA-Z]))"
TEXT_IN_BRACES = regex(r"\{([^{}]*[^{}\s][^{}]*)\}")  # the text is not blank
_BRACED = rf"\s*{_SIZE}(?:/[0-9]+)?\s*"
POWER = (
    rf"(?:\^|\*\*| \*\* )(?:{_SIZE}|\{{{_BRACED}\}}|\({_BRACED}\))|[⁺⁻]?[{SUPERSCRIPTS[:10]}ⁿⁱ]+"
)
_POWER = regex(POWER)
_CARET = regex(r"\^")


class ParseError(Exception):
    """A syntax error: `problem` says what is wrong at offset `start` of the text."""

    def __init__(self, problem: str, start: int) -> None:
        self.problem, self.start = problem, start


class LimitError(ParseError):
    """The text is too long or too deeply nested, so that none of it is typeset."""


def check_length(text: str) -> None:
    """Raise `LimitError` if the text is too long to be parsed."""
    if len(text) > MAX_LENGTH:
        raise LimitError(f"the limit is {MAX_LENGTH} characters", 0)


class Cursor:
    """A text, the offset up to which it has been read, and the depth of parentheses there."""

    __slots__ = ("depth", "pos", "text")

    def __init__(self, text: str, pos: int = 0) -> None:
        self.text, self.pos, self.depth = text, pos, 0

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Match the pattern at the cursor, without moving it."""
        return pattern.match(self.text, self.pos)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Match the pattern at the cursor, and move past the match if there is one."""
        match = pattern.match(self.text, self.pos)
        if match:
            self.pos = match.end()
        return match

    def require(self, pattern: re.Pattern[str], what: str) -> re.Match[str]:
        """Take the pattern, or raise a `ParseError` that says that `what` is missing."""
        if match := self.take(pattern):
            return match
        raise self.make_missing_error(what)

    def make_missing_error(self, what: str) -> ParseError:
        """Return the error for text that lacks `what` at this place."""
        before = self.text[: self.pos].split()
        after = self.text[self.pos :].split()
        problem = f"{what} is missing"
        if before:
            problem += f' after "{before[-1][-MAX_EXCERPT:]}"'
        if after:
            problem += f', where "{after[0][:MAX_EXCERPT]}" stands'
        return ParseError(problem, self.pos)

    @contextmanager
    def enter_parentheses(self) -> Iterator[None]:
        """Count one more level of parentheses for a `with` block, or raise if that is too many."""
        if self.depth == MAX_DEPTH:
            raise LimitError(f"the limit is {MAX_DEPTH} levels of parentheses", self.pos)
        self.depth += 1
        try:
            yield
        finally:
            self.depth -= 1

    def read_power(self) -> str:
        """Read a power such as ^2 or ⁻¹, and return its exponent, or "" if there is none.

        power := ("^" | "**") (size | "{" size "}" | "(" size ")") | superscripts
        """
        if match := self.take(_POWER):
            return self.normalize_exponent(match[0])
        if self.take(_CARET):
            raise self.make_missing_error("an exponent")
        return ""

    def normalize_exponent(self, typed: str) -> str:
        """Reduce an exponent as typed to its sign and size: "^{-02}" and "⁻²" both give "-2"."""
        exponent = "".join(typed.translate(ON_THE_LINE).split()).strip("^*{}()").lstrip("+")
        exponent = re.sub(r"^(-?)0+(?=[0-9])", r"\1", exponent)
        if any(len(digits) > MAX_EXPONENT_DIGITS for digits in re.findall("[0-9]+", exponent)):
            raise LimitError(f"the limit for an exponent is {MAX_EXPONENT_DIGITS} digits", self.pos)
        return exponent
