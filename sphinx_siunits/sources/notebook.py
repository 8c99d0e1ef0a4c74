"""Read a Jupyter notebook. Each Markdown cell, and each raw cell of reST, is a document."""

import json
from collections.abc import Iterator
from functools import lru_cache
from importlib import import_module
from typing import Any

from ..settings import Settings
from ..text.mapped_text import Span
from ..text.patterns import regex
from .blocks import FilePage, SourceError, Wanted, want_everything
from .escapes import unescape_strings

_ESCAPE = regex(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")  # a surrogate pair first
_SEPARATORS = regex(r"[\s,:]*")
_DECODER = json.JSONDecoder()
_RST_FORMATS = ("text/restructuredtext", "text/x-rst")


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    """Return the page of a notebook, or raise SourceError."""
    page = FilePage(source)
    syntaxes: dict[int, str] = {}
    for number, (cell, span) in enumerate(_find_cells(source), 1):
        if (syntax := syntax_of_cell(cell)) and (strings := _find_source_strings(source, span)):
            page.cells[number] = unescape_strings(source, strings, _ESCAPE, _decode_escape)
            syntaxes[number] = syntax
    if wanted("\n\n".join(text.text for text in page.cells.values())) != []:
        for number, text in page.cells.items():
            reader = import_module(f".{syntaxes[number]}", __package__)
            page.embed_file(reader.read(text.text, settings, want_everything), text)
    return page


def syntax_of_cell(cell: Any) -> str | None:
    """Return "markdown" or "rst" for a cell of prose, and None for any other."""
    match cell:
        case {"cell_type": "markdown"}:
            return "markdown"
        case {"cell_type": "raw", "metadata": dict(metadata)}:
            # nbformat specifies the first key, and Jupyter writes the second.
            formats = metadata.get("format"), metadata.get("raw_mimetype")
            if any(name in _RST_FORMATS for name in formats):
                return "rst"
    return None


@lru_cache(maxsize=1024)
def _decode_escape(escape: str) -> str:
    """Return the character that an escape in a JSON string stands for."""
    return str(json.loads(f'"{escape}"'))


def _find_cells(source: str) -> Iterator[tuple[Any, Span]]:
    """Return each cell as `json` reads it, with its place in the source."""
    try:
        notebook = json.loads(source.removeprefix("\N{BYTE ORDER MARK}"))
    except (ValueError, RecursionError) as error:
        raise SourceError(f"it is not a notebook, since it is not JSON: {error}") from None
    if not (isinstance(notebook, dict) and isinstance(notebook.get("cells"), list)):
        raise SourceError('it is not a notebook of format 4, since it has no list of "cells"')
    members = _find_members(source, (source.index("{"), len(source)))
    return zip(notebook["cells"], _find_values(source, members["cells"]), strict=True)


def _find_source_strings(source: str, cell: Span) -> list[Span]:
    """Return the insides of the strings that make up a cell's text."""
    text = _find_members(source, cell).get("source")
    if text is None:
        return []
    parts = _find_values(source, text) if source[text[0]] == "[" else [text]
    return [(start + 1, end - 1) for start, end in parts if source[start] == '"']


def _find_values(source: str, container: Span) -> Iterator[Span]:
    """Yield the place of each value in an array, or of each name and value in an object."""
    end = container[0] + 1
    while (gap := _SEPARATORS.match(source, end)) and source[gap.end()] not in "]}":
        end = _DECODER.raw_decode(source, gap.end())[1]
        yield gap.end(), end


def _find_members(source: str, container: Span) -> dict[str, Span]:
    """Return the place of each value in an object, by its name."""
    spans = _find_values(source, container)
    return {json.loads(source[slice(*name)]): next(spans) for name in spans}
