"""The commands `siunits rule` and `siunits units`, which look things up in our tables."""

import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import click

from ..model import UnitRow
from ..rules.catalogue import RULES, list_facts
from ..rules.rule import join_alternatives
from ..units import prefixes
from ..units.lexicon import lexicon_for, spell_internationally
from ..units.near_misses import suggest_units
from ..units.table import UNITS, write_notes
from .options import Configuration, Failure, rule_options


def _print_table(rows: Iterable[Sequence[str]]) -> None:
    """Print the rows in aligned columns."""
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())


@click.command("rule", short_help="List the rules, or explain one.")
@click.argument("name", required=False)
def rule_command(name: str | None) -> None:
    """List the rules, or explain the one called NAME."""
    if name is None:
        rows = (
            (r.name, r.wrong, r.right, " ".join(r.profiles) or "by select") for r in RULES.values()
        )
        _print_table([("rule", "wrong", "right", "profiles"), *rows])
        return
    rule = RULES.get(name.removeprefix("siunits."))
    if rule is None:
        raise Failure(f'no rule is named "{name}"; the rules are {", ".join(RULES)}')
    columns = min(shutil.get_terminal_size().columns, 88)
    click.echo(f"{click.style(rule.name, bold=True)}\n\n{textwrap.fill(rule.why, columns)}\n")
    for label, text in list_facts(rule):
        start = f"  {label.lower():10}"
        click.echo(
            textwrap.fill(text, columns, initial_indent=start, subsequent_indent=" " * len(start))
        )


@click.command("units", short_help="List the units, or look one up.")
@click.argument("query", required=False)
@rule_options
def units_command(query: str | None, **options: Any) -> None:
    """List all the units, or only those whose symbol, name, kind or field matches QUERY."""
    lexicon = lexicon_for(Configuration(options).project(Path.cwd()).settings.units)
    units = [*lexicon.custom, *UNITS.values()]
    if query:
        bases = (word.base for word in (lexicon.word(query), *lexicon.in_other_case(query)))
        exact = [UNITS[base.key] if base and base.field else base for base in bases]
        similar = [
            unit for unit in units if len(query) > 2 and query.lower() in _list_search_words(unit)
        ]
        units = [unit for unit in dict.fromkeys(exact + similar) if unit]
        if not units:
            nearest = suggest_units(query, lexicon)
            hint = f"; the nearest: {join_alternatives(nearest)}" if nearest else ""
            click.echo(f'No unit matches "{query}"{hint}.', err=True)
            sys.exit(1)
    for index, field in enumerate(dict.fromkeys(unit.field for unit in units)):
        if field:
            click.echo(("\n" if index else "") + click.style(f"Units of {field}", bold=True))
        rows = (
            (u.key, u.name, u.kind, prefixes.describe_prefixes(u.prefixes), write_notes(u))
            for u in units
            if u.field == field
        )
        _print_table([("type", "name", "kind", "prefixes", ""), *rows])


def _list_search_words(unit: UnitRow) -> str:
    """Return the text in which a query for this unit is looked for."""
    words = (unit.name, unit.plural, spell_internationally(unit.name), unit.kind, unit.field)
    return " ".join(words).lower()
