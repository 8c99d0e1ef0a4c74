"""The command `siunits render`: replace the roles in Markdown with their printed text."""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from ..hosts.preprocessor import preprocess
from ..hosts.printing import MARKDOWN_TARGETS
from ..rules.rule import make_printable
from ..sources import syntax_of
from ..text.decoding import can_encode
from . import files, streams
from .files import STANDARD, FileProblem
from .formats import format_concise
from .options import Configuration, Failure, choice, encoding_option, rule_options
from .reports import make_report

_RENDERED_IN_FOLDERS = ("markdown", "quarto")
_COPIED_WITH_NOTICE = ("mdx", "notebook")  # they may have roles, but are more than Markdown
_REFUSALS = {
    "rst": "render takes Markdown; build reST with Sphinx or docutils",
    "notebook": "render takes Markdown; build a notebook with Sphinx and myst-nb",
}
_ANY_EXECUTE_PERMISSION = 0o111


@click.command("render", short_help="Replace the roles in Markdown, for GitHub, Pandoc or Hugo.")
@click.argument("source", metavar="FILE")
@click.option(
    "--to",
    type=choice(MARKDOWN_TARGETS),
    default="unicode",
    show_default=True,
    help="The form to print.",
)
@click.option(
    "-o", "--output", metavar="PATH", help="Write to this file or folder, not to standard output."
)
@click.option("--prose", is_flag=True, help="Also typeset the quantities outside roles.")
@click.option("--strict", is_flag=True, help="Exit with status 1 if there are findings.")
@rule_options
@encoding_option
def render_command(source: str, output: str | None, **options: Any) -> None:
    """Replace each {si}`...` in the Markdown FILE, and each siunitx command in its math.

    FILE may be - for standard input, or a folder, which is copied into the folder that -o names.
    Findings go to standard error.
    """
    renderer = _Renderer(Configuration(options), options["to"], options["encoding"])
    has_failed = False
    for name, destination in _pair_with_destinations(source, output):
        try:
            if name == source:
                renderer.render_named_file(name, destination)
            else:
                renderer.render_or_copy(name, destination)
        except (FileProblem, OSError) as problem:
            if destination == STANDARD and isinstance(problem, OSError):
                raise
            _tell(name, str(problem))
            has_failed = True
    if has_failed:
        sys.exit(streams.FAILED)
    sys.exit(1 if options["strict"] and not renderer.is_clean else 0)


def _tell(name: str, message: str) -> None:
    """Print a line about a file to standard error."""
    click.echo(make_printable(f"{name}: {message}"), err=True)


class _Renderer:
    """Renders the files of one run, and notes whether all of them were clean."""

    def __init__(self, configuration: Configuration, target: str, encoding: str | None) -> None:
        self._configuration, self._target, self._encoding = configuration, target, encoding
        self.is_clean = True

    def render_named_file(self, name: str, destination: str) -> None:
        """Render a file as Markdown, unless its suffix says that this would break it."""
        if refusal := _REFUSALS.get(syntax_of(name) or ""):
            raise FileProblem(refusal)
        self._render(name, files.read(name, self._encoding), destination)

    def render_or_copy(self, name: str, destination: str) -> None:
        """Render a file of a folder if it is Markdown, and else copy it."""
        syntax = syntax_of(name)
        if not os.path.isfile(name):
            _tell(name, "skipped: it is a broken link, or not a regular file")
            return
        if syntax in _RENDERED_IN_FOLDERS:
            try:
                source_file = files.read(name, self._encoding)
            except FileProblem as problem:
                _tell(name, f"copied as it is: {problem}")
            else:
                self._render(name, source_file, destination)
                return
        elif syntax in _COPIED_WITH_NOTICE and b"{si}`" in Path(name).read_bytes():
            _tell(name, "copied as it is: its roles are not rendered, since it is not Markdown")
            self.is_clean = False
        _copy(name, destination)

    def _render(self, name: str, source_file: files.SourceFile, destination: str) -> None:
        """Replace the roles in one file, write the result, and print its findings."""
        display_name = "<stdin>" if name == STANDARD else name
        if source_file.notice:
            _tell(display_name, source_file.notice)
        project = self._configuration.project(Path(name).absolute().parent)
        text, findings = preprocess(
            source_file.text, self._target, project.settings, project.list_ignored_rules(name)
        )
        for finding in findings:
            report = make_report(display_name, finding, source_file.text)
            click.echo(format_concise(report), err=True)
            self.is_clean = False

        data = source_file.encode(_use_character_references(text, source_file.encoding))
        if destination == STANDARD:
            streams.write_bytes(data)
        else:
            Path(destination).parent.mkdir(parents=True, exist_ok=True)
            is_in_place = _is_same_file(name, destination)
            files.write(destination, data, replacing=source_file.data if is_in_place else None)


def _use_character_references(text: str, encoding: str) -> str:
    """Return the text with a reference, such as `&#937;`, for each character the encoding lacks."""
    missing = (character for character in set(text) if not can_encode(character, encoding))
    return text.translate({ord(character): f"&#{ord(character)};" for character in missing})


def _is_same_file(name: str, other: str) -> bool:
    """Return whether two paths lead to one file, also through links."""
    return os.path.realpath(name) == os.path.realpath(other) or (
        os.path.exists(name) and os.path.exists(other) and os.path.samefile(name, other)
    )


def _copy(name: str, destination: str) -> None:
    """Copy a file, and keep it executable if it is."""
    if _is_same_file(name, destination):
        return
    Path(destination).parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(name, destination)
    executable = os.stat(name).st_mode & _ANY_EXECUTE_PERMISSION
    os.chmod(destination, os.stat(destination).st_mode | executable)


def _pair_with_destinations(source: str, output: str | None) -> Iterator[tuple[str, str]]:
    """Yield each file to read, with where it goes."""
    if not os.path.isdir(source):
        if output and source != STANDARD and (os.path.isdir(output) or output.endswith("/")):
            output = os.path.join(output, os.path.basename(source))
        yield source, output or STANDARD
        return
    if output in (None, STANDARD) or os.path.isfile(output):
        raise Failure(f"{source} is a folder, so -o must name a folder to write to")
    if os.path.realpath(output) == os.path.realpath(source):
        raise Failure("-o must name another folder, or the roles would be lost")
    for path in _walk(source, forbidden={Path(os.path.realpath(output))}):
        yield path, os.path.join(output, os.path.relpath(path, source))


def _walk(folder: str, forbidden: set[Path]) -> Iterator[str]:
    """Yield the files below a folder. Links are followed, but not into the output or a circle."""
    real_folder = Path(folder).resolve()
    try:
        paths = [os.path.join(folder, name) for name in sorted(os.listdir(folder))]
    except OSError as error:
        raise Failure(f"{folder}: {error.strerror}") from None
    yield from (path for path in paths if not os.path.isdir(path))
    for path in filter(os.path.isdir, paths):
        real_path = Path(path).resolve()
        if real_path in forbidden or real_folder.is_relative_to(real_path):
            if os.path.islink(path):
                _tell(path, f"not followed, since it leads back to {real_path}")
        elif os.path.basename(path) != ".git":
            yield from _walk(path, forbidden | {real_folder})
