"""Quarto as markdown-it-py reads it. Attributes, shortcodes and citations must stay too."""

import re

from ...settings import Settings
from . import Leaf, markdown

_NO_PROSE = r"\{[^{}]*\}|@[\w:.-]*\w"


def outline(source: str, settings: Settings) -> list[Leaf]:
    return [*markdown.outline(source, settings), tuple(re.findall(_NO_PROSE, source))]
