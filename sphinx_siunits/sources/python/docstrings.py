"""Where the docstrings of a module stand, as `ast` finds them."""

import ast
import warnings
from collections.abc import Iterator

from ...mapped_text import MappedText, Span
from ...patterns import regex
from ..blocks import SourceError
from ..escapes import unescaped
from ..lines import line_starts

_DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)
_LITERAL = regex(r"""#.*|([rRuU]?)(\"\"\"|'''|["'])((?:[^\\'"]++|\\[\s\S]|(?!\2)['"])*+)\2""")
_ESCAPE = regex(r"""\\(?:\r\n|[\r\n\\'"abfnrtv]|[0-7]{1,3}|x..|u....|U.{8}|N\{[^}]*\})""")
_NO_ESCAPE = regex("(?!)")


def parsed(source: str) -> ast.Module:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of escapes that Python does not know
            return ast.parse(source.removeprefix("\N{BYTE ORDER MARK}"))
    except SyntaxError as error:
        raise SourceError(
            f"it does not parse as Python: line {error.lineno}: {error.msg}"
        ) from None
    except (ValueError, RecursionError, MemoryError) as error:
        raise SourceError(f"it does not parse as Python: {error}") from None


def docstring_nodes(node: ast.AST) -> Iterator[ast.Constant]:
    """In the order of the source."""
    first = node.body[0] if isinstance(node, _DOCUMENTED) and node.body else None
    value = first.value if isinstance(first, ast.Expr) else None
    if isinstance(value, ast.Constant) and isinstance(value.value, str):
        yield value
    for name in ("body", "handlers", "cases", "orelse", "finalbody"):
        for child in getattr(node, name, ()):
            yield from docstring_nodes(child)


def docstrings(source: str) -> list[MappedText]:
    first = int(source.startswith("\N{BYTE ORDER MARK}"))
    starts = [first, *line_starts(source)[1:]]

    def offset(line: int, column: int) -> int:
        """ast counts columns in bytes of UTF-8."""
        start = starts[line - 1]
        return start + len(source[start : start + column].encode()[:column].decode())

    spans = (
        (
            offset(node.lineno, node.col_offset),
            offset(node.end_lineno or 1, node.end_col_offset or 0),
        )
        for node in docstring_nodes(parsed(source))
    )
    return [text for span in spans if (text := _text(source, span)).text.strip()]


def _text(source: str, span: Span) -> MappedText:
    literals = [match for match in _LITERAL.finditer(source, *span) if match[2]]
    raw = {match[1].lower() == "r" for match in literals}
    strings = [match.span(3) for match in literals] if len(raw) == 1 else []
    return unescaped(source, strings, _NO_ESCAPE if True in raw else _ESCAPE, _decoded)


def _decoded(escape: str) -> str:
    return "" if escape[1] in "\r\n" else escape.encode().decode("unicode_escape")
