"""A project's own siunitx preamble: its options, and the macros that it declares."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..model import Word
from ..text.glyphs import KEPT_UNIT
from ..text.patterns import regex
from ..units import prefixes
from ..units.lexicon import Lexicon
from . import tex
from .commands import group
from .cursor import ParseError, check_length
from .macros import macro_unit, unit_text
from .options import Options, read_options

_COMMENT = regex(r"(\\.)|%.*\n?[ \t]*")
_MACRO = regex(r"\s*(\\[A-Za-z@]+)\*?")
_ANY_MACRO = regex(r"(\\[A-Za-z@]+)\*?")
_UNCLOSED = regex(r"\s*[{\[]")
_LITERAL = regex(r"\\(?:of|tothe|raiseto)\s*\{[^{}]*\}|[_^]\{[^{}]*\}|[\\_][A-Za-z]+|([^\W\d_]+)")
_TAKING = {"Qualifier": "of", "PrePower": "raiseto", "PostPower": "tothe"}


class Preamble(NamedTuple):
    options: Options
    macros: dict[str, str]  # the TeX that each stands for
    unused: dict[str, int]  # what cannot be honoured, with its first line


class _Statement(NamedTuple):
    name: str
    options: str
    arguments: list[str]
    line: int


def read_preamble(text: str, lexicon: Lexicon) -> Preamble:
    preamble = Preamble({}, {}, {})
    lines = {}
    for statement in _statements(text):
        try:
            unused = _apply(statement, preamble, lexicon)
        except ParseError:
            unused = [statement.name]
        for name in unused:
            preamble.unused.setdefault(name, statement.line)
        if statement.name == r"\DeclareSIUnit" and statement.arguments:
            lines[statement.arguments[0].strip()] = statement.line
    for macro, line in lines.items():  # only now, as one may use another that is declared later
        try:
            if macro[1:] in preamble.macros:
                unit_text(macro, lexicon, preamble.macros)
        except ParseError:
            preamble.unused.setdefault(macro, line)
    return preamble


def _statements(text: str) -> Iterator[_Statement]:
    text = _COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)
    position, line, counted = 0, 1, 0
    while match := _ANY_MACRO.search(text, position):
        name, options, arguments, position = match[1], "", list[str](), match.end()
        line, counted = line + text.count("\n", counted, position), position
        # The macros that a declaration names need no braces.
        bare = (
            2
            if name == r"\DeclareSIPower"
            else int(bool(re.match(r"\\Decl|.*command|\\def", name)))
        )
        while True:
            if found := group(text, position, len(text), "[]"):
                options, position = found
            elif found := group(text, position, len(text), "{}"):
                arguments.append(found[0])
                position = found[1]
            elif len(arguments) < bare and (macro := _MACRO.match(text, position)):
                arguments.append(macro[1])
                position = macro.end()
            else:
                break
        yield _Statement(name, options, arguments, line)
        if _UNCLOSED.match(text, position):  # it takes all the rest with it, as in TeX
            return


def _apply(statement: _Statement, preamble: Preamble, lexicon: Lexicon) -> list[str]:
    """Return the names of what cannot be used."""
    name, options, arguments, _ = statement
    macros = [argument.strip().removeprefix("\\") for argument in arguments]
    match name.removeprefix(r"\DeclareSI"), arguments:
        case r"\sisetup", [typed]:
            return read_options(typed, preamble.options)
        case r"\usepackage" | r"\RequirePackage", ["siunitx"]:
            return read_options(options, preamble.options)
        case "Unit", [_, body]:
            preamble.macros.pop(macros[0], None)
            if meaning := _declared(macros[0], body, lexicon):
                preamble.macros[macros[0]] = meaning
            return read_options(options, {}) + [f"{key} of {arguments[0]}" for key in _own(options)]
        case kind, [_, body] if kind in _TAKING and (text := tex.plain(body)):
            preamble.macros[macros[0]] = f"\\{_TAKING[kind]}{{{text.strip()}}}"
            return []
        case "Power", [_, _, power]:
            preamble.macros[macros[0]] = f"\\raiseto{{{power}}}"
            preamble.macros[macros[1]] = f"\\tothe{{{power}}}"
            return []
    named = arguments[0].strip() if arguments and _MACRO.fullmatch(arguments[0]) else ""
    return [name + named]


def _own(typed: str) -> list[str]:
    """The options that one unit has for itself. Its space after the number is ours anyway."""
    options: Options = {}
    read_options(typed, options)
    return [key for key in options if key != "quantity-product"]


def _declared(name: str, body: str, lexicon: Lexicon) -> str:
    """The TeX that the macro stands for; empty if that is what it stands for anyway."""
    check_length(body)
    text = (tex.plain(body) or "").strip()
    if not text:
        return _LITERAL.sub(lambda match: _literal(match, lexicon), tex.unstyled(body)) or "\\relax"
    named, typed = macro_unit(name, lexicon), lexicon.symbol(text)
    if named and named.symbol == (typed.symbol if typed else text):
        return ""
    if typed:
        return text if _agrees(typed, named) else f"{KEPT_UNIT}{text}{KEPT_UNIT}"
    words = re.findall(r"[^\W\d_]+", text)
    compound = len(words) > 1 or re.search(r"\^|/", text)
    if compound and "_" not in text and not text.endswith(".") and all(map(lexicon.symbol, words)):
        return text
    return f"{KEPT_UNIT}{text}{KEPT_UNIT}"


def _agrees(typed: Word, named: Word | None) -> bool:
    """The R of \\rankine is no roentgen, and the S of \\samples no siemens."""
    return named.kind == typed.kind if named else len(typed.text) > 2


def _literal(match: re.Match[str], lexicon: Lexicon) -> str:
    """Among macros, a word that we do not know is the author's own unit."""
    word = match[1]
    if not word or lexicon.word(word).base or word in prefixes.BY_SYMBOL:
        return match[0]
    return f"{KEPT_UNIT}{word}{KEPT_UNIT}"
