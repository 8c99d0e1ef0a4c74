"""MDX: Markdown with JavaScript in it. The text inside a component is prose, at any indent."""

import re
from collections.abc import Iterator

from ..mapped_text import EDGE, HIDDEN, MappedText, Span
from ..pages import Mark
from ..patterns import regex
from ..settings import Settings
from .blocks import FilePage, Wanted
from .html import ATTRIBUTES
from .markdown import add_markdown
from .markdown.blocks import front_matter_end
from .markdown.other_readings import without_fences
from .masks import masked

_OPENS = regex(
    r"\\.|(?:\{si\})?(?P<ticks>`+)[^`\n].{0,999}?(?<!`)(?P=ticks)(?!`)|\$\$[^$]{1,9999}\$\$"
    r"|\$[^\s${][^$\n]{0,999}(?<!\s)\$"
    rf"|</?[a-z][a-z0-9]*(?![^<>]{{0,999}}\{{){ATTRIBUTES}>"  # plain HTML is the Markdown scanner's
    r"|(?P<module>^(?:import|export)[ {*])|(?P<expression>\{)|</?(?P<tag>[A-Za-z][\w.:-]*|(?=>))",
    re.MULTILINE,
)
_IN_SCRIPT = regex(
    r"""/\*.*?\*/|(?<![:\w])//[^\n]*|"(?:[^"\\\n]|\\.)*"|(?<!\w)'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`"""
    r"|[{}>]|\n[ \t]*\r?\n(?![ \t)\]}])",
    re.DOTALL,
)
_HOLDS_CODE = regex(r"(?i:code|highlight|mermaid|math|terminal|snippet|^pre$|^script$|^style$)")
_COMMENT = regex(r"\{\s*/\*(.*)\*/\s*\}", re.DOTALL)


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    page, offsets = FilePage(source), wanted(source)
    if offsets == []:
        return page
    spans: dict[str, list[Span]] = {HIDDEN: [], EDGE: []}
    for mask, start, end in _script(without_fences(source, settings)):
        comment = _COMMENT.fullmatch(source, start, end)
        spans[EDGE if comment else mask].append((start, end))
        if comment:
            text = MappedText()
            text.add(comment[1], comment.start(1))
            page.marks.append(Mark("comment", start, end, text))
    visible = masked(masked(source, spans[HIDDEN]), spans[EDGE], EDGE)
    add_markdown(page, visible, settings, offsets, indents_code=False)
    return page


def _script(source: str) -> Iterator[tuple[str, int, int]]:
    """Imports, exports, expressions and tags, each with what stands for it."""
    position = front_matter_end(source)
    while opening := _OPENS.search(source, position):
        start, position = opening.span()
        if opening["module"] or opening["expression"]:
            position = _end(source, start, "}" if opening["expression"] else "\n")
            yield HIDDEN, start, position
        elif opening["tag"] is not None:
            position = _end(source, start, ">")
            is_open = opening[0][1:2] != "/" and source[position - 2] != "/"
            if is_open and _HOLDS_CODE.search(opening["tag"]):
                closing = source.find(f"</{opening['tag']}", position)
                position = len(source) if closing < 0 else closing
            yield EDGE, start, position


def _end(source: str, start: int, closer: str) -> int:
    """After the first `closer` outside braces and strings. A line feed stands for a blank line."""
    depth = 0
    for token in _IN_SCRIPT.finditer(source, start):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if depth <= 0 and token[0][0] == closer:
            return token.start() if closer == "\n" else token.end()
    return len(source)
