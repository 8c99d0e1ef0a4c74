"""Replace the roles in Markdown source, and leave every other character as it is."""

import re

from ..edits import Edit, applied
from ..fixing.document import Item, items, placed
from ..model import Finding
from ..patterns import regex
from ..settings import Settings
from .printing import Typed, without_markup, written
from .typesetting import unmended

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
    for item in items(source, "markdown", settings):
        if _is_replaced(item, settings):
            edits.append(Edit(item.start, item.end, _replacement(item, source, target)))
            findings += unmended(item.findings) if item.kind == "prose" else item.findings
        elif settings.prose != "off" and item.kind != "command":
            findings += item.findings
    return applied(source, 0, len(source), sorted(edits)), placed(findings, source)


def _is_replaced(item: Item, settings: Settings) -> bool:
    """An unmarked quantity stays in a heading, whose anchor is made after we have gone."""
    if item.kind == "role":
        return True
    return settings.prose == "typeset" and item.settable and item.block.kind == "prose"


def _replacement(item: Item, source: str, target: str) -> str:
    typed = Typed(
        item.text if item.kind == "prose" else " ".join(item.text.split()), item.kind == "prose"
    )
    if item.block.is_cell:
        typed = typed._replace(text=typed.text.replace("\\|", "|"))
    if target == "html" and not item.plain:
        html = written(typed, "html", item.settings)
        return _MARKUP_IN_HTML.sub(lambda match: f"&#{ord(match[0])};", html)
    text = without_markup(typed, target, item.settings)
    text = _MARKUP.sub(r"\\\g<0>", text)
    before = source[max(0, item.start - 80) : item.start]
    if before.endswith("]") and text.startswith("("):
        return f"\\{text}"
    opens = _OPENS_BLOCK.match(text + source[item.end : item.end + 2]) if text else None
    if opens and _LINE_SO_FAR.fullmatch(re.split("[\r\n]", before)[-1]):
        return f"&#{ord(text[0])};{text[1:]}" if text[0].isdigit() else f"\\{text}"
    return text
