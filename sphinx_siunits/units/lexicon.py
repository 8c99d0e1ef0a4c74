"""Look a word up among the symbols and names: the table's, and the user's own."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property, lru_cache

from ..model import NO_PREFIX, CustomUnit, Prefix, UnitRow, Word
from ..text.glyphs import CANONICAL, MU
from . import prefixes
from .fields import FIELDS
from .names import INTERNATIONAL, NOT_NAMES, OTHER_NAMES
from .spellings import ASCII_SPELLINGS
from .table import UNITS


def international(name: str) -> str:
    for us, other in INTERNATIONAL.items():
        name = name.replace(us, other)
    return name


def splits(text: str, table: Mapping[str, Prefix]) -> list[tuple[Prefix, str]]:
    """Every way to take a prefix from `table` off the front of `text`."""
    cuts = range(1, min(len(text), 7))
    return [(table[head], text[cut:]) for cut in cuts if (head := text[:cut]) in table]


def takes(base: UnitRow, prefix: Prefix) -> bool:
    return prefix is NO_PREFIX or prefix.symbol in base.prefixes


def is_common(word: Word) -> bool:
    return word.base is not None and word.prefix.symbol in word.base.common_prefixes


def _custom(unit: CustomUnit) -> UnitRow:
    symbol = unit.symbol.translate(CANONICAL)
    allowed = prefixes.SETS["any"] if unit.prefixes else frozenset[str]()
    common_prefixes = ("", *(("k", "m", "M", MU, "n", "G", "p") if unit.prefixes else ()))
    return UnitRow(
        symbol, symbol, unit.name, unit.plural, "", allowed, common_prefixes, ascii=unit.ascii
    )


def _is_standard(key: str) -> bool:
    return key in UNITS and not UNITS[key].field


class Lexicon:
    def __init__(self, custom: tuple[CustomUnit, ...]) -> None:
        self.custom = [_custom(unit) for unit in custom]
        self.symbols = (
            {typed: row for row in FIELDS for typed in row.aliases}
            | {typed: row._replace(symbol=typed) for row in FIELDS for typed in row.variants}
            | UNITS
            | {row.ascii: row for row in self.custom if row.ascii and not _is_standard(row.ascii)}
            | {typed: UNITS[key] for typed, key in ASCII_SPELLINGS.items()}
            | {row.key: row for row in self.custom}
        )

    def word(self, text: str) -> Word:
        return self.symbol(text) or self.name(text) or Word(text)

    def symbol(self, text: str) -> Word | None:
        """A whole symbol beats prefix plus unit: min is no milli-inch. A field's comes last."""
        plain, of_field = text.translate(CANONICAL), None
        for prefix, rest in ((NO_PREFIX, plain), *splits(plain, prefixes.BY_SYMBOL)):
            if (base := self.symbols.get(rest)) and takes(base, prefix):
                if not base.field:
                    return Word(text, "symbol", prefix, base)
                of_field = of_field or Word(text, "symbol", prefix, base)
        return of_field

    def name(self, text: str) -> Word | None:
        plain = " ".join(text.lower().replace("_", " ").split())
        if known := self.names.get(plain):
            return Word(text, "name", *known)
        for prefix, rest in splits(plain, prefixes.BY_NAME):
            known = self.names.get(rest)
            if known and known[0] is NO_PREFIX and takes(known[1], prefix):
                return Word(text, "name", prefix, known[1])
        return None

    def library_name(self, text: str) -> Word | None:
        """Return the unit that Pint calls by this name with underscores, or None."""
        from .library_names import OTHER_NAMES as LIBRARY_NAMES

        for prefix, rest in ((NO_PREFIX, text), *splits(text, prefixes.BY_NAME)):
            base = UNITS.get(LIBRARY_NAMES.get(rest, ""))
            if base and takes(base, prefix):
                return Word(text, "name", prefix, base)
        return self.name(text)

    @cached_property
    def names(self) -> dict[str, tuple[Prefix, UnitRow]]:
        """Every name in lower case. Of two rows with one name, the first has it."""
        names: dict[str, tuple[Prefix, UnitRow]] = {}
        for row in (*self.custom, *UNITS.values()):
            for name in (row.name.lower(), row.plural.lower()):
                names.setdefault(name, (NO_PREFIX, row))
                names.setdefault(international(name), (NO_PREFIX, row))
        for singular, (plural, symbol) in OTHER_NAMES.items():
            if (word := self.symbol(symbol)) and word.base:
                names.setdefault(singular, (word.prefix, word.base))
                names.setdefault(plural, (word.prefix, word.base))
        # A newton meter is the product of two units, and not the joined symbol Nm.
        return {
            name: known
            for name, known in names.items()
            if known[1] is not UNITS["Nm"] and (name not in NOT_NAMES or known[1] in self.custom)
        }

    @cached_property
    def _by_lower_case(self) -> dict[str, list[str]]:
        index = defaultdict(list)
        for typed, row in self.symbols.items():
            if typed not in row.variants:
                index[typed.lower()].append(typed)
        return dict(index)

    def in_other_case(self, text: str) -> list[Word]:
        """The symbols that differ from `text` in case alone, likeliest first.

        A field's are offered only where there is no other: MM is no millimolar.
        """
        lower = text.translate(CANONICAL).lower()
        found: dict[str, Word] = {}
        for cut in range(min(len(lower), 3)):
            head = lower[:cut]
            for stem in self._by_lower_case.get(lower[cut:], ()):
                for prefix in dict.fromkeys((head, head.capitalize())):
                    if word := self.symbol(prefix + stem):
                        found.setdefault(word.symbol, word)
        usual = [word for word in found.values() if not word.field]
        return sorted(usual if any(map(is_common, usual)) else found.values(), key=_rarity)


def spelled(word: Word) -> str:
    """How to type the word as a symbol."""
    return word.prefix.symbol + word.base.key if word.base else word.text


def _rarity(word: Word) -> tuple[int, bool]:
    common_prefixes = word.base.common_prefixes if word.base else ()
    rank = common_prefixes.index(word.prefix.symbol) if is_common(word) else 99
    return rank, word.symbol.islower()


lexicon_for = lru_cache(maxsize=16)(Lexicon)
