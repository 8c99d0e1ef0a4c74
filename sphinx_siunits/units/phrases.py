"""The words of ranges and lists, by language."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from babel import Locale


class Phrases(NamedTuple):
    """A language's words for ranges and lists.

    Each may have several spellings, separated by "|". All are read; the first is printed.
    """

    to: str
    and_: str
    or_: str
    at: str = " @ "  # where the word for it is also that of a range
    comma: str = ", "

    def get_spelling(self, kind: str) -> str:
        """Return the spelling to print for "to", "and_", "or_", "at" or "comma"."""
        spellings: str = getattr(self, kind)
        return spellings.partition("|")[0]

    def list_link(self, english: str) -> str | None:
        """Return the translation of an English connective of a list, or None if it needs none."""
        kind = LIST_LINKS.get(english) or LIST_LINKS.get(english.lstrip(",;"))
        return self.get_spelling(kind) if kind and self is not ENGLISH else None


ENGLISH = Phrases(" to ", " and ", " or ", " at ")
NEUTRAL = Phrases("–", ", ", " / ")
PHRASES = {
    "en": ENGLISH,
    "de": Phrases(" bis ", " und ", " oder ", " bei "),
    "es": Phrases(" a | hasta ", " y ", " o | u | ó "),
    "fr": Phrases(" à ", " et ", " ou "),
    "it": Phrases(" a ", " e | ed ", " o | oppure "),
    "ja": Phrases("\N{FULLWIDTH TILDE}|から", "および|及び|と", "または|又は", comma="、"),
    "ko": Phrases(" ~ |~|에서|부터", " 및 |와|과", " 또는 "),
    "nl": Phrases(" tot ", " en ", " of ", " bij "),
    "pl": Phrases(" do ", " i | oraz ", " lub | albo ", " przy "),
    "pt": Phrases(" a | até ", " e ", " ou "),
    "ru": Phrases(" до ", " и ", " или ", " при "),
    "zh": Phrases("至|到", "和|及|与|與", "或", comma="、|\N{FULLWIDTH COMMA}"),
}
# The links of a list as the parser gives them, in any language.
LIST_LINKS = {" and ": "and_", " or ": "or_", " at ": "at", ", ": "comma"}


def is_english(language: str) -> bool:
    """Return whether the language code is that of English, or is empty."""
    return _primary_language(language) == "en"


def spells_metre(language: str) -> bool:
    """Return whether a kind of English writes metre and litre, as all do but the American."""
    region = re.search(r"[-_](?P<region>[A-Za-z]{2}|[0-9]{3})(?![A-Za-z0-9])", language)
    return region is not None and region["region"].upper() not in ("US", "PH")


def _primary_language(language: str) -> str:
    """Return the language without its region or script: "pt" for "pt_BR"."""
    return re.split("[-_@.]", language)[0].lower() or "en"


@lru_cache(maxsize=32)
def phrases_for(language: str) -> Phrases:
    """Return a language's words: ours, or else CLDR's for lists with a dash for ranges."""
    if listed := PHRASES.get(_primary_language(language)):
        return listed
    locale = cldr_locale(language)
    if locale is None:
        return NEUTRAL
    found = {}
    for kind, style in (("and_", "standard"), ("or_", "or")):
        patterns = locale.list_patterns.get(style, {})
        pattern = patterns.get("2") or patterns.get("end", "")
        between = re.fullmatch(r"\{0\}(.+)\{1\}", pattern)
        if between and between[1] != getattr(ENGLISH, kind):  # or CLDR has fallen back on it
            found[kind] = between[1]
    return NEUTRAL._replace(**found)


@lru_cache(maxsize=32)
def cldr_locale(language: str) -> "Locale | None":
    """Return Babel's locale for a language code, or None if CLDR does not have the language."""
    from babel import Locale, UnknownLocaleError

    for name in (
        language.replace("-", "_").replace("@latin", "_Latn"),
        _primary_language(language),
    ):
        try:
            return Locale.parse(name)
        except (UnknownLocaleError, ValueError):
            continue
    return None
