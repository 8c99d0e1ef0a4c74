"""siunits check"""

import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import click

from ..sources import FORMATS, SYNTAXES, syntax_of
from . import reports
from .discovery import IN_FOLDERS, Discovery
from .files import STANDARD
from .options import Configuration, Failure, choice, encoding_option, rule_options
from .reports import Report, counted
from .work import Result, Task, run_all

_PATIENCE = 0.5  # seconds before progress is shown


@click.command("check", short_help="Find the faults in documents, and mend them.")
@click.argument("paths", nargs=-1)
@click.option("--fix", is_flag=True, help="Make the safe fixes.")
@click.option("--unsafe-fixes", is_flag=True, help="With --fix or --diff: the others too.")
@click.option("--diff", is_flag=True, help="Print the fixes as a diff, and change nothing.")
@click.option("--interactive", is_flag=True, help="Choose among all the fixes, one by one.")
@click.option("--since", metavar="REF", help="Only the lines changed since this git commit.")
@click.option(
    "--format",
    "form",
    type=choice([*reports.BY_LINE, *reports.AS_DOCUMENT]),
    default="text",
    show_default=True,
    help="How findings are printed.",
)
@click.option("--statistics", is_flag=True, help="Print a count for each rule instead.")
@click.option(
    "--explain",
    is_flag=True,
    help="Print the evidence under each finding; with --statistics, the commonest spellings.",
)
@rule_options
@click.option("--syntax", type=choice(SYNTAXES), help="Default: by the file's suffix.")
@click.option("--stdin-filename", metavar="PATH", help="The name, and so the syntax, of -.")
@encoding_option
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(1),
    help="Processes. Default: all cores, if the run is large.",
)
def check_command(paths: tuple[str, ...], **options: Any) -> None:
    """Check the roles and the running text in PATHS: files, folders, or - for standard input.

    With no PATHS it checks the current folder. In a folder it passes over what git ignores and
    the exclude setting names. Standard input is read as Markdown unless you say otherwise.
    """
    configuration, run = Configuration(options), _Run(options)
    configuration.project(Path.cwd())  # a bad setting is reported even if there is no file
    mode = "diff" if options["diff"] else "fix" if options["fix"] else "check"
    if STANDARD in paths and (options["interactive"] or options["since"]):
        raise Failure("--interactive and --since take files, and not standard input")
    if options["interactive"] and options["diff"]:
        raise Failure("--interactive writes the files, so it does not go with --diff")
    mode = "check" if options["interactive"] else mode
    names = Discovery(configuration, run.complain).files(paths or ["."])
    if not names:
        suffixes = ", ".join(suffix for syntax in IN_FOLDERS for suffix in FORMATS[syntax].suffixes)
        click.echo(f'No file to check: looked for {suffixes}, and what "include" names.', err=True)
    tasks = list(_tasks(names, paths or ["."], configuration, mode, options))
    if options["interactive"]:
        from .interactive import choose_fixes

        run.chosen = choose_fixes(tasks, run.complain)
    run.to_stderr = mode == "diff" or (mode == "fix" and STANDARD in paths)
    for done, result in enumerate(run_all(tasks, options["jobs"]), 1):
        run.take(result)
        run.show_progress(done, len(tasks))
    sys.exit(run.finish(mode))


def _tasks(
    names: list[str],
    paths: Sequence[str],
    configuration: Configuration,
    mode: str,
    options: dict[str, Any],
) -> Iterator[Task]:
    since = None
    if options["since"] is not None:
        from .since import Since

        since = Since(options["since"], paths)
    manner = options["encoding"], mode, options["unsafe_fixes"], options["explain"]
    for name in names:
        shown = (options["stdin_filename"] or "<stdin>") if name == STANDARD else name
        syntax = options["syntax"] or ("markdown" if shown == "<stdin>" else syntax_of(shown))
        lines = since.lines(name) if since else None
        if lines is None or lines:
            yield Task(name, shown, syntax, configuration.settings_for(shown), *manner, lines)


class _Run:
    """Prints results as they come, and keeps the counts."""

    def __init__(self, options: dict[str, Any]) -> None:
        self.form, self.statistics = options["form"], options["statistics"]
        self.to_stderr = False  # standard output is taken by a diff or a mended text
        self.kept: list[Report] = []
        self.spellings: dict[str, Counter[str]] = defaultdict(Counter)  # by rule
        self.explain, self.is_brief = options["explain"], options["interactive"]
        self.chosen = 0  # the findings that were mended at the terminal
        self.files = self.faulty = self.mended = self.unsafe = self.problems = 0
        self._next_progress = time.monotonic() + _PATIENCE if sys.stderr.isatty() else None
        self._progress_shown = False

    def _echo(self, text: str, err: bool = False) -> None:
        if self._progress_shown:
            click.echo("\r\033[K", nl=False, err=True)
            self._progress_shown = False
        if text:
            click.echo(
                text, err=err or self.to_stderr, color=False if self.form == "github" else None
            )

    def show_progress(self, done: int, total: int) -> None:
        if self._next_progress and time.monotonic() > self._next_progress:
            click.echo(f"\rChecked {done} of {total} files", nl=False, err=True)
            self._next_progress, self._progress_shown = time.monotonic() + 0.1, True

    def complain(self, name: str, problem: str) -> None:
        self.problems += 1
        self._echo(f"{name}: {problem}", err=True)

    def take(self, result: Result) -> None:
        for notice in result.notices:
            self._echo(f"{result.task.shown}: {notice}", err=True)
        if result.problem:
            self.complain(result.task.shown, result.problem)
        if result.output:
            self._echo("")
            sys.stdout.buffer.write(result.output)
        findings = [report.finding for report in result.reports]
        self.files += bool(findings) or not result.problem
        self.faulty += bool(findings)
        self.mended += result.mended
        for found in findings:
            self.spellings[found.rule][
                reports.spelling_to_allow(found) if self.explain else ""
            ] += 1
        self.unsafe += result.unsafe
        if self.form in reports.AS_DOCUMENT:
            self.kept += result.reports
        elif not (self.statistics or self.is_brief) and result.task.mode != "diff":
            self._echo("\n".join(map(reports.BY_LINE[self.form], result.reports)))

    def finish(self, mode: str) -> int:
        in_document = self.form in reports.AS_DOCUMENT
        if in_document:
            import json

            self._echo(json.dumps(reports.AS_DOCUMENT[self.form](self.kept), indent=2))
        if self.statistics:
            self._echo("\n".join(reports.statistics(self.spellings, self.explain)), err=in_document)
        self._echo(self._summary(mode), err=self.form not in ("text", "concise"))
        return 2 if self.problems else 1 if self.spellings else 0

    def _summary(self, mode: str) -> str:
        total = sum(counts.total() for counts in self.spellings.values())
        mended = self.mended if mode == "fix" else self.chosen
        lead = f"Mended {counted(mended, 'finding')}. " if mended else ""
        if not total:
            return f"{lead}No findings{' left' if lead else ''} in {counted(self.files, 'file')}."
        found = f"{counted(total, 'finding')}{' left' if lead else ''}"
        summary = f"{lead}{found} in {self.faulty} of {counted(self.files, 'file')}."
        if mode == "diff":
            return f"{summary} The diff mends {self.mended}."
        offers = [f"--fix would mend {self.mended}"] if mode == "check" else []
        if self.unsafe:
            offers.append(
                f"--fix --unsafe-fixes {'' if offers else 'would mend '}{self.unsafe} more"
            )
        return f"{summary} {', and '.join(offers)}." if offers else summary
