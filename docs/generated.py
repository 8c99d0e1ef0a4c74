"""Directives that make the manual's tables from the code, and run its examples."""

import json
import shlex
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

import click
from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective

from sphinx_siunits import Settings, parse, render
from sphinx_siunits.cli.group import siunits
from sphinx_siunits.rendering.html import STYLE_SHEET
from sphinx_siunits.rules.catalogue import RULES, list_facts
from sphinx_siunits.settings import OPTIONS
from sphinx_siunits.units import prefixes
from sphinx_siunits.units.fields import FIELDS
from sphinx_siunits.units.phrases import PHRASES
from sphinx_siunits.units.table import UNITS, write_notes


def literal(text):
    return nodes.literal(text, text) if text else nodes.Text("")


def as_toml(value):
    return json.dumps(value, default=dict)


def table(head, rows):
    def row(cells):
        texts = (nodes.Text(cell) if type(cell) is str else cell for cell in cells)
        return nodes.row("", *(nodes.entry("", nodes.paragraph("", "", text)) for text in texts))

    group = nodes.tgroup("", *(nodes.colspec(colwidth=1) for _ in head), cols=len(head))
    group += [nodes.thead("", row(head)), nodes.tbody("", *map(row, rows))]
    return nodes.table("", group, classes=["colwidths-auto"], align="left")


class Examples(SphinxDirective):
    """Show a table of role texts, one to a line, with what the role prints for each."""

    has_content = True
    option_spec = {"words": directives.flag}  # noqa: RUF012

    def run(self):
        rows = []
        settings = Settings(values=self.config.siunits_values)
        target, heading = "ascii", "In ASCII"
        if "words" in self.options:
            target, heading = "words", "In words"
        for text in self.content:
            (role,), _ = self.state.inline_text(f":si:`{text}`", self.lineno)
            rows.append((literal(text), role, literal(render(text, target, settings))))
        return [table(("You type", "Printed", heading), rows)]


class Comparison(SphinxDirective):
    """Show role texts in ASCII, with a column for each group of settings in the argument."""

    has_content, required_arguments, final_argument_whitespace = True, 1, True

    def run(self):
        columns = {
            name: Settings(**values) for name, values in json.loads(self.arguments[0]).items()
        }
        rows = [
            (
                render(parse(text)),
                *(literal(render(text, "ascii", each)) for each in columns.values()),
            )
            for text in self.content
        ]
        return [table(("Quantity", *columns), rows)]


class Console(SphinxDirective):
    """Run the command, and show what it prints. The content is the file that it is given."""

    has_content, required_arguments, final_argument_whitespace = True, 1, True
    option_spec = {"file": directives.unchanged, "status": int}  # noqa: RUF012

    def run(self):
        shown, command = [], [sys.executable, "-X", "utf8", "-u", "-m", "sphinx_siunits"]
        with tempfile.TemporaryDirectory() as folder:
            if name := self.options.get("file"):
                Path(folder, name).write_text("\n".join(self.content) + "\n", "utf-8")
                shown += [f"$ cat {name}", *self.content]
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
            done = subprocess.run([*command, *shlex.split(self.arguments[0])], cwd=folder, **pipes)
        if done.returncode != self.options.get("status", 0):
            raise self.error(f"the example ended with {done.returncode}: {done.stdout}")
        text = "\n".join([*shown, f"$ siunits {self.arguments[0]}", done.stdout.rstrip()])
        return [nodes.literal_block(text, text, language="console")]


class TextBuild(SphinxDirective):
    """Build the project in that folder as plain text, and show its first page."""

    required_arguments = 1

    def run(self):
        with tempfile.TemporaryDirectory() as out:
            project = self.env.srcdir / self.arguments[0]
            command = [sys.executable, "-m", "sphinx", "-q", "-W", "-b", "text", project, out]
            subprocess.run(command, check=True)
            text = textwrap.dedent(Path(out, "index.txt").read_text("ascii"))
        return [nodes.literal_block(text, text)]


class Reference(SphinxDirective):
    required_arguments = 1

    def run(self):
        return list(getattr(self, self.arguments[0])())

    def _section(self, title, *children):
        section = nodes.section("", nodes.title(title, title), *children, names=[title])
        self.state.document.note_implicit_target(section)
        return section

    def rules(self):
        for rule in RULES.values():
            fields = nodes.field_list(classes=["simple"])
            for label, text in list_facts(rule):
                body = nodes.Text(text)
                if label in ("Wrong", "Right", "Settings"):
                    body = literal(text)
                paragraph = nodes.paragraph("", "", body)
                name = nodes.field_name(text=label)
                fields += nodes.field("", name, nodes.field_body("", paragraph))
            yield self._section(rule.name, nodes.paragraph(text=rule.why), fields)

    def prefixes(self):
        rows = (
            (literal(prefix.symbol), prefix.name, render(f"{prefix.radix}^{prefix.exponent}"))
            for prefix in prefixes.DECIMAL + prefixes.BINARY
        )
        yield table(("Symbol", "Name", "Factor"), rows)

    def phrases(self):
        rows = (
            (
                literal(code),
                *(" / ".join(dict.fromkeys(map(str.strip, cell.split("|")))) for cell in phrases),
            )
            for code, phrases in PHRASES.items()
        )
        yield table(("Language", "Range", "And", "Or", "At", "Comma"), rows)

    def units(self):
        for source in dict.fromkeys(unit.source for unit in UNITS.values() if not unit.field):
            rows = (
                (
                    literal(unit.key),
                    unit.name,
                    prefixes.describe_prefixes(unit.prefixes),
                    write_notes(unit),
                )
                for unit in UNITS.values()
                if unit.source == source
            )
            yield self._section(f"From {source}", table(("Type", "Name", "Prefixes", ""), rows))

    def fields(self):
        head = ("Type", "Name", "Prefixes", "In ASCII", "Size", "Source", "")
        for field in dict.fromkeys(unit.field for unit in FIELDS):
            rows = (
                (
                    literal(unit.key),
                    unit.name,
                    prefixes.describe_prefixes(unit.prefixes),
                    literal(render(f"1 {unit.key}", "ascii").removeprefix("1 ")),
                    literal("" if unit.definition == "base" else unit.definition),
                    unit.source,
                    write_notes(unit),
                )
                for unit in FIELDS
                if unit.field == field
            )
            yield self._section(field.capitalize(), table(head, rows))

    def settings(self):
        rows = (
            (literal(name), literal(as_toml(option.default)), option.values, option.meaning)
            for name, option in OPTIONS.items()
        )
        found = table(("Name", "Default", "Values", "Meaning"), rows)
        found["support_smartquotes"] = False
        yield found

    def styles(self):
        yield nodes.literal_block(STYLE_SHEET, STYLE_SHEET, language="css")

    def commands(self):
        top = click.Context(siunits, info_name="siunits", terminal_width=88)
        for name in siunits.list_commands(top):
            command = siunits.get_command(top, name)
            text = command.get_help(click.Context(command, top, name))
            yield self._section(f"siunits {name}", nodes.literal_block(text, text))


def setup(app):
    for directive in (Examples, Comparison, Console, TextBuild, Reference):
        app.add_directive(f"si-{directive.__name__.lower()}", directive)
    return {"parallel_read_safe": True}
