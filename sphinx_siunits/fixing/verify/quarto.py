"""Outline Quarto as Markdown, and its attributes, shortcodes and citations as they are typed."""

import re

from ...settings import Settings
from ...sources.quarto import number_fancy_lists
from . import Leaf, markdown

_NO_PROSE = r"\{[^{}]*\}|@[\w:.-]*\w"


def outline(source: str, settings: Settings) -> list[Leaf]:
    """Return the leaves of a Quarto or R Markdown document."""
    leaves = markdown.outline(number_fancy_lists(source), settings)
    return [*leaves, tuple(re.findall(_NO_PROSE, source))]
