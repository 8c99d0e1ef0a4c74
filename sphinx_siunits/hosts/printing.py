"""Write a quantity that a host has kept, or a formula with siunitx commands, for a target."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from ..linting.formulas import expand_commands
from ..linting.suppressions import disable_rules
from ..model import Part
from ..quantities import read_role, writer_for_expression
from ..rendering.html import UntitledHtmlWriter
from ..rendering.targets import Target
from ..rendering.writer import Writer
from ..settings import Settings, SettingsError
from .typesetting import TypedQuantity, read_prose

# The values of the option `to`, which the Markdown hosts take.
MARKDOWN_TARGETS = ("html", "unicode", "ascii")


@lru_cache(maxsize=32768)
def write_quantity(quantity: TypedQuantity, target: Target, settings: Settings) -> str:
    """Return a quantity written for a target, such as "html" or "ascii"."""
    parts, writer = prepare_quantity(quantity, target, settings)
    return writer.write(parts)


def prepare_quantity(
    quantity: TypedQuantity, target: Target, settings: Settings
) -> tuple[Sequence[Part], Writer]:
    """Return the parsed parts of a quantity, and the writer that prints them for the target."""
    settings = disable_rules(settings, quantity.disabled_rules)
    if quantity.unmarked:
        expression = read_prose(quantity, settings)
        if target == "html":  # a tooltip would claim more than the author has said
            target = UntitledHtmlWriter
    else:
        expression = read_role(quantity.text, settings)
    return expression.parts, writer_for_expression(expression, target, settings)


def write_formula(
    tex: str, target: str, disabled_rules: tuple[str, ...], settings: Settings
) -> str:
    """Return a formula with its siunitx commands expanded: to ASCII if asked, and else to TeX."""
    if not (settings.math and "\\" in tex):
        return tex
    if target != "ascii":
        target = "math"
    return expand_commands(tex, target, disable_rules(settings, disabled_rules))


def write_as_html(quantity: TypedQuantity, target: str, settings: Settings) -> str:
    """Return a quantity as it goes into a page of HTML: as markup, or as escaped plain text."""
    text = write_quantity(quantity, target, settings)
    if target == "html":
        return text
    return escape(text, quote=False)


def write_plain_text(quantity: TypedQuantity, target: str, settings: Settings) -> str:
    """Return a quantity for a place that takes no HTML, such as the description of an image."""
    if target == "html":
        target = "unicode"
    return write_quantity(quantity, target, settings)


def parse_markdown_target(value: object) -> str:
    """Return the target that a user has given as the option `to`, or raise SettingsError."""
    target = str(value).lower()
    if target not in MARKDOWN_TARGETS:
        valid = ", ".join(f'"{name}"' for name in MARKDOWN_TARGETS)
        raise SettingsError(f"to cannot be {value!r}; valid: {valid}")
    return target
