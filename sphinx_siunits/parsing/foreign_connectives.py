"""The links of ranges and lists in a language other than English, which is always read."""

import re

from ..model import Connective
from ..units.phrases import ENGLISH, LIST_LINKS, phrases_for

# Only before a number is it a link: by itself the Spanish "a" is a year, and "o" an octet.
_BEFORE_NUMBER = r"(?=\s*[-+−±~≈<>≤≥=(.$€£¥]*[0-9])"


class ForeignConnectives:
    def __init__(self, language: str) -> None:
        phrases = phrases_for(language)
        links = {"to": Connective("range")} | {
            k: Connective("list", text) for text, k in LIST_LINKS.items()
        }
        self.links = {
            spelling: link
            for kind, link in links.items()
            for spelling in getattr(phrases, kind).split("|")
            if phrases is not ENGLISH and spelling.strip() not in ("", ",", "@", "/", "–")
        }
        self.pattern = self._any(list(self.links))  # it may be empty
        # In Chinese and Japanese no space parts it from the unit before it.
        self.touching = self._any([word for word in self.links if word[0] != " "])

    @staticmethod
    def _any(spellings: list[str]) -> str:
        words = (re.escape(s.strip()) + r"(?=\s)" * s.endswith(" ") for s in spellings)
        return f"(?:{'|'.join(words)}){_BEFORE_NUMBER}" if spellings else ""

    def link(self, typed: str) -> Connective:
        return next(link for spelling, link in self.links.items() if spelling.strip() == typed)
