"""What Sphinx and plain docutils share: the role's text, its line, and man page titles."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

from docutils import nodes
from docutils.utils import get_source_line, unescape

from ..glyphs import NBSP
from ..model import Finding
from ..settings import Settings
from .locator import Locator

_MARKDOWN_SUFFIXES = (".md", ".markdown", ".myst", ".mdx")


def is_markdown(path: object) -> bool:
    return str(path).endswith(_MARKDOWN_SUFFIXES)


def role_text(text: str) -> str:
    """In reST a backslash reaches a role as NUL, and a line break as it is."""
    return " ".join(unescape(text, restore_backslashes=True).split())


class Location(NamedTuple):
    source: str
    line: int
    turn: tuple[str, int, int]  # tells apart the findings that have one line and one message


class Placer:
    """Finds the line of a finding. A node knows the first line of its block at best."""

    def __init__(self, document: nodes.document, settings: Settings) -> None:
        self._document, self._settings = document, settings
        self._files: dict[str, list[str]] = {}
        self._locators: dict[int, Locator] = {}
        self._lines: dict[tuple[int, int], tuple[str, int, int]] = {}
        self._taken = Counter[tuple[str, int, str]]()
        self._turns = Counter[tuple[int, int, str]]()
        self._last: dict[str, int] = {}

    def place(self, node: nodes.Element, found: Finding) -> Location | None:
        """Nothing for text that a substitution brought: its definition is reported."""
        block = _block(node)
        source, line = get_source_line(block)
        source = re.sub(r":[0-9]+:<translated>$", "", str(source or self._document.get("source")))
        raw, offset = block.rawsource, 0
        if "\n" in raw or "|" in raw:
            located = self._locate(block, source, found)
            if located is None and self._is_substituted(block, found):
                return None
            offset = raw.count("\n", 0, located.start if located else max(raw.find(found.text), 0))
        if (id(block), offset) not in self._lines:
            text = raw.split("\n", offset + 1)[offset].strip() or found.text
            hint = (line or 0) + offset
            self._lines[id(block), offset] = text, *self._confirmed(source, hint, text, found.text)
        text, line, share = self._lines[id(block), offset]
        self._turns[id(block), offset, found.message] += 1
        if self._file(source):  # an included file has a relative path in some versions
            source = os.path.abspath(source)
        return Location(source, line, (text, share, self._turns[id(block), offset, found.message]))

    def _locate(self, block: nodes.Element, source: str, found: Finding) -> Finding | None:
        if id(block) not in self._locators:
            syntax = "markdown" if is_markdown(source) else "rst"
            self._locators[id(block)] = Locator(block.rawsource, syntax, self._settings)
        return self._locators[id(block)].take(found)

    def _is_substituted(self, block: nodes.Element, found: Finding) -> bool:
        if isinstance(block, nodes.substitution_definition) and block.rawsource.count("|") <= 2:
            return False
        definitions = self._document.substitution_defs.values()
        return any(found.text in d.rawsource for d in definitions if d is not block)

    def _confirmed(self, source: str, hint: int, *texts: str) -> tuple[int, int]:
        """The nearest line of the file that has the text, and which of its copies there."""
        lines = self._file(source)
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

    def _file(self, source: str) -> list[str]:
        if source not in self._files:
            try:
                self._files[source] = Path(source).read_text("utf-8-sig", "replace").split("\n")
            except (OSError, ValueError):  # a docstring, or the prolog
                self._files[source] = []
        return self._files[source]


def _block(node: nodes.Element) -> nodes.Element:
    """In a field list the text of a field is an inline node, and has the right source."""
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


class _Title(str):
    """The text of a title, whose `upper` spares the quantities."""

    __slots__ = ("shouted",)
    shouted: str

    def upper(self) -> str:
        return self.shouted


def protect_title(title: nodes.title, quantity_text: Callable[[nodes.Node], str | None]) -> None:
    """The man writer takes a title by astext().upper(), which makes 10 mW into 10 MW."""

    def pieces(node: nodes.Node, shout: bool) -> str:
        if (own := quantity_text(node)) is not None:
            return own.replace("\\", r"\e").replace('"', r"\(dq").replace(" ", NBSP)
        if isinstance(node, nodes.Text):
            return node.astext().upper() if shout else node.astext()
        return "".join(pieces(child, shout) for child in node.children)

    text = _Title(pieces(title, False))
    text.shouted = pieces(title, True)
    title.astext = lambda: text  # type: ignore[method-assign]
