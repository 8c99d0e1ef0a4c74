"""The inline markup of Markdown. markdown-it-py's inline tokens have no places."""

import re
from collections import defaultdict, deque
from collections.abc import Collection
from html import unescape

from markdown_it.common.utils import normalizeReference

from ...text.mapped_text import EDGE, HIDDEN, MappedText, exponent
from ...text.pages import Zone
from ...text.patterns import regex
from ..blocks import Inline
from ..directives import LINK_ROLES
from ..html import ATTRIBUTES

_MARKUP = regex(
    r"(?P<tex>\\[(\[])|(?P<escape>\\[!-/:-@\[-`{-~])"
    r"|(?:\{(?P<role>[\w:+-]{1,60})\})?(?P<ticks>`+)"
    r"|<sup>(?P<exponent>[-+−]?[0-9]|o)</sup>|\^(?P<caret>[-−]?[0-9])\^"
    r"|(?P<span><!--|\$\$|\{\{|\{%)"
    r"|(?P<dollar>(?<![\w$])\$(?!\$))"
    r"|<(?P<autolink>[A-Za-z][\w+.-]*[:@][^\s<>]*)>"
    rf"|<(?P<tag>/?[A-Za-z][\w-]*){ATTRIBUTES}>"
    r"|(?P<entity>&#?\w{1,31};)|(?P<attributes>\{(?::|[#.]\w|\s?[\w-]+=)[^{}\n]{0,300}\})"
    r"|(?P<footnote>\[\^[^\]\s]{1,60}\])|(?P<open>!?\[)|(?P<close>\])|(?P<run>\*+|_+)"
)
_TICKS = regex("`+")
_ENDS = {"<!--": "-->", "$$": "$$", "{{": "}}", "{%": "%}"}
_TO_DOLLAR = regex(r"((?:[^$\\]|\\.){1,2000}+)\$")
_FORMULA = regex(r"(?<!\\)[=^_]|\\[A-Za-z,;]")
_DESTINATION = regex(
    r"\((?:\s*<[^<>\n]{0,2000}>)?(?:[^()\\]|\\.|\([^()]{0,500}\)){0,2000}+\)|\[[^\[\]]{0,999}\]"
)

Replacement = tuple[int, int, str, int]  # a span, what stands for it, and its change of slope


def inline(lines: MappedText, labels: Collection[str] = ()) -> Inline:
    return _Scanner(lines, labels).read()


