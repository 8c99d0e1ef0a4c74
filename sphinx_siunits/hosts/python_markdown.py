"""The extension for Python-Markdown, and so for MkDocs."""

import re
from copy import deepcopy
from functools import partial
from html import unescape
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from markdown import Markdown, util
from markdown.extensions import Extension
from markdown.inlinepatterns import InlineProcessor
from markdown.preprocessors import Preprocessor
from markdown.treeprocessors import Treeprocessor

from ..linting.items import identify
from ..parsing.commands import command_at
from ..project import Project, nearest_project
from ..quantities import read_role
from ..sources.html import CODE_TAGS, HtmlBlocks
from ..text.mapped_text import EDGE, HIDDEN, exponent
from ..text.patterns import regex
from . import arithmatex
from .mkdocs_log import Log
from .mkdocs_search import add_search_spellings
from .printing import in_html, markdown_target, without_markup, written_math
from .tables.python_markdown import align_tables
from .tree_page import HostFinding, Surroundings, TreePage, split
from .typesetting import Typed

# Escapes, tags and code spans are matched too, so that a role inside them is passed over.
_TAG = r"""<[A-Za-z][\w-]*(?:\s+[\w:.-]+(?:\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>`]+))?)+\s*/?>"""
_ROLE = rf"\\.|{_TAG}|(\{{si\}})?(?<!`)(`+)(?!`)(.+?)(?<!`)\2(?!`)"
_STASHED = regex(rf"{util.HTML_PLACEHOLDER % '([0-9]+)'}|{util.STX}([0-9]+){util.ETX}")
# mkdocstrings has had us convert the docstrings in it already.
_DOCUMENTED = regex(r'\s*<div class="doc doc-')
# The title above highlighted code is a part of its fence.
_HIGHLIGHTED = regex(r'<div\b[^<>]* class="(?:[^"]* )?highlight[ "]')
_FOOTNOTE_ID = regex(r"fn\W(.+)")
_HEADING_LIST = "mkdocstrings_headings_list"
_UNWRAP = "siunits-text"
_TRANSPARENT = frozenset({"em", "strong"})
_INLINE = frozenset({"a", "span", "del", "ins", "mark", "abbr", "br", "img", "sup"})

_Slot = tuple[Element, str]  # the "text" or the "tail" of an element
_Owner = _Slot | arithmatex.Formula


class SiunitsExtension(Extension):
    def __init__(self, **values: Any) -> None:
        super().__init__()
        self.target = markdown_target(values.pop("to", "html"))
        values = {name.replace("-", "_"): value for name, value in values.items()}
        self.project = nearest_project(Path.cwd()).changed(Path.cwd(), **values)
        self.settings = self.project.settings

    def extendMarkdown(self, md: Markdown) -> None:
        page = _Page(md, self.project, self.target)
        md.preprocessors.register(_Start(page), "siunits", 200)
        md.inlinePatterns.register(_Role(page), "siunits", 195)  # above backticks
        if self.settings.prose == "typeset":  # below code and math, and above escapes
            md.inlinePatterns.register(_Command(page), "siunits-command", 184)
        # After toc has made the anchors, and mkdocstrings has taken its stand-ins for headings out.
        md.treeprocessors.register(page, "siunits", 3.9)


