"""A file as a page of passages. Nothing here knows a unit.

Each format is a module with a function `read(source, settings, wanted)`. `wanted` returns the
offsets in a text at which there may be something for us, and a block with none may be left out.
"""

import os
from importlib import import_module

from ..settings import Settings
from .blocks import FilePage, Wanted

MAX_SIZE = 50_000_000
TOO_LARGE = f"the limit for a file is {MAX_SIZE // 1_000_000} MB"
SUFFIXES = {
    "rst": (".rst", ".rest"),
    "markdown": (".md", ".markdown"),
    "text": (".txt",),
    "mdx": (".mdx",),
    "quarto": (".qmd", ".Rmd"),
    "notebook": (".ipynb",),
    "python": (".py", ".pyi"),
}
SYNTAXES = tuple(SUFFIXES)
_BY_SUFFIX = {suffix.lower(): syntax for syntax, own in SUFFIXES.items() for suffix in own}


def syntax_of(name: str) -> str | None:
    return _BY_SUFFIX.get(os.path.splitext(name)[1].lower())


def read_page(
    source: str, syntax: str, settings: Settings, wanted: Wanted = lambda _: None
) -> FilePage:
    page: FilePage = import_module(f".{syntax}", __name__).read(source, settings, wanted)
    return page
