"""The options that every command has, and the settings that they lead to."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import click

from ..finding.comments import without
from ..project import Project, named_project, own_project
from ..quantities import report_preamble
from ..settings import DEFAULTS, Settings, SettingsError, changed, from_text

Function = TypeVar("Function", bound=Callable[..., Any])


class Failure(click.ClickException):
    exit_code = 2


def choice(names: Iterable[str]) -> Any:
    return click.Choice(list(names), case_sensitive=False)


def rule_options(command: Function) -> Function:
    rules = {"multiple": True, "metavar": "RULES"}
    options = (
        click.option(
            "--config", metavar="FILE", help="The settings file, in place of the nearest."
        ),
        click.option("--profile", metavar="ieee|iso|nist", help="The standard whose rules are on."),
        click.option("--select", help="Rules to add, parted by commas.", **rules),  # type: ignore[arg-type]
        click.option("--ignore", help="Rules to take out, parted by commas.", **rules),  # type: ignore[arg-type]
        click.option(
            "--set",
            "assignments",
            multiple=True,
            metavar="NAME=VALUE",
            help="Any other setting, such as per-mode=power.",
        ),
    )
    for option in reversed(options):
        command = option(command)
    return command


def encoding_option(command: Function) -> Function:
    def known(context: click.Context, parameter: click.Parameter, name: str | None) -> str | None:
        try:
            "".encode(name or "ascii")
        except LookupError:
            raise click.BadParameter(f'no text encoding is named "{name}"') from None
        return name

    meaning = "For files without a byte-order mark. Default: UTF-8, or else Windows-1252."
    return click.option("--encoding", metavar="NAME", callback=known, help=meaning)(command)


class Configuration:
    """The settings for each folder: those of its settings file, with the options over them."""

    def __init__(self, options: dict[str, Any], **values: object) -> None:
        self.values = {"profile": options["profile"]} if options.get("profile") else {}
        for assignment in options.get("assignments", ()):
            name, _, text = assignment.partition("=")
            name = name.lower().replace("-", "_")
            self.values[name] = from_text(name, text)
        self.values |= values
        self.select, self.ignore = (
            [
                name.strip().lower()
                for names in options.get(key, ())
                for name in names.split(",")
                if name.strip()
            ]
            for key in ("select", "ignore")
        )
        self.file: str | None = options.get("config")
        self._working_folder = os.getcwd()
        self._projects: dict[str, Project] = {}

    def project(self, folder: str | Path) -> Project:
        folder = str(folder)
        if folder not in self._projects:
            try:
                self._projects[folder] = self._find(os.path.realpath(folder))
            except SettingsError as error:
                raise Failure(str(error)) from None
        return self._projects[folder]

    def _find(self, folder: str) -> Project:
        """Most folders have the project of the one above, which is known by then."""
        if self.file:
            known = next(iter(self._projects.values()), None)
            return known or self._with_options(named_project(Path(self.file)))
        while folder not in self._projects:
            if own := own_project(folder):
                return self._with_options(own)
            folder, below = os.path.dirname(folder), folder
            if folder == below:
                return self._with_options(Project(DEFAULTS, Path.cwd()))
        return self._projects[folder]

    def _with_options(self, project: Project) -> Project:
        settings = changed(project.settings, **self.values)
        kept = [name for name in settings.ignore if name not in self.select]
        select, ignore = [*settings.select, *self.select], [*kept, *self.ignore]
        settings = changed(settings, select=select, ignore=ignore)
        report_preamble(settings, lambda line: click.echo(line, err=True), once=True)
        return Project(settings, project.root)

    def settings_for(self, file: str) -> Settings:
        project = self.project(os.path.dirname(os.path.join(self._working_folder, file)))
        return without(project.settings, project.ignored_in(file))
