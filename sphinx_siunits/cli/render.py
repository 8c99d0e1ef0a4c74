"""siunits render"""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from ..hosts.preprocessor import preprocessed
from ..hosts.printing import MARKDOWN_TARGETS
from ..project import Project
from ..sources import syntax_of
from . import files, reports
from .options import Configuration, Failure, choice, encoding_option, rule_options


@click.command("render", short_help="Replace the roles in Markdown, for GitHub, Pandoc or Hugo.")
@click.argument("source", metavar="FILE")
@click.option("--to", type=choice(MARKDOWN_TARGETS), default="unicode", show_default=True)
@click.option(
    "-o", "--output", metavar="PATH", help="A file or a folder. Default: standard output."
)
@click.option("--prose", is_flag=True, help="Typeset unmarked quantities too.")
@click.option("--strict", is_flag=True, help="Exit with 1 on findings.")
@rule_options
@encoding_option
def render_command(source: str, output: str | None, **options: Any) -> None:
    """Replace each {si}`...` in the Markdown FILE, and each siunitx command in its math.

    FILE may be - for standard input, or a folder, which is copied into the folder that -o names.
    Findings go to standard error.
    """
    configuration = Configuration(options, **({"prose": "typeset"} if options["prose"] else {}))
    status = 0
    for name, destination in _pairs(source, output):
        try:
            if destination != files.STANDARD:
                _make_room(destination)
            if name == source or syntax_of(name) == "markdown":
                project = configuration.project(Path(name).absolute().parent)
                clean = _render(name, destination, project, options)
                status = max(status, int(options["strict"] and not clean))
            elif not (os.path.exists(destination) and os.path.samefile(name, destination)):
                shutil.copyfile(name, destination)
                executable = os.stat(name).st_mode & 0o111
                os.chmod(destination, os.stat(destination).st_mode | executable)
        except (files.FileProblem, OSError) as problem:
            click.echo(f"{name}: {problem}", err=True)
            status = 2
    sys.exit(status)


def _make_room(destination: str) -> None:
    Path(destination).parent.mkdir(parents=True, exist_ok=True)


def _pairs(source: str, output: str | None) -> Iterator[tuple[str, str]]:
    """Each file to read, with where it goes."""
    if not os.path.isdir(source):
        if output and source != files.STANDARD and (os.path.isdir(output) or output.endswith("/")):
            output = os.path.join(output, os.path.basename(source))
        yield source, output or files.STANDARD
        return
    if output in (None, files.STANDARD) or os.path.isfile(output):
        raise Failure(f"{source} is a folder, so -o must name a folder to write to")
    if os.path.realpath(output) == os.path.realpath(source):
        raise Failure("-o must name another folder, or the roles would be lost")
    for path in _files(source, {Path(output).resolve()}):
        yield path, os.path.join(output, os.path.relpath(path, source))


def _files(folder: str, closed: set[Path]) -> Iterator[str]:
    """Links to folders are followed, unless they lead into the output or round in a circle."""
    here = Path(folder).resolve()
    try:
        paths = [os.path.join(folder, name) for name in sorted(os.listdir(folder))]
    except OSError as error:
        raise Failure(f"{folder}: {error.strerror}") from None
    yield from (path for path in paths if not os.path.isdir(path))
    for path in filter(os.path.isdir, paths):
        real = Path(path).resolve()
        if real in closed or here.is_relative_to(real):
            if os.path.islink(path):
                click.echo(f"{path}: not followed, since it leads back to {real}", err=True)
        elif os.path.basename(path) != ".git":
            yield from _files(path, closed | {here})


def _render(name: str, destination: str, project: Project, options: dict[str, Any]) -> bool:
    if syntax_of(name) == "rst":
        raise files.FileProblem("render takes Markdown; build reST with Sphinx or docutils")
    saved = files.read(name, options["encoding"])
    saved.need_faithful()
    shown = "<stdin>" if name == files.STANDARD else name
    if saved.notice:
        click.echo(f"{shown}: {saved.notice}", err=True)
    text, findings = preprocessed(
        saved.text, options["to"], project.settings, project.ignored_in(name)
    )
    for found in findings:
        click.echo(reports.concise(reports.reported(shown, found, saved.text)), err=True)
    if not saved.holds(text):  # Markdown reads a character reference as the character
        text = "".join(c if saved.holds(c) else f"&#{ord(c)};" for c in text)
    if destination == files.STANDARD:
        sys.stdout.buffer.write(saved.encoded(text))
    else:
        files.write(destination, saved.encoded(text))
    return not findings
