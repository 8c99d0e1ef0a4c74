"""Where dialects disagree. What any of them reads as code is no prose, whatever CommonMark says."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...settings import Settings
from ...text.mapped_text import Span
from ...text.pages import Page, Zone
from ...text.patterns import regex
from ..blocks import holds_any
from ..directives import holds_prose
from ..html import CODE_TAGS
from ..lines import lines_with
from ..masks import masked

# SuperFences takes a fence at any indent: under text, in a definition, in raw HTML.
_FENCE = regex(
    r"^([ \t>]*(?:(?:[-*+:]|[0-9]+[.)])[ \t]+)?)(`{3,}(?=[^`\n]*$)|~{3,})[ \t]*(.*?)\r?$",
    re.MULTILINE,
)
_DIRECTIVE = regex(r"\{(\w[^{}\s=]*)\}")
_OPENS_CODE = regex(
    r"(?:[^`<{]++|`(?<!``)[^`\n|]++`(?!`))*+"  # what is of no concern is passed over in one step
    r"(?P<opening>(?<!`)(?P<ticks>`++)(?P<span>[^`\n].{0,500}?)(?<!`)(?P=ticks)(?!`)"
    rf"|<(?P<element>(?i:{'|'.join(sorted(CODE_TAGS))}))(?![\w-])(?![^<>]{{0,500}}/>)"
    r"|(?P<comment><!--)|(?P<instruction><\?|<!\[CDATA\[)"
    r"|\{\{[<%]\s*(?P<shortcode>[\w-]*(?:highlight|code|mermaid|katex|math)[\w-]*)"
    r"|\{%-?\s*(?P<liquid>highlight|raw|codeblock|code|comment)\b|(?P<other>`+|[<{]))"
)
_RUNS_TO_THE_END = ("pre", "script", "style", "textarea")
# Python-Markdown takes one straight under a line of text.
_LINK_DEFINITION = regex(
    r"^ {0,3}\[(?!\^)([^\[\]\n]+)\]:[ \t]*\S+(?:[ \t]+[\"'(].*)?\s*?$", re.MULTILINE
)

_WIKI_LINK = regex(r"\[\[[^\[\]\n]+\]\]")
_ABBREVIATION = regex(r"^\*\[([^\]\n]+)\] ?:", re.MULTILINE)
# Pandoc's grid tables and simple tables, which depend on their columns.
_RULED = regex(r"^[ \t>]*(?:\+[-=:]{3}[-=:+]*\+|-{3,}(?: +-{3,})+)[ \t]*\r?$", re.MULTILINE)
_BLANK_LINE = regex(r"\n[ \t]*\r?\n")
# Python-Markdown's meta extension: two fields or more, or one above the rest of the page.
_META = regex(r"\ufeff?[\w-]+:[ \t].*\n(?:(?:(?:[\w-]+:| {4}).*(?:\n|\Z))+|(?=\s*\n\S))", re.ASCII)
_SHORTCODE = regex(r"\{\{<\s*(/?)\s*([\w./-]+)")


def without_code(source: str, settings: Settings) -> str:
    """The source at its own length, with all that may be code hidden."""
    outside = without_fences(source, settings)
    definitions = link_definitions(outside)
    return masked(outside, [*_enclosed_code(outside), *(match.span() for match in definitions)])


def link_definitions(source: str) -> Iterator[re.Match[str]]:
    return _matching_lines(_LINK_DEFINITION, source, "]:")


def _matching_lines(pattern: re.Pattern[str], source: str, *marks: str) -> Iterator[re.Match[str]]:
    """The pattern needs one of the marks."""
    starts = sorted({start for mark in marks for start, _ in lines_with(mark, source)})
    return filter(None, (pattern.match(source, start) for start in starts))


def without_fences(source: str, settings: Settings) -> str:
    return masked(source, _fences(source, settings))


def _fences(source: str, settings: Settings) -> Iterator[Span]:
    code: re.Match[str] | None = None
    directives: list[re.Match[str]] = []  # the open ones, which hold prose
    last = 0
    for fence in _matching_lines(_FENCE, source, "```", "~~~"):
        if code and _leaves(code, source, last, fence.start()):
            code = None
        last = fence.end()
        if code:
            if _closes(fence, code):
                yield code.start(2), fence.end(2)
                code = None
        elif directives and _closes(fence, directives[-1]):
            directives.pop()
        elif (name := _DIRECTIVE.match(fence[3])) and holds_prose(name[1], settings):
            directives.append(fence)
        else:
            code = fence


def _closes(fence: re.Match[str], opening: re.Match[str]) -> bool:
    near = len(fence[1].expandtabs(4)) < len(opening[1].expandtabs(4)) + 4
    return near and fence[2].startswith(opening[2]) and not fence[3].strip()


def _leaves(opening: re.Match[str], source: str, start: int, end: int) -> bool:
    """A fence inside a list or a quotation ends where text comes back to the margin."""
    is_inside = len(opening[1].expandtabs(4)) > 3 or ">" in opening[1]
    return is_inside and bool(re.compile(r"\n[^\s>]").search(source, start, end))


def _enclosed_code(source: str) -> Iterator[Span]:
    """Elements and shortcodes that hold code, whatever blank lines are in them."""
    position, unclosed = 0, set[str]()
    while opening := _OPENS_CODE.match(source, position):
        start, position = opening.span("opening")
        if opening["other"]:
            continue
        if opening["ticks"]:  # only GitHub ends a cell at a bar inside a code span
            if re.search(r"(?<!\\)\|", opening["span"]) and source[start - 4 : start] != "{si}":
                yield start, position
            continue
        pattern = _closing(opening)
        closing = pattern not in unclosed and re.compile(pattern, re.IGNORECASE).search(
            source, position
        )
        if closing:
            position = closing.end()
            if not opening["comment"] or _BLANK_LINE.search(source, start, position):
                yield start, position
            continue
        unclosed.add(pattern)
        opens_line = source[max(0, start - 4) : start].rstrip(" ")[-1:] in ("", "\n")
        if opens_line and (opening["comment"] or (opening["element"] or "") in _RUNS_TO_THE_END):
            yield start, len(source)
            return


def _closing(opening: re.Match[str]) -> str:
    if opening["element"]:
        return rf"</{opening['element'].lower()}\s*>"
    if opening["shortcode"]:
        return rf"\{{\{{[<%]\s*/\s*{opening['shortcode']}\s*[>%]\}}\}}"
    if opening["liquid"]:
        return rf"\{{%-?\s*end{opening['liquid']}\s*-?%\}}"
    return {"<!--": "-->", "<?": r"\?>"}.get(opening["opening"], r"\]\]>")


def add_zones(page: Page, visible: str) -> None:
    """What is prose in every dialect, and in one of them more than that."""
    names = [match.span() for match in _WIKI_LINK.finditer(visible)]
    if defined := "*[" in visible and "|".join(map(re.escape, _ABBREVIATION.findall(visible))):
        names += (match.span() for match in re.finditer(rf"(?<!\w)(?:{defined})(?!\w)", visible))
    page.zones[Zone.NAME].add(names)
    page.zones[Zone.RIGID_TABLE].add(_ruled_tables(visible))
    page.zones[Zone.MAYBE_CODE].add(_paired_shortcodes(visible))
    if meta := _META.match(visible):
        page.zones[Zone.MAYBE_CODE].add([meta.span()])


def _ruled_tables(source: str) -> Iterator[Span]:
    rules = [match.start() for match in _matching_lines(_RULED, source, "---")]
    edges = [0, *(m.end() for m in _BLANK_LINE.finditer(source)), len(source)] if rules else []
    return (span for span in pairwise(edges) if holds_any(rules, *span))


def _paired_shortcodes(source: str) -> Iterator[Span]:
    """Hugo hands what stands between {{< a >}} and {{< /a >}} to a template, as it is."""
    opened: dict[str, int] = {}
    for match in _SHORTCODE.finditer(source):
        if not match[1]:
            opened[match[2]] = match.start()
        elif match[2] in opened:
            yield opened.pop(match[2]), match.end()
