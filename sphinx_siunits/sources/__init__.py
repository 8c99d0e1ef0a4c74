"""A file as a page of passages. Nothing here knows a unit.

Each format is a module with a function `read(source, settings, wanted)`. `wanted` holds offsets
in order: a block in which there is none may be left out. With `None`, every block is read.
"""

import os
from collections.abc import Sequence
from importlib import import_module

from ..settings import Settings
from .blocks import FilePage

MAX_SIZE = 50_000_000
TOO_LARGE = f"the limit for a file is {MAX_SIZE // 1_000_000} MB"
SUFFIXES = {
    "rst": (".rst", ".rest"),
    "markdown": (".md", ".markdown"),
    "text": (".txt",),
}
SYNTAXES = tuple(SUFFIXES)


def syntax_of(name: str) -> str | None:
    suffix = os.path.splitext(name)[1].lower()
    return next((syntax for syntax, suffixes in SUFFIXES.items() if suffix in suffixes), None)


def read_page(
    source: str, syntax: str, settings: Settings, wanted: Sequence[int] | None = None
) -> FilePage:
    page: FilePage = import_module(f".{syntax}", __name__).read(source, settings, wanted)
    return page
