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

from ..finding.comments import Switches
from ..fixing.document import placed
from ..mapped_text import EDGE, HIDDEN, exponent
from ..model import Finding
from ..parsing.commands import command_at
from ..patterns import regex
from ..quantities import read_role
from ..settings import Settings, changed, from_project
from .flow import Cut, Flow, split
from .locator import Locator
from .printing import Typed, in_html, markdown_target, unmarked, without_markup

# mkdocs build --strict counts the warnings of its own loggers alone.
logger = logging.getLogger("mkdocs.extensions.siunits")

# Escapes and code spans are matched too, so that a role inside them is passed over.
_ROLE = r"\\.|(\{si\})?(?<!`)(`+)(?!`)(.+?)(?<!`)\2(?!`)"
_STASHED = regex(rf"{util.HTML_PLACEHOLDER % '([0-9]+)'}|{util.STX}([0-9]+){util.ETX}")
_INDEX = "data-siunits"
_UNWRAP = "siunits-text"
_TRANSPARENT = frozenset({"em", "strong"})
_INLINE = frozenset({"a", "span", "del", "ins", "mark", "abbr", "br", "img", "sup"})
_CODE = frozenset({"code", "pre", "kbd", "script", "style", "sub"})

_Slot = tuple[Element, str]  # the "text" or the "tail" of an element


class SiunitsExtension(Extension):
    def __init__(self, **values: Any) -> None:
        super().__init__()
        self.target = markdown_target(values.pop("to", "html"))
        values = {name.replace("-", "_"): value for name, value in values.items()}
        self.settings = changed(from_project(Path.cwd())[0], **values)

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
        self.switches = Switches(self.settings)
        self.findings: list[Finding] = []
        self.flow, self.cuts = Flow[_Slot](), dict[_Slot, list[Cut]]()
        self._walk(root, False)
        self._flush()
        for (element, slot), cuts in self.cuts.items():
            pieces = split(getattr(element, slot), cuts)
            setattr(element, slot, util.AtomicString("".join(map(self._stashed, pieces))))
        for parent in [parent for parent in root.iter() if parent.find(_UNWRAP) is not None]:
            _unwrap(parent)
        for text in self.roles.values():  # those in the text of an image
            self.findings += read_role(text, self.settings).findings
        self.roles.clear()
        if self.findings:
            self._log()

    def _stashed(self, piece: str | Cut) -> str:
        if isinstance(piece, str):
            return piece
        typed = unmarked(piece)
        return self.md.htmlStash.store(in_html(typed, self.target, self.settings))

    def _flush(self) -> None:
        findings, cuts = self.flow.read(self.switches)
        self.findings += findings
        for slot, cut in cuts:
            self.cuts.setdefault(slot, []).append(cut)

    def _walk(self, parent: Element, sloping: bool) -> None:
        self._text((parent, "text"), sloping)
        for child in parent:
            if child.get(_INDEX) in self.roles:
                self._role(child)
            elif child.tag == "sup" and exponent(child.text or ""):
                self.flow.stand_in(exponent(child.text or ""))
            elif child.tag in _CODE or child.get("class") in ("arithmatex", "toc"):
                self.flow.stand_in(HIDDEN)
            else:
                self._boundary(child)
                self._walk(child, sloping or child.tag == "em")
                self._boundary(child)
            self._text((child, "tail"), sloping)

    def _boundary(self, element: Element) -> None:
        if element.tag in _INLINE:
            self.flow.stand_in(EDGE)
        elif element.tag not in _TRANSPARENT:
            self._flush()

    def _role(self, element: Element) -> None:
        typed = Typed(self.roles.pop(element.attrib.pop(_INDEX)), off=self.switches.off)
        self.findings += read_role(typed.text, self.switches.settings).findings
        element.text = self.md.htmlStash.store(in_html(typed, self.target, self.settings))
        if not element.attrib:  # or attr_list has given it some
            element.tag = _UNWRAP
        self.flow.stand_in(HIDDEN)

    def _text(self, slot: _Slot, sloping: bool) -> None:
        text, position = getattr(*slot) or "", 0
        for match in _STASHED.finditer(text):
            self._prose(text[position : match.start()], slot, sloping, position)
            position = match.end()
            html = str(self.md.htmlStash.rawHtmlBlocks[int(match[1])]) if match[1] else ""
            if match[2] or html.startswith("&"):
                self.flow.stand_in(unescape(html) or chr(int(match[2])))
                continue
            if "siunits:" in html:
                self._flush()
                self.findings += self.switches.read(html)
            self.flow.html(html if html.count("<") == 1 else "")
        self._prose(text[position:], slot, sloping, position)

    def _prose(self, text: str, slot: _Slot, sloping: bool, offset: int) -> None:
        if self.settings.prose != "off":
            self.flow.text(text, slot, slot, sloping, offset)

    def _log(self) -> None:
        # MkDocs knows the page, and has its text with the front matter still in it.
        links = self.md.treeprocessors["relpath"] if "relpath" in self.md.treeprocessors else None  # noqa: SIM401
        file = getattr(links, "file", None)
        source = getattr(file, "content_string", self.source)
        locator = Locator(source, "markdown", self.settings)
        located: Iterable[Finding] = (locator.take(f) or locator.guess(f) for f in self.findings)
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
