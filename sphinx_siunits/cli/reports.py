"""The formats in which findings are printed."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import click

from ..model import Finding
from ..rules.catalogue import RULES
from ..rules.rule import printable
from ..sources.lines import LINE_END, width
from ..version import VERSION

_REACH = 60  # characters of a long line to show on either side


class Report(NamedTuple):
    """A finding, with as much of its file as any format needs."""

    path: str
    finding: Finding
    before: str  # on its line
    after: str
    end_line: int
    end_column: int
    evidence: Sequence[str] | None = None  # if it was asked for


def reported(
    path: str, found: Finding, source: str, evidence: Sequence[str] | None = None
) -> Report:
    before = source[found.start - min(found.column - 1, _REACH + 1) : found.start]
    after = LINE_END.split(source[found.end : found.end + _REACH + 1])[0]
    lines = LINE_END.split(found.text)
    end_column = (found.column if len(lines) == 1 else 1) + len(lines[-1])
    return Report(path, found, before, after, found.line + len(lines) - 1, end_column, evidence)


def concise(report: Report) -> str:
    return _first_line(report) + _explanation(report)


def _explanation(report: Report) -> str:
    return "".join(f"\n    = {line}" for line in report.evidence or ())


def _first_line(report: Report) -> str:
    found = report.finding
    place = click.style(f"{printable(report.path)}:{found.line}:{found.column}:", bold=True)
    return f"{place} {click.style(found.rule, fg='red')} {found.message}"


def text(report: Report) -> str:
    before, after = printable(report.before), printable(report.after)
    before = f"...{before[1:]}" if len(before) > _REACH else before.lstrip()
    after = f"{after[:-1]}..." if len(after) > _REACH else after
    first, *wrapped = report.finding.text.splitlines() or [""]
    fault = printable(first[: 2 * _REACH])
    line = before + fault + ("" if wrapped or len(first) > len(fault) else after)
    caret = " " * width(before) + click.style("^" * max(1, width(fault)), fg="red", bold=True)
    return f"{_first_line(report)}\n    {line.rstrip()}\n    {caret}{_explanation(report)}"


def github(report: Report) -> str:
    def escaped(value: str, more: str = "") -> str:
        return "".join(f"%{ord(c):02X}" if c in f"%\r\n{more}" else c for c in value)

    found = report.finding
    place = f"file={escaped(report.path, ':,')},line={found.line},col={found.column}"
    end = f"endLine={report.end_line},endColumn={report.end_column}"
    return f"::warning {place},{end},title={found.rule}::{escaped(found.message)}"


def _json(reports: Sequence[Report]) -> object:
    names = ("line", "column", "start", "end", "rule", "message", "text", "suggestion", "safe")
    return [
        {"path": report.path}
        | {name: getattr(report.finding, name) for name in names}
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
    region = {"startLine": found.line, "startColumn": found.column}
    region |= {"endLine": report.end_line, "endColumn": report.end_column}
    return {
        "ruleId": found.rule,
        "level": "warning",
        "message": {"text": _sarif_text(found.message)},
        "locations": [{"physicalLocation": {"artifactLocation": file, "region": region}}],
    }


BY_LINE: dict[str, Callable[[Report], str]] = {"text": text, "concise": concise, "github": github}
AS_DOCUMENT: dict[str, Callable[[Sequence[Report]], object]] = {"json": _json, "sarif": _sarif}


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def statistics(counts: Sequence[tuple[str, int]]) -> Iterator[str]:
    size = max((len(str(number)) for _, number in counts), default=0)
    return (f"{number:>{size}}  {rule}" for rule, number in counts)
