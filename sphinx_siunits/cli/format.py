"""The command `siunits format`: print quantities from the command line or standard input."""

import re
import sys
from pathlib import Path
from typing import Any

import click

from ..model import Finding
from ..parsing.cursor import ParseError
from ..parsing.iso2955 import FORMS, translate_iso
from ..quantities import as_typed, read_role, write
from ..rendering.targets import TARGETS
from ..rules.reading import UNKNOWN_UNIT
from ..rules.rule import Violation, make_finding
from ..settings import Settings
from . import files
from .options import Configuration, Failure, choice, rule_options


class _FormatCommand(click.Command):
    """Takes -5 V for a quantity, and not for options."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Parse the arguments, and take one such as "-40 degC" for a quantity, not an option."""
        arguments = []
        for argument in args:
            if re.match("-[^-h]", argument):
                argument = f" {argument}"  # click then sees no option, and we strip the space
            arguments.append(argument)
        return super().parse_args(ctx, arguments)


@click.command(
    "format", cls=_FormatCommand, short_help="Print a quantity as Unicode, ASCII, LaTeX or more."
)
@click.argument("quantities", nargs=-1)
@click.option(
    "--to", type=choice(TARGETS), default="unicode", show_default=True, help="The form to print."
)
@click.option(
    "--from",
    "form",
    type=choice(FORMS),
    metavar="|".join(FORMS),
    help="Read the units as ISO 2955 text, in Form I or II.",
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
    is_clean = True
    for number, text in enumerate(_list_inputs(quantities), 1):
        if not (text.strip() or quantities):  # a blank line of standard input stays one
            click.echo()
            continue
        printed, findings = _format_quantity(text.strip(), to, form, settings)
        click.echo(printed)
        for problem in findings:
            place = "" if len(quantities) == 1 else f"{number}:{problem.column}: "
            click.echo(f"{place}{problem.rule} {problem.message}", err=True)
            is_clean = False
    sys.exit(0 if is_clean else 1)


def _list_inputs(quantities: tuple[str, ...]) -> list[str]:
    """Return the arguments, or else the lines of standard input."""
    if quantities and quantities != (files.STANDARD,):
        return list(quantities)
    try:
        return files.read(files.STANDARD, None).text.splitlines()
    except files.FileProblem as problem:
        raise Failure(f"standard input: {problem}") from None


def _format_quantity(
    text: str, to: str, form: str | None, settings: Settings
) -> tuple[str, tuple[Finding, ...]]:
    """Return a quantity as the target `to` prints it, and its findings."""
    try:
        expression = read_role(translate_iso(text, form) if form else text, settings)
    except ParseError as error:
        refusal = make_finding(
            Violation(UNKNOWN_UNIT._replace(clause="ISO 2955"), detail=error.problem),
            text,
            0,
            len(text),
        )
        return write(as_typed(text), to, settings), (refusal,)
    return write(expression, to, settings), expression.findings
