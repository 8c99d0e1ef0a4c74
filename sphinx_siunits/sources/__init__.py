"""Read a file into a page: its prose, roles, math and comments. Nothing here knows a unit.

Each format is a row below, and a module of its name with a function
`read(source, settings, wanted)`. `wanted` returns the offsets in a text at which there may be
something for us, and a block with none may be left out.
"""

import os
from importlib import import_module
from typing import NamedTuple

from ..settings import Settings
from .blocks import FilePage, Wanted, want_everything

MAX_SIZE = 50_000_000
TOO_LARGE = f"the limit for a file is {MAX_SIZE // 1_000_000} MB"


class Format(NamedTuple):
    """The facts about a syntax that are needed before a file is read."""

    suffixes: tuple[str, ...]
    verified_as: str  # the module of `fixing.verify` that proves its fixes
    comment: str = ""  # one that may end a line of prose, with … for its text
    editor_names: tuple[str, ...] = ()  # what editors call it, if not by our name
    in_folders: bool = True  # or only where `include` names it


FORMATS = {
    "rst": Format((".rst", ".rest"), "rst", "", ("restructuredtext",)),
    "markdown": Format((".md", ".markdown"), "markdown", "<!-- … -->", ("myst",)),
    "text": Format((".txt",), "text", "", ("plaintext",)),
    "mdx": Format((".mdx",), "mdx", "{/* … */}"),
    "quarto": Format((".qmd", ".Rmd"), "quarto", "<!-- … -->", ("rmd",)),
    "notebook": Format((".ipynb",), "notebook"),
    "po": Format((".po",), "po"),
    "python": Format((".py", ".pyi"), "python", in_folders=False),
}
SYNTAXES = tuple(FORMATS)
_BY_SUFFIX = {suffix.lower(): name for name, row in FORMATS.items() for suffix in row.suffixes}


def syntax_of(name: str) -> str | None:
    """Return the syntax that a file's suffix stands for, or None."""
    return _BY_SUFFIX.get(os.path.splitext(name)[1].lower())


def read_page(
    source: str, syntax: str, settings: Settings, wanted: Wanted = want_everything
) -> FilePage:
    """Return the page of a source, or raise SourceError if it is not of its syntax."""
    page: FilePage = import_module(f".{syntax}", __name__).read(source, settings, wanted)
    return page
