"""The options that every command has, and the settings that they lead to."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import click

from ..finding.comments import without
from ..project import Project, named_project, nearest_project
from ..quantities import report_preamble
from ..settings import Settings, SettingsError, changed, from_text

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
                settings, root = (
                    named_project(Path(self.file))
                    if self.file
                    else nearest_project(Path(folder), Path.cwd())
                )
                settings = changed(settings, **self.values)
                kept = [name for name in settings.ignore if name not in self.select]
                select, ignore = [*settings.select, *self.select], [*kept, *self.ignore]
                settings = changed(settings, select=select, ignore=ignore)
            except SettingsError as error:
                raise Failure(str(error)) from None
            report_preamble(settings, lambda line: click.echo(line, err=True), once=True)
            self._projects[folder] = Project(settings, root)
        return self._projects[folder]

    def settings_for(self, file: str) -> Settings:
        project = self.project(os.path.dirname(os.path.join(self._working_folder, file)))
        return without(project.settings, project.ignored_in(file))
