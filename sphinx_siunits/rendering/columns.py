"""Line up the numbers of a column, as siunitx does, by padding each with what the others have.

No font is known here. So a "pad" is not a width but the missing glyphs themselves, which each
target typesets invisibly: in any font whose digits are equally wide, that is exact.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, reduce
from html import escape
from itertools import accumulate, pairwise
from operator import or_
from typing import NamedTuple

from ..model import Connective, Formula, Number, Part, Quantity, Tolerance, Value, Verbatim
from ..text.glyphs import NBSP, SUPERSCRIPTS, THIN_NBSP
from ..text.patterns import regex
from .html import UntitledHtmlWriter
from .writer import Writer

GROUP_GAP = "\x1f"  # for the gap that a writer leaves between digits, which in HTML is no glyph
_TO_SAME_WIDTH = str.maketrans("123456789" + SUPERSCRIPTS[1:10] + " ", "0" * 9 + "⁰" * 9 + NBSP)
# Where a browser has no inline list items it takes the first display, and the rough width.
_INLINE_PAD = (
    "display:inline-block;width:{width}ch;display:inline list-item;list-style:inside '{glyphs}';"
    "counter-increment:list-item 0;visibility:hidden"
)
# TeX lets a line run out of its cell, where the next cell's colour hides the rest of the number.
# A box of the line's width under it makes the column grow instead.
_LATEX_CELL = (r"\leavevmode{\setbox0\hbox{", r"}\vadjust{\vbox{\hbox to\wd0{}}}\box0}")

_DEVIATIONS = regex(r"\s?[-+−][0-9]")

Pads = dict[int, str]  # the glyphs to leave room for, by the offset before which they go


class Slots(NamedTuple):
    """A printed quantity, split at the places where it may be padded."""

    comparator: str
    whole: str  # with its sign
    decimals: str  # with the marker
    uncertainty: str
    exponent: str
    unit: str  # and whatever follows it


@cache
def _compile_slots(marker: str) -> re.Pattern[str]:
    """Return the pattern that splits a printed quantity into the fields of `Slots`."""
    separator = r"\."
    if marker == ".":
        separator = ","
    power = rf"(?:[{SUPERSCRIPTS}]+|\^[-+]?\d+)"
    decimals = r"[.,](?:\d{3}\s(?=\d))*\d+"
    return re.compile(
        rf"""
        (?P<comparator> (?: [<>]= | << | >> | [<>≤≥≈~≪≫] ) \s? | )
        (?P<whole>
            \(? (?: \+/- | -/\+ | [-+−–±∓] )? \s? (?= [.,]? \d )
            (?: (?= \d+ {power} )                                       # none, before a bare power
              | (?: \d+ \s )? \d+ / \d+                                 # a fraction
              | [1-9] \d{{0,2}} (?: [\s{separator}] \d{{3}} (?!\d) )+   # groups of digits
              | \d*
            )
        )
        (?P<decimals> {decimals} | )
        (?P<uncertainty>
            \( \d+ (?: [.,] \d+ )? \)
          | \s? (?: ± | \+/- ) \s? \d [\d\s]*? (?: {decimals} )? (?! \s? \d ) \)?
          |
        )
        (?P<exponent> (?: \s? [×xX·] \s? )? \d+ {power} | [eE] [-+−]? \d+ | )
        (?P<unit> .* )
        """,
        re.DOTALL | re.VERBOSE,
    )


def split_into_slots(printed: str, marker: str) -> Slots | None:
    """Split a printed quantity for alignment, or return None if it does not open with a number."""
    match = _compile_slots(marker).fullmatch(printed)
    if match is None:
        return None
    return Slots(**match.groupdict())


def compute_pads(column: Sequence[Slots], *, monospaced: bool) -> Iterator[Pads]:
    """Yield the pads of each cell, so that the same parts of all the cells line up.

    The whole part is flush right, with its comparator next to it. The other parts are flush left.
    """
    glyphs_by_cell = [_count_glyphs(cell, monospaced=monospaced) for cell in column]
    widest_by_slot = [reduce(or_, same_slot) for same_slot in zip(*glyphs_by_cell, strict=True)]
    for cell, glyphs_by_slot in zip(column, glyphs_by_cell, strict=True):
        pads: Pads = {}
        offsets = _find_pad_offsets(cell, monospaced=monospaced)
        for offset, widest, glyphs in zip(offsets, widest_by_slot, glyphs_by_slot, strict=False):
            missing = widest - glyphs
            if missing and offset < len("".join(cell)):
                pads[offset] = pads.get(offset, "") + "".join(sorted(missing.elements()))
        yield pads


def _count_glyphs(cell: Slots, *, monospaced: bool) -> list[Counter[str]]:
    """Count the glyphs in each slot of a number. Glyphs of equal width count as the same."""
    slots = (cell.comparator + cell.whole, cell.decimals, cell.uncertainty, cell.exponent)
    if monospaced:
        return [Counter(NBSP * len(slot)) for slot in slots]
    return [Counter(slot.translate(_TO_SAME_WIDTH)) for slot in slots]


def _find_pad_offsets(cell: Slots, *, monospaced: bool) -> list[int]:
    """Return where the pads of the whole part, decimals, uncertainty and exponent go."""
    _, _, after_decimals, after_uncertainty, after_exponent, _ = accumulate(map(len, cell))
    if _DEVIATIONS.match(cell.unit):  # they are stacked, and so of no width that we know
        return [0, after_decimals]
    if cell.exponent[:1].isalpha():  # 1.5e3 is one word
        after_uncertainty = after_exponent
        if not cell.uncertainty:
            after_decimals = after_exponent
    if monospaced and cell.uncertainty.startswith("("):  # so is 1.5(2), where a pad is a blank
        after_decimals = after_uncertainty
    return [0, after_decimals, after_uncertainty, after_exponent]


def write_phantom(glyphs: str, writer: Writer | None) -> str:
    """Write blank space as wide as the glyphs, which is not copied, searched or spoken.

    Without a writer the output is plain text, and the glyphs are blanks already.
    """
    if writer is None or not glyphs:
        return glyphs
    if not isinstance(writer, UntitledHtmlWriter):
        return f"\\mbox{{\\hphantom{{{writer.write_text(glyphs.replace(GROUP_GAP, THIN_NBSP))}}}}}"
    gaps = writer.write_span("si-group", "") * glyphs.count(GROUP_GAP)
    glyphs = glyphs.replace(GROUP_GAP, "")
    if writer.settings.html_style == "class":
        return f'{gaps}<span class="si-pad" data-pad="{escape(glyphs)}"></span>'
    # The marker of a list item is the only text that a style attribute can make.
    style = _INLINE_PAD.format(width=len(glyphs), glyphs=escape(glyphs))
    return f'{gaps}<span style="{style}"></span>'


def write_cell_wrapper(pad: str, writer: Writer | None) -> tuple[str, str]:
    """Return the markup that goes before a cell's content, with its first pad, and after it."""
    phantom = write_phantom(pad, writer)
    if writer is None:
        return phantom, ""
    if isinstance(writer, UntitledHtmlWriter):
        before, _, after = writer.write_span("si-cell", f"{phantom}\0").partition("\0")
        return before, after
    before, after = _LATEX_CELL
    return before + phantom, after


