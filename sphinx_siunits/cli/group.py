"""The group of commands. Each is imported when it is asked for, so that a run starts quickly."""

from importlib import import_module

import click

from ..version import VERSION
from .streams import exit_on_output_error

_MODULE_OF_COMMAND = {
    "check": "check",
    "format": "format",
    "render": "render",
    "server": "server",
    "rule": "reference",
    "units": "reference",
}


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        """Return the names of the subcommands, without importing them."""
        return list(_MODULE_OF_COMMAND)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        """Import and return the subcommand of that name, or return None."""
        if cmd_name not in _MODULE_OF_COMMAND:
            return None
        module = import_module(f".{_MODULE_OF_COMMAND[cmd_name]}", __package__)
        command: click.Command = getattr(module, f"{cmd_name}_command")
        return command

    def invoke(self, ctx: click.Context) -> object:
        """Run the subcommand, and exit with the right status if its output cannot be written."""
        with exit_on_output_error():  # click would exit with 1 on a closed pipe
            return super().invoke(ctx)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="siunits")
def siunits() -> None:
    """Check, fix and typeset quantities such as 4.7 kOhm, following IEEE 260.1.

    Settings come from the nearest siunits.toml, or [tool.siunits] in pyproject.toml. Options
    override them.

    Exit status: 0 when clean, 1 on findings, 2 when the work could not be done.
    """
