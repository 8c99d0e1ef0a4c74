"""Find the quantities in running text, and their faults. It is silent unless it is sure."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ..glyphs import GROUP_SPACES, NB_HYPHEN
from ..mapped_text import Excerpt
from ..model import Finding, Quantity, Unit, Verbatim
from ..parsing.cursor import Unreadable
from ..parsing.numbers import PLUS_MINUS
from ..patterns import regex
from ..rules import choice, spelling, typeface
from ..rules.review import reviewer_for
from ..rules.rule import Fault, finding
from ..settings import Settings
from . import context, readings
from .equivalents import pair_findings
from .neighbours import stands_alone
from .unit_ends import LETTERS, OPENERS, WORD, Extent, unit_extent
from .vocabulary import NEEDS_CONTEXT, Trust, vocabulary_for

NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
GAP = rf"[{GROUP_SPACES}\n{NB_HYPHEN}-]?"
_CANDIDATE = regex(rf"(?<![0-9.])((?>{NUMBER}))({GAP})(?=[{LETTERS}%‰′″])")
_WELL_FORMED = regex(r"[0-9]{0,15}(?:,[0-9]{3})*(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?")
_UNCERTAIN = regex(rf"(?<![\w.,(])[-−]?[0-9]+(?:\.[0-9]+)? ?(?:{PLUS_MINUS}) ?\Z")
# A word that cannot open a sentence shows that the period ends none.
_PERIOD = regex(
    r"\.(?=,|[ \n](?:long|wide|high|tall|deep|thick|apart|away|ago|of|and|or|per|than|is|are|was"
    r"|were|longer|wider|diameter|square)\b(?!/))"
)
_RATIO_REMARK = regex(r" ?\([mvVw]/[mvVw]\)")
_QUOTED = regex(
    r"""(?<![\w"])"[^"]{0,300}"|“[^”]{0,300}”|«[^»]{0,300}»|「[^」]{0,300}」"""
    r"|(?<![\w'])'[^']{0,80}'(?!\w)|‘[^’]{0,80}’(?!\w)"
)
# In the source, markup may stand between the number and its unit.
_SPOT = regex(
    r"[0-9](?<![0-9A-Za-wyz_].)(?<!0x.)[0-9]*+(?:[eE][-+]?[0-9]+)?+"
    rf"([{GROUP_SPACES}{NB_HYPHEN}*_~\\,;-]{{0,5}}|[ \t]*\r?\n[ \t>|]*)"
    rf"({WORD}|&[#a-zA-Z]|[|<](?=[ /]))"
    r"(?=([/.)]|\s*[(=]|\s+(?:per|[CFK])\b|))"
)


class Mention(NamedTuple):
    """A quantity in running text."""

    start: int
    end: int
    findings: tuple[Finding, ...]
    settable: bool = False  # it has one reading, so that a host may typeset it


class Finder:
    def __init__(self, settings: Settings) -> None:
        self.reviewer = reviewer_for(settings, False)
        self.vocabulary = vocabulary_for(settings)
        self.unit = lru_cache(maxsize=4096)(self._unit)
        self._suspect = lru_cache(maxsize=16384)(self._is_suspect)

    def spots(self, source: str) -> list[int]:
        """Where a quantity may stand, found without reading the markup."""
        suspect = self._suspect
        return [match.start() for match in _SPOT.finditer(source) if suspect(match.groups())]

    def _is_suspect(self, spot: tuple[str, ...]) -> bool:
        gap, word, follower = spot
        if word[0] in "&|<" or word in OPENERS:
            return True
        trust = self.vocabulary.trust(word)
        if gap.isspace() and (trust is Trust.NAME or word == "in") and "ohm" not in word.lower():
            return bool(follower)  # 5 bytes and 5 in a row are right, unless more comes of them
        return trust is not Trust.NEVER

    def find(self, excerpt: Excerpt) -> list[Mention]:
        text = excerpt.text
        mentions = list(self._mentions(excerpt))
        if any(mention.settable or mention.findings for mention in mentions):
            quotes = [edge for match in _QUOTED.finditer(text) for edge in match.span()]
            mentions = [_in_quotes(m) if bisect_right(quotes, m.start) % 2 else m for m in mentions]
        if "(" in text or "=" in text:
            pairs = pair_findings(text, self.reviewer)
            mentions += (Mention(found.start, found.end, (found,)) for found in pairs)
        return mentions

    def _mentions(self, excerpt: Excerpt) -> Iterator[Mention]:
        text, done = excerpt.text, 0
        for match in _CANDIDATE.finditer(text):
            if match.start() < done or not _WELL_FORMED.fullmatch(match[1]):
                continue
            extent = unit_extent(text, match.end(), self.vocabulary)
            if extent is None:
                continue
            place = context.Place(text, match.start(), extent.end, match[1], not match[2])
            if self._is_quantity(place, match[2], extent) and (
                mention := self._mention(excerpt, match, extent, place)
            ):
                done = mention.end
                yield mention

    def _is_quantity(self, place: context.Place, gap: str, extent: Extent) -> bool:
        end = place.end + (extent.first == "°" and place.text[place.end : place.end + 1] in "NSEW")
        if not stands_alone(place.text, place.start, end, extent.trust is Trust.SURE):
            return False
        if extent.trust is Trust.CONTEXT:
            hyphen = gap in ("-", NB_HYPHEN) and extent.first not in ("V", "W", "m", "s", "h")
            return not hyphen and context.supports(NEEDS_CONTEXT[extent.first], place)
        return readings.is_amount(place, extent, self.vocabulary)

    def _unit(self, text: str) -> Unit | None:
        try:
            unit, rest = self.reviewer.parser.units.read(text)
        except Unreadable:
            return None
        verdict = self.reviewer.verdict(unit)
        # With an exponent, the s of kms may be the second.
        doubts = any(f.rule is spelling.PLURAL and not f.sure for f in verdict.faults)
        return None if rest or verdict.unknown or doubts else unit

    def _mention(
        self, excerpt: Excerpt, match: re.Match[str], extent: Extent, place: context.Place
    ) -> Mention | None:
        text, start, end = place.text, match.start(), extent.end
        if extent.trust is not Trust.NAME and text[end - 1].isalpha() and _PERIOD.match(text, end):
            end += not readings.ends_in_name(text[match.end() : end], self.vocabulary)
        unit = self.unit(text[match.end() : end])
        if unit is None or self.reviewer.allows(text, start, end):
            return None
        if "bare-uncertainty" in self.reviewer.on:
            lead = _UNCERTAIN.search(text, max(0, start - 40), start)
            start = lead.start() if lead else start
        findings: list[Finding] = []
        quantity = Quantity(Verbatim(match[1]), unit, match[2], start, match.end(1), end)
        self.reviewer.quantity(quantity, text, findings)
        findings = readings.reconsidered(findings, quantity, place, self.reviewer)
        if unit.text == "%":
            findings += self._qualified_percent(text, start, end)
        spelled_out = all(word.form == "name" for word, _ in unit.leaves())
        settable = readings.is_settable(findings, quantity, spelled_out, self.reviewer)
        sloping = excerpt.pieces[excerpt.index(match.end())].sloping
        has_letters = not spelled_out and any(map(str.isalpha, unit.text))
        if sloping and has_letters and self.reviewer.objects(typeface.ITALIC_UNIT, unit.text):
            findings.append(finding(Fault(typeface.ITALIC_UNIT), text, start, end))
        return Mention(start, end, tuple(findings), settable and start == match.start())

    def _qualified_percent(self, text: str, start: int, end: int) -> list[Finding]:
        remark = _RATIO_REMARK.match(text, end)
        if remark is None or choice.RATIO_ABBREVIATION.name not in self.reviewer.on:
            return []
        return [finding(Fault(choice.RATIO_ABBREVIATION), text, start, remark.end())]


def _in_quotes(mention: Mention) -> Mention:
    """Quotation marks may hold a value that has to be typed as it is."""
    findings = tuple(replace(found, safe=False) for found in mention.findings)
    return mention._replace(findings=findings, settable=False)


finder_for = lru_cache(maxsize=32)(Finder)
