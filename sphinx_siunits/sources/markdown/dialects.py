"""A block parser for the Markdown of documentation: CommonMark, GitHub, MyST and MkDocs."""

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock

from ...text.patterns import regex

_CONTAINER = regex(r"(:{3,}|/{3,})(.*)")
# mkdocstrings names an object after the colons, and gives it options.
_OBJECT = regex(r" +\w+(?:\.\w+)+\s*")
_ADMONITION = regex(r"""(?:!!!|\?\?\?\+?) ?[\w-]+|===[+!]* +["']""")
_HIDDEN_LINE = regex(r"\([^()]+\)=\s*$|\*\[[^\]]+\]:|(?:import|export) (?!.*\{si\}`).*['\";]\s*$")
_FENCE = regex(r"`{3,}(?!.*`)|~{3,}")
_OPENS_MATH = regex(r"\$\$|\\\[(?=\s*$)|\\begin\{([^{}]*)")
_INTERRUPTS = {"alt": ["paragraph", "reference", "blockquote", "list"]}


@cache
def parser(indents_code: bool) -> MarkdownIt:
    md = MarkdownIt("commonmark", {"maxNesting": 40}).enable("table")
    if not indents_code:
        md.disable("code")
    md.core.ruler.enableOnly(["block"])
    for rule in (_container, _admonition, _display_math, _comment):
        md.block.ruler.before("fence", rule.__name__, rule, _INTERRUPTS)  # type: ignore[arg-type]
    md.block.ruler.before("reference", "footnote", _footnote)
    md.parse("a")  # it lists its rules on first use, which two threads must not do at once
    return md


def _text(state: StateBlock, line: int) -> str:
    """Nothing, if the line is indented as code."""
    if state.is_code_block(line):
        return ""
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]


def _push(state: StateBlock, kind: str, start: int, end: int, content: str) -> None:
    token = state.push(kind, "", 0)
    token.content, token.map, state.line = content, [start, end], end


def _inside(state: StateBlock, line: int, limit: int, indent: int) -> bool:
    return line < limit and (state.isEmpty(line) or state.sCount[line] >= indent)


def _container(state: StateBlock, start: int, limit: int, silent: bool) -> bool:
    """:::{note}, ::: tip and /// note"""
    match = _CONTAINER.fullmatch(_text(state, start))
    if match is None or _OBJECT.fullmatch(match[2]) or not match[2].strip():
        return False
    if not silent:
        end, fence = start + 1, ""
        while _inside(state, end, limit, state.blkIndent):
            text = _text(state, end).rstrip()
            closer = fence or match[1]
            if text.startswith(closer) and not text.strip(closer[0]):
                if not fence:
                    break
                fence = ""
            elif not fence and (opening := _FENCE.match(text)):
                fence = opening[0]
            end += 1
        content = state.getLines(start + 1, end, state.sCount[start], True)
        _push(state, "fence", start, end + _inside(state, end, limit, state.blkIndent), content)
        state.tokens[-1].markup, state.tokens[-1].info = match.groups()
    return True


def _indented_end(state: StateBlock, start: int, limit: int) -> int:
    end = start + 1
    while _inside(state, end, limit, state.sCount[start] + 4):
        end += 1
    return end


def _admonition(state: StateBlock, start: int, limit: int, silent: bool) -> bool:
    """MkDocs' !!! note and === "Tab", with an indented body"""
    if not _ADMONITION.match(_text(state, start)):
        return False
    if not silent:
        end = _indented_end(state, start, limit)
        content = state.getLines(start + 1, end, state.sCount[start] + 4, True)
        _push(state, "admonition", start, end, content)
        state.tokens[-1].info = _text(state, start)
    return True


def _footnote(state: StateBlock, start: int, limit: int, silent: bool) -> bool:
    """[^1]: text, which CommonMark may take for the definition of a link"""
    text = _text(state, start)
    match = re.match(r"\[\^[^\]\s]+\]:\s*", text)
    if match and not silent:
        end = _indented_end(state, start, limit)
        rest = state.getLines(start + 1, end, state.sCount[start] + 4, True)
        _push(state, "admonition", start, end, f"{text[match.end() :]}\n{rest}")
        state.tokens[-1].map = [start - 1, end]  # the body starts on the line itself
    return bool(match)


def _display_math(state: StateBlock, start: int, limit: int, silent: bool) -> bool:
    """To MyST it runs on past blank lines, if it is ever closed."""
    text = _text(state, start)
    opening = _OPENS_MATH.match(text)
    if opening is None:
        return False
    closing = {"$$": "$$", "\\[": "\\]"}.get(opening[0]) or f"\\end{{{opening[1]}}}"
    if closing in text[opening.end() :] and not opening[1]:
        return False
    if not silent:
        unclosed = state.env.setdefault("unclosed", set())
        rest = () if (closing, state.src) in unclosed else range(start + (not opening[1]), limit)
        end = next((n + 1 for n in rest if closing in _whole_line(state, n)), 0)
        if not end:
            unclosed.add((closing, state.src))
            end = next((n for n in range(start, limit) if state.isEmpty(n)), limit)
        _push(state, "math", start, end, state.getLines(start, end, state.blkIndent, False))
    return True


def _whole_line(state: StateBlock, line: int) -> str:
    return state.src[state.bMarks[line] : state.eMarks[line]]


def _comment(state: StateBlock, start: int, limit: int, silent: bool) -> bool:
    """MyST's % comments and (targets)=, and other lines that are never printed"""
    text = _text(state, start)
    if not (text.startswith("%") or _HIDDEN_LINE.match(text)):
        return False
    if not silent:
        _push(state, "comment", start, start + 1, text.lstrip("%"))
    return True