class _Page(Treeprocessor):
    def __init__(self, md: Markdown, project: Project, target: str) -> None:
        super().__init__(md)
        self.settings, self.target = project.settings, target
        self.source = ""
        self.heading_list: Treeprocessor | None = None
        self.log = Log(md, project)
        self.roles: dict[Element, str] = {}

    def run(self, root: Element) -> None:
        if self.heading_list:
            self.heading_list.run(deepcopy(root))
        self.page, self.html = TreePage[_Owner, None](self.settings, None), HtmlBlocks()
        self.stashed: dict[str, Typed] = {}  # by placeholder
        self.page.ignored = self.log.ignored_here()
        self._walk(root, False)
        warnings, marks, cuts = self.page.read()
        for owner, item in marks:
            if isinstance(owner, arithmatex.Formula):
                owner.rewrite(
                    partial(
                        written_math,
                        target=self.target,
                        off=item.disabled_rules,
                        settings=self.settings,
                    )
                )
                continue
            element = owner[0]
            element.text = self._stashed(Typed(item.text, off=item.disabled_rules))
            if not element.attrib:  # or attr_list has given it some
                element.tag = _UNWRAP
        for owner, own in cuts:
            assert not isinstance(owner, arithmatex.Formula)
            pieces = split(getattr(*owner), own)
            setattr(*owner, util.AtomicString("".join(map(self._stashed, pieces))))
        for parent in [parent for parent in root.iter() if parent.find(_UNWRAP) is not None]:
            _unwrap(parent)
        if "relpath" in self.md.treeprocessors and not self.heading_list:  # a page of MkDocs
            add_search_spellings(root, self.stashed, self.settings)
        align_tables(root, self.md, self.stashed, self.target, self.settings)
        findings = [found for _, found in warnings]
        for text in self.roles.values():  # those in the text of an image
            for found in read_role(text, self.settings).findings:
                findings.append(HostFinding(found, identify(found)))
        self.roles.clear()
        if findings:
            self.log.warn(findings)

    def role(self, text: str, is_command: bool) -> Element:
        element, typed = Element("span"), " ".join(text.split())
        self.roles[element] = typed
        plain = typed if is_command else without_markup(Typed(typed), self.target, self.settings)
        element.text = util.AtomicString(plain)  # for anchors and alt text
        return element

    def _stashed(self, piece: str | Typed) -> str:
        if isinstance(piece, str):
            return piece
        placeholder = self.md.htmlStash.store(in_html(piece, self.target, self.settings))
        self.stashed[placeholder] = piece
        return placeholder

    def _walk(self, parent: Element, italic: bool) -> None:
        page = self.page
        self._text((parent, "text"), italic)
        for child in parent:
            if page.has_switches and child.tag == "li":
                self._resume_at(child)
            if child in self.roles:
                page.mark("role", self.roles.pop(child), (child, "text"))
                page.stand_in(HIDDEN)
            elif formula := arithmatex.find_in_element(child):
                self._formula(formula)
            elif child.tag == "sup" and exponent(child.text or ""):
                page.stand_in(exponent(child.text or ""))
            elif child.tag in (*CODE_TAGS, "sub") or child.get("class") == "toc":
                page.stand_in(HIDDEN)
            else:
                self._boundary(child, True)
                page.text(child.get("alt", ""), None, italic)
                self._walk(child, italic or child.tag == "em")
                self._boundary(child, False)
            self._text((child, "tail"), italic)

    def _formula(self, formula: arithmatex.Formula) -> None:
        self.page.mark("math", formula.tex, formula)
        self.page.stand_in(HIDDEN)

    def _resume_at(self, item: Element) -> None:
        """If it is a footnote, it has been moved to the end."""
        if footnote := _FOOTNOTE_ID.fullmatch(item.get("id") or ""):
            start = self.source.find(f"[^{footnote[1]}]:")
            if start >= 0:
                self.page.resume_at(self.source, self.source.count("\n", 0, start))

    def _boundary(self, element: Element, opens: bool) -> None:
        if element.tag in _TRANSPARENT:
            self.page.seam()
        elif element.tag in _INLINE:
            self.page.stand_in(EDGE)
        else:
            self.page.end_passage()
            self.html.follow(element.tag, not opens, id(element))
            self.page.surroundings = Surroundings(self.html.place, self.html.cell)

    def _text(self, slot: _Slot, italic: bool) -> None:
        page, text, position = self.page, getattr(*slot) or "", 0
        stash = self.md.htmlStash.rawHtmlBlocks
        for match in _STASHED.finditer(text):
            page.text(text[position : match.start()], slot, italic, position)
            position = match.end()
            html = str(stash[int(match[1])]) if match[1] else ""
            if match[2] or html.startswith("&"):
                page.stand_in(unescape(html) or chr(int(match[2])))
            elif formula := arithmatex.find_in_stash(stash, int(match[1])):
                self._formula(formula)
            elif _DOCUMENTED.match(html) or _HIGHLIGHTED.match(html):
                page.stand_in(HIDDEN)
            elif html.count("<") > 1 or (
                match[0] == text.strip() and slot[0].tag == "p" and not len(slot[0])
            ):
                page.block_html(html)
            else:
                page.inline_html(html)
        page.text(text[position:], slot, italic, position)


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
        self.page.log.start(self.page.source)
        # mkdocstrings hands a docstring's headings to the page, whose stash is another.
        # So it has to see them before they hold placeholders of ours.
        if _HEADING_LIST in self.md.treeprocessors:
            self.page.heading_list = self.md.treeprocessors[_HEADING_LIST]
            self.md.treeprocessors.deregister(_HEADING_LIST)
        return lines


class _Role(InlineProcessor):
    def __init__(self, page: _Page) -> None:
        super().__init__(_ROLE, page.md)
        self.page = page

    def handleMatch(  # type: ignore[override]
        self, m: re.Match[str], data: str
    ) -> tuple[Element | None, int, int]:
        return self.page.role(m[3], False) if m[1] else None, *m.span()


class _Command(InlineProcessor):
    def __init__(self, page: _Page) -> None:
        super().__init__(r"\\.", page.md)
        self.page = page

    def handleMatch(  # type: ignore[override]
        self, m: re.Match[str], data: str
    ) -> tuple[Element | None, int, int]:
        command = command_at(data, m.start(), len(data))
        if command is None or util.STX in (text := data[command.start : command.end]):
            return None, *m.span()
        return self.page.role(text, True), command.start, command.end
