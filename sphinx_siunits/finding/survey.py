"""What a reader learns from the whole page, before judging any one quantity on it."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from ..pages import Cell, Page, Passage
from ..patterns import regex
from .candidates import Candidate
from .nearby import mentions, word_before
from .vocabulary import Vocabulary

# A whole number with a letter: a quantity, a label or hex.
TAGGED = regex(r"([0-9](?<![0-9A-Za-z_.,].)[0-9]{0,4}+)([A-Za-z])(?![0-9A-Za-z_])")
HEX = regex(
    r"[0-9](?<!\w.)(?![0-9]*Ah)(?:[0-9A-F]{0,6}[A-F][0-9]{0,7}h|(?<=0)(?:[0-9A-F]{1,7}[hH]|[0-9]{0,2}[A-F])|[A-F][0-9A-F]{2})\b"
)
_LIST_ITEM = regex(r"(?<![0-9A-Za-z_.,])([0-9]{1,5})([A-Za-z]{0,2})(?![0-9A-Za-z_]|[.,][0-9])")
_DECADE = regex(r"0s\b(?:(?<=\b1[89][0-9]0s)|(?<=\b20[0-9]0s)|(?<=\W['’][0-9]0s))")
_MOLARS = regex(r"[0-9] ?[mµμun]M\b")
_OPENS = regex(r"(?:\W|[A-Z][0-9]+\[){0,6}")
_ENDS_ITEM_NUMBER = regex(r"[.)]\W{0,3}\w|\.[—(]")
PINS = ("GND", "3V3")
_LONGEST_LIST = 12  # of a longer one, the nearest items are enough
_BETWEEN_ITEMS = regex(r"(?=.)\s?[,;/、–-]?\s?([^\W\d]{1,4}\s)?", re.DOTALL)


class Survey:
    def __init__(self, page: Page, vocabulary: Vocabulary) -> None:
        self.page, self.vocabulary = page, vocabulary
        self._lists: dict[int, dict[int, list[re.Match[str]]]] = {}

    @cached_property
    def _cells(self) -> dict[Cell, str]:
        texts: dict[Cell, str] = {}
        for passage in self.page.passages:
            if passage.cell:
                texts.setdefault(passage.cell, passage.text.text)
        return texts

    def header(self, passage: Passage) -> str:
        """Of the column that the passage stands in."""
        cell = passage.cell
        return self._cells.get(cell._replace(row=0), "") if cell and cell.row else ""

    def label(self, passage: Passage) -> str:
        """Of its row, or its field."""
        cell = passage.cell
        return (
            self._cells.get(cell._replace(column=0), "") if cell and cell.column else passage.label
        )

    def is_headed_by_topic(self, candidate: Candidate) -> bool:
        heads = f"{self.header(candidate.passage)[:80]} {self.label(candidate.passage)[:80]}"
        return len(heads) > 1 and any(mentions(heads, topic) for topic in candidate.word.topics)

    def is_among_pins(self, passage: Passage) -> bool:
        """It is all of a cell, in a column that has a GND or a 3V3."""
        cell, is_short = passage.cell, len(passage.text.text.strip()) < 6
        return bool(cell and is_short and (cell.table, cell.column) in self._pin_columns)

    @cached_property
    def _pin_columns(self) -> set[tuple[int, int]]:
        return {(c.table, c.column) for c, text in self._cells.items() if text.strip() in PINS}

    def list_around(self, candidate: Candidate) -> list[re.Match[str]]:
        """The list of numbers that the candidate is one of: 1, 1A, 2A and 3C."""
        key = id(candidate.passage)
        if key not in self._lists:
            runs = _runs(candidate.text)
            self._lists[key] = {item.end(1): run for run in runs for item in run}
        run = self._lists[key].get(candidate.start + len(candidate.number), [])
        if len(run) <= _LONGEST_LIST:
            return run
        index = bisect_left(run, candidate.start, key=re.Match.start)
        return [run[0], *run[max(1, index - 5) : index + 5]]

    @cached_property
    def tagged(self) -> set[tuple[str, str]]:
        """Each number on the page with the letters that touch it."""
        return {pair for each in self.page.passages for pair in TAGGED.findall(each.text.text)}

    @cached_property
    def label_letters(self) -> set[str]:
        """The A of a Figure 1A, anywhere on the page."""
        return {
            match[2]
            for passage in self.page.passages
            for match in TAGGED.finditer(passage.text.text)
            if is_item_number(match.string, *match.span())
            or mentions(word_before(match.string, match.start()), "label")
        }

    @cached_property
    def has_hex(self) -> bool:
        return any(HEX.search(passage.text.text) for passage in self.page.passages)

    @cached_property
    def has_molars(self) -> bool:
        return any(_MOLARS.search(passage.text.text) for passage in self.page.passages)

    @cached_property
    def has_decades(self) -> bool:
        return any(_DECADE.search(passage.text.text) for passage in self.page.passages)

    @cached_property
    def column_letters(self) -> dict[tuple[int, int], set[str]]:
        """For each table and column, the letters of its cells that are one tagged number."""
        letters: dict[tuple[int, int], set[str]] = defaultdict(set)
        for cell, text in self._cells.items():
            if match := TAGGED.fullmatch(text.strip()):
                letters[cell.table, cell.column].add(match[2])
        return letters


def is_item_number(text: str, start: int, end: int) -> bool:
    """It opens its paragraph as (1A) or 19A., or follows a label as in subsection (1A)."""
    if text[start - 1 : start] == "(" and text[end : end + 1] == ")":
        return _OPENS.fullmatch(text, 0, start - 1) is not None or mentions(
            word_before(text, start - 1), "label"
        )
    return bool(_OPENS.fullmatch(text, 0, start) and _ENDS_ITEM_NUMBER.match(text, end))


def _runs(text: str) -> Iterator[list[re.Match[str]]]:
    run: list[re.Match[str]] = []
    for item in _LIST_ITEM.finditer(text):
        between = run and _BETWEEN_ITEMS.fullmatch(text, run[-1].end(), item.start())
        if run and not (between and (not between[1] or mentions(between[1], "and"))):
            yield run
            run = []
        run.append(item)
    yield run
