"""Read the `include` directive of reST and MyST: which file it names, and which part of it."""

from collections.abc import Iterable
from typing import NamedTuple

from ..text.mapped_text import Span
from ..text.patterns import regex

_OPTION = regex(r":?(?P<name>[\w-]+):(?P<value>.*)")
_WHOLE_NUMBER = regex(r"-?[0-9]{1,9}")
_OPTIONS_FOR_A_PART = ("start-line", "end-line", "start-after", "end-before")


class Include(NamedTuple):
    """One `include` directive."""

    path: str  # as typed
    options: dict[str, str]
    syntax: str  # in which the file is parsed

    @property
    def is_prose(self) -> bool:
        """Return whether it brings in markup: not code, nor a standard file like <isonum.txt>."""
        is_code = "literal" in self.options or "code" in self.options
        return not is_code and not self.path.startswith("<")

    def select_lines(self, text: str) -> frozenset[int] | None:
        """Return the numbers of the lines of `text` that are included, or None for all of them."""
        if not any(name in self.options for name in _OPTIONS_FOR_A_PART):
            return None
        lines = text.splitlines(keepends=True)
        chosen = slice(self._get_number("start-line"), self._get_number("end-line"))
        first = chosen.indices(len(lines))[0] + 1
        part = "".join(lines[chosen])
        if marker := self.options.get("start-after"):
            skipped, _, part = part.partition(marker)
            first += skipped.count("\n")
        if marker := self.options.get("end-before"):
            part = part.partition(marker)[0]
        return frozenset(
            number for number, line in enumerate(part.split("\n"), first) if line.strip()
        )

    def _get_number(self, option: str) -> int | None:
        """Return the value of an option that takes a whole number, or None if it has none."""
        value = self.options.get(option, "")
        if _WHOLE_NUMBER.fullmatch(value):
            return int(value)
        return None


def read_include(source: str, path: str, option_lines: Iterable[Span], syntax: str) -> Include:
    """Return the directive with this argument and these options, on a page of the given syntax."""
    options = {}
    for start, end in option_lines:
        if option := _OPTION.match(source, start, end):
            options[option["name"]] = option["value"].strip()
            if syntax == "markdown":  # its options are YAML
                options[option["name"]] = options[option["name"]].strip("\"'")
    parser = options.get("parser", "").lower()
    if parser.startswith(("myst", "markdown", "commonmark", "recommonmark")):
        syntax = "markdown"
    elif parser.startswith(("rst", "rest")):
        syntax = "rst"
    return Include(path.strip(), options, syntax)
