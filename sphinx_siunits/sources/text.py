"""Plain text: paragraphs, in which only what stands between backticks is no prose."""

from ..mapped_text import HIDDEN
from ..patterns import regex
from ..settings import Settings
from .blocks import Block, Inline, Layout
from .lines import lines_of

_CODE = regex(r"`+[^`\n]{1,300}`+")


def layout(source: str, settings: Settings, spots: object = None) -> Layout:
    paragraphs: list[list[tuple[int, int]]] = [[]]
    for line in lines_of(source, 0, len(source)):
        if line.text:
            paragraphs[-1].append(line.span)
        elif paragraphs[-1]:
            paragraphs.append([])
    return Layout([Block("prose", tuple(spans)) for spans in paragraphs], _inline, lambda _: False)


def _inline(text: str) -> Inline:
    found = Inline(text)
    for code in _CODE.finditer(text):
        found.put(HIDDEN, *code.span())
    found.keep(len(text))
    return found