def pad_text(text: str, pads: Pads, writer: Writer | None) -> str:
    """Write the author's own text with the pads inserted, so that it stays on one line."""
    is_html = isinstance(writer, UntitledHtmlWriter)
    if not is_html:  # in HTML the style of the cell prevents a line break
        text = text.replace(" ", NBSP)
    result = ""
    for start, end in pairwise(sorted({0, *pads, len(text)})):
        piece = text[start:end]
        if writer:
            piece = writer.write_text(piece)
        result += write_phantom(pads.get(start, ""), writer) + piece
    if is_html or writer is None:
        return result
    return f"\\mbox{{{result}}}"


def pad_quantity(parts: Sequence[Part], pads: Pads, unicode_writer: Writer, writer: Writer) -> str:
    """Write a quantity with the pads inserted. Their offsets count in its Unicode text."""
    if not pads:
        return writer.write(parts)
    pieces = list(writer.write_pieces(parts))
    count = 1  # of the pieces that are padded: the quantity, and a comparator before it
    if isinstance(parts[0], Connective):
        count = 2
    head = "".join(pieces[:count])
    cuts = dict(zip(_find_cuts(parts, unicode_writer), _find_cuts(parts, writer), strict=True))
    for offset in sorted(pads, reverse=True):
        position = cuts[min((cut for cut in cuts if cut >= offset), default=max(cuts))]
        head = head[:position] + write_phantom(pads[offset], writer) + head[position:]
    return writer.join_pieces([head, *pieces[count:]], parts)


def _find_cuts(parts: Sequence[Part], writer: Writer) -> list[int]:
    """Return the offsets in the written quantity at which a pad can be inserted."""
    comparator = ""
    if isinstance(parts[0], Connective):
        comparator = writer.write_connective(parts[0], None)
    cuts = [0, len(comparator)]
    if value := next(part.value for part in parts if isinstance(part, Quantity)):
        cuts += (len(comparator + beginning) for beginning in _write_beginnings(value, writer))
    return cuts


def _write_beginnings(value: Value, writer: Writer) -> Iterator[str]:
    """Yield ever longer beginnings of the written value: 1, then 1.5, 1.5(2) and 1.5(2) × 10³."""
    match value:
        case Number():
            yield writer.write_number(Number(value.sign, value.whole))
            yield writer.write_number(Number(value.sign, value.whole, value.decimals))
            yield writer.write_number(value._replace(exponent=""))
        case Verbatim(text):
            yield from (writer.write_value(Verbatim(text[:end])) for end in range(len(text)))
        case Tolerance(nominal) if nominal:
            yield from _write_beginnings(nominal, writer)
        case Formula((first, *_), bracketed) if not isinstance(first, str):
            opening = ""
            if bracketed:
                opening = writer.write_text("(")
            yield from (opening + beginning for beginning in _write_beginnings(first, writer))
            yield writer.write_value(value._replace(exponent=""))
    yield writer.write_value(value)
