"""Find the docstrings of a module with `ast`, and map their text back to the source."""

import ast
import re
import sys
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from ...text.mapped_text import MappedText, Span
from ...text.patterns import regex
from ..blocks import SourceError
from ..escapes import unescape_strings
from ..lines import line_starts, text_start

_DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)
_ASSIGNMENT = (ast.Assign, ast.AnnAssign)
_DOC_COMMENT = regex(r"#: ?(?P<text>[^\r\n]*)")
_COMMENT_OR_LITERAL = regex(
    r"""
      \#.*
    | (?P<prefix>[rRuU]?) (?P<quotes>\"\"\"|'''|["'])
      (?P<body> (?: [^\\'"]++ | \\[\s\S] | (?!(?P=quotes))['"] )*+ )
      (?P=quotes)
    """,
    re.VERBOSE,
)
_ESCAPE = regex(r"""\\(?:\r\n|[\r\n\\'"abfnrtv]|[0-7]{1,3}|x..|u....|U.{8}|N\{[^}]*\})""")
_NO_ESCAPE = regex("(?!)")
_BACKSLASH_PAIR = regex(r"""(?P<known>\\[\r\n\\'"abfnrtvxuUN0-7])|\\""")
_HIDDEN_BACKSLASH = "\x02"


def parse_module(source: str) -> ast.Module:
    """Return the module's tree, or raise SourceError. Read its strings with `value_of`.

    Python warns of an unknown escape such as \\d. To silence that would change the filters of
    every thread, so such a backslash is hidden instead.
    """
    source = source.removeprefix("\N{BYTE ORDER MARK}")
    try:
        return ast.parse(_BACKSLASH_PAIR.sub(lambda m: m["known"] or _HIDDEN_BACKSLASH, source))
    except SyntaxError as error:
        problem = f"line {error.lineno}: {error.msg}"
    except (ValueError, RecursionError, MemoryError) as error:
        problem = str(error)
    version = f"{sys.version_info.major}.{sys.version_info.minor}"
    raise SourceError(f"it does not parse as Python {version}, which siunits runs on: {problem}")


def value_of(docstring: ast.Constant) -> str:
    """Return the text of a string in a tree from `parse_module`."""
    return str(docstring.value).replace(_HIDDEN_BACKSLASH, "\\")


def find_docstring_nodes(node: ast.AST, *, has_attributes: bool = True) -> Iterator[ast.Constant]:
    """Yield the docstrings in the order of the source.

    As for autodoc, a string after an assignment is one too, in a module, a class or `__init__`.
    """
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
        has_attributes = node.name == "__init__"
    elif isinstance(node, ast.ClassDef):
        has_attributes = True
    for field in ("body", "handlers", "cases", "orelse", "finalbody"):
        expects_docstring = field == "body" and isinstance(node, _DOCUMENTED)
        for child in getattr(node, field, ()):
            value = child.value if isinstance(child, ast.Expr) else None
            if expects_docstring and isinstance(value, ast.Constant) and type(value.value) is str:
                yield value
            yield from find_docstring_nodes(child, has_attributes=has_attributes)
            expects_docstring = has_attributes and isinstance(child, _ASSIGNMENT)


def docstrings(source: str) -> list[MappedText]:
    """Return the text of each docstring that has any."""
    starts = line_starts(source)
    starts[0] = text_start(source)

    def to_offset(line: int, column: int) -> int:
        """Return the offset in the source for a line and column of the syntax tree."""
        start = starts[line - 1]  # ast counts columns in bytes of UTF-8
        return start + len(source[start : start + column].encode()[:column].decode())

    texts = []
    for node in find_docstring_nodes(parse_module(source)):
        start = to_offset(node.lineno, node.col_offset)
        end = to_offset(node.end_lineno or 1, node.end_col_offset or 0)
        text = _read_literals(source, (start, end))
        if text.text.strip():
            texts.append(text)
    return texts


def _read_literals(source: str, span: Span) -> MappedText:
    """Return the joined text of the literals in a span, or no text if only some are raw."""
    literals = [match for match in _COMMENT_OR_LITERAL.finditer(source, *span) if match["quotes"]]
    are_raw = {literal["prefix"].lower() == "r" for literal in literals}
    if len(are_raw) != 1:
        return MappedText()
    escape = _NO_ESCAPE if are_raw.pop() else _ESCAPE
    return unescape_strings(
        source, [literal.span("body") for literal in literals], escape, _decode_escape
    )


def _decode_escape(escape: str) -> str:
    """Return the text that an escape in a Python string stands for."""
    if escape[1] in "\r\n":
        return ""
    return escape.encode().decode("unicode_escape")


def doc_comments(source: str) -> list[MappedText]:
    """Return the text of each `#:` comment above or beside an assignment, as autodoc reads it."""
    if "#:" not in source:
        return []
    assignments = [node for node in ast.walk(parse_module(source)) if isinstance(node, _ASSIGNMENT)]
    first_lines = {node.lineno for node in assignments}
    last_lines = {node.end_lineno for node in assignments}
    texts = []
    text = MappedText()  # the lines so far of a comment that stands alone
    comments = _find_doc_comment_lines(source)
    for number, (start, end, stands_alone) in comments.items():
        if text.pieces:
            text.add("\n", text.pieces[-1].end, start)
        text.add(source[start:end], start)
        below = comments.get(number + 1)
        if stands_alone and below and below.stands_alone:
            continue
        is_above = stands_alone and number + 1 in first_lines
        is_beside = not stands_alone and number in last_lines
        if is_above or is_beside:
            texts.append(text)
        text = MappedText()
    return [text for text in texts if text.text.strip()]


class _CommentLine(NamedTuple):
    """Where the text after a `#:` lies, and whether the line has nothing else."""

    start: int
    end: int
    stands_alone: bool


def _find_doc_comment_lines(source: str) -> dict[int, _CommentLine]:
    """Return the `#:` comments by their line numbers. In a string, those signs open none."""
    starts = line_starts(source)
    starts[0] = text_start(source)
    comments = {}
    for match in _COMMENT_OR_LITERAL.finditer(source):
        if marker := _DOC_COMMENT.match(source, match.start()):
            number = bisect_right(starts, match.start())
            stands_alone = not source[starts[number - 1] : match.start()].strip()
            comments[number] = _CommentLine(*marker.span("text"), stands_alone)
    return comments
