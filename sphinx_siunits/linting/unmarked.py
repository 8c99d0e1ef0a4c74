"""The rule unmarked-quantity: offer to wrap each sure quantity of a file in the role."""

import re
import unicodedata
from copy import copy
from dataclasses import replace
from itertools import zip_longest

from ..model import Connective, Quantity
from ..quantities import read_role
from ..rendering.numerals import get_printed_marker
from ..rules.markup import UNMARKED_QUANTITY
from ..rules.rule import Violation, make_finding
from ..rules.typeface import ITALIC_UNIT
from ..settings import Settings
from ..text.edits import Edit, apply_edits
from ..text.mapped_text import EDGE, HIDDEN
from ..text.pages import Page, Place, Zone
from ..text.patterns import regex
from .items import Item, attach_findings
from .page import lint_page
from .quantities import lint_quantity
from .suppressions import disable_rules
from .whole_quantities import WholeQuantity, find_whole_quantities, get_candidate, has_name

_SYNTAXES_WITH_ROLES = ("rst", "markdown", "notebook", "python")
_SYNTAXES_WITH_ESCAPES = ("rst", "markdown")  # in the others a backslash is that of a string
_RST_SEPARATOR = "\\ "  # reST prints nothing for it
# What may touch a role in reST: these, white space, and the punctuation of these categories.
_RST_BEFORE_ROLE = ("-:/'\"<([{", ("Pd", "Po", "Ps", "Pi", "Pf"))
_RST_AFTER_ROLE = ("-.,:;!?\\/'\")]}>", ("Pd", "Po", "Pe", "Pi", "Pf"))
# Markdown takes no emphasis between a letter and the punctuation with which a role starts or ends.
_EMPHASIS_AFTER_LETTER = regex(r"\w[*_~]+\Z")
_EMPHASIS_BEFORE_LETTER = regex(r"[*_~]+[^\W_]")
_LONGEST_EMPHASIS = 8
_SUPERSCRIPT_MARKUP = regex(r"<sup|\^|`")
_COUNT_AND_FACTOR = regex(r"[^0-9]*(?P<count>[0-9]{1,9})\s?[xX×]\s?(?P<factor>[0-9.]+)[^xX×]*")
_WORD_NEXT = regex(r"\s*[^\W\d]")
_PERCENT_TOLERANCE = regex(r" ?(?:\+/-|±) ?[0-9]+(?:\.[0-9]+)? ?%(?![\w/])")
_LARGEST_LIKELY_COUNT = 9


def add_unmarked_findings(
    page: Page, items: list[Item], syntax: str, settings: Settings
) -> list[Item]:
    """Return a file's items with one more for each quantity that should be in the role.

    Where to mark a quantity is safe, that makes its other fixes too, and they are not reported.
    """
    is_selected = UNMARKED_QUANTITY.name in set(settings.select) - set(settings.ignore)
    if not is_selected or syntax not in _SYNTAXES_WITH_ROLES:
        return items
    # A role keeps the anchor of a reST heading, so the quantities there must not be held back.
    anchored_page = copy(page)
    anchored_page.has_anchors = True
    marker = _Marker(page, syntax, settings)
    new_items = []
    superseded_starts: set[int] = set()
    quantities = list(find_whole_quantities(lint_page(anchored_page, settings), settings))
    for quantity, following in zip_longest(quantities, quantities[1:]):
        quantity = _include_percent_tolerance(quantity, following)
        if item := marker.make_item(quantity):
            new_items.append(item)
            if item.findings[0].safe:
                superseded_starts.update(member.start for member in quantity.members)
    for item in items:
        if item.kind == "quantity" and item.start in superseded_starts:
            item = item._replace(findings=(), finding_ids=())
        new_items.append(item)
    return sorted(new_items, key=lambda item: item.start)


def _include_percent_tolerance(
    quantity: WholeQuantity, following: WholeQuantity | None
) -> WholeQuantity:
    """Return the quantity with a tolerance such as "+/-5%" after it, unless that gets its own role.

    Typesetting leaves a percent sign that touches its number, so the whole quantity lacks it.
    """
    text = quantity.passage.text
    tolerance = _PERCENT_TOLERANCE.match(text.text, quantity.end)
    if tolerance is None or not text.is_whole(quantity.start, tolerance.end()):
        return quantity
    if following and following.passage is quantity.passage and following.start < tolerance.end():
        return quantity
    return quantity._replace(end=tolerance.end())


