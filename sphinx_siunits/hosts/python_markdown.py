"""The extension for Python-Markdown, and so for MkDocs."""

import logging
import re
from collections.abc import Iterable
from html import unescape
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from markdown import Markdown, util
from markdown.extensions import Extension
from markdown.inlinepatterns import InlineProcessor
from markdown.preprocessors import Preprocessor
from markdown.treeprocessors import Treeprocessor

from ..documents import placed
from ..mapped_text import EDGE, HIDDEN, exponent
from ..model import Finding
from ..parsing.commands import command_at
from ..patterns import regex
from ..project import nearest_project
from ..quantities import read_role
from ..settings import Settings, changed
from ..sources.html import CODE_TAGS, HtmlBlocks
from .locator import Locator
from .printing import in_html, markdown_target, without_markup
from .tree_page import Surroundings, TreePage, split
from .typesetting import Typed

# mkdocs build --strict counts the warnings of its own loggers alone.
logger = logging.getLogger("mkdocs.extensions.siunits")

# Escapes and code spans are matched too, so that a role inside them is passed over.
_ROLE = r"\\.|(\{si\})?(?<!`)(`+)(?!`)(.+?)(?<!`)\2(?!`)"
_STASHED = regex(rf"{util.HTML_PLACEHOLDER % '([0-9]+)'}|{util.STX}([0-9]+){util.ETX}")
_INDEX = "data-siunits"
_UNWRAP = "siunits-text"
_TRANSPARENT = frozenset({"em", "strong"})
_INLINE = frozenset({"a", "span", "del", "ins", "mark", "abbr", "br", "img", "sup"})

_Slot = tuple[Element, str]  # the "text" or the "tail" of an element


class SiunitsExtension(Extension):
    def __init__(self, **values: Any) -> None:
        super().__init__()
        self.target = markdown_target(values.pop("to", "html"))
        values = {name.replace("-", "_"): value for name, value in values.items()}
        self.settings = changed(nearest_project(Path.cwd()).settings, **values)

    def extendMarkdown(self, md: Markdown) -> None:
        page = _Page(md, self.settings, self.target)
        md.preprocessors.register(_Start(page), "siunits", 200)
        md.inlinePatterns.register(_Role(page), "siunits", 195)  # above backticks
        md.treeprocessors.register(page, "siunits", 4)  # after toc has made the anchors


