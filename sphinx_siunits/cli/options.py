"""The options that every command has, and the settings that they lead to."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import click

from ..linting.suppressions import disable_rules
from ..project import Project, read_project_file, read_project_in
from ..quantities import report_preamble
from ..rules.rule import make_printable
from ..settings import DEFAULTS, Settings, SettingsError, from_text, replace_settings
from .streams import FAILED

Function = TypeVar("Function", bound=Callable[..., Any])


class Failure(click.ClickException):
    """Ends the command with one line that says why it cannot work."""

    exit_code = FAILED

    def __init__(self, message: str) -> None:
        super().__init__(make_printable(message))  # a file's name may hold terminal escapes


def choice(names: Iterable[str]) -> Any:
    """Return the type of an option that takes one of these names, in any case."""
    return click.Choice(list(names), case_sensitive=False)


def rule_options(command: Function) -> Function:
    """Add the options that choose the settings to a command."""
    options = (
        click.option(
            "--config", metavar="FILE", help="Use this settings file, not the nearest one."
        ),
        click.option(
            "--profile", metavar="ieee|iso|nist|relaxed", help="Choose which set of rules is on."
        ),
        click.option(
            "--select",
            multiple=True,
            metavar="RULES",
            help="Turn on these rules, separated by commas.",
        ),
        click.option(
            "--ignore",
            multiple=True,
            metavar="RULES",
            help="Turn off these rules, separated by commas.",
        ),
        click.option(
            "--set",
            "assignments",
            multiple=True,
            metavar="NAME=VALUE",
            help="Any other setting, such as per-mode=power. Repeat it to add to a list.",
        ),
    )
    for option in reversed(options):
        command = option(command)
    return command


def encoding_option(command: Function) -> Function:
    """Add the option --encoding to a command."""

    def validate(context: click.Context, option: click.Parameter, name: str | None) -> str | None:
        """Return the name of an encoding, or raise a usage error if Python does not know it."""
        try:
            "".encode(name or "ascii")
        except LookupError:
            raise click.BadParameter(f'no text encoding is named "{name}"') from None
        return name

    meaning = "The encoding of files that do not declare one. Default: UTF-8, or else Windows-1252."
    return click.option("--encoding", metavar="NAME", callback=validate, help=meaning)(command)


def _parse_assignments(assignments: Iterable[str]) -> dict[str, object]:
    """Return the settings that --set gives. The values of a list add up; else the last wins."""
    values: dict[str, object] = {}
    for assignment in assignments:
        name, _, text = assignment.partition("=")
        name = name.lower().replace("-", "_")
        earlier, value = values.get(name), from_text(name, text)
        if isinstance(earlier, list) and isinstance(value, list):
            value = earlier + value
        values[name] = value
    return values


def _split_rule_names(lists: Iterable[str]) -> list[str]:
    """Return the rule names, in lower case, from lists that are separated by commas."""
    names = (name.strip().lower() for text in lists for name in text.split(","))
    return [name for name in names if name]


class Configuration:
    """The settings for each folder: those of its settings file, with the options over them."""

    def __init__(self, options: dict[str, Any], working_folder: str | None = None) -> None:
        self.working_folder = working_folder or os.getcwd()
        self._values = _parse_assignments(options.get("assignments", ()))
        if options.get("profile"):
            self._values.setdefault("profile", options["profile"])
        if options.get("prose"):
            self._values["prose"] = "typeset"
        self._select = _split_rule_names(options.get("select", ()))
        self._ignore = _split_rule_names(options.get("ignore", ()))
        self._settings_file: str | None = options.get("config")
        self._projects: dict[str, Project] = {}  # by folder

    def project(self, folder: str | Path) -> Project:
        """Return the project that a folder belongs to, or raise Failure for bad settings."""
        folder = str(folder)
        if folder not in self._projects:
            try:
                self._projects[folder] = self._find_project(os.path.realpath(folder))
            except SettingsError as error:
                raise Failure(str(error)) from None
        return self._projects[folder]

    def _find_project(self, folder: str) -> Project:
        """Look upwards for a settings file, as far as a folder whose project is known."""
        if self._settings_file:
            known = next(iter(self._projects.values()), None)
            return known or self._apply_options(read_project_file(Path(self._settings_file)))
        while folder not in self._projects:
            if project := read_project_in(folder):
                return self._apply_options(project)
            if folder == os.path.dirname(folder):
                return self._apply_options(Project(DEFAULTS, Path(self.working_folder)))
            folder = os.path.dirname(folder)
        return self._projects[folder]

    def _apply_options(self, project: Project) -> Project:
        """Return the project with the command line's options applied over its settings."""
        settings = replace_settings(project.settings, **self._values)
        still_ignored = [name for name in settings.ignore if name not in self._select]
        settings = replace_settings(
            settings,
            select=[*settings.select, *self._select],
            ignore=[*still_ignored, *self._ignore],
        )
        report_preamble(settings, lambda line: click.echo(line, err=True), once=True)
        return Project(settings, project.root)

    def settings_for(self, file: str) -> Settings:
        """Return the settings of a file, with its `per_file_ignores` applied."""
        project = self.project(os.path.dirname(os.path.join(self.working_folder, file)))
        return disable_rules(project.settings, project.list_ignored_rules(file))
