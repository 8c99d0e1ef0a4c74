"""Replace the roles in Markdown source, and leave every other character as it is."""

import re

from ..documents import Document, placed
from ..edits import Edit, applied
from ..finding.review import Item
from ..model import Finding
from ..pages import Zone
from ..patterns import regex
from ..settings import Settings
from .printing import without_markup, written
from .typesetting import Typed, unmended

# What CommonMark, GitHub, Pandoc or a typographer would read as markup.
_MARKUP = regex(
    r"""[\\`*_\[\]<>&|~$#{}'"@]|\^(?=\S*\^)|-(?=-)|(?<=\+)-|\((?=[cCrR]\)|[tT][mM]\))|\.(?=\.\.)"""
)
_MARKUP_IN_HTML = regex(r"[\\`*_\[\]|~$^{}'@]|-(?=-)")
_OPENS_BLOCK = regex(r"[-+=:]|[0-9]+(?=[.)](?:\s|$))")
_LINE_SO_FAR = regex(r"(?:[\s>\ufeff]|[-+*]\s|[0-9]+[.)]\s)*")


def preprocessed(source: str, target: str, settings: Settings) -> tuple[str, list[Finding]]:
    edits: list[Edit] = []
    findings: list[Finding] = []
    document = Document(source, "markdown", settings)
    for item in document.items:
        zones = document.page.zones_at(item.start)
        if _is_replaced(item, zones, settings):
            text = _replacement(item, zones, source, target, settings)
            edits.append(Edit(item.start, item.end, text))
            findings += unmended(item.findings) if item.kind == "quantity" else item.findings
        elif settings.prose != "off" and item.kind != "command":
            findings += item.findings
    return applied(source, 0, len(source), sorted(edits)), placed(findings, source)


def _is_replaced(item: Item, zones: list[Zone], settings: Settings) -> bool:
    """Unlike a build, we come before the anchors, so nothing unmarked is set in a heading."""
    if item.kind == "role":
        return Zone.RAW_HTML not in zones
    is_settable = item.is_settable or (item.kind == "command" and not item.caution)
    return settings.prose == "typeset" and is_settable and Zone.RAW_HTML not in zones


def _replacement(
    item: Item, zones: list[Zone], source: str, target: str, settings: Settings
) -> str:
    if item.kind == "quantity":
        typed = Typed(item.text, True, item.off)
    else:
        text = item.text.replace("\\|", "|") if Zone.PIPE_TABLE in zones else item.text
        typed = Typed(" ".join(text.split()), False, item.off)
    if target == "html" and Zone.NO_MARKUP not in zones:
        html = written(typed, "html", settings)
        return _MARKUP_IN_HTML.sub(lambda match: f"&#{ord(match[0])};", html)
    text = without_markup(typed, target, settings)
    text = _MARKUP.sub(r"\\\g<0>", text)
    before = source[max(0, item.start - 80) : item.start]
    if before.endswith("]") and text.startswith("("):
        return f"\\{text}"
    opens = _OPENS_BLOCK.match(text + source[item.end : item.end + 2]) if text else None
    if opens and _LINE_SO_FAR.fullmatch(re.split("[\r\n]", before)[-1]):
        return f"&#{ord(text[0])};{text[1:]}" if text[0].isdigit() else f"\\{text}"
    return text
