"""Replace the roles in Markdown source and the siunitx commands in its math, and nothing else."""

import re
from collections.abc import Iterator
from string import punctuation

from ..documents import placed
from ..linting.formulas import expansions
from ..linting.items import Item
from ..linting.page import lint_page
from ..linting.suppressions import disable_rules
from ..model import Finding
from ..rules.typeface import ITALIC_UNIT
from ..settings import Settings
from ..sources import MAX_SIZE, TOO_LARGE, read_page
from ..sources.blocks import holds_any
from ..text.edits import Edit, apply_edits
from ..text.mapped_text import MappedText
from ..text.pages import Page, Spans, Zone
from ..text.patterns import regex
from .printing import without_markup, written
from .typesetting import Typed, TypesetSpan, find_spans_to_typeset, select_unfixed

# What CommonMark, GitHub, Pandoc or a typographer would read as markup.
_MARKUP = regex(
    r"""[\\`*_\[\]<>&|~$#{}'"@]|\^(?=\S*\^)|-(?=-)|(?<=\+)-|\((?=[cCrR]\)|[tT][mM]\))|\.(?=\.\.)"""
)
_MARKUP_IN_HTML = regex(r"[\\`*_\[\]|~$^{}'@]|-(?=-)")
_OPENS_BLOCK = regex(r"[-+=:]|[0-9]+(?=[.)](?:\s|$))")
_LINE_SO_FAR = regex(r"(?:[\s>\ufeff]|[-+*]\s|[0-9]+[.)]\s)*")
# Emphasis that is not plainly opening before a role, or plainly closing after it.
_DELIMITER_BEFORE = regex(r"""[^\s*_~(\[|>"'][*_~]+\Z""")
_DELIMITER_AFTER = regex(r"""[*_~]+[^\s*_~)\]|<"'.,;:!?]""")
_OPEN_TAG = regex(r"</?(?:[A-Za-z][^<>]*)?\Z|&\Z")
# GitHub takes the backslash of \, for Markdown's, which would make 12\,345 into 12,345.
_GROUP_SPACE = regex(r"(?<=[0-9])\\,(?=[0-9])")


def preprocessed(
    source: str, target: str, settings: Settings, ignored: tuple[str, ...] = ()
) -> tuple[str, list[Finding]]:
    """`ignored` names the rules that are off for this file."""
    if len(source) > MAX_SIZE:
        raise ValueError(TOO_LARGE)
    page = read_page(source, "markdown", settings)
    if ignored:
        page.ignored[ignored].add([(0, len(source))])
    items = lint_page(page, settings)
    edits: list[Edit] = []
    findings: list[Finding] = []
    typeset_starts: set[int] = set()
    for span in find_spans_to_typeset(page, items, settings):
        zones = page.zones_at(span.start)
        if Zone.NOT_MARKDOWN not in zones:
            text = _replacement(span, zones, source, target, settings)
            edits.append(Edit(span.start, span.end, text))
            typeset_starts.update(member.start for member in span.members)
    formulas = {mark.start: mark.text for mark in page.marks if mark.kind == "math"}
    for item in items:
        zones = page.zones_at(item.start)
        if item.can_typeset and item.start in typeset_starts:
            findings += select_unfixed(item.findings)
        elif _is_replaced(item, zones, settings):
            text = item.text.replace("\\|", "|") if Zone.PIPE_TABLE in zones else item.text
            typed = Typed(" ".join(text.split()), False, item.disabled_rules)
            text = _replacement(
                TypesetSpan(item.start, item.end, typed), zones, source, target, settings
            )
            edits.append(Edit(item.start, item.end, text))
            findings += item.findings
        elif item.kind == "math":
            edits += _expansions(
                formulas[item.start], target, disable_rules(settings, item.disabled_rules)
            )
            findings += (
                f for f in item.findings if settings.prose != "off" or f.rule != ITALIC_UNIT.name
            )
        elif item.kind in ("comment", "literal") or (
            settings.prose != "off" and item.kind != "command"
        ):
            findings += item.findings
    edits += _kept_labels(page, edits)
    return apply_edits(source, sorted(edits)), placed(findings, source)


def _expansions(tex: MappedText, target: str, settings: Settings) -> Iterator[Edit]:
    form = "ascii" if target == "ascii" else "math"
    for start, end, text in expansions(tex.text, form, settings) if settings.math else ():
        yield Edit(*tex.origin(start, end), _GROUP_SPACE.sub(r"\\thinspace ", text))


def _kept_labels(page: Page, edits: list[Edit]) -> list[Edit]:
    """A link that finds its address by its own text is given the old text as its label."""
    source, starts, labels = page.source, sorted(edit.start for edit in edits), []
    for start, end in page.zones.get(Zone.NAME, Spans()).merged():
        is_link = source[start - 1 : start] == "[" and source[end : end + 1] == "]"
        if is_link and holds_any(starts, start, end):
            label = re.sub(r"\s*\n[\s>]*", " ", source[start:end])
            labels.append(
                Edit(end, end + (3 if source.startswith("][]", end) else 1), f"][{label}]")
            )
    return labels


def _is_replaced(item: Item, zones: list[Zone], settings: Settings) -> bool:
    """Unlike a build, we come before the anchors, so nothing unmarked is set in a heading."""
    if item.kind == "role":
        return Zone.NOT_MARKDOWN not in zones
    is_settable = item.kind == "command" and not item.unsafe_reason
    return settings.prose == "typeset" and is_settable and Zone.NOT_MARKDOWN not in zones


def _reference(character: str) -> str:
    return f"&#{ord(character)};"


def _replacement(
    item: TypesetSpan, zones: list[Zone], source: str, target: str, settings: Settings
) -> str:
    typed = item.quantity
    if target == "html" and Zone.NO_MARKUP not in zones:
        html = written(typed, "html", settings)
        return _MARKUP_IN_HTML.sub(lambda match: _reference(match[0]), html)
    text = without_markup(typed, target, settings)
    text = _MARKUP.sub(r"\\\g<0>", text)
    before = source[max(0, item.start - 80) : item.start]
    if text and not typed.unmarked:
        # A role begins and ends with punctuation, and so does a character reference.
        if text[-1] not in punctuation and _DELIMITER_AFTER.match(source, item.end):
            text = text[:-1] + _reference(text[-1])
        in_tag = text[0].isalpha() and _OPEN_TAG.search(before)
        if in_tag or (text[0] not in punctuation and _DELIMITER_BEFORE.search(before)):
            text = _reference(text[0]) + text[1:]
    if before.endswith("]") and text.startswith("("):
        return f"\\{text}"
    opens = _OPENS_BLOCK.match(text + source[item.end : item.end + 2]) if text else None
    if opens and _LINE_SO_FAR.fullmatch(re.split("[\r\n]", before)[-1]):
        return _reference(text[0]) + text[1:] if text[0].isdigit() else f"\\{text}"
    return text
