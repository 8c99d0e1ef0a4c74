"""A docstring in reST, Google, NumPy or Markdown style. What is code in one of them is no prose."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise

from ...settings import Settings
from ...text.mapped_text import MappedText, Span
from ...text.pages import Zone
from ...text.patterns import regex
from ..blocks import FilePage
from ..lines import Line, lines_of
from ..masks import masked
from ..rst import add_rst

_GOOGLE_SECTION = regex(
    r"""
    (?: (?:Keyword\ |Other\ )? (?:Args|Arguments|Parameters) | Attributes | Methods
      | Raises? | Receives? | Returns? | Warns? | Yields? | References | See\ Also
      | Attention | Caution | Danger | Error | Hint | Important | Notes? | Tip | Todo | Warnings?
    ):
    """,
    re.VERBOSE | re.IGNORECASE,
)
# Other tools read these as code, or as a name to look up.
_FOREIGN_MARKUP = regex(
    r"""
      \[[^\[\]]{1,200}\]\[\] | (?<=\])\[[^\[\]]{1,200}\]          # mkdocstrings
    | \b[CLMU]\{[^{}]{1,500}\} | \{@\w+\ [^{}]{1,500}\}            # Epytext and Javadoc
    | [@\\](?P<block>code|verbatim)\b .*? (?:[@\\]end(?P=block)|\Z)  # Doxygen
    """,
    re.VERBOSE | re.DOTALL,
)
_EXAMPLES = regex(r"(?:Examples?|Usage|Example [Uu]sage):?")
_UNDERLINE = regex(r"-{3,}|={3,}")
# What is indented below one of these belongs to it, and is no block of code.
_HAS_BODY = regex(r"\.\. |[-*+] |[0-9#]+[.)] |:[^:]+:|!!! ")
_SENTENCE = regex(r"(?:[-*+] |[0-9]+\. )?[A-Z`][^\s(=]* [^=]*[.:!?)]", re.DOTALL)
_STRING_LITERAL = regex(r"""(?<!\w)(['"])[^\s'"`]+\1(?!\w)""")  # as in step : {'1min', '1h'}
_DOLLAR_MATH = regex(r"\$\$[^$]+\$\$|\$[^\s$][^$\n]*\$")


def has_markdown_role(docstring: str) -> bool:
    return "{si}`" in docstring


def add_docstring(page: FilePage, text: MappedText, settings: Settings) -> None:
    first, *rest = lines_of(text.text, 0, len(text.text))
    margin = min((line.indent for line in rest if line.text), default=0)
    lines = [first._replace(indent=margin), *rest]
    foreign = _FOREIGN_MARKUP.finditer(text.text)
    page.zones[Zone.MAYBE_CODE].add(text.origin(*match.span()) for match in foreign)
    inner = FilePage(text.text)
    if has_markdown_role(text.text):
        from ..markdown import add_markdown

        inner.source = (where := _dedented(text, lines, margin)).text
        lines = lines_of(inner.source, 0, len(inner.source))
        add_markdown(inner, masked(inner.source, _example_code(lines)), settings, None)
        page.embed_file(inner, where)
    else:
        add_rst(inner, [lines], settings, None, _without_code(text.text, lines, settings))
        page.embed_file(inner, text)


def _dedented(text: MappedText, lines: list[Line], margin: int) -> MappedText:
    dedented, end = MappedText(text), 0
    for line in lines:
        lead = "\n" * (line is not lines[0]) + " " * (line.indent - margin)
        dedented.add(lead, end, line.start)
        dedented.add(line.text, line.start)
        end = line.span[1]
    return dedented


def _without_code(text: str, lines: list[Line], settings: Settings) -> str:
    if "```" in text or "~~~" in text:
        from ..markdown.other_readings import without_fences

        text = without_fences(text, settings)
    inline = (m.span() for kind in (_DOLLAR_MATH, _STRING_LITERAL) for m in kind.finditer(text))
    return masked(text, [*_example_code(lines), *_indented_code(lines), *inline])


def _paragraphs(lines: list[Line]) -> list[list[Line]]:
    return [list(own) for has_text, own in groupby(lines, lambda ln: bool(ln.text)) if has_text]


def _span(lines: list[Line]) -> Span:
    return lines[0].start, lines[-1].span[1]


def _example_code(lines: list[Line]) -> Iterator[Span]:
    """Doctests wherever they start, and all but the sentences in a section of examples."""
    for paragraph in _paragraphs(lines):
        prompts = (index for index, line in enumerate(paragraph) if line.text.startswith(">>>"))
        if (index := next(prompts, None)) is not None:
            yield _span(paragraph[index:])
    for paragraph in _paragraphs(list(_in_examples(lines))):
        for _, own in groupby(paragraph, lambda line: (line.indent, line.text[:3] == ">>>")):
            run = list(own)
            if not _SENTENCE.fullmatch(" ".join(line.text for line in run)):
                yield _span(run)


def _in_examples(lines: list[Line]) -> Iterator[Line]:
    """Each line that is in no such section comes as a blank one."""
    header: Line | None = None
    for line, below in pairwise([*lines, Line(0, 0, "")]):
        is_numpy_header = bool(line.text and _UNDERLINE.fullmatch(below.text))
        if header and line.text and line.indent <= header.indent:
            is_google = header.text.endswith(":")
            ends = is_numpy_header or (is_google and _GOOGLE_SECTION.fullmatch(line.text))
            header = None if ends else header
        if header is None and _EXAMPLES.fullmatch(line.text):
            header = line
        elif header and not _UNDERLINE.fullmatch(line.text):
            yield line
            continue
        yield Line(0, 0, "")


def _indented_code(lines: list[Line]) -> Iterator[Span]:
    """What reST takes for a quotation, and Markdown for code."""
    code_indent = 0
    for above, paragraph in pairwise(_paragraphs(lines)):
        indent, last = paragraph[0].indent, above[-1]
        if code_indent and indent >= code_indent:
            yield _span(paragraph)
            continue
        is_body = _GOOGLE_SECTION.fullmatch(last.text) or any(
            _HAS_BODY.match(ln.text) for ln in above
        )
        code_indent = last.indent + 4 if indent >= last.indent + 4 and not is_body else 0
        if code_indent:
            yield _span(paragraph)
