"""Outline a notebook as `json` reads it, and each cell of prose as its own parser does."""

import json

from ...settings import Settings
from ...sources.notebook import syntax_of_cell
from . import Leaf, Unparsable, markdown, rst


def outline(source: str, settings: Settings) -> list[Leaf]:
    """Return the leaves of the cells of prose, and one leaf for all the rest of the notebook."""
    leaves: list[Leaf] = []
    try:
        notebook = json.loads(source.removeprefix("\N{BYTE ORDER MARK}"))
        for cell in notebook["cells"]:
            if syntax := syntax_of_cell(cell):
                reader = rst if syntax == "rst" else markdown
                leaves += reader.outline("".join(cell.pop("source", "")), settings)
    except (ValueError, TypeError, AttributeError, KeyError) as error:
        raise Unparsable from error
    return [*leaves, (json.dumps(notebook),)]
