"""Recognize the words of ranges and lists in the document's language, such as the German "bis".

The English words are always recognized, and are not handled here.
"""

import re

from ..model import Connective
from ..units.phrases import ENGLISH, LIST_LINKS, phrases_for

# A word is a connective only before a number: alone, the Spanish "a" is a year and "o" an octet.
_BEFORE_NUMBER = r"(?=\s*[-+−±~≈<>≤≥=(.$€£¥]*[0-9])"


class ForeignConnectives:
    """The connectives of one language, with regular expressions that match them."""

    def __init__(self, language: str) -> None:
        self._by_spelling = _collect_connectives(language)
        self.pattern = _build_pattern(list(self._by_spelling))
        # In Chinese and Japanese no space separates a connective from the unit before it.
        unspaced = [spelling for spelling in self._by_spelling if not spelling.startswith(" ")]
        self.unspaced_pattern = _build_pattern(unspaced)

    def look_up(self, typed: str) -> Connective:
        """Return the connective for a word that `pattern` has matched."""
        for spelling, connective in self._by_spelling.items():
            if spelling.strip() == typed:
                return connective
        raise KeyError(typed)


def _collect_connectives(language: str) -> dict[str, Connective]:
    """Return the connectives of a language by their spellings, each with the spaces around it."""
    phrases = phrases_for(language)
    if phrases is ENGLISH:
        return {}
    by_phrase_name = {"to": Connective("range")}
    for text, phrase_name in LIST_LINKS.items():
        by_phrase_name[phrase_name] = Connective("list", text)
    by_spelling = {}
    for phrase_name, connective in by_phrase_name.items():
        for spelling in getattr(phrases, phrase_name).split("|"):
            if spelling.strip() not in ("", ",", "@", "/", "–"):
                by_spelling[spelling] = connective
    return by_spelling


def _build_pattern(spellings: list[str]) -> str:
    """Return a regular expression for any of the spellings before a number, or "" for none."""
    if not spellings:
        return ""
    branches = []
    for spelling in spellings:
        branch = re.escape(spelling.strip())
        if spelling.endswith(" "):
            branch += r"(?=\s)"
        branches.append(branch)
    return f"(?:{'|'.join(branches)}){_BEFORE_NUMBER}"
