"""Where running text leaves a doubt that the role does not: 5m, 140C, 10 uS."""

import re
from dataclasses import replace

from ..glyphs import CANONICAL
from ..model import NO_PREFIX, Finding, Quantity
from ..patterns import regex
from ..rules import spacing, spelling
from ..rules.review import Reviewer
from ..rules.rule import Fault, finding
from .context import Place
from .unit_ends import Extent
from .vocabulary import Trust, Vocabulary

_SECONDS_OR_SIEMENS = frozenset({"mS", "uS", "μS", "nS"})
_SECTION_NUMBER = regex(r"\.? ?[0-9]+\.[0-9]")
_PART_NUMBER = regex(r"[0-9]{4,}[A-Z]{2}|0[0-9]+[A-Za-z]+")


def is_amount(place: Place, extent: Extent, vocabulary: Vocabulary) -> bool:
    """For a word that is surely a unit: is the number before it an amount of it?"""
    meant = vocabulary.meaning(extent.first)
    kind = meant.kind if meant else ""
    if not place.attached:
        if extent.first.lower() == "sec" and _SECTION_NUMBER.match(place.text, place.end):
            return False
        could_be_label = len(place.number) <= 2 and place.number[-1] != "0" and kind != "data"
        return not (could_be_label and place.labelled)
    if extent.trust is Trust.NAME:  # 32bit and 4byte are jargon, and 3second an adjective
        prefixed = meant is not None and meant.prefix is not NO_PREFIX
        return prefixed or (extent.first.endswith(("s", "hm")) and kind != "data")
    if kind in ("data", "power") and place.number[0] != "0":
        return True
    return not _PART_NUMBER.fullmatch(place.text, place.start, place.end)


def ends_in_name(unit: str, vocabulary: Vocabulary) -> bool:
    return vocabulary.trust(re.split(r"[\s/·-]", unit)[-1]) is Trust.NAME


def reconsidered(
    findings: list[Finding], quantity: Quantity, place: Place, reviewer: Reviewer
) -> list[Finding]:
    unit = quantity.unit.text if quantity.unit else ""
    text, number = place.text, place.text[quantity.start : quantity.value_end]
    timed = unit.translate(CANONICAL) in _SECONDS_OR_SIEMENS and not place.about("conductance", 300)
    if timed and reviewer.objects(spelling.WRONG_CASE, unit):
        meant = f"{number}{quantity.gap or ' '}{unit[0]}s"
        detail = "S is the siemens, and a time seems meant"
        fault = Fault(spelling.WRONG_CASE, (meant,), detail=detail)
        return [*findings, finding(fault, text, quantity.start, quantity.end, meant)]
    if unit == "mb" and place.about("pressure"):
        return [f if f.safe else replace(f, suggestion=f"{number} mbar") for f in findings]
    if not place.attached or unit not in ("m", "C", "F"):
        return findings
    if unit == "m":
        is_time = place.about("time", 40) and not place.about("length", 50)
        units = ("min", "m") if is_time else ("m", "min")
    else:
        units = (f"°{unit}", unit)
    fault = Fault(spacing.MISSING_SPACE, tuple(f"{number} {each}" for each in units))
    doubt = finding(fault, text, quantity.start, quantity.end, fault.readings[0])
    return [doubt] if any(found.rule == doubt.rule for found in findings) else []


def is_settable(
    findings: list[Finding], quantity: Quantity, spelled_out: bool, reviewer: Reviewer
) -> bool:
    """May a host set it, with no word added and no reading picked?"""
    assert quantity.unit is not None
    unit = quantity.unit.text
    if reviewer.keeps(unit) and quantity.gap:
        return False
    if not quantity.gap and unit in ("m", "C", "F"):
        return False
    if not findings and (spelled_out or (unit in ("%", "‰") and not quantity.gap)):
        return False
    return unit.endswith(reviewer.verdict(quantity.unit).apart.strip())
