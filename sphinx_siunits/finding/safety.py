"""Why a fix to a sure quantity may still need review: its place, or a result that is not whole."""

import re

from ..mapped_text import EDGE, HIDDEN
from ..pages import Place, Spans
from ..patterns import regex
from ..rules.spelling import ABBREVIATION, PLURAL, TRAILING_PERIOD
from .candidates import Candidate
from .faults import Faults
from .nearby import mentions, sentence
from .survey import Survey

ANCHOR = "it would change an anchor"
HALF_MENDED = "only a part of it would be mended"
_TYPED = "it may be a value that has to be typed as it stands"

# Programs read durations and sizes from their options, in just the spelling that we object to.
_READ_BY_PROGRAMS = frozenset({"time", "data"})
_QUOTED = regex(
    r""""(?<![0-9A-Za-z"].)[^"]{0,300}"|“[^”]{0,300}”|„[^“”]{0,300}[“”]|«[^»]{0,300}»|「[^」]{0,300}」"""
    r"|'(?<![\w'].)[^']{0,80}'(?!\w)|‘[^’]{0,80}’(?!\w)"
)
_NAME = rf"(?:{HIDDEN}|(?<![\w-])--[a-z][\w-]*|\b[A-Za-z]\w*_\w+|\b[a-z]{{2,}}[A-Z][a-z]\w+)"
_OPTION = regex(_NAME, re.ASCII)
_OPTION_BEFORE = regex(rf"{_NAME}[{EDGE}\s]*(?:[=:\uff1a(]|to|is|of)\s*\Z", re.ASCII)
_OPENS_WITH_OPTION = regex(rf"[{EDGE}\s]*{_NAME}", re.ASCII)
_FOLDER_BEFORE = regex(r"(?<=[a-z]{4}/)")  # ticker/24hr
_KEYWORDS_BEFORE = regex(r"\b[A-Z]{4,} [A-Z]{2,} \Z")  # SAMPLE BY 1h
_KEY_BEFORE = regex(r"(?:\A|\n)[\s-]*[a-z][\w.-]*\s?[:=]\s?\Z", re.ASCII)
# A prompt, or a program with an option.
_OPENS_COMMAND = regex(r"\s*(?:[$#%>]|\w+@[\w.-]+\S*|sudo)\s|[a-z./][\w./-]*\s.*(?<=\s)--?[A-Za-z]")
# Each choice opens with a literal, so that the search is quick.
_IN_COMMAND_OR_LOG = regex(
    r"""
      \|(?<=\s.)\|?\s+[a-z]+\b.*\s- | &(?<=\s.)&\s             # a shell's operator
    | \);\s*$ | \{\s*$ | \}\s*$                                # the end of a statement
    | :(?<=\b[0-9]{2}.)[0-9]{2}:[0-9]{2}\b                     # a log's time
    | INFO(?<!\w.{4})\b | WARN(?<!\w.{4})\b | DEBUG(?<!\w.{5})\b | ERROR(?<!\w.{5})\b
    | =(?<=[a-z]{2}.)\S+\s+[a-z]+=\S                           # options in a row
    | :(?<=[A-Za-z].)[ ]?-?[0-9]\S*(?<![,;.])[ ][A-Za-z]+:[ ]?-?[0-9]  # the fields of a readout
    """,
    re.VERBOSE,
)
_BARE_COMMAND = regex(r"[a-z][\w.-]*(?: [\w./=-]+){1,4}(?<!\.)", re.ASCII)
_PERIOD_IN_SENTENCE = regex(r"\.\s*[a-z0-9(),;/]")
_TIMES = regex(r"[xX][0-9]")
_JOINS = r"(?:[-–/~x×+=]|\s?[-–~]\s?| )"
_TAG_BEFORE = regex(rf"(?<![\w.])[0-9][0-9.,]*[A-Za-z]{{1,4}}(?={_JOINS}\Z)")
_TAG_AFTER = regex(rf"{_JOINS}([0-9][0-9.,]*[A-Za-z]{{1,4}})(?![A-Za-z0-9])")


