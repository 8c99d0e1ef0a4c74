"""Find the file and the line of a finding in a doctree.

A node knows the first line of its block at best, and that number is wrong in many places, such as
tables, titles and included files. So it serves as a hint, and the line is confirmed in the file.
"""

import os
import re
from collections import Counter
from collections.abc import Iterator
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
_INCLUDE = regex(r"\.\. +include:: +(?P<path>.*\S).*(?P<options>(?:\n[ \t]+:.*)*)")
_OPTION = regex(r":(?P<name>[\w-]+): +(?P<value>.*\S)")
_FURTHEST_FROM_HINT = 500  # lines


def is_markdown(path: object) -> bool:
    """Return whether a node's source is a file in Markdown, to judge by its suffix."""
    return str(path).endswith(_MARKDOWN_SUFFIXES)


def get_source_path(node: nodes.Element) -> str:
    """Return the file that a node was typed in. A docstring's has ":docstring of NAME" after it."""
    source = get_source_line(node)[0] or (node.document and node.document.get("source"))
    return re.sub(r":[0-9]+:<translated>$", "", str(source))


class Location(NamedTuple):
    """The place of a finding."""

    source: str
    line: int
    # It tells apart the findings that have one line and one message, since duplicates are dropped.
    occurrence: tuple[str, int, int]
    is_translated: bool = False  # the text came from a catalogue, in place of what the line has


class _ConfirmedLine(NamedTuple):
    """A line of a block, and where it has been found in the file."""

    text: str
    number: int
    copy: int  # which occurrence of the text it is on the file's line, as in a row of equal cells


