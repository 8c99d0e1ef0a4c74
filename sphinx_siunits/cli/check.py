"""The command `siunits check`: turn the options into tasks, run them, and write the fixes."""

import os
import sys
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import click

from ..sources import FORMATS, SYNTAXES, syntax_of
from . import files, formats
from .discovery import SYNTAXES_IN_FOLDERS, Discovery
from .files import STANDARD
from .includes import IncludeFinder
from .options import Configuration, Failure, choice, encoding_option, rule_options
from .printer import Printer
from .work import Mode, Result, Task, run_task

_LEAST_BYTES_FOR_WORKERS = 2_000_000  # below this, starting processes costs more than it saves


class _CheckCommand(click.Command):
    """Takes a document such as -x.md for a path, since pre-commit puts no -- before the names."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Parse the arguments, and take an existing file whose name starts with "-" for a path."""
        arguments = []
        for argument in args:
            if argument.startswith("-") and syntax_of(argument) and os.path.isfile(argument):
                argument = os.path.join(os.curdir, argument)
            arguments.append(argument)
        return super().parse_args(ctx, arguments)


@click.command("check", cls=_CheckCommand, short_help="Find the errors in documents, and fix them.")
@click.argument("paths", nargs=-1)
@click.option("--fix", is_flag=True, help="Make the safe fixes.")
@click.option(
    "--unsafe-fixes", is_flag=True, help="With --fix or --diff, make the unsafe fixes too."
)
@click.option("--diff", is_flag=True, help="Print the fixes as a diff, and change nothing.")
@click.option("--interactive", is_flag=True, help="Review all the fixes, one at a time.")
@click.option(
    "--since", metavar="REF", help="Check only the lines changed since your branch left REF."
)
@click.option(
    "--format",
    "output_format",
    type=choice(formats.NAMES),
    default="text",
    show_default=True,
    help="How findings are printed.",
)
@click.option("--statistics", is_flag=True, help="Print a count for each rule instead.")
@click.option(
    "--explain",
    is_flag=True,
    help="Show why each finding is a quantity. With --statistics, show the common spellings.",
)
@rule_options
@click.option(
    "--syntax",
    type=choice(SYNTAXES),
    help="The format of the files. By default the suffix decides.",
)
@click.option(
    "--stdin-filename", metavar="PATH", help="Treat standard input as a file with this name."
)
@encoding_option
@click.option(
    "--skip-unreadable",
    is_flag=True,
    help="Give only a notice for a named file that cannot be read, as for one in a folder.",
)
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(1),
    help="The number of processes. By default a large run uses all cores.",
)
def check_command(paths: tuple[str, ...], **options: Any) -> None:
    """Check the roles and the ordinary text in PATHS: files, folders, or - for standard input.

    With no PATHS it checks the current folder. It skips the files that git ignores, and those that
    the exclude setting matches. Standard input is read as Markdown, unless you give --syntax or
    --stdin-filename.
    """
    paths = paths or (os.curdir,)
    configuration = Configuration(options)
    configuration.project(Path.cwd())  # a bad setting is reported even if there is no file
    mode = _choose_mode(paths, options)
    printer = Printer(
        options["output_format"],
        mode,
        statistics=options["statistics"],
        explain=options["explain"],
        list_findings=not (options["statistics"] or options["interactive"] or mode == "diff"),
        stdout_is_taken=mode == "diff" or (mode == "fix" and STANDARD in paths),
    )

    names = Discovery(configuration, printer.report_unreadable).find_files(paths)
    if not names:
        suffixes = [suffix for name in SYNTAXES_IN_FOLDERS for suffix in FORMATS[name].suffixes]
        message = f'No file to check: looked for {", ".join(suffixes)}, and what "include" names.'
        click.echo(message, err=True)
    tasks = _make_tasks(names, paths, configuration, mode, options)
    if options["interactive"]:
        from .interactive import choose_fixes

        choose_fixes(tasks, printer)
    with closing(_run_tasks(tasks, options["jobs"])) as results:
        for done, result in enumerate(results, 1):
            printer.add(_write_fixes(result))
            printer.show_progress(done, len(tasks))
    sys.exit(printer.finish())


def _choose_mode(paths: Sequence[str], options: dict[str, Any]) -> Mode:
    """Return what is to be done with each file, or raise Failure if the options clash."""
    if STANDARD in paths and (options["interactive"] or options["since"]):
        raise Failure("--interactive and --since take files, and not standard input")
    if options["interactive"] and options["diff"]:
        raise Failure("--interactive writes the files, so it cannot be used with --diff")
    if options["diff"]:
        return "diff"
    if options["fix"] and not options["interactive"]:
        return "fix"
    return "check"


def _make_tasks(
    names: list[str],
    paths: Sequence[str],
    configuration: Configuration,
    mode: Mode,
    options: dict[str, Any],
) -> list[Task]:
    """Return a task for each of the files that were found in `paths`, unless --since spares it."""
    since = None
    if options["since"] is not None:
        from .since import Since

        since = Since(options["since"], paths, options["encoding"])
    required = set() if options["skip_unreadable"] else set(map(os.path.normpath, paths))
    include_finder = IncludeFinder(configuration, paths, options["encoding"])
    included = include_finder.find(names, options["syntax"])
    tasks = []
    for name in dict.fromkeys([*names, *included]):
        lines = since.find_changed_lines(name) if since else None
        display_name, syntax = name, syntax_of(name)
        if name in included:
            syntax, included_lines = included[name]
            if lines is None:
                lines = included_lines
            elif included_lines is not None:
                lines &= included_lines
        if lines is not None and not lines:
            continue
        if name == STANDARD:
            display_name = options["stdin_filename"] or "<stdin>"
            syntax = syntax_of(display_name) if options["stdin_filename"] else "markdown"
        task = Task(
            name=name,
            display_name=display_name,
            syntax=options["syntax"] or syntax,
            settings=configuration.settings_for(display_name),
            encoding=options["encoding"],
            mode=mode,
            unsafe_fixes=options["unsafe_fixes"],
            explain=options["explain"],
            lines=lines,
            is_required=name in required or name == STANDARD,
        )
        tasks.append(task)
    return tasks


def _run_tasks(tasks: Sequence[Task], jobs: int | None) -> Generator[Result, None, None]:
    """Yield the results in the order of the tasks, from worker processes where those pay."""
    if jobs is None:
        size = sum(os.path.getsize(task.name) for task in tasks if os.path.isfile(task.name))
        jobs = os.cpu_count() if size > _LEAST_BYTES_FOR_WORKERS else 1
    if not jobs or jobs == 1 or len(tasks) < 2 or any(task.name == STANDARD for task in tasks):
        yield from map(run_task, tasks)
    else:
        from .workers import run_in_workers

        yield from run_in_workers(tasks, jobs)


def _write_fixes(result: Result) -> Result:
    """Write the result's fixed file. If that fails, return the result of a check instead."""
    if result.rewrite is None:
        return result
    try:
        files.write(result.task.name, result.rewrite.new, replacing=result.rewrite.old)
    except files.FileProblem as problem:
        if not os.path.isfile(result.task.name):
            return Result(result.task, write_problem=str(problem))
        unfixed = run_task(result.task._replace(mode="check"))
        return unfixed._replace(fix_count=0, write_problem=str(problem))
    return result
