"""Units that are spelled right, and that a standard would rather not see."""

from ..model import Note, Part, Unit, Word
from ..units.lexicon import spelled
from ..units.names import DEPRECATED_NAMES
from .rule import STANDARD_PROFILES, Violation, define, on_known_word

DEPRECATED_UNIT = define(
    "deprecated-unit",
    "a deprecated unit",
    "IEEE 260.1 Table 3",
    "1.5 bar",
    "150 kPa",
    "The message names the SI unit to use. The value is never converted.",
    STANDARD_PROFILES,
    where="marked",
)
RATIO_ABBREVIATION = define(
    "ratio-abbreviation",
    "say which ratio is meant, as in μg/g, μL/L or μmol/mol, or use a power of ten",
    "ISO 31-0 2.3.3",
    "5 ppm",
    "5 μg/g",
    "Parts per million and per mille are abbreviations, and the percent sign takes no remark such "
    "as (m/m). Only the author knows what the parts are of, so nothing is mended.",
    ("iso", "nist"),
)
NON_STANDARD_UNIT = define(
    "non-standard-unit",
    "a unit of a field, which the standards do not list",
    "IEEE 260.1 Table 3",
    "10 mM",
    "10 mmol/L",
    "Readers outside the field may not know it. The value is never converted.",
    ("nist",),
    "marked",
)


@on_known_word(110)
def non_standard_unit(word: Word) -> Violation | None:
    if not word.field:
        return None
    return Violation(
        NON_STANDARD_UNIT, detail=f"{word.symbol} is a unit of {word.field}, not of the SI"
    )


@on_known_word()
def deprecated_unit(word: Word) -> Violation | None:
    name = word.text.lower().removesuffix("s")
    if word.form == "name" and name in DEPRECATED_NAMES:
        return Violation(DEPRECATED_UNIT, (spelled(word),), True, f"the name {name} is deprecated")
    if word.base and word.base.replacement:
        detail = f"the {word.base.name} is deprecated; give the value in {word.base.replacement}"
        return Violation(DEPRECATED_UNIT, detail=detail)
    return None


@on_known_word()
def ratio_abbreviation(word: Word) -> Violation | None:
    is_abbreviation = word.kind == "ratio" and word.symbol != "%"
    is_qualified_percent = word.kind == "fraction" and word.symbol.endswith("%")  # wt%
    if is_abbreviation or is_qualified_percent:
        return Violation(RATIO_ABBREVIATION)
    return None


def qualified_percent(unit: Unit, following: Part | None) -> Violation | None:
    if unit.text == "%" and isinstance(following, Note) and "/" in following.text:
        return Violation(RATIO_ABBREVIATION)
    return None
