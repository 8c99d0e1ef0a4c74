"""Which words a careful reader takes for a unit after a number, in text that nobody marked up."""

import re
from enum import Enum
from functools import lru_cache

from ..glyphs import CANONICAL, MU
from ..model import NO_PREFIX, Term, Unit, Word
from ..patterns import regex
from ..rules.review import reviewer_for
from ..settings import DEFAULTS, Settings, changed
from ..units.lexicon import is_everyday
from ..units.spellings import ABBREVIATIONS


class Trust(Enum):
    NEVER = 0
    NAME = 1  # a unit spelled out
    CONTEXT = 2  # also a word, a label or a digit of hex: `context` decides
    SURE = 3


# Symbols and misspellings that are something else too, by the test that each must pass.
NEEDS_CONTEXT = {
    spelling: test
    for test, spellings in {
        "volt": "V",
        "small volt": "v",
        "current": "A Adc Aac Arms MA ma amp Amp",
        "kilovolt": "kV kv Kv KV",
        "pressure": "PSI",
        "power": "W",
        "small watt": "w",
        "second": "s",
        "meter": "m",
        "hour": "h",
        "day": "d",
        "mass": "g gm gms t",
        "kelvin": "K",
        "scale": "C F",
        "force": "N",
        "energy": "J",
        "volume": "L l cc cl lit",
        "field": "T",
        "inductance": "H",
        "byte": "B EB",
        "inch": "in",
        "decibel": "db Db",
        "rotation": "rpm RPM Rpm",
        "ordinal": "\N{MASCULINE ORDINAL INDICATOR}",
        "shouted": "MS NS MM CM UF PF NF MV SEC MIN VPP",
        "subscripted": "V_max V_min V_rms V_pp V_peak V_dc V_ac",
        "hex": "cd fF Ah",
    }.items()
    for spelling in spellings.split()
}
# Right as typed or plainly misspelt, and all the same something else far more often.
_NEVER = frozenset("bit bits rps rpms dbs fts gals kat Cel Min Bar Mil Gal Lit Mps Gms uC".split())
# Two letters in the wrong case are as a rule initials. These are not.
_TWO_LETTERS = frozenset(
    "hz hZ HZ hr Hr Kg KG Km KM kw Kw KW mw mv KB Kb mb mB gb gB tb uf nf pf ua uv kj Kj"
    " LB oC oF".split()
)
# A misspelling in capitals is an acronym, unless it has one of these in it.
_IN_CAPITALS = regex(
    r"HZ$|OHMS?$|.[AW]H$|BPS$|BITS?$|BYTES?$|^[KMGT]IB$|^K(?:[BGMVWΩ]|GS)$|^[MUN]?SECS?$|^[MK]?V[ADR]"
    r"|^(?:MINS|HRS|MPH|PSI[GA]|LBS?|DBM|KPA|MPA|AMPS|CFM)$|[°℃℉Ωμ]"
)
_QUALIFIED = regex(
    r"[mkuμKM]?[Vv](?i:ac|dc|rms|pp|p-p|pk|pk-pk|peak|eff)|[mk]?Vp|[mkuμ]A(?i:ac|dc|rms|pk|peak)"
    r"|[kMGT](?:Wh?|J)(?:e|el|t|th)|[kMG]Wp|[mk]?W(?i:rms|peak)|(?i:psi[gad]|dBSPL)|[kM]Pa[ga]|bar[ga]"
)
_TWO_PREFIXES = regex(f".*(?:{MU}.*|F|Hz|{MU}kg)")
_LONG_ENDINGS = tuple(
    "sec amp bp bit byte baud ohm hz hertz watt volt meter metre gram second farad".split()
)
_NAMES_LEFT_ALONE = frozenset({"are", "ares", "gal", "gals", "pixel", "pixels", "slug", "slugs"})


class Vocabulary:
    def __init__(self, settings: Settings) -> None:
        # Every rule is on here: a word is a unit whether or not its fault is reported.
        self._reviewer = reviewer_for(changed(DEFAULTS, units=settings.units), True)
        self._lexicon = self._reviewer.parser.lexicon
        self._stems = {*map(str.lower, self._lexicon.symbols), *ABBREVIATIONS, "degk"}
        self._own = frozenset(self._lexicon.custom)
        self.trust = lru_cache(maxsize=16384)(self._trust)
        self.meaning = lru_cache(maxsize=4096)(self._meaning)

    def _trust(self, text: str) -> Trust:
        word = self._lexicon.word(text)
        if word.base in self._own and word.form == "symbol":
            return Trust.SURE if len(text) > 1 and is_everyday(word) else Trust.NEVER
        if text in NEEDS_CONTEXT:
            return Trust.CONTEXT
        if text in _NEVER or len(text) > 24 or (len(text) == 1 and text.isascii() and text != "%"):
            return Trust.NEVER
        if word.form == "name" or text == "ohm":
            return Trust.NEVER if text.lower() in _NAMES_LEFT_ALONE else Trust.NAME
        if word.form == "symbol":
            return Trust.SURE if is_everyday(word) else Trust.NEVER
        return Trust.SURE if self._is_misspelt(word) else Trust.NEVER

    def trust_in_compound(self, text: str) -> bool:
        """After a slash or a dot, a letter needs no context."""
        trust = self.trust(text)
        if trust is Trust.CONTEXT:
            return self._lexicon.symbol(text) is not None and text not in ("T", "H", "F", "t")
        return trust is not Trust.NEVER

    def _is_misspelt(self, word: Word) -> bool:
        text = word.text.translate(CANONICAL)
        if text.isascii() and not self._may_be_unit(text):
            return False
        if text.isupper() and not _IN_CAPITALS.search(text):
            return False
        faults = self._reviewer.verdict(Unit(word.text, (Term(word),))).faults
        meant = self.meaning(word.text)
        if not faults or meant is None:
            return False
        match faults[0].rule.name:
            case "abbreviation" | "wrong-symbol":
                return word.text not in "''\"’”"
            case "wrong-case" | "mixed-names":
                return is_everyday(meant) or (meant.kind == "data" and meant.prefix is NO_PREFIX)
            case "plural":
                return faults[0].sure
            case "attached-qualifier":
                return _QUALIFIED.fullmatch(text) is not None
            case "compound-prefix":
                return _TWO_PREFIXES.fullmatch(text) is not None
        return False

    def _may_be_unit(self, text: str) -> bool:
        """A quick refusal for the thousands of ordinary words that follow numbers."""
        lower = text.lower()
        if len(text) == 2:
            return text in _TWO_LETTERS
        for stem in (lower, lower.removesuffix("s")):
            cuts = (0, 1, 2) if stem[1:2] in ("i", "u", "m") else (0, 1)  # kiB, uuF, kMHz
            if any(stem[cut:] in self._stems for cut in cuts):
                return True
        return lower.rstrip("s").endswith(_LONG_ENDINGS) or bool(_QUALIFIED.fullmatch(text))

    def _meaning(self, text: str) -> Word | None:
        """The first word of what `text` most likely stands for."""
        word = self._lexicon.word(text)
        if word.base:
            return word
        guessed = self._reviewer.verdict(Unit(text, (Term(word),))).guessed
        first = re.match(r"[^\s/·²³]+", guessed)
        word = self._lexicon.word(first[0]) if first else word
        return word if word.base else None


vocabulary_for = lru_cache(maxsize=32)(Vocabulary)
