"""Math: the siunitx commands in it, and the units that it would print sloping."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..detection.vocabulary import vocabulary_for
from ..model import Finding, QuantityError
from ..parsing.commands import commands
from ..quantities import parse, read_role, write
from ..rules import typeface
from ..rules.rule import make_finding
from ..rules.runner import runner_for
from ..settings import Settings
from ..text.edits import Edit, apply_edits
from ..text.patterns import regex
from ..units.spellings import ABBREVIATIONS

_STRUCTURE = regex(
    r"(?P<text>\\(?:text(?:rm|up|it|bf|sf|tt|normal)?|mbox|hbox|tag\*?)\s*\{)"
    r"|(?P<upright>\\(?:math(?:rm|sf|tt|bf)|operatorname|label|ce|pu|[hv]space)\*?\s*\{|[_^]\{)"
    r"|(?P<switch>\\rm(?![a-z]))|(?P<comment>%.*)|\\[^A-Za-z]|[{}$]"
)
_NUMBER = r"(?<![\w^.\\])([0-9]+(?:[.,][0-9]+)?)"
_BLANK = r"(?:[ ~]|\\[,;: ])"
_SLOPING = regex(rf"{_NUMBER}({_BLANK}*+)([A-Za-z]{{2,4}})(?![A-Za-z0-9_(])")
# A prefix or a unit that is a macro shows that the letter beside it is no variable.
_WITH_MACRO = regex(rf"{_NUMBER}{_BLANK}++([kM] ?\\Omega|\\mu ?[AFHVWgms])(?![\w(])")
_ENDS_IN_NUMBER = regex(r"[0-9]\s\Z")
_LONE_UNIT = regex(r"\s*(?:[A-Za-z]{1,4}(?:\^(?:[0-9]|\{-?[0-9]\}))?[/ .]?){1,4}\s*")
# Symbols that nobody writes for a product of variables, as they do mg, mV and dB.
_DISTINCTIVE = regex(r".?(?:Hz|mol|Pa|eV|Wh|iB)|kg|[kcmn]m|rad")
_DISTINCTIVE_APART = ("mA", "mW", "kW")  # where a blank parts them from their number


def _stretches(tex: str) -> Iterator[tuple[int, int, str]]:
    """Cut the TeX into stretches of "math", "text", "upright" math and "comment"."""
    modes, position = ["math"], 0
    for match in _STRUCTURE.finditer(tex):
        mode = modes[-1]
        if match["comment"]:
            yield position, match.start(), mode
            position = match.end()
            continue
        if match["text"] or match["upright"]:
            modes.append("text" if match["text"] else "upright")
        elif match[0] == "{":
            modes.append(mode)
        elif match[0] == "}" and len(modes) > 1:
            modes.pop()
        elif match["switch"] or (match[0] == "$" and len(modes) > 1):
            modes[-1] = "upright" if match["switch"] else "math" if mode == "text" else "text"
        if modes[-1] != mode:
            yield position, match.end(), mode
            position = match.end()
    yield position, len(tex), modes[-1]


def _live_commands(tex: str) -> Iterator[tuple[int, int, bool]]:
    """The span of each command outside comments, and whether it stands in text mode."""
    stretches = _stretches(tex)
    low, high, mode = next(stretches)
    for command in commands(tex):
        while high <= command.start and (following := next(stretches, None)):
            low, high, mode = following
        if low <= command.start < high:
            yield command.start, command.end, mode == "text"


def expanded(tex: str, target: str, settings: Settings) -> str:
    """The TeX with each command written for `target`. One that cannot be read stays."""
    return apply_edits(tex, expansions(tex, target, settings))


def expansions(tex: str, target: str, settings: Settings) -> list[Edit]:
    edits = []
    for start, end, in_text in _live_commands(tex):
        try:
            written = write(parse(tex[start:end], settings), target, settings)
        except QuantityError:
            continue
        edits.append(Edit(start, end, f"${written}$" if in_text and target == "math" else written))
    return edits


def math_findings(tex: str, settings: Settings, prose: bool, lead: str) -> list[Finding]:
    """`lead` is the text just before the formula, which may end in the number of its unit."""
    spans = [span[:2] for span in _live_commands(tex)] if "\\" in tex else []
    findings = [
        replace(found, text=tex[start:end], start=start, end=end)
        for start, end in (spans if settings.math else ())
        for found in read_role(tex[start:end], settings).findings
    ]
    if prose:
        blanks = [Edit(start, end, "?" * (end - start)) for start, end in spans]
        findings += _sloping_units(apply_edits(tex, blanks), settings)
        findings += _lone_unit(tex, settings) if _ENDS_IN_NUMBER.search(lead) else ()
    return findings


def _is_plain_symbol(text: str, settings: Settings) -> bool:
    word = vocabulary_for(settings).look_up(text)
    return word is not None and word.is_plain and word.meant.text == text and not word.is_name


def _lone_unit(tex: str, settings: Settings) -> Iterator[Finding]:
    """The formula of 4 $mm^2$. A letter alone may be a variable."""
    symbols = re.findall("[A-Za-z]+", tex) if _LONE_UNIT.fullmatch(tex) else []
    is_unit = [_is_plain_symbol(symbol, settings) for symbol in symbols]
    objects = runner_for(settings, False).objects(typeface.ITALIC_UNIT, tex)
    if objects and any(is_unit) and all(map(vocabulary_for(settings).is_factor, symbols)):
        yield make_finding(typeface.italic_in_math(tex.strip()), tex, 0, len(tex))


def _sloping_units(tex: str, settings: Settings) -> Iterator[Finding]:
    runner = runner_for(settings, False)
    if typeface.ITALIC_UNIT.name not in runner.on:
        return
    if not (_SLOPING.search(tex) or _WITH_MACRO.search(tex)):
        return
    for low, high, mode in _stretches(tex):
        for match in _SLOPING.finditer(tex, low, high) if mode == "math" else ():
            number, gap, symbol = match.groups()
            if not _is_plain_symbol(symbol, settings) and symbol not in ABBREVIATIONS:
                continue
            measured = len(number.lstrip("0.")) > 1 and (gap or number.isdigit())
            measured = measured and symbol not in ("dB", "dm", "dL")  # differentials
            if runner.keeps(symbol) or runner.allows(tex, *match.span()):
                continue
            if _DISTINCTIVE.fullmatch(symbol) or measured or (gap and symbol in _DISTINCTIVE_APART):
                yield make_finding(typeface.italic_in_math(symbol), tex, *match.span())
        for match in _WITH_MACRO.finditer(tex, low, high) if mode == "math" else ():
            if not runner.allows(tex, *match.span()):
                yield make_finding(typeface.italic_in_math(match[2]), tex, *match.span())
