r"""Find the commands of siunitx, such as \qty{5}{\metre}, in TeX, and split off their arguments."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..text.patterns import regex
from .cursor import BLANK, MAX_LENGTH

# The arguments of each command, a letter for each: n is a number, l a list of numbers, u a unit,
# and a the parts of an angle or a duration, separated by ";".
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
_VERSION_2_COMMANDS = ("si", "SI", "SIrange", "SIlist")  # their unit needs no braces
_BARE_MACRO = regex(r"\\[A-Za-z]+|\\%")
_DELIMITER = regex(r"\\.|[{}\]]")


class Command(NamedTuple):
    """A siunitx command, with its arguments and its span in the TeX."""

    name: str
    options: str
    arguments: tuple[str, ...]  # fewer than the command takes, if it is broken
    start: int
    end: int
    before: str = ""  # what \SI{10}[\$]{} puts before its number


def find_commands(tex: str, start: int = 0, end: int | None = None) -> Iterator[Command]:
    """Yield each siunitx command in `tex[start:end]`."""
    if end is None:
        end = len(tex)
    while match := _NAME_OR_ESCAPE.search(tex, start, end):
        if command := match_command(tex, match.start(), end):
            yield command
            start = command.end
        else:
            start = match.end()


def match_command(tex: str, start: int, end: int) -> Command | None:
    """Return the siunitx command that begins exactly at `start`, or None if there is none."""
    match = _NAME_OR_ESCAPE.match(tex, start, end)
    if match is None or not match[1]:
        return None
    return _read_command(tex, match, limit=min(end, start + MAX_LENGTH))


def _read_command(tex: str, name_match: re.Match[str], limit: int) -> Command | None:
    """Read the options and arguments after a command's name, or return None if it is no command."""
    name, position = name_match[1], name_match.end()
    options = before = ""
    arguments = []
    if group := read_group(tex, position, limit, "[]"):
        options, position = group
    for kind in ARGUMENTS[name]:
        if kind == "u" and name == "SI" and (group := read_group(tex, position, limit, "[]")):
            before, position = group
        group = read_group(tex, position, limit, "{}")
        if not group and kind == "u" and name in _VERSION_2_COMMANDS:
            if macro := _BARE_MACRO.match(tex, position, limit):
                group = macro[0], macro.end()
        if not group:
            break
        argument, position = group
        arguments.append(argument)
    is_incomplete = len(arguments) < len(ARGUMENTS[name])
    has_open_brace = tex[position:limit].lstrip().startswith("{")
    # With one argument or none, \qty is the physics package's; a bare name is being talked about.
    if is_incomplete and (name == "qty" or not (arguments or has_open_brace)):
        return None
    return Command(name, options, tuple(arguments), name_match.start(), position, before)


def read_group(tex: str, position: int, limit: int, pair: str) -> tuple[str, int] | None:
    """Return the content and the end offset of the TeX group at `position`, or None if none is
    there.

    `pair` is the group's two delimiters, "{}" or "[]".
    """
    blank = BLANK.match(tex, position, limit)
    assert blank is not None  # it matches the empty string
    opening = blank.end()
    if not tex.startswith(pair[0], opening, limit):
        return None
    depth = 0
    for delimiter in _DELIMITER.finditer(tex, opening + 1, limit):
        if depth == 0 and delimiter[0] == pair[1]:
            return tex[opening + 1 : delimiter.start()], delimiter.end()
        depth += {"{": 1, "}": -1}.get(delimiter[0], 0)
    return None