class _Marker:
    """Writes the roles for the quantities of one file."""

    def __init__(self, page: Page, syntax: str, settings: Settings) -> None:
        self._page = page
        self._syntax = syntax
        self._settings = settings
        # A docstring is read as reST unless it has a role in Markdown's form, as its neighbours do.
        self._is_rst_doubtful = syntax == "python" and "{si}`" in page.source

    def make_item(self, quantity: WholeQuantity) -> Item | None:
        """Return the item whose finding wraps the quantity in the role, or None to leave it."""
        disabled_rules = quantity.members[0].disabled_rules
        if UNMARKED_QUANTITY.name in disabled_rules or quantity.is_fragment:
            return None
        settings = disable_rules(self._settings, disabled_rules)
        role_text = _fix_text(quantity, settings)
        if role_text is None:
            return None
        role = self._write_role(quantity, role_text)
        if role is None:
            return None
        unsafe_reason = _find_unsafe_reason(quantity, role_text, settings)
        violation = Violation(UNMARKED_QUANTITY, (role,), is_safe=not unsafe_reason)
        text = quantity.passage.text
        finding = make_finding(violation, text.text, quantity.start, quantity.end, role)
        item = Item("other", *quantity.source_span, quantity.text, unsafe_reason=unsafe_reason)
        item = attach_findings(item, [finding], text, self._page)
        (placed,) = item.findings
        if "\n" not in quantity.text:
            # An entity or an escape would be printed as typed in a role, so all of it is replaced.
            placed = replace(placed, suggestion=role, safe=finding.safe)
        elif placed.suggestion is None or "&" in placed.text:
            return None
        return item._replace(findings=(placed,))

    def _write_role(self, quantity: WholeQuantity, role_text: str) -> str | None:
        """Return the markup that is to replace the quantity, or None if no role can stand there."""
        start, end = quantity.source_span
        source = self._page.source
        zones = self._page.zones_at(start)
        has_superscript = _SUPERSCRIPT_MARKUP.search(source, start, end) and "^" not in role_text
        if Zone.NO_MARKUP in zones or has_superscript:
            return None
        is_anchor = quantity.passage.place in (Place.HEADING, Place.TERM)
        if Zone.RST in zones:
            if self._is_rst_doubtful or (is_anchor and role_text != quantity.text):
                return None
            role = _write_rst_role(quantity, role_text)
            if _RST_SEPARATOR in role and self._syntax not in _SYNTAXES_WITH_ESCAPES:
                return None
            return role
        if is_anchor or Zone.NOT_MARKDOWN in zones:  # MyST leaves a role out of a heading's slug
            return None
        if _EMPHASIS_AFTER_LETTER.search(source, max(0, start - _LONGEST_EMPHASIS), start):
            return None
        if _EMPHASIS_BEFORE_LETTER.match(source, end):
            return None
        return f"{{si}}`{role_text}`"


def _fix_text(quantity: WholeQuantity, settings: Settings) -> str | None:
    """Return the quantity's text with its safe fixes made, or None if it is no text for a role.

    It is none while an error in it needs review, or if its unit is spelt out, since the role
    would reword either.
    """
    edits = []
    for member in quantity.members:
        candidate = get_candidate(member)
        linted = lint_quantity(candidate, settings)
        if linted is None or has_name(candidate.text[candidate.unit_start : linted.end], settings):
            return None
        findings = [finding for finding in linted.findings if finding.rule != ITALIC_UNIT.name]
        if not all(finding.safe for finding in findings):
            return None
        if findings:  # each suggestion has all the safe fixes in it
            edits.append(Edit(findings[0].start, findings[0].end, findings[0].suggestion or ""))
    return apply_edits(quantity.passage.text.text, edits, quantity.start, quantity.end)


def _write_rst_role(quantity: WholeQuantity, role_text: str) -> str:
    """Return the role in reST, with an escaped space where the text beside it would break it."""
    text = quantity.passage.text.text
    role = f":si:`{role_text}`"
    if not _may_touch_role(text[quantity.start - 1 : quantity.start], *_RST_BEFORE_ROLE):
        role = _RST_SEPARATOR + role
    if not _may_touch_role(text[quantity.end : quantity.end + 1], *_RST_AFTER_ROLE):
        role += _RST_SEPARATOR
    return role


def _may_touch_role(character: str, ascii_signs: str, categories: tuple[str, ...]) -> bool:
    """Return whether reST still sees a role that this character, or nothing, stands beside."""
    if character in (EDGE, HIDDEN) or not character.strip():  # other markup is set off already
        return True
    if character.isascii():
        return character in ascii_signs
    return unicodedata.category(character) in categories


def _find_unsafe_reason(quantity: WholeQuantity, role_text: str, settings: Settings) -> str:
    """Return why the role might not say what the text says, or "" if it surely does."""
    expression = read_role(role_text, settings)
    if expression.findings:
        return f"the role would report {expression.findings[0].rule}"
    if re.search("[0-9],[0-9]", role_text) and get_printed_marker(settings) != ",":
        return "the role would not print its comma"
    if _may_be_count(quantity):
        parts = expression.parts
        is_product = any(isinstance(part, Connective) and part.role == "times" for part in parts)
        first = next(part for part in parts if isinstance(part, Quantity))
        if is_product and first.unit is not None:
            return "its first number may be a count, and the role would give that the unit"
    return ""


def _may_be_count(quantity: WholeQuantity) -> bool:
    """Return whether the quantity is a product of two numbers, as in "4 x 10 mm screws"."""
    product = _COUNT_AND_FACTOR.fullmatch(quantity.text)
    if product is None:
        return False
    if _WORD_NEXT.match(quantity.passage.text.text, quantity.end):
        return True
    return product["count"] != product["factor"] and int(product["count"]) <= _LARGEST_LIKELY_COUNT