class _Page(Treeprocessor):
    def __init__(self, md: Markdown, settings: Settings, target: str) -> None:
        super().__init__(md)
        self.settings, self.target = settings, target
        self.source = ""
        self.roles: dict[str, str] = {}
        self.count = 0

    def run(self, root: Element) -> None:
        self.page, self.html = TreePage[_Slot, None](self.settings, None), HtmlBlocks()
        self._walk(root, False)
        warnings, marks, cuts = self.page.read()
        for (element, _), item in marks:
            element.text = self._stashed(Typed(item.text, off=item.off))
            if not element.attrib:  # or attr_list has given it some
                element.tag = _UNWRAP
        for (element, slot), own in cuts:
            pieces = split(getattr(element, slot), own)
            setattr(element, slot, util.AtomicString("".join(map(self._stashed, pieces))))
        for parent in [parent for parent in root.iter() if parent.find(_UNWRAP) is not None]:
            _unwrap(parent)
        findings = [found for _, found in warnings]
        for text in self.roles.values():  # those in the text of an image
            findings += read_role(text, self.settings).findings
        self.roles.clear()
        if findings:
            self._log(findings)

    def _stashed(self, piece: str | Typed) -> str:
        if isinstance(piece, str):
            return piece
        return self.md.htmlStash.store(in_html(piece, self.target, self.settings))

    def _walk(self, parent: Element, sloping: bool) -> None:
        page = self.page
        self._text((parent, "text"), sloping)
        for child in parent:
            if child.get(_INDEX) in self.roles:
                page.mark("role", self.roles.pop(child.attrib.pop(_INDEX)), (child, "text"))
                page.stand_in(HIDDEN)
            elif child.tag == "sup" and exponent(child.text or ""):
                page.stand_in(exponent(child.text or ""))
            elif child.tag in (*CODE_TAGS, "sub") or child.get("class") in ("arithmatex", "toc"):
                page.stand_in(HIDDEN)
            else:
                self._boundary(child, True)
                page.text(child.get("alt", ""), None, sloping)
                self._walk(child, sloping or child.tag == "em")
                self._boundary(child, False)
            self._text((child, "tail"), sloping)

    def _boundary(self, element: Element, opens: bool) -> None:
        if element.tag in _TRANSPARENT:
            self.page.seam()
        elif element.tag in _INLINE:
            self.page.stand_in(EDGE)
        else:
            self.page.end_passage()
            self.html.follow(element.tag, not opens, id(element))
            self.page.surroundings = Surroundings(self.html.place, self.html.cell)

    def _text(self, slot: _Slot, sloping: bool) -> None:
        page, text, position = self.page, getattr(*slot) or "", 0
        for match in _STASHED.finditer(text):
            page.text(text[position : match.start()], slot, sloping, position)
            position = match.end()
            html = str(self.md.htmlStash.rawHtmlBlocks[int(match[1])]) if match[1] else ""
            if match[2] or html.startswith("&"):
                page.stand_in(unescape(html) or chr(int(match[2])))
            elif html.count("<") > 1 or (
                match[0] == text.strip() and slot[0].tag == "p" and not len(slot[0])
            ):
                page.block_html(html)
            else:
                page.inline_html(html)
        page.text(text[position:], slot, sloping, position)

    def _log(self, findings: list[Finding]) -> None:
        # MkDocs knows the page, and has its text with the front matter still in it.
        links = self.md.treeprocessors["relpath"] if "relpath" in self.md.treeprocessors else None  # noqa: SIM401
        file = getattr(links, "file", None)
        source = getattr(file, "content_string", self.source)
        locator = Locator(source, "markdown", self.settings)
        located: Iterable[Finding] = (locator.take(f) or locator.guess(f) for f in findings)
        page = f"{file.src_uri}:" if file else ""
        for found in placed(list(located), source):
            logger.warning(
                "%s%s:%s: %s %s", page, found.line, found.column, found.rule, found.message
            )


def _unwrap(parent: Element) -> None:
    """Leave only the text of the elements that stood for roles."""
    kept: list[Element] = []
    texts = [[parent.text or ""]]
    for child in parent:
        if child.tag == _UNWRAP:
            texts[-1] += child.text or "", child.tail or ""
        else:
            kept.append(child)
            texts.append([child.tail or ""])
    parent[:], parent.text = kept, "".join(texts[0])
    for child, tail in zip(kept, texts[1:], strict=True):
        child.tail = "".join(tail)


class _Start(Preprocessor):
    def __init__(self, page: _Page) -> None:
        super().__init__(page.md)
        self.page = page

    def run(self, lines: list[str]) -> list[str]:
        self.page.source = "\n".join(lines)
        return lines


class _Role(InlineProcessor):
    def __init__(self, page: _Page) -> None:
        super().__init__(_ROLE, page.md)
        self.page = page

    def handleMatch(  # type: ignore[override]
        self, m: re.Match[str], data: str
    ) -> tuple[Element | None, int, int]:
        page, (start, end), text = self.page, m.span(), m[3] if m[1] else None
        if page.settings.prose == "typeset" and (command := command_at(data, start, len(data))):
            end, text = command.end, data[start : command.end]
        if text is None:
            return None, start, end
        page.count += 1
        typed = page.roles[str(page.count)] = " ".join(text.split())
        element = Element("span", {_INDEX: str(page.count)})
        plain = without_markup(Typed(typed), page.target, page.settings)
        element.text = util.AtomicString(plain if m[1] else typed)  # for anchors and alt text
        return element, start, end
