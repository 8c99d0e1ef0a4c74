"""Outline a module as `ast` reads it, and each docstring as docutils or markdown-it-py does."""

import ast
import re
from functools import lru_cache
from inspect import cleandoc

from ...settings import Settings
from ...sources.blocks import SourceError
from ...sources.python.docstrings import doc_comments, find_docstring_nodes, parse_module, value_of
from ...sources.python.styles import has_markdown_role
from . import Leaf, Unparsable, markdown, rst

_DOCTEST = r"(?m)^[ \t]*>>>.*(?:\n[ \t]*\S.*)*"


def outline(source: str, settings: Settings) -> list[Leaf]:
    """Return the leaves of the docstrings, and one leaf for all the rest of the module."""
    try:
        module = parse_module(source)
        leaves: list[Leaf] = []
        for node in find_docstring_nodes(module):
            leaves += _outline_docstring(cleandoc(value_of(node)), settings)
            node.value = ""
        for comment in doc_comments(source):
            leaves += _outline_docstring(comment.text, settings)
        return [*leaves, (ast.dump(module),)]
    except (SourceError, RecursionError) as error:
        raise Unparsable from error


@lru_cache(maxsize=4096)
def _outline_docstring(text: str, settings: Settings) -> list[Leaf]:
    """Return the outline of a docstring, as Markdown or reST, and then its doctests."""
    reader = markdown if has_markdown_role(text) else rst
    return [*reader.outline(text, settings), tuple(re.findall(_DOCTEST, text))]
