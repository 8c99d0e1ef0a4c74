"""A notebook as `json` reads it, and each of its Markdown cells as markdown-it-py does."""

import json

from ...settings import Settings
from . import Leaf, Unparsable, markdown


def outline(source: str, settings: Settings) -> list[Leaf]:
    leaves: list[Leaf] = []
    try:
        notebook = json.loads(source.removeprefix("\N{BYTE ORDER MARK}"))
        for cell in notebook["cells"]:
            if cell.get("cell_type") == "markdown":
                leaves += markdown.outline("".join(cell.pop("source", "")), settings)
    except (ValueError, TypeError, AttributeError) as error:
        raise Unparsable from error
    return [*leaves, (json.dumps(notebook),)]
