"""The formats in which findings are printed."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import click

from ..mapped_text import MappedText
from ..model import Finding
from ..patterns import regex
from ..rules.catalogue import RULES
from ..rules.rule import printable, quoted
from ..sources.lines import LINE_END, width
from ..version import VERSION

_REACH = 60  # characters of a long line to show on either side
_SPELLINGS_SHOWN = 8
_NUMBER_AND_GAP = regex(r"^[-+−±.,0-9 ]*")
_OF_THE_WHOLE = frozenset(
    "missing-space extra-space percent-space adjective-hyphen digit-grouping leading-zero "
    "bare-uncertainty ambiguous-number conversion-mismatch syntax".split()
)


class Region(NamedTuple):
    """In the file, even if that is a notebook."""

    line: int
    column: int
    end_line: int
    end_column: int


class Report(NamedTuple):
    """A finding, with as much of its file as any format needs."""

    path: str
    finding: Finding
    shown: tuple[str, str, str]  # its text, between what its line has before and after it
    region: Region
    evidence: Sequence[str] | None = None  # if it was asked for

    @property
    def message(self) -> str:
        """For a format whose own places know no cells."""
        found = self.finding
        return (
            f"cell {found.cell}, line {found.line}: {found.message}"
            if found.cell
            else found.message
        )


def reported(
    path: str, found: Finding, source: str, evidence: Sequence[str] | None = None
) -> Report:
    shown = _in_its_line(source, found.start, found.end, found.column)
    return Report(path, found, shown, _region(found), evidence)


def in_cell(report: Report, cells: Mapping[int, MappedText], in_file: Finding) -> Report:
    found = report.finding
    text = cells[found.cell or 0]
    start, end = text.position_of(found.start), text.position_of(found.end)
    shown = _in_its_line(text.text, start, end, found.column)
    return report._replace(shown=shown, region=_region(in_file))


def _in_its_line(source: str, start: int, end: int, column: int) -> tuple[str, str, str]:
    before = source[start - min(column - 1, _REACH + 1) : start]
    return before, source[start:end], LINE_END.split(source[end : end + _REACH + 1])[0]


def _region(found: Finding) -> Region:
    lines = LINE_END.split(found.text)
    end_column = (found.column if len(lines) == 1 else 1) + len(lines[-1])
    return Region(found.line, found.column, found.line + len(lines) - 1, end_column)


def concise(report: Report) -> str:
    return _first_line(report) + _explanation(report)


def _explanation(report: Report) -> str:
    return "".join(f"\n    = {line}" for line in report.evidence or ())


def _first_line(report: Report) -> str:
    found = report.finding
    cell = f"cell {found.cell}:" if found.cell else ""
    place = click.style(f"{printable(report.path)}:{cell}{found.line}:{found.column}:", bold=True)
    return f"{place} {click.style(found.rule, fg='red')} {found.message}"


def text(report: Report) -> str:
    before, after = printable(report.shown[0]), printable(report.shown[2])
    before = f"...{before[1:]}" if len(before) > _REACH else before.lstrip()
    after = f"{after[:-1]}..." if len(after) > _REACH else after
    first, *wrapped = report.shown[1].splitlines() or [""]
    fault = printable(first[: 2 * _REACH])
    line = before + fault + ("" if wrapped or len(first) > len(fault) else after)
    caret = " " * width(before) + click.style("^" * max(1, width(fault)), fg="red", bold=True)
    return f"{_first_line(report)}\n    {line.rstrip()}\n    {caret}{_explanation(report)}"


def github(report: Report) -> str:
    def escaped(value: str, more: str = "") -> str:
        return "".join(f"%{ord(c):02X}" if c in f"%\r\n{more}" else c for c in value)

    region = report.region
    place = f"file={escaped(report.path, ':,')},line={region.line},col={region.column}"
    end = f"endLine={region.end_line},endColumn={region.end_column}"
    return f"::warning {place},{end},title={report.finding.rule}::{escaped(report.message)}"


def _json(reports: Sequence[Report]) -> object:
    names = ("line", "column", "start", "end", "rule", "message", "text", "suggestion", "safe")
    return [
        {"path": report.path}
        | {name: getattr(report.finding, name) for name in names}
        | ({"cell": report.finding.cell} if report.finding.cell else {})
        | ({} if report.evidence is None else {"evidence": report.evidence})
        for report in reports
    ]


def _sarif(reports: Sequence[Report]) -> object:
    rules = [
        {
            "id": name,
            "shortDescription": {"text": _sarif_text(rule.fault)},
            "fullDescription": {"text": _sarif_text(rule.why)},
        }
        for name, rule in RULES.items()
    ]
    run = {
        "tool": {"driver": {"name": "siunits", "version": VERSION, "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "results": [_sarif_result(report) for report in reports],
    }
    return {"version": "2.1.0", "runs": [run]}


def _sarif_text(text: str) -> str:
    """A single brace would open a placeholder (SARIF 2.1.0, 3.11.5)."""
    return text.replace("{", "{{").replace("}", "}}")


def _sarif_result(report: Report) -> object:
    from os import fsencode
    from pathlib import Path
    from urllib.parse import quote

    found, path = report.finding, Path(report.path)
    file = {"uri": path.as_uri() if path.is_absolute() else quote(fsencode(path.as_posix()))}
    region = dict(
        zip(("startLine", "startColumn", "endLine", "endColumn"), report.region, strict=True)
    )
    return {
        "ruleId": found.rule,
        "level": "warning",
        "message": {"text": _sarif_text(report.message)},
        "locations": [{"physicalLocation": {"artifactLocation": file, "region": region}}],
    }


BY_LINE: dict[str, Callable[[Report], str]] = {"text": text, "concise": concise, "github": github}
AS_DOCUMENT: dict[str, Callable[[Sequence[Report]], object]] = {"json": _json, "sarif": _sarif}


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def unit_of(found: Finding) -> str:
    return _NUMBER_AND_GAP.sub("", " ".join(found.text.split()))


def spelling_to_allow(found: Finding) -> str:
    """What the `allow` setting takes to silence it: its unit, or else the whole phrase."""
    return (found.rule not in _OF_THE_WHOLE and unit_of(found)) or " ".join(found.text.split())


def statistics(spellings: Mapping[str, Counter[str]], explain: bool) -> Iterator[str]:
    """`spellings` has those of each rule, counted."""
    counts = Counter({rule: own.total() for rule, own in spellings.items()})
    size = len(str(max(counts.values(), default=0)))
    for rule, number in counts.most_common():
        yield f"{number:>{size}}  {rule}"
        commonest = spellings[rule].most_common(_SPELLINGS_SHOWN) if explain else ()
        yield from (f"{'':{size}}  {count:>{size}}  {quoted(text)}" for text, count in commonest)
