"""The file and the line of a finding in a doctree."""

import os
import re
from collections import Counter
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

from docutils import nodes
from docutils.utils import get_source_line

from ...linting.items import FindingId
from ...model import Finding
from ...settings import Settings
from ...text.patterns import regex
from ...values.expansion import has_reference
from ..locator import Locator

_MARKDOWN_SUFFIXES = (".md", ".markdown", ".myst", ".mdx", ".ipynb")
_INCLUDE = regex(r"\.\. +include:: +(.*\S).*((?:\n[ \t]+:.*)*)")
_OPTION = regex(r":([\w-]+): +(.*\S)")


def is_markdown(path: object) -> bool:
    return str(path).endswith(_MARKDOWN_SUFFIXES)


def source_of(node: nodes.Element) -> str:
    """The file that it was typed in; for a docstring, with a colon and whose it is."""
    source = get_source_line(node)[0] or (node.document and node.document.get("source"))
    return re.sub(r":[0-9]+:<translated>$", "", str(source))


class Location(NamedTuple):
    source: str
    line: int
    turn: tuple[str, int, int]  # tells apart the findings that have one line and one message
    is_translated: bool = False  # the text came from a catalogue, in place of what the line has


class Placer:
    """Finds the line of a finding. A node knows the first line of its block at best."""

    def __init__(self, document: nodes.document, settings: Settings) -> None:
        self._document, self._settings = document, settings
        self._files: dict[str, list[str]] = {}
        self._locators: dict[int, Locator] = {}
        self._lines: dict[tuple[int, int], tuple[str, int, int]] = {}
        self._taken = Counter[tuple[str, int, str]]()
        self._turns = Counter[tuple[int, int, FindingId]]()
        self._last: dict[str, int] = {}

    def place(self, node: nodes.Element, found: Finding, finding_id: FindingId) -> Location | None:
        """Return where a finding was typed, or None if a substitution brought it.

        The definition of the substitution is reported in its place.
        """
        block = _block(node)
        source, line = source_of(block), get_source_line(block)[1]
        raw, offset = _typed(block), 0
        if "\n" in raw or "|" in raw:
            located = self._locate(block, source, finding_id)
            if located is None and self._is_substituted(block, found):
                return None
            offset = raw.count("\n", 0, located.start if located else max(raw.find(found.text), 0))
        if (id(block), offset) not in self._lines:
            text = raw.split("\n", offset + 1)[offset].strip() or found.text
            hint = self._in_whole_file(source, (line or 0) + offset, text)
            self._lines[id(block), offset] = text, *self._confirmed(source, hint, text, found.text)
        text, line, share = self._lines[id(block), offset]
        self._turns[id(block), offset, finding_id] += 1
        if self.lines_of(source):  # an included file has a relative path in some versions
            source = os.path.abspath(source)
        turn = text, share, self._turns[id(block), offset, finding_id]
        return Location(source, line, turn, is_translated=bool(block.get("translated")))

    def _locate(self, block: nodes.Element, source: str, finding_id: FindingId) -> Finding | None:
        """Return the finding as the checker sees it in the source of the block, or None."""
        if id(block) not in self._locators:
            syntax = "markdown" if is_markdown(source) else "rst"
            self._locators[id(block)] = Locator(_typed(block), syntax, self._settings)
        return self._locators[id(block)].claim(finding_id)

    def _is_substituted(self, block: nodes.Element, found: Finding) -> bool:
        if isinstance(block, nodes.substitution_definition) and block.rawsource.count("|") <= 2:
            return False
        if has_reference(found.text):  # the finding is about a role that names the substitution
            return False
        definitions = self._document.substitution_defs.values()
        return any(found.text in d.rawsource for d in definitions if d is not block)

    def _in_whole_file(self, source: str, line: int, text: str) -> int:
        """docutils counts the lines of an included file from where the inclusion starts."""
        including = str(self._document.get("source"))
        if source == including:
            return line
        lines, guesses = self.lines_of(source), []
        for name, options in _INCLUDE.findall("\n".join(self.lines_of(including))):
            if os.path.basename(name) == os.path.basename(source):
                guesses.append(line + _lines_skipped(dict(_OPTION.findall(options)), lines))
        exact = (n for n in guesses if text in "".join(lines[n - 1 : n]))
        free = (n for n in exact if not self._taken[source, n, text])
        return next(free, guesses[0] if guesses else line)

    def _confirmed(self, source: str, hint: int, *texts: str) -> tuple[int, int]:
        """The nearest line of the file that has the text, and which of its copies there."""
        lines = self.lines_of(source)
        if hint <= 1:  # the cells of a csv-table all claim line 1
            hint = self._last.get(source, hint)
        for text in texts:
            for number in _outward(hint, len(lines)):
                if self._taken[source, number, text] < lines[number - 1].count(text):
                    self._taken[source, number, text] += 1
                    self._last[source] = number
                    return number, self._taken[source, number, text]
                if abs(number - hint) > 500:
                    break
        return max(hint, 1), 1

    def lines_of(self, source: str) -> list[str]:
        if source.endswith(".ipynb"):  # myst-nb counts by cells, and not by the lines of the JSON
            return []
        if source not in self._files:
            try:
                self._files[source] = Path(source).read_text("utf-8-sig", "replace").split("\n")
            except (OSError, ValueError):  # a docstring, or the prolog
                self._files[source] = []
        return self._files[source]


def _lines_skipped(options: dict[str, str], lines: list[str]) -> int:
    start = options.get("start-line", "0")
    skipped = len(lines[:-1][: int(start)]) if re.fullmatch("-?[0-9]{1,9}", start) else 0
    rest = "\n".join(lines[skipped:])
    return skipped + rest.count("\n", 0, max(rest.find(options.get("start-after", "")), 0))


def _typed(block: nodes.Element) -> str:
    return block.astext() if isinstance(block, nodes.raw) else block.rawsource


def _block(node: nodes.Element) -> nodes.Element:
    """In a field list the text of a field is an inline node, and has the right source."""
    if not isinstance(node.parent, nodes.TextElement):
        return node  # raw HTML, an image or an index entry may be a block, whatever its class
    while isinstance(node, nodes.Inline) and not node.get("translatable") and node.parent:
        node = node.parent
    return node


def _outward(middle: int, last: int) -> Iterator[int]:
    middle = min(max(middle, 1), last)
    for distance in count():
        near = [n for n in dict.fromkeys((middle - distance, middle + distance)) if 1 <= n <= last]
        if not near:
            return
        yield from near
