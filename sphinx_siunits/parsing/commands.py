"""Where the commands of siunitx stand in TeX, and what their arguments are."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..text.patterns import regex
from .cursor import BLANK, MAX_LENGTH

# What each takes in braces: a number, a list of them, a unit, or parts with ";".
ARGUMENTS = {
    "si": "u",
    "unit": "u",
    "SI": "nu",
    "qty": "nu",
    "SIrange": "nnu",
    "qtyrange": "nnu",
    "SIlist": "lu",
    "qtylist": "lu",
    "qtyproduct": "nu",
    "complexqty": "nu",
    "num": "n",
    "numrange": "nn",
    "numlist": "l",
    "numproduct": "n",
    "complexnum": "n",
    "ang": "a",
    "duration": "a",
    "unitfrac": "uu",  # of LaTeX's units package
}
NAME = rf"\\({'|'.join(ARGUMENTS)})(?![A-Za-z])"
_NAME_OR_ESCAPE = regex(rf"{NAME}|\\[^A-Za-z]")
_BARE_MACRO = regex(r"\\[A-Za-z]+|\\%")
_DELIMITER = regex(r"\\.|[{}\]]")


class Command(NamedTuple):
    name: str
    options: str
    arguments: tuple[str, ...]  # fewer than the command takes, if it is broken
    start: int
    end: int
    before: str = ""  # what \SI{10}[\$]{} puts before its number


def commands(tex: str, start: int = 0, end: int | None = None) -> Iterator[Command]:
    end = len(tex) if end is None else end
    while match := _NAME_OR_ESCAPE.search(tex, start, end):
        command = command_at(tex, match.start(), end)
        start = command.end if command else match.end()
        if command:
            yield command


def command_at(tex: str, start: int, end: int) -> Command | None:
    match = _NAME_OR_ESCAPE.match(tex, start, end)
    return _command(tex, match, min(end, start + MAX_LENGTH)) if match and match[1] else None


def _command(tex: str, name: re.Match[str], limit: int) -> Command | None:
    position, options, before, arguments = name.end(), "", "", []
    if found := group(tex, position, limit, "[]"):
        options, position = found
    for kind in ARGUMENTS[name[1]]:
        if kind == "u" and name[1] == "SI" and (found := group(tex, position, limit, "[]")):
            before, position = found
        found = group(tex, position, limit, "{}")
        if not found and kind == "u" and name[1] in ("si", "SI", "SIrange", "SIlist"):
            macro = _BARE_MACRO.match(tex, position, limit)
            found = macro and (macro[0], macro.end())
        if not found:
            break
        arguments.append(found[0])
        position = found[1]
    broken = len(arguments) < len(ARGUMENTS[name[1]])
    opens = tex[position:limit].lstrip().startswith("{")
    # With one argument or none, \qty is the physics package's; a bare name is being talked about.
    if broken and (name[1] == "qty" or not (arguments or opens)):
        return None
    return Command(name[1], options, tuple(arguments), name.start(), position, before)


def group(tex: str, position: int, limit: int, pair: str) -> tuple[str, int] | None:
    """Return what stands between the pair of delimiters, and where they end."""
    blank = BLANK.match(tex, position, limit)
    opening = blank.end() if blank else position
    if not tex.startswith(pair[0], opening, limit):
        return None
    depth = 0
    for delimiter in _DELIMITER.finditer(tex, opening + 1, limit):
        if depth == 0 and delimiter[0] == pair[1]:
            return tex[opening + 1 : delimiter.start()], delimiter.end()
        depth += {"{": 1, "}": -1}.get(delimiter[0], 0)
    return None
