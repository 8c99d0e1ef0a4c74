"""Jupyter notebooks: the Markdown cells, each a document of its own."""

import json
from collections.abc import Iterator
from functools import lru_cache

from ..mapped_text import Span
from ..patterns import regex
from ..settings import Settings
from .blocks import FilePage, SourceError, Wanted
from .escapes import unescaped

_ESCAPE = regex(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")
_BETWEEN = regex(r"[\s,:]*")
_DECODER = json.JSONDecoder()


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    page = FilePage(source)
    for number, cell in enumerate(_cells(source), 1):
        members = _members(source, cell) if source[cell[0]] == "{" else {}
        kind, text = members.get("cell_type"), members.get("source")
        if kind and text and json.loads(source[slice(*kind)]) == "markdown":
            parts = _values(source, text) if source[text[0]] == "[" else [text]
            strings = [(start + 1, end - 1) for start, end in parts if source[start] == '"']
            if strings:
                page.cells[number] = unescaped(source, strings, _ESCAPE, _decoded)
    if wanted("\n\n".join(text.text for text in page.cells.values())) != []:
        from . import markdown

        for where in page.cells.values():
            page.embed_file(markdown.read(where.text, settings, lambda _: None), where)
    return page


@lru_cache(maxsize=1024)
def _decoded(escape: str) -> str:
    return str(json.loads(f'"{escape}"'))


def _cells(source: str) -> Iterator[Span]:
    try:
        notebook = json.loads(source.removeprefix("\N{BYTE ORDER MARK}"))
    except (ValueError, RecursionError) as error:
        raise SourceError(f"it is no notebook, since it is not JSON: {error}") from None
    if not (isinstance(notebook, dict) and isinstance(notebook.get("cells"), list)):
        raise SourceError('it is no notebook of format 4, since it has no list of "cells"')
    return _values(source, _members(source, (source.index("{"), len(source)))["cells"])


def _values(source: str, container: Span) -> Iterator[Span]:
    """What an array holds; or for an object, each name and then its value. json keeps no places."""
    end = container[0] + 1
    while (gap := _BETWEEN.match(source, end)) and source[gap.end()] not in "]}":
        end = _DECODER.raw_decode(source, gap.end())[1]
        yield gap.end(), end


def _members(source: str, container: Span) -> dict[str, Span]:
    spans = _values(source, container)
    return {json.loads(source[slice(*name)]): next(spans) for name in spans}