class LineFinder:
    """Finds the lines of the findings of one document, which must be asked for in order."""

    def __init__(self, document: nodes.document, settings: Settings) -> None:
        self._document = document
        self._settings = settings
        self._file_lines: dict[str, list[str]] = {}
        self._locators: dict[int, Locator] = {}  # by the id of their block
        # By the id of a block and the index of a line in it.
        self._confirmed_lines: dict[tuple[int, int], _ConfirmedLine] = {}
        self._finding_counts = Counter[tuple[int, int, FindingId]]()
        self._claimed_copies = Counter[tuple[str, int, str]]()  # by file, line and text
        self._last_line: dict[str, int] = {}  # that was confirmed in each file

    def locate(
        self, node: nodes.Element, finding: Finding, finding_id: FindingId
    ) -> Location | None:
        """Return where a finding in a node was typed, or None if a substitution brought it.

        The definition of the substitution is reported in its place.
        """
        block = _find_block(node)
        source = get_source_path(block)
        line_index = self._find_line_in_block(block, finding, finding_id)
        if line_index is None:
            return None
        key = id(block), line_index
        if key not in self._confirmed_lines:
            block_lines = _get_raw_source(block).split("\n", line_index + 1)
            text = block_lines[line_index].strip() or finding.text
            hint = (get_source_line(block)[1] or 0) + line_index
            hint = self._correct_for_inclusion(source, hint, text)
            number, copy = self._confirm_line(source, hint, texts=(text, finding.text))
            self._confirmed_lines[key] = _ConfirmedLine(text, number, copy)
        line = self._confirmed_lines[key]
        self._finding_counts[id(block), line_index, finding_id] += 1
        occurrence = line.text, line.copy, self._finding_counts[id(block), line_index, finding_id]
        if self.read_lines(source):  # an included file has a relative path in some versions
            source = os.path.abspath(source)
        return Location(source, line.number, occurrence, bool(block.get("translated")))

    def read_lines(self, source: str) -> list[str]:
        """Return the lines of a source file, or none if its line numbers cannot be confirmed."""
        if source.endswith(".ipynb"):  # myst-nb counts by cells, and not by the lines of the JSON
            return []
        if source not in self._file_lines:
            try:
                text = Path(source).read_text("utf-8-sig", "replace")
                self._file_lines[source] = text.split("\n")
            except (OSError, ValueError):  # a docstring, or the prolog
                self._file_lines[source] = []
        return self._file_lines[source]

    def _find_line_in_block(
        self, block: nodes.Element, finding: Finding, finding_id: FindingId
    ) -> int | None:
        """Return the index of the block's line that has a finding, or None for a substitution."""
        raw_source = _get_raw_source(block)
        if "\n" not in raw_source and "|" not in raw_source:
            return 0
        if id(block) not in self._locators:
            syntax = "rst"
            if is_markdown(get_source_path(block)):
                syntax = "markdown"
            self._locators[id(block)] = Locator(raw_source, syntax, self._settings)
        if exact := self._locators[id(block)].claim(finding_id):
            return raw_source.count("\n", 0, exact.start)
        if self._comes_from_substitution(block, finding):
            return None
        return raw_source.count("\n", 0, max(raw_source.find(finding.text), 0))

    def _comes_from_substitution(self, block: nodes.Element, finding: Finding) -> bool:
        """Return whether the text of a finding in a block is that of some substitution."""
        if isinstance(block, nodes.substitution_definition) and block.rawsource.count("|") <= 2:
            return False  # the block is a definition that uses no other
        if has_reference(finding.text):  # the finding is about a role that names the substitution
            return False
        return any(
            finding.text in definition.rawsource
            for definition in self._document.substitution_defs.values()
            if definition is not block
        )

    def _correct_for_inclusion(self, source: str, line: int, text: str) -> int:
        """Return the number that a line has in its whole file, if only a part of that is included.

        docutils counts the lines of an included file from where the inclusion starts.
        """
        page_source = str(self._document.get("source"))
        if source == page_source:
            return line
        lines = self.read_lines(source)
        guesses = []
        for include in _INCLUDE.finditer("\n".join(self.read_lines(page_source))):
            if os.path.basename(include["path"]) == os.path.basename(source):
                options = dict(_OPTION.findall(include["options"]))
                guesses.append(line + _count_skipped_lines(options, lines))
        for number in guesses:
            has_text = text in "".join(lines[number - 1 : number])
            if has_text and not self._claimed_copies[source, number, text]:
                return number
        if guesses:
            return guesses[0]
        return line

    def _confirm_line(self, source: str, hint: int, texts: tuple[str, ...]) -> tuple[int, int]:
        """Claim the nearest unclaimed copy in the file of the first of the texts that has one.

        Return the number of its line, and which copy on that line it is. Failing that, the hint.
        """
        lines = self.read_lines(source)
        if hint <= 1:  # the cells of a csv-table all claim line 1
            hint = self._last_line.get(source, hint)
        for text in texts:
            for number in _count_outward(hint, len(lines)):
                key = source, number, text
                if self._claimed_copies[key] < lines[number - 1].count(text):
                    self._claimed_copies[key] += 1
                    self._last_line[source] = number
                    return number, self._claimed_copies[key]
                if abs(number - hint) > _FURTHEST_FROM_HINT:
                    break
        return max(hint, 1), 1


def _count_skipped_lines(options: dict[str, str], lines: list[str]) -> int:
    """Return how many lines at the top of a file the options of an `include` leave out."""
    skipped = 0
    start_line = options.get("start-line", "0")
    if re.fullmatch("-?[0-9]{1,9}", start_line):
        # The number may be negative. The last item is what follows the final line end.
        skipped = len(lines[:-1][: int(start_line)])
    rest = "\n".join(lines[skipped:])
    return skipped + rest.count("\n", 0, max(rest.find(options.get("start-after", "")), 0))


def _get_raw_source(block: nodes.Element) -> str:
    """Return the markup that a block was parsed from."""
    if isinstance(block, nodes.raw):
        return block.astext()
    return block.rawsource


def _find_block(node: nodes.Element) -> nodes.Element:
    """Return the paragraph or other block that holds a node, and knows its source and line."""
    if not isinstance(node.parent, nodes.TextElement):
        return node  # raw HTML, an image or an index entry may be a block, whatever its class
    # In Sphinx's field lists the text of a field is an inline node, which is "translatable".
    while isinstance(node, nodes.Inline) and not node.get("translatable") and node.parent:
        node = node.parent
    return node


def _count_outward(middle: int, last: int) -> Iterator[int]:
    """Yield the numbers from 1 to `last` in the order of their distance from `middle`."""
    if last < 1:
        return
    middle = min(max(middle, 1), last)
    yield middle
    for distance in range(1, last):
        if middle - distance >= 1:
            yield middle - distance
        if middle + distance <= last:
            yield middle + distance
