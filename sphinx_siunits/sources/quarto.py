"""Quarto and R Markdown: Pandoc's Markdown. Chunks and shortcodes are code in any."""

from ..mapped_text import EDGE
from ..parsing.commands import NAME
from ..patterns import regex
from ..settings import Settings
from .blocks import FilePage, Wanted
from .markdown import add_markdown
from .markdown.other_readings import without_fences
from .masks import masked

_GROUP = r"\{(?:[^{}]|\{[^{}]{0,999}\}){0,999}+\}"
_NO_PROSE = regex(
    r"(?P<ticks>`+)[^`\n].{0,999}?(?<!`)(?P=ticks)(?!`)|\$\$[^$]{1,9999}\$\$|\$[^\s$][^$\n]{0,999}\$"
    r"|(?P<hidden>"
    r"""(?<=[\])`])\{(?!si\})(?:[^{}"]|"[^"]{0,999}"){0,999}+\}"""  # attributes
    r"|\[(?=[^\[\]]{0,999}(?<![^\s\[;-])@\w)[^\[\]]+\](?![(\[])"
    r"|(?<![\w.])@\w[\w:.-]*"  # citations
    rf"|(?!{NAME}|\\begin|\\end)\\[A-Za-z]+\*?(?:\[[^\]\n]{{0,999}}\]|{_GROUP})+"  # raw TeX
    r"|(?:(?<=\n\n)|(?<=\n\r\n))---[ \t]*\r?\n[\w-]+:.*\n"
    r"(?:(?!---|\.\.\.).*\n){0,999}+(?=---|\.\.\.)"  # metadata
    r")"
)


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    page, offsets = FilePage(source), wanted(source)
    if offsets != []:
        found = _NO_PROSE.finditer(without_fences(source, settings))
        visible = masked(source, (match.span() for match in found if match["hidden"]), EDGE)
        add_markdown(page, visible, settings, offsets)
    return page
