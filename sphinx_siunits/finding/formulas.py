"""Math: the siunitx commands in it, and the units that it would print sloping."""

from collections.abc import Iterator
from dataclasses import replace

from ..edits import Edit, applied
from ..model import Finding, QuantityError
from ..parsing.commands import commands
from ..patterns import regex
from ..quantities import parse, read_role, write
from ..rules import typeface
from ..rules.rule import finding
from ..settings import Settings
from .finder import finder_for
from .vocabulary import Trust

_STRUCTURE = regex(
    r"(?P<text>\\(?:text(?:rm|up|it|bf|sf|tt|normal)?|mbox|hbox|tag\*?)\s*\{)"
    r"|(?P<upright>\\(?:math(?:rm|sf|tt|bf)|operatorname|label|ce|pu|[hv]space)\*?\s*\{|[_^]\{)"
    r"|(?P<switch>\\rm(?![a-z]))|(?P<comment>%.*)|\\[^A-Za-z]|[{}$]"
)
_SLOPING = regex(
    r"(?<![\w^.\\])([0-9]+(?:\.[0-9]+)?)((?:[ ~]|\\[,;: ])*+)([A-Za-z]{2,4})(?![A-Za-z0-9_(])"
)
# Symbols that nobody writes for a product of variables, as they do mg, mV and dB.
_DISTINCTIVE = regex(r".?(?:Hz|mol|Pa|eV|Wh|iB)|kg|[kcmn]m|rad")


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
    edits = []
    for start, end, in_text in _live_commands(tex):
        try:
            written = write(parse(tex[start:end], settings), target, settings)
        except QuantityError:
            continue
        edits.append(Edit(start, end, f"${written}$" if in_text and target == "math" else written))
    return applied(tex, 0, len(tex), edits)


def math_findings(tex: str, settings: Settings, prose: bool) -> list[Finding]:
    spans = [span[:2] for span in _live_commands(tex)] if "\\" in tex else []
    findings = [
        replace(found, text=tex[start:end], start=start, end=end)
        for start, end in (spans if settings.math else ())
        for found in read_role(tex[start:end], settings).findings
    ]
    if prose:
        blanks = [Edit(start, end, "?" * (end - start)) for start, end in spans]
        findings += _sloping_units(applied(tex, 0, len(tex), blanks), settings)
    return findings


def _sloping_units(tex: str, settings: Settings) -> Iterator[Finding]:
    finder = finder_for(settings)
    if typeface.ITALIC_UNIT.name not in finder.reviewer.on or not _SLOPING.search(tex):
        return
    for low, high, mode in _stretches(tex):
        for match in _SLOPING.finditer(tex, low, high) if mode == "math" else ():
            number, gap, symbol = match.groups()
            word = finder.reviewer.parser.lexicon.symbol(symbol)
            if word is None or finder.vocabulary.trust(symbol) is not Trust.SURE:
                continue
            measured = len(number.lstrip("0.")) > 1 and (gap or "." not in number)
            measured = measured and symbol not in ("dB", "dm", "dL")  # differentials
            if finder.reviewer.keeps(symbol) or finder.reviewer.allows(tex, *match.span()):
                continue
            if _DISTINCTIVE.fullmatch(symbol) or measured:
                yield finding(typeface.italic_in_math(symbol), tex, *match.span())
