"""MDX has no parser in Python. markdown-it-py reads it, and its script must stay as it is too."""

import re

from ...settings import Settings
from . import Leaf, markdown

_SCRIPT = r"(?m)\{[^{}]*\}|^(?:import|export)\b.*|<[A-Z][^<>]*>"


def outline(source: str, settings: Settings) -> list[Leaf]:
    return [*markdown.outline(source, settings, False), tuple(re.findall(_SCRIPT, source))]
