"""Print the results of `siunits check` as they come, and sum them up at the end."""

import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import click

from ..fixing.changes import Dropped
from ..rules.rule import make_printable, quote_text
from . import formats, streams
from .reports import FileNotice, Report, describe_place, get_spelling_to_allow
from .work import Mode, Result

_SECONDS_BEFORE_PROGRESS = 0.5
_SECONDS_BETWEEN_UPDATES = 0.1
_ERASE_LINE = "\r\033[K"
_SPELLINGS_SHOWN = 8


class Printer:
    """Prints one run. With `stdout_is_taken`, by a diff or a fixed text, it uses standard error."""

    def __init__(
        self,
        output_format: str,
        mode: Mode,
        *,
        statistics: bool,
        explain: bool,
        list_findings: bool,
        stdout_is_taken: bool,
    ) -> None:
        self._format, self._mode = output_format, mode
        self._statistics, self._explain = statistics, explain
        self._list_findings, self._stdout_is_taken = list_findings, stdout_is_taken

        self._reports: list[Report] = []  # for a format that is one document
        self._file_notices: list[FileNotice] = []
        self._spellings: dict[str, Counter[str]] = defaultdict(Counter)  # by rule
        self._file_count = self._files_with_findings = 0
        self._fixed_count = self._fixable_count = self._unsafe_count = self._dropped_count = 0

        self._next_progress = None
        if sys.stderr.isatty():
            self._next_progress = time.monotonic() + _SECONDS_BEFORE_PROGRESS
        self._is_progress_shown = False

    def _erase_progress(self) -> None:
        """Remove the progress line from the terminal, if it is shown."""
        if self._is_progress_shown:
            click.echo(_ERASE_LINE, nl=False, err=True)
            self._is_progress_shown = False

    def _echo(self, text: str, *, err: bool = False) -> None:
        """Print a line, on standard error if asked to or if standard output holds a document."""
        if text:
            self._erase_progress()
            click.echo(text, err=err or self._stdout_is_taken)

    def _tell(self, name: str, message: str) -> None:
        """Print a line about a file to standard error."""
        self._echo(make_printable(f"{name}: {message}"), err=True)

    def show_progress(self, done: int, total: int) -> None:
        """Show how far the run is, if it is slow and at a terminal."""
        if self._next_progress and time.monotonic() > self._next_progress:
            click.echo(f"\rChecked {done} of {total} files", nl=False, err=True)
            self._next_progress = time.monotonic() + _SECONDS_BETWEEN_UPDATES
            self._is_progress_shown = True

    def report_failure(self, name: str, problem: str) -> None:
        """Print a problem that makes the run fail."""
        self._file_notices.append(FileNotice(name, problem, is_error=True))
        self._tell(name, problem)

    def report_unreadable(self, name: str, problem: str, is_required: bool) -> None:
        """Print why a file or folder cannot be read. Only a required one makes the run fail."""
        if is_required:
            self.report_failure(name, problem)
        else:
            self._file_notices.append(FileNotice(name, problem, is_error=False))
            self._tell(name, f"skipped: {problem}")

    def report_fixes(self, name: str, count: int, dropped: Iterable[Dropped]) -> None:
        """Count the fixes that were made in a file, and print the place of each that was not."""
        self._fixed_count += count
        for change, reason in dropped:
            finding = change.findings[0]
            self._dropped_count += len(change.findings)
            message = f"did not fix {quote_text(finding.text)}: {reason}"
            self._tell(describe_place(name, finding), message)

    def add(self, result: Result) -> None:
        """Print and count the result of one file."""
        name = result.task.display_name
        for notice in result.notices:
            self._tell(name, notice)
        if result.read_problem:
            self.report_unreadable(name, result.read_problem, result.task.is_required)
        else:
            self._file_count += 1
        if result.write_problem:
            self.report_failure(name, result.write_problem)
        if result.output:
            self._erase_progress()
            streams.write_bytes(result.output)

        if self._mode == "check":
            self._fixable_count += result.fix_count
        else:
            self.report_fixes(name, result.fix_count, result.dropped)
        self._unsafe_count += result.unsafe_count
        self._files_with_findings += bool(result.reports)
        for report in result.reports:
            spelling = get_spelling_to_allow(report.finding) if self._explain else ""
            self._spellings[report.finding.rule][spelling] += 1

        if self._format in formats.AS_DOCUMENT:
            self._reports += result.reports
        elif self._list_findings:
            self._echo("\n".join(map(formats.BY_LINE[self._format], result.reports)))

    def finish(self) -> int:
        """Print what comes after the last file, and return the exit status."""
        is_document = self._format in formats.AS_DOCUMENT
        if is_document:
            import json

            document = formats.AS_DOCUMENT[self._format](self._reports, self._file_notices)
            self._echo(json.dumps(document, indent=2))
        if self._statistics:
            self._echo("\n".join(self._list_statistics()), err=is_document)
        self._echo(self._summarize(), err=self._format not in ("text", "concise"))
        if any(notice.is_error for notice in self._file_notices):
            return streams.FAILED
        return 1 if self._spellings else 0

    def _list_statistics(self) -> Iterator[str]:
        """Yield a line for each rule and, to explain it, for its commonest spellings."""
        totals = Counter({rule: counts.total() for rule, counts in self._spellings.items()})
        digits = len(str(max(totals.values(), default=0)))
        for rule, total in totals.most_common():
            yield f"{total:>{digits}}  {rule}"
            if self._explain:
                for spelling, count in self._spellings[rule].most_common(_SPELLINGS_SHOWN):
                    yield f"{'':{digits}}  {count:>{digits}}  {quote_text(spelling)}"

    def _summarize(self) -> str:
        """Return the last line: what was fixed, what is left, and what an option would fix."""
        sentences = []
        left = ""
        if self._fixed_count and self._mode != "diff":
            sentences.append(f"Fixed {_count(self._fixed_count, 'finding')}.")
            left = " left"
        total = sum(counts.total() for counts in self._spellings.values())
        files = _count(self._file_count, "file")
        if total:
            findings = _count(total, "finding")
            sentences.append(f"{findings}{left} in {self._files_with_findings} of {files}.")
            sentences.append(self._describe_offer())
        else:
            sentences.append(f"No findings{left} in {files}.")
        if self._dropped_count:
            sentences.append(f"Could not fix {self._dropped_count}.")
        return " ".join(filter(None, sentences))

    def _describe_offer(self) -> str:
        """Return the sentence on how many of the findings have a fix, or nothing."""
        if self._mode == "diff":
            return f"The diff fixes {self._fixed_count}."
        if self._mode == "check":
            offer = f"--fix would fix {self._fixable_count}"
            if self._unsafe_count:
                offer += f", and --fix --unsafe-fixes {self._unsafe_count} more"
            return f"{offer}."
        if self._unsafe_count:
            return f"--fix --unsafe-fixes would fix {self._unsafe_count} more."
        return ""


def _count(number: int, noun: str) -> str:
    """Return the number with its noun in the singular or the plural."""
    if number == 1:
        return f"1 {noun}"
    return f"{number} {noun}s"
