"""Plain text has no parser. If it looks like reST, docutils must agree too."""

from ...patterns import regex
from ...settings import Settings
from . import Leaf, Text

_LIKE_RST = regex(r"(?:\A|\n)(?:\.\. |[-=+~]{4})|::\s*\n")


def outline(source: str, settings: Settings) -> list[Leaf]:
    if _LIKE_RST.search(source):
        from . import rst

        return rst.outline(source, settings)
    return [Text(source)]
