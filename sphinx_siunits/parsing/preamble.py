"""Parse a project's siunitx preamble: its options, and the macros that it declares."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..model import Word
from ..text.glyphs import KEPT_UNIT
from ..text.patterns import regex
from ..units import prefixes
from ..units.lexicon import Lexicon
from . import tex
from .commands import read_group
from .cursor import ParseError, check_length
from .macros import find_macro_unit, translate_unit
from .options import Options, read_options

_COMMENT = regex(r"(\\.)|%.*\n?[ \t]*")
_MACRO = regex(r"\s*(\\[A-Za-z@]+)\*?")
_ANY_MACRO = regex(r"(\\[A-Za-z@]+)\*?")
_LONGEST_DOUBTFUL_SYMBOL = 2  # characters; a symbol this short may well be the author's own
_UNCLOSED = regex(r"\s*[{\[]")
_LITERAL = regex(
    r"""
      \\ (?:of|tothe|raiseto) \s* \{ [^{}]* \}      # These three branches skip what is not a unit.
    | [_^] \{ [^{}]* \}
    | [\\_] [A-Za-z]+
    | (?P<word> [^\W\d_]+ )
    """,
    re.VERBOSE,
)
_COMMAND_OF_DECLARATION = {"Qualifier": "of", "PrePower": "raiseto", "PostPower": "tothe"}


class Preamble(NamedTuple):
    """What a preamble sets and declares."""

    options: Options
    macros: dict[str, str]  # the TeX that each stands for
    unused: dict[str, int]  # each statement or option that is not supported, with its first line


class _Statement(NamedTuple):
    """One macro call of the preamble, with the line on which it starts."""

    name: str
    options: str
    arguments: list[str]
    line: int


def read_preamble(text: str, lexicon: Lexicon) -> Preamble:
    """Return the options and macros of a preamble, and what in it is not supported."""
    preamble = Preamble(options={}, macros={}, unused={})
    declaration_lines = {}
    for statement in _split_statements(text):
        try:
            unused = _apply_statement(statement, preamble, lexicon)
        except ParseError:
            unused = [statement.name]
        for name in unused:
            preamble.unused.setdefault(name, statement.line)
        if statement.name == r"\DeclareSIUnit" and statement.arguments:
            declaration_lines[statement.arguments[0].strip()] = statement.line
    for (
        macro,
        line,
    ) in declaration_lines.items():  # only now, as one may use another that is declared later
        try:
            if macro[1:] in preamble.macros:
                translate_unit(macro, lexicon, preamble.macros)
        except ParseError:
            preamble.unused.setdefault(macro, line)
    return preamble


def _split_statements(text: str) -> Iterator[_Statement]:
    """Yield each top-level macro call of the preamble with its arguments, skipping comments."""
    text = _COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)
    position, line, counted_up_to = 0, 1, 0
    while match := _ANY_MACRO.search(text, position):
        name, options, arguments, position = match[1], "", list[str](), match.end()
        line, counted_up_to = line + text.count("\n", counted_up_to, position), position
        bare_count = _count_declared_macros(name)
        while True:
            if group := read_group(text, position, len(text), "[]"):
                options, position = group
            elif group := read_group(text, position, len(text), "{}"):
                arguments.append(group[0])
                position = group[1]
            elif len(arguments) < bare_count and (macro := _MACRO.match(text, position)):
                arguments.append(macro[1])
                position = macro.end()
            else:
                break
        yield _Statement(name, options, arguments, line)
        if _UNCLOSED.match(text, position):  # it takes all the rest with it, as in TeX
            return


def _count_declared_macros(name: str) -> int:
    """Return how many macros a statement declares. As its first arguments, they need no braces."""
    if name == r"\DeclareSIPower":
        return 2
    if re.match(r"\\Decl|.*command|\\def", name):
        return 1
    return 0


def _apply_statement(statement: _Statement, preamble: Preamble, lexicon: Lexicon) -> list[str]:
    """Add a statement's options or macros to the preamble, and return what is not supported."""
    name, options, arguments, _ = statement
    macros = [argument.strip().removeprefix("\\") for argument in arguments]
    match name.removeprefix(r"\DeclareSI"), arguments:
        case r"\sisetup", [typed]:
            return read_options(typed, preamble.options)
        case r"\usepackage" | r"\RequirePackage", ["siunitx"]:
            return read_options(options, preamble.options)
        case "Unit", [_, body]:
            preamble.macros.pop(macros[0], None)
            if meaning := _translate_declaration(macros[0], body, lexicon):
                preamble.macros[macros[0]] = meaning
            return read_options(options, {}) + [
                f"{key} of {arguments[0]}" for key in _list_unit_options(options)
            ]
        case kind, [_, body] if kind in _COMMAND_OF_DECLARATION and (
            text := tex.to_plain_text(body)
        ):
            preamble.macros[macros[0]] = f"\\{_COMMAND_OF_DECLARATION[kind]}{{{text.strip()}}}"
            return []
        case "Power", [_, _, power]:
            preamble.macros[macros[0]] = f"\\raiseto{{{power}}}"
            preamble.macros[macros[1]] = f"\\tothe{{{power}}}"
            return []
    if arguments and _MACRO.fullmatch(arguments[0]):
        return [name + arguments[0].strip()]
    return [name]


def _list_unit_options(typed: str) -> list[str]:
    """Return the names of the options that a declaration gives to its one unit.

    The option quantity-product is left out, since the space that it asks for is written anyway.
    """
    options: Options = {}
    read_options(typed, options)
    return [key for key in options if key != "quantity-product"]


def _translate_declaration(name: str, body: str, lexicon: Lexicon) -> str:
    """Return the TeX that a declared unit macro expands to, or "" if it is built in already.

    Text that is not surely one of our units is marked to be printed verbatim.
    """
    check_length(body)
    text = (tex.to_plain_text(body) or "").strip()
    if not text:  # the body has macros, or is empty
        body = _LITERAL.sub(
            lambda match: _protect_unknown_word(match, lexicon), tex.strip_styles(body)
        )
        return body or "\\relax"
    verbatim = f"{KEPT_UNIT}{text}{KEPT_UNIT}"
    unit_of_name, unit_of_body = find_macro_unit(name, lexicon), lexicon.symbol(text)
    if unit_of_body:
        if unit_of_name and unit_of_name.symbol == unit_of_body.symbol:
            return ""
        if _is_same_unit(unit_of_body, unit_of_name):
            return text
        return verbatim
    if unit_of_name and unit_of_name.symbol == text:
        return ""
    words = re.findall(r"[^\W\d_]+", text)
    is_compound = len(words) > 1 or re.search(r"\^|/", text)
    if is_compound and "_" not in text and not text.endswith("."):
        if all(map(lexicon.symbol, words)):
            return text
    return verbatim


def _is_same_unit(unit_of_body: Word, unit_of_name: Word | None) -> bool:
    r"""Return whether the symbol in a declaration has its usual meaning, given the macro's name.

    The R of \rankine is not a roentgen, and the S of \samples is not a siemens.
    """
    if unit_of_name:
        return unit_of_name.kind == unit_of_body.kind
    return len(unit_of_body.text) > _LONGEST_DOUBTFUL_SYMBOL


def _protect_unknown_word(match: re.Match[str], lexicon: Lexicon) -> str:
    """Mark a matched word that is no known unit or prefix, so that it is printed verbatim."""
    word = match["word"]
    if not word or lexicon.word(word).base or word in prefixes.BY_SYMBOL:
        return match[0]
    return f"{KEPT_UNIT}{word}{KEPT_UNIT}"
