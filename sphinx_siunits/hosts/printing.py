"""Print a quantity that a host has kept."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from ..linting.formulas import expanded
from ..linting.suppressions import disable_rules
from ..model import Part
from ..quantities import read_role, writer_for_expression
from ..rendering.html import UntitledHtmlWriter
from ..rendering.targets import Target
from ..rendering.writer import Writer
from ..settings import Settings, SettingsError
from .typesetting import Typed, read_prose

MARKDOWN_TARGETS = ("html", "unicode", "ascii")


@lru_cache(maxsize=32768)
def written(typed: Typed, target: Target, settings: Settings) -> str:
    parts, writer = prepared(typed, target, settings)
    return writer.write(parts)


def prepared(typed: Typed, target: Target, settings: Settings) -> tuple[Sequence[Part], Writer]:
    settings = disable_rules(settings, typed.off)
    expression = read_prose(typed, settings) if typed.unmarked else read_role(typed.text, settings)
    target = UntitledHtmlWriter if typed.unmarked and target == "html" else target
    return expression.parts, writer_for_expression(expression, target, settings)


def written_math(tex: str, target: str, off: tuple[str, ...], settings: Settings) -> str:
    """The formula with its siunitx commands expanded: to TeX, for any target but "ascii"."""
    if not (settings.math and "\\" in tex):
        return tex
    return expanded(tex, "ascii" if target == "ascii" else "math", disable_rules(settings, off))


def in_html(typed: Typed, target: str, settings: Settings) -> str:
    text = written(typed, target, settings)
    return text if target == "html" else escape(text, quote=False)


def without_markup(typed: Typed, target: str, settings: Settings) -> str:
    """For a place that takes no HTML, such as the text of an image."""
    return written(typed, "unicode" if target == "html" else target, settings)


def markdown_target(name: object) -> str:
    if str(name).lower() not in MARKDOWN_TARGETS:
        valid = ", ".join(f'"{target}"' for target in MARKDOWN_TARGETS)
        raise SettingsError(f"to cannot be {name!r}; valid: {valid}")
    return str(name).lower()
