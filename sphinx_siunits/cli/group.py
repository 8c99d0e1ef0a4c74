"""The group of commands, and what they do when they are interrupted or cannot print."""

import os
import sys
from importlib import import_module

import click

from ..version import VERSION

# Each command is imported when it is asked for, so that a run on one file starts quickly.
_COMMANDS = {
    "check": "check",
    "format": "format",
    "render": "render",
    "server": "server",
    "rule": "reference",
    "units": "reference",
}
INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports the signals


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        module = import_module(f".{_COMMANDS[cmd_name]}", __package__)
        command: click.Command = getattr(module, f"{cmd_name}_command")
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            try:
                return super().invoke(ctx)
            finally:
                if not sys.stdout.closed:  # the language server closes it
                    sys.stdout.flush()
        except KeyboardInterrupt:
            status = INTERRUPTED
        except OSError as error:
            status = PIPE_CLOSED if isinstance(error, BrokenPipeError) else 2
            if status == 2:
                click.echo(f"siunits: {error.strerror or error}", err=True)
            # Python flushes again as it exits, and would complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(status)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="siunits")
def siunits() -> None:
    """Check, mend and typeset quantities such as 4.7 kOhm, after IEEE 260.1.

    Settings come from the nearest siunits.toml, or [tool.siunits] in pyproject.toml; options win
    over them.

    Exit status: 0 when clean, 1 on findings, 2 when the work could not be done.
    """
