"""A misspelt unit with no number: Width (KHz) over a column, or "given in Kg"."""

from collections.abc import Iterator
from dataclasses import replace

from ..model import Finding
from ..pages import Passage
from ..patterns import regex
from ..rules.review import reviewer_for
from ..rules.rule import finding
from ..settings import Settings
from .faults import prose_unit
from .unit_ends import LETTERS, unit_text
from .vocabulary import vocabulary_for

_UNIT = rf"([{LETTERS}]{{2,8}}(?:/[{LETTERS}]{{1,8}})?)"
IN_BRACKETS = (regex(rf"\({_UNIT}\)"), regex(rf"\[{_UNIT}\]"))
# The clause must end with it, or "in sec 3" and "in MB mode" would count.
AFTER_IN = regex(
    rf"in (?<![\w-]in ){_UNIT}"
    r"(?=[,;:)]|\.(?!\s?[0-9a-z])|\s*(?:\Z|[|(\r\n])|\s(?:and|or|of|for|to)\b)"
)


def misspelt_unit(word: str, settings: Settings) -> bool:
    first = vocabulary_for(settings).unit_word(word.partition("/")[0])
    return first is not None and any(_findings(word, 0, len(word), settings))


def lone_unit_findings(passage: Passage, settings: Settings) -> list[Finding]:
    text = passage.text.text
    found = [*AFTER_IN.finditer(text)] if "in " in text else []
    if passage.cell and passage.cell.row == 0:
        found += (match for pattern in IN_BRACKETS for match in pattern.finditer(text))
    return [each for match in found for each in _findings(text, *match.span(1), settings)]


def _findings(text: str, start: int, end: int, settings: Settings) -> Iterator[Finding]:
    read = unit_text(text, start, vocabulary_for(settings))
    if read is None or read.end != end or read.word.is_name or not read.word.is_plain:
        return
    unit = prose_unit(text[start:end], settings)
    verdict = unit and reviewer_for(settings, False).verdict(unit)
    for fault in verdict.faults if verdict else ():
        suggestion = verdict.guessed if verdict and fault.readings else None
        yield replace(finding(fault, text, start, end, suggestion), safe=False)
