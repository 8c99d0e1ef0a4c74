"""Find and rewrite the formulas that the Arithmatex extension leaves in Python-Markdown.

An inline or block formula is an element of the tree. A fenced one is a string in the "stash",
where Python-Markdown keeps finished HTML. Either may hold its TeX twice: once as a preview.
"""

from collections.abc import Callable
from html import escape, unescape
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from markdown.util import AtomicString

from ..text.patterns import regex

_OPENING_TAG = regex(r'<\w+[^<>]* class="(?:[^"]* )?arithmatex[ "]')
# Only these tags count, since older versions do not escape a < in the TeX.
_TAG = r"</?(?:div|span|script|pre|code|p)\b[^<>]*>"
_TEXT_BETWEEN_TAGS = regex(
    rf"""(?sx)
    (?<=>)                      # after a tag
    (?!\s*(?:{_TAG}|\Z))        # not just white space
    (?:(?!{_TAG}).)+            # up to the next tag
    """
)
_ENTITY = regex("&(?:amp|lt|gt|quot);")

TexChange = Callable[[str], str]


class Formula(NamedTuple):
    """A formula's TeX, and a function that applies a change to every copy of it on the page."""

    tex: str
    rewrite: Callable[[TexChange], None]


def find_in_element(element: Element) -> Formula | None:
    """Return the formula that an element of the tree holds, or None if it is no formula."""
    is_script = element.tag == "script" and (element.get("type") or "").startswith("math/tex")
    has_class = "arithmatex" in (element.get("class") or "").split()
    if not (is_script or has_class):
        return None
    copies = [inner for inner in element.iter() if (inner.text or "").strip()]
    if not copies:
        return None

    def rewrite(change: TexChange) -> None:
        """Apply a change to the TeX in each element that holds a copy of the formula."""
        for copy in copies:
            copy.text = AtomicString(_apply_change(copy.text or "", change))

    return Formula(_unescape_tex(copies[-1].text or ""), rewrite)


def find_in_stash(stash: list[Any], index: int) -> Formula | None:
    """Return the formula in the stashed HTML at `index`, or None if that HTML is no formula."""
    html = str(stash[index])
    if not _OPENING_TAG.match(html):
        return None
    copies = _TEXT_BETWEEN_TAGS.findall(html)
    if not copies:
        return None

    def rewrite(change: TexChange) -> None:
        """Apply a change to each copy of the TeX in the stashed HTML."""
        stash[index] = _TEXT_BETWEEN_TAGS.sub(lambda text: _apply_change(text[0], change), html)

    return Formula(_unescape_tex(copies[-1]), rewrite)


def _unescape_tex(text: str) -> str:
    """Return the text with the four entities that Arithmatex writes turned back into characters."""
    return _ENTITY.sub(lambda entity: unescape(entity[0]), text)


def _apply_change(text: str, change: TexChange) -> str:
    """Return a formula's text with `change` applied to its TeX, escaped only if it was before.

    Whether Arithmatex escapes the text depends on the kind of formula, and on its version.
    """
    tex = _unescape_tex(text)
    changed_tex = change(tex)
    if changed_tex == tex:
        return text
    if tex == text:
        return changed_tex
    return escape(changed_tex, quote=False)
