"""Which words a careful reader takes for a unit after a number, in text that nobody marked up."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..glyphs import CANONICAL, MU
from ..model import NO_PREFIX, Term, Unit, Word
from ..patterns import regex
from ..rules.review import reviewer_for
from ..settings import DEFAULTS, Settings, changed
from ..units import prefixes
from ..units.lexicon import is_everyday
from ..units.spellings import PLAIN_TRUST, SPELLINGS, Spelling

# Kinds of unit that the same words speak of, and that turn up together.
_TOPICS = {
    **dict.fromkeys(
        ("voltage", "current", "power", "charge", "resistance", "capacitance"), "electric"
    ),
    **dict.fromkeys(("flux density", "inductance"), "magnetic"),
    "pressure": "force",
}


class UnitWord(NamedTuple):
    """A word that may be a unit."""

    meant: Word  # the first word of what it most likely stands for
    kinds: frozenset[str]  # of all that it may stand for
    trust: int = PLAIN_TRUST
    also: frozenset[str] = frozenset()  # what else it can be
    is_name: bool = False  # it is spelt out

    @property
    def topics(self) -> set[str]:
        return {_TOPICS.get(kind, kind) for kind in self.kinds}

    @property
    def is_plain(self) -> bool:
        return self.trust >= PLAIN_TRUST


# A misspelling in capitals is an acronym, unless it has one of these in it.
_IN_CAPITALS = regex(
    r"HZ$|OHMS?$|.[AW]H$|BPS$|BITS?$|BYTES?$|^[KMGT]IB$|^K[BΩ]$|^[MUN]?SECS?$|^[MK]?V[ADR]"
    r"|^(?:MINS|MPH|PSI[GA]|DBM|KPA|MPA|CFM)$|[°\xba\u02da℃℉Ωμ]"
)
_QUALIFIED = regex(
    r"[mkuμKM]?[Vv](?i:ac|dc|rms|pp|p-p|pk|pk-pk|peak|eff)|[mk]?Vp|[mkuμ]A(?i:ac|dc|rms|pk|peak)"
    r"|[kMGT](?:Wh?|J)(?:e|el|t|th)|[kMG]Wp|[mk]?W(?i:rms|peak)|(?i:psi[gad]|dBSPL)|[kM]Pa[ga]|bar[ga]"
)
_TWO_PREFIXES = regex(f".*(?:{MU}.*|F|Hz|{MU}kg)")
_LONG_ENDINGS = tuple(
    "sec amp bp bit byte baud ohm hz hertz watt volt meter metre gram second farad "
    "degk uf mf ukg".split()
)
_PREFIX_NAMES = tuple(prefixes.BY_NAME)
_PLURAL_ACRONYM = regex(r"[A-Z]{2,}s")


class Vocabulary:
    def __init__(self, settings: Settings) -> None:
        # Every rule is on here: a word is a unit whether or not its fault is reported.
        self._reviewer = reviewer_for(changed(DEFAULTS, units=settings.units), True)
        self._lexicon = self._reviewer.parser.lexicon
        rows = self._lexicon.symbols.items()
        everyday = (prefix + typed for typed, row in rows for prefix in ("", *row.everyday))
        self._in_lower_case = {each.replace(MU, "u").lower() for each in everyday}
        self._in_lower_case |= {*map(str.lower, SPELLINGS), *self._lexicon.names}
        self._own = frozenset(self._lexicon.custom)
        self.unit_word = lru_cache(maxsize=16384)(self._unit_word)
        self.meaning = lru_cache(maxsize=4096)(self._meaning)

    def _unit_word(self, text: str) -> UnitWord | None:
        if text.isascii() and not self._may_be_unit(text):
            return None
        word = self._lexicon.word(text)
        row = SPELLINGS.get(text) or (word.form == "name" and SPELLINGS.get(text.lower()))
        if word.base in self._own and word.form == "symbol":
            row = Spelling() if len(text) > 1 and is_everyday(word) else None
        elif not row and self._needs_no_row(word):
            row = Spelling()
        if not row or row.trust is None or (meant := self.meaning(text)) is None:
            return None
        readings = (
            [self._lexicon.word(each) for each in row.write] if row.fault == "doubt" else [meant]
        )
        is_scale = readings[0].kind == "temperature"  # whoever means farads gives them a prefix
        kinds = frozenset(reading.kind for reading in readings[: 1 if is_scale else None])
        return UnitWord(meant, kinds, row.trust, row.also, word.form == "name" or text == "ohm")

    def _needs_no_row(self, word: Word) -> bool:
        text = word.text
        if len(text) > 24 or (len(text) == 1 and text.isascii() and text != "%"):
            return False
        if word.form == "unknown":
            return self._is_misspelt(word)
        return word.form == "name" or is_everyday(word)

    def is_factor(self, text: str) -> bool:
        """After a slash or a dot, a symbol of one letter needs no more evidence."""
        word = self.unit_word(text)
        if word is None or word.is_plain:
            return word is not None
        return self._lexicon.symbol(text) is not None and text not in ("T", "H", "F", "t", "M")

    def _is_misspelt(self, word: Word) -> bool:
        text = word.text.translate(CANONICAL)
        if text.isascii() and len(text) == 2:  # initials as a rule, unless they have a row
            return False
        if (text.isupper() and not _IN_CAPITALS.search(text)) or _PLURAL_ACRONYM.fullmatch(text):
            return False
        faults = self._reviewer.verdict(Unit(word.text, (Term(word),))).faults
        meant = self.meaning(word.text)
        if not faults or meant is None or SPELLINGS.get(meant.text, Spelling()).trust is None:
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
        return (
            lower in self._in_lower_case
            or lower.removesuffix("s") in self._in_lower_case
            or (lower.startswith(_PREFIX_NAMES) and self._lexicon.name(text) is not None)
            or lower.rstrip("s").endswith(_LONG_ENDINGS)
            or "_" in text
            or _QUALIFIED.fullmatch(text) is not None
        )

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
