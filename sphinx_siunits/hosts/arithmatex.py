"""Formulas as Arithmatex leaves them in Python-Markdown: in the tree, or stashed as HTML."""

from collections.abc import Callable
from html import escape, unescape
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from markdown.util import AtomicString

from ..patterns import regex

_STASHED = regex(r'<\w+[^<>]* class="(?:[^"]* )?arithmatex[ "]')
_TAG = r"</?(?:div|span|script|pre|code|p)\b[^<>]*>"  # older versions leave the < of TeX as it is
_BETWEEN_TAGS = regex(rf"(?s)(?<=>)(?!\s*(?:{_TAG}|\Z))(?:(?!{_TAG}).)+")
_ENTITY = regex("&(?:amp|lt|gt|quot);")


class Formula(NamedTuple):
    tex: str
    rewrite: Callable[[Callable[[str], str]], None]  # every copy: a preview repeats the TeX


def in_element(element: Element) -> Formula | None:
    is_script = element.tag == "script" and (element.get("type") or "").startswith("math/tex")
    if not (is_script or "arithmatex" in (element.get("class") or "").split()):
        return None
    copies = [each for each in element.iter() if (each.text or "").strip()]

    def rewrite(change: Callable[[str], str]) -> None:
        for each in copies:
            each.text = AtomicString(_changed(each.text or "", change))

    return Formula(_tex(copies[-1].text or ""), rewrite) if copies else None


def in_stash(stash: list[Any], index: int) -> Formula | None:
    """That of a fence."""
    html = str(stash[index])
    copies = _BETWEEN_TAGS.findall(html) if _STASHED.match(html) else None

    def rewrite(change: Callable[[str], str]) -> None:
        stash[index] = _BETWEEN_TAGS.sub(lambda text: _changed(text[0], change), html)

    return Formula(_tex(copies[-1]), rewrite) if copies else None


def _tex(text: str) -> str:
    return _ENTITY.sub(lambda entity: unescape(entity[0]), text)


def _changed(text: str, change: Callable[[str], str]) -> str:
    """Whether the text is escaped depends on the kind of formula, and on the version."""
    tex = _tex(text)
    new = change(tex)
    return text if new == tex else new if tex == text else escape(new, quote=False)