class _Scanner:
    def __init__(self, lines: MappedText, labels: Collection[str]) -> None:
        self.text, self.labels = lines.text, labels
        self.found = Inline(lines)
        self.replacements: list[Replacement] = []
        self.brackets: list[re.Match[str]] = []
        self.runs: dict[str, list[list[int]]] = {"*": [], "_": []}  # the open ones
        self.unclosed = set[str]()
        self.ticks: dict[int, deque[int]] = defaultdict(deque)
        for run in _TICKS.finditer(self.text):
            self.ticks[len(run[0])].append(run.start())

    def read(self) -> Inline:
        position = 0
        while match := _MARKUP.search(self.text, position):
            position = self._markup(match) or match.end()
        depth = 0
        for start, end, text, slope in sorted(self.replacements):
            self.found.put(text, start, end, depth > 0)
            depth = max(0, depth + slope)
        self.found.keep(len(self.text), depth > 0)
        return self.found

    def _put(self, text: str, start: int, end: int, slope: int = 0) -> int:
        self.replacements.append((start, end, text, slope))
        return end

    def _markup(self, match: re.Match[str]) -> int | None:
        """Return where to go on, if that is past the match."""
        start, end = match.span()
        match match.lastgroup:
            case "escape":
                self._put("", start, start + 1)
            case "ticks":
                return self._code(match)
            case "exponent" | "caret":
                self._put(exponent(match["exponent"] or match["caret"]), start, end)
            case "span":
                return self._span(match)
            case "dollar":
                return self._dollar(start)
            case "tex":
                return self._tex(start)
            case "tag":
                slope = {"em": 1, "i": 1, "/em": -1, "/i": -1}.get(match["tag"].lower(), 0)
                self._put(HIDDEN if "sub" in match["tag"] else EDGE, start, end, slope)
            case "entity":
                self._put(unescape(match[0]), start, end)
            case "open":
                self.brackets.append(match)
            case "close":
                return self._link(start) if self.brackets else None
            case "run":
                self._emphasis(match)
            case _:
                self._put(EDGE, start, end)
        return None

    def _math(self, start: int, end: int, delimiter: int) -> int:
        self.found.mark("math", (start, end), (start + delimiter, end - delimiter))
        return self._put(HIDDEN, start, end)

    def _dollar(self, start: int) -> int | None:
        """Pandoc wants no blank inside the signs and no digit after them. MyST takes any pair."""
        match = _TO_DOLLAR.match(self.text, start + 1)
        if match is None or "{si}`" in match[1]:
            return None
        tex, end = match[1], match.end()
        tight = tex == tex.strip() and not self.text[end : end + 1].isdigit()
        if tight or (_FORMULA.search(tex) and "`" not in tex and not tex[0].isdigit()):
            return self._math(start, end, 1)
        self.found.zones[Zone.MAYBE_CODE].append((start, end))
        return None

    def _tex(self, start: int) -> int:
        """To Arithmatex \\(…\\) is math, and to others a pair of escaped parentheses."""
        closing = "\\)" if self.text[start + 1] == "(" else "\\]"
        end = self.text.find(closing, start, start + 2000)
        if end >= 0 and _FORMULA.search(self.text, start + 2, end):
            return self._math(start, end + 2, 2)
        if end >= 0:
            self.found.zones[Zone.MAYBE_CODE].append((start, end))
        return self._put("", start, start + 1) + 1

    def _code(self, match: re.Match[str]) -> int | None:
        closers = self.ticks[len(match["ticks"])]
        while closers and closers[0] < match.end():
            closers.popleft()
        if not closers:
            return None
        start, end = match.end(), closers[0]
        after, content = end + len(match["ticks"]), self.text[start:end]
        if match["role"] == "si":
            self.found.mark("role", (match.start(), after), (start, end))
        elif match["role"] == "math":
            self.found.mark("math", (match.start(), after), (start, end))
        elif match["role"] in ("sup", "superscript") and (raised := exponent(content)):
            return self._put(raised, match.start(), after)
        elif match["role"] in LINK_ROLES and content.endswith(">") and " <" in content:
            self.found.zones[Zone.NO_MARKUP].append((start, end))
            self._put(EDGE, *match.span())
            return self._put(EDGE, start + content.rindex(" <"), after)
        return self._put(HIDDEN, match.start(), after)

    def _span(self, match: re.Match[str]) -> int | None:
        closer = _ENDS[match[0]]
        end = -1 if closer in self.unclosed else self.text.find(closer, match.end())
        if end < 0:
            self.unclosed.add(closer)
            return None
        if closer == "-->":
            self.found.mark("comment", (match.start(), end + 3), (match.end(), end))
        elif closer == "$$":
            return self._math(match.start(), end + 2, 2)
        return self._put(EDGE if closer == "-->" else HIDDEN, match.start(), end + len(closer))

    def _link(self, close: int) -> int | None:
        opening = self.brackets.pop()
        destination = _DESTINATION.match(self.text, close + 1)
        by_name = destination is None or destination[0] == "[]"
        if by_name:
            label = self.text[opening.end() : close] if close - opening.end() < 1000 else ""
            if not (destination or normalizeReference(label) in self.labels):
                return None
            self.found.names.append((opening.end(), close))
        if opening[0] == "![":
            self.found.zones[Zone.NO_MARKUP].append((opening.end(), close))
        self._put(EDGE, *opening.span())
        return self._put(EDGE, close, destination.end() if destination else close + 1)

    def _emphasis(self, run: re.Match[str]) -> None:
        """CommonMark's flanking rules, without the rule of three."""
        start, end = run.span()
        before, after = self.text[start - 1 : start] or " ", self.text[end : end + 1] or " "
        opens = not after.isspace() and (after.isalnum() or not before.isalnum())
        closes = not before.isspace() and (before.isalnum() or not after.isalnum())
        if run[0][0] == "_" and before.isalnum() and after.isalnum():
            return
        if before.isdigit() and after.isdigit():  # a product, whatever Markdown makes of it
            return
        stack = self.runs[run[0][0]]
        while closes and stack and start < end:
            opening = stack[-1]
            size = min(2, end - start, opening[1] - opening[0])
            opening[1] -= size
            self._put("", opening[1], opening[1] + size, size % 2)
            start = self._put("", start, start + size, -(size % 2))
            if opening[0] == opening[1]:
                stack.pop()
        if opens and start < end:
            stack.append([start, end])
