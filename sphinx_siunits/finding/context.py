"""What the words around a quantity say: whether 3A is a current, 30s a time and 5m a length."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ..patterns import regex

_NEAR = 90  # characters either side

# Stems of the words that show what a passage is about.
_TOPICS = {
    "time": r"time|delay|interval|period|duration|wait|sleep|every\b|second|minute|hour|day|week"
    r"|latenc|expir|ttl|retention|retain|elaps|took\b|takes?\b|last(?:s|ed|ing)?\b|poll|retr[yi]"
    r"|scrap|window|ago\b|faster|slower|deadline|heartbeat|lease|grace|idle|pause|backoff|hold\b"
    r"|press|boot|[mun]s\b|[mun]?secs?\b|refresh|frequen|schedul|resolution|older|later|long|within",
    "length": r"long|length|wide|width|tall|height|high\b|deep|depth|distan|away|apart|cable|wire"
    r"|altitude|elevation|radius|diameter|thick|met(?:er|re)|above|below|[0-9] ?[ck]m\b|f[eo]{2}t"
    r"|wind|grid|soil|snow|accura|reach|surface|tower|ground",
    "electric": r"[0-9] ?(?:m?v(?:[ad]c|rms|pp)?|[mk]?w|ma)\b"
    r"|current|amp(?:s|ere)|fuse|charg|suppl|power|draw"
    r"|volt|rated|rating|batter|motor|regulator|psu|adapter|relay|[ad]c\b|esc\b|continuous",
    "power": r"[0-9] ?[va]\b|power|watt|suppl|consum|dissipat|tdp|charg|draw|speaker|psu|heat|lamp"
    r"|bulb|resistor|audio|amplifier|rated|output|limit|laser|solar|idle",
    "mass": r"weigh|mass\b|gram|heav|[0-9] ?kg\b|lighter|payload",
    "temperature": r"temp|kelvin|celsius|fahrenheit|melt|boil|freez|heat|cool|warm|cold|hot\b"
    r"|thermal|ambient|deg|[°º˚]|bak(?:e|ing)|oven",
    "force": r"force|newton|thrust|tension|pull|torque",
    "energy": r"energy|joule",
    "volume": r"lit(?:er|re)|volume of|tank|bottle|water|engine|fluid|liquid|flask|syringe|fuel"
    r"|displacement|[0-9] ?ml\b",
    "field": r"magnet|tesla|mri\b",
    "inductance": r"induct|henr|choke",
    "data": r"byte|size|[0-9] ?[kmg]i?b|buffer|cache|block|page|packet|memory|sector|align|header"
    r"|payload|frame|storage|chunk|descriptor|fifo|granul",
    "level": r"gain|attenuat|signal|noise|snr|loud|volume|sound|loss|level|amplif|step|audio",
    "angle": r"angle|rotat|turn|tilt|degree|phase|azimuth|slope|bend|view|latitude|longitude",
    "hex": r"0x|hex|regist|address|offset|opcode|port\b|int\b|command|byte|bios|code|[0-9][a-f]h\b",
    "coordinates": r"[0-9][0-9.]*°? ?[ns]\b|lat(?:itude)?\b|lon(?:g?itude)?\b",
    "conductance": r"conduct|siemens|admittance|suscept|salinity|mho|gm\b|gfs\b|synap",
    "count": r"param|model|llm|token|weights|users|rows|dollar|downloads|people|records",
    "resistance": r"resist|thermistor|ntc|ptc|ohm|pull-?(?:up|down)|Ω|byte|memory|ram\b|size",
    "pressure": r"pressur|tire|tyre|pump|air\b|bar\b|[km]pa\b|hydraul|gau?ge|valve|vacuum",
    "motor": r"motor|rpm|props?\b|propell|brushless|quad|[0-9]s\b|key|cache",
    "cells": r"lipo|li-?ion|batter|cells?\b|pdb|quad|[0-9]v\b|[0-9]{4} ?kv",
    "bits": r"bits?\b|byte|binary|mask|zero|ones\b",
    "package": r"package|\.rpm|deb\b|fedora|install|yum|dnf|repo|srpm",
}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# A number after one of these is a name, not an amount.
_LABELS = _words(
    "figure figures fig table tables tab section sections sec chapter appendix annex item step"
    " steps rule pin pins rev revision version ver model type class phase stage case note eq eqn"
    " equation equations example exercise listing part panel option form room gate slot bank port"
    " channel level tier layer grade group series mode scheme no number line lines row column"
    " connector header jumper patch issue bug lemma theorem"
    " question family gpio motor servo volume vol clause article pi zero"
)
_LEADS_TO_AMOUNT = _words(
    "for every after within than about around approximately approx roughly of to is at be was by"
    " over under least most only and or from until per each default defaults max maximum min"
    " minimum another between up last past next additional extra"
)
_FOLLOWS_AMOUNT = _words(
    "of in on at to for and or per with from is are was by but if when as than over above below"
    " each between before after so that which steps step increments"
)
_LENGTH_AFTER = _words("long wide tall high deep thick away apart cable above below radius")
_TIME_AFTER = _words("timeout delay interval intervals period window ago later timer pause wait")
_NO_TIME_AFTER = _words("orbital orbitals shell electron electrons music era style")
_VOLTAGES = _words("0 1 3 5 6 9 12 15 18 19 20 24 36 48 110 115 120 220 230 240")
_SECONDS = _words("5 10 15 30 45 60 120 300")
_ANGLES = _words("30 45 60 90 120 135 180 270 360")

_ABOUT = {topic: regex(f"(?<![a-z])(?:{stems})") for topic, stems in _TOPICS.items()}
_WORD_BEFORE = regex(r"([^\W_]+)\.?\s{1,3}\Z")
_WORD_AFTER = regex(r"[ \n-]{1,3}([^\W_]+)")
_SENTENCE_START = regex(r"(?:\A|[.!?:;|(\1\n]|\s[-*])\s*\Z")
_BITS = regex(
    r"\b[01]'?s (?:and|or|to|with) [01]'?s\b|\b[012]s[- ]complement"
    r"|(?:\bthe |\W['’])[1-9]0s\b(?!['’])"
)
_DECADES = regex(r"(?:1[5-9]|20)[0-9]0")
_PLURAL_NUMBERS = _words("the his her their your my our early late mid all are returns return")


class Place(NamedTuple):
    """A number and the word after it, in their text."""

    text: str
    start: int
    end: int
    number: str
    attached: bool

    def about(self, topic: str, reach: int = _NEAR) -> bool:
        before = self.text[max(0, self.start - reach) : self.start]
        return bool(
            _ABOUT[topic].search(f"{before} {self.text[self.end : self.end + reach]}".lower())
        )

    @property
    def _before(self) -> re.Match[str] | None:
        return _WORD_BEFORE.search(self.text[max(0, self.start - 30) : self.start])

    @property
    def previous(self) -> str:
        return match[1].lower() if (match := self._before) else ""

    @property
    def following(self) -> str:
        return match[1].lower() if (match := _WORD_AFTER.match(self.text, self.end)) else ""

    @property
    def decimal(self) -> bool:
        return "." in self.number

    @property
    def labelled(self) -> bool:
        """Table 3A, and not "table. 3A"."""
        match = self._before
        stop = match is not None and "." in match[0] and len(match[1]) > 3
        return self.previous in _LABELS and not stop

    @property
    def named(self) -> bool:
        """The 3B of a Raspberry Pi 3B: after a capitalized word that opens no sentence."""
        match = self._before
        if match is None or not match[1][0].isupper() or "." in match[0]:
            return False
        return not _SENTENCE_START.search(match.string, 0, match.start())


def _volt(place: Place) -> bool:
    return len(place.number.partition(".")[0]) <= 4


def _is_common_voltage(place: Place) -> bool:
    """Sure enough to stand after a label, as in a USB port 5V supply."""
    return place.decimal or (place.number in _VOLTAGES and place.about("electric"))


def _small_volt(place: Place) -> bool:
    if place.following[:1].isdigit() and not place.attached:  # a score: 3 v 2
        return False
    if _is_common_voltage(place):
        return True
    return (
        place.attached and (place.number in _VOLTAGES or place.about("electric")) and _volt(place)
    )


def _current(place: Place) -> bool:
    electric = place.about("electric", 60) and not place.about("hex", 30)
    article = not place.attached and place.following not in _FOLLOWS_AMOUNT and place.following
    return electric and (place.decimal or not (article or len(place.number) > 3))


def _power(place: Place) -> bool:
    if place.about("coordinates", 30) and (place.decimal or not place.about("power")):
        return False
    return place.about("power") or not (place.named or place.number == "1")


def _second(place: Place) -> bool:
    number = place.number
    if place.decimal or not place.attached or place.following in _TIME_AFTER:
        return True
    near = place.text[max(0, place.start - 12) : place.end + 14]
    rounded = number.rstrip("0,") == "1" and number != "1" and place.following == "of"
    if rounded or _DECADES.fullmatch(number) or _BITS.search(near):
        return False
    if place.previous in _PLURAL_NUMBERS or place.following in _NO_TIME_AFTER:
        return False
    if number in ("0", "1") or len(number.removesuffix("0")) > 2:  # bits, 404s and 386s
        return place.about("time", 45) and not place.about("bits", 25)
    if number in ("2", "3", "4", "5", "6", "8", "12") and place.about("cells", 40):  # a 4s battery
        return False
    usual = number in _SECONDS or place.previous in _LEADS_TO_AMOUNT
    return place.about("time") or (usual and not place.named)


def _meter(place: Place) -> bool:
    if not place.attached or place.following in _LENGTH_AFTER | _TIME_AFTER:
        return True
    if place.about("count", 25):
        return False
    measured = place.decimal and not place.named
    return measured or place.about("length", 50) or place.about("time", 40)


def _hour(place: Place) -> bool:
    if not place.attached or place.decimal or place.following in _TIME_AFTER:
        return True
    return not place.about("hex") and (place.about("time") or place.previous in ("for", "after"))


def _day(place: Place) -> bool:
    dimensions = place.number in ("1", "2", "3", "4")
    return not (dimensions or place.about("hex")) and place.about("time", 40)


def _kelvin(place: Place) -> bool:
    plain = len(place.number) > 1 and not place.about("resistance")
    return plain and place.about("temperature", 40)


def _scale(place: Place) -> bool:
    plain = len(place.number) > 1 and len(place.number.partition(".")[0]) <= 3
    return (
        place.attached and plain and place.about("temperature", 60) and not place.about("hex", 30)
    )


def _byte(place: Place) -> bool:
    size = int(place.number) if place.number.isdigit() else 0
    usual = 4 <= size <= 65536 and (size & (size - 1) == 0 or size > 99)
    return usual and place.about("data", 60) and not (place.about("count") or place.named)


def _inch(place: Place) -> bool:
    after = place.text[place.end : place.end + 1]
    if place.attached:
        return after != "-" and not re.search(
            r"[0-9] ?out\b", place.text[place.end : place.end + 12]
        )
    return after == ")" or (after == "." and _after_period(place) in _LENGTH_AFTER)


def _after_period(place: Place) -> str:
    return place._replace(end=place.end + 1).following


def _decibel(place: Place) -> bool:
    signed = place.text[max(0, place.start - 1) : place.start] in ("-", "+", "−", "±")
    alone = place.attached or place.following in _FOLLOWS_AMOUNT or not place.following
    return place.decimal or signed or (alone and place.about("level"))


def _rotation(place: Place) -> bool:
    return not place.about("package", 40) and (len(place.number) > 1 or place.number == "0")


def _shouted(place: Place) -> bool:
    return place.attached and not place.named and (place.decimal or place.number.endswith("0"))


def _not_hex(place: Place) -> bool:
    """12cd and 1Ah are numbers to a programmer."""
    return place.decimal or not place.attached or (place.about("cells") and not place.about("hex"))


def _about(topic: str) -> Callable[[Place], bool]:
    return lambda place: place.about(topic, 50) and not place.named


TESTS: dict[str, Callable[[Place], bool]] = {
    "volt": _volt,
    "small volt": _small_volt,
    "current": _current,
    "power": _power,
    "kilovolt": lambda place: place.decimal or (len(place.number) < 4 and not place.about("motor")),
    "pressure": _about("pressure"),
    "small watt": lambda place: place.attached and place.about("power", 40),
    "second": _second,
    "meter": _meter,
    "hour": _hour,
    "day": _day,
    "mass": _about("mass"),
    "kelvin": _kelvin,
    "scale": _scale,
    "force": _about("force"),
    "energy": _about("energy"),
    "volume": _about("volume"),
    "field": _about("field"),
    "inductance": _about("inductance"),
    "byte": _byte,
    "inch": _inch,
    "decibel": _decibel,
    "rotation": _rotation,
    "ordinal": lambda place: place.number in _ANGLES or place.decimal or place.about("angle", 40),
    "shouted": _shouted,
    "subscripted": lambda place: not place.decimal and len(place.number) > 1,
    "hex": _not_hex,
}


def supports(test: str, place: Place) -> bool:
    padded = len(place.number) > 1 and place.number[0] == "0" and place.number[1] not in ".,"
    if padded:
        return False
    if place.labelled and not (test == "volt" and _is_common_voltage(place)):
        return False
    return TESTS[test](place)
