"""siunits format"""

import sys
from pathlib import Path
from typing import Any

import click

from ..model import Finding
from ..parsing.cursor import Unreadable
from ..parsing.iso2955 import FORMS, from_iso
from ..quantities import as_typed, read_role, write
from ..rendering.targets import TARGETS
from ..rules.reading import UNKNOWN_UNIT
from ..rules.rule import Fault, finding
from ..settings import Settings
from . import files
from .options import Configuration, Failure, choice, rule_options


class _Command(click.Command):
    """Takes -5 V for a quantity, and not for options."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        signed = [f" {arg}" if arg[:1] == "-" and arg[1:2] not in "-h" else arg for arg in args]
        return super().parse_args(ctx, signed)


@click.command(
    "format", cls=_Command, short_help="Print a quantity as Unicode, ASCII, LaTeX or more."
)
@click.argument("quantities", nargs=-1)
@click.option("--to", type=choice(TARGETS), default="unicode", show_default=True)
@click.option(
    "--from", "form", type=choice(FORMS), metavar="|".join(FORMS), help="Read ISO 2955's units."
)
@rule_options
def format_command(quantities: tuple[str, ...], to: str, form: str | None, **options: Any) -> None:
    """Print each of the QUANTITIES, or each line of standard input. Findings go to standard error.

    \b
    siunits format "9.81 m/s^2" --to ascii
    siunits format "-40 to 85 degC -> degF"
    siunits format --from iso-II "2 MAPAL"
    """
    settings = Configuration(options).project(Path.cwd()).settings
    clean = True
    for number, text in enumerate(_inputs(quantities), 1):
        printed, findings = (
            _formatted(text.strip(), to, form, settings) if text.strip() or quantities else ("", ())
        )
        click.echo(printed)
        for found in findings:
            place = "" if len(quantities) == 1 else f"{number}:{found.column}: "
            click.echo(f"{place}{found.rule} {found.message}", err=True)
            clean = False
    sys.exit(0 if clean else 1)


def _inputs(quantities: tuple[str, ...]) -> list[str]:
    if quantities and quantities != (files.STANDARD,):
        return list(quantities)
    try:
        return files.read(files.STANDARD, None).text.splitlines()
    except files.FileProblem as problem:
        raise Failure(f"standard input: {problem}") from None


def _formatted(
    text: str, to: str, form: str | None, settings: Settings
) -> tuple[str, tuple[Finding, ...]]:
    try:
        expression = read_role(from_iso(text, form) if form else text, settings)
    except Unreadable as error:
        refusal = finding(
            Fault(UNKNOWN_UNIT._replace(clause="ISO 2955"), detail=error.problem),
            text,
            0,
            len(text),
        )
        return write(as_typed(text), to, settings), (refusal,)
    return write(expression, to, settings), expression.findings