class Cautions:
    """Those of one page."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._quoted: dict[int, Spans] = {}

    def of_place(self, candidate: Candidate) -> str:
        passage = candidate.passage
        if id(passage) not in self._quoted:
            self._quoted[id(passage)] = Spans(m.span() for m in _QUOTED.finditer(candidate.text))
        if candidate.start in self._quoted[id(passage)]:
            return "it is in quotation marks"
        if candidate.symbol in "Vv" and self._survey.is_among_pins(passage):
            return "it may be the name of a pin"
        if _is_in_command_line(candidate):
            return "it may be part of a command line or a log"
        if _is_value_in_sentence(candidate) or self._is_value_in_table(candidate):
            return _TYPED
        return ""

    def _is_value_in_table(self, candidate: Candidate) -> bool:
        passage = candidate.passage
        header, label = self._survey.header(passage)[:80], self._survey.label(passage)[:80]
        if not (header or label):
            return False
        if mentions(f"{header} {label if len(label) < 24 else ''}", "default"):
            return True
        fills_cell = len(candidate.text.strip()) < 2 * (candidate.end - candidate.start) + 8
        is_read = bool(candidate.word.kinds & _READ_BY_PROGRAMS)
        if _OPENS_WITH_OPTION.match(label):
            return is_read or (fills_cell and mentions(header, "setting"))
        return mentions(header, "example") or (is_read and fills_cell and label[:1].islower())


def _is_value_in_sentence(candidate: Candidate) -> bool:
    text, start = candidate.text, candidate.start
    before, after = sentence(text, start, candidate.end)
    if mentions(f"{before[-50:]} {after[:20]}", "default") or _OPTION_BEFORE.search(before[-60:]):
        return True
    whole = f"{before} {after}"
    if not candidate.word.kinds & _READ_BY_PROGRAMS:
        return mentions(before[-60:], "setting") and bool(_OPTION.search(whole))
    if candidate.passage.place is Place.OPTION or _OPENS_WITH_OPTION.match(text):
        return True
    if _FOLDER_BEFORE.match(text, start) or _KEYWORDS_BEFORE.search(before[-30:]):
        return True
    if _KEY_BEFORE.search(text, max(0, start - 60), start) or mentions(whole, "default"):
        return True
    if (mentions(whole, "setting") or mentions(whole, "example")) and _OPTION.search(whole):
        return True
    return mentions(before[-40:], "setting") and not _OPTION.search(whole)


def _is_in_command_line(candidate: Candidate) -> bool:
    text, start = candidate.text, candidate.start
    before = text[max(0, start - 200) : start].rpartition("\n")[2]
    line = before + text[start : start + 200].partition("\n")[0]
    if _OPENS_COMMAND.match(line) or _IN_COMMAND_OR_LOG.search(line):
        return True
    is_read = candidate.word.kinds & _READ_BY_PROGRAMS and not candidate.passage.cell
    return bool(is_read and len(text) < 200 and all(map(_BARE_COMMAND.fullmatch, text.split("\n"))))


def of_result(candidate: Candidate, faults: Faults) -> str:
    """10 s. delay, a 2-h slot, 1 sq. yd and 2 cmx3 cm are not right as they stand."""
    if _TIMES.match(candidate.text, faults.end):
        return HALF_MENDED
    mended = {found.rule for found in faults.findings if found.safe}
    if TRAILING_PERIOD.name in mended and any(f.suggestion and not f.safe for f in faults.findings):
        return HALF_MENDED
    if mended.isdisjoint((ABBREVIATION.name, PLURAL.name)):
        return ""
    if _PERIOD_IN_SENTENCE.match(candidate.text, faults.end):
        return "its period may end the abbreviation or the sentence"
    return "the symbol reads badly after a hyphen" if candidate.gap.strip() else ""


def partners(candidate: Candidate, end: int) -> list[int]:
    """Where the amounts start that are written as one with it, as in 43m 49.7s and 5m-10km."""
    text, start = candidate.text, candidate.start
    before = _TAG_BEFORE.search(text, max(0, start - 24), start)
    after = _TAG_AFTER.match(text, end)
    found = [(before.start(), text[before.end() : start])] if before else []
    found += [(after.start(1), text[end : after.start(1)])] if after else []
    is_time = "time" in candidate.word.kinds
    return [offset for offset, between in found if is_time or between not in (" ", "/")]
