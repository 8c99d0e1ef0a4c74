"""Line up the numbers of a column, as siunitx does, by padding each with what the others have.

No font is known here. So the padding is not a width but the missing glyphs themselves, which each
target sets invisibly: in any font whose digits are equally wide, that is exact.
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
_ALIKE = str.maketrans("123456789" + SUPERSCRIPTS[1:10] + " ", "0" * 9 + "⁰" * 9 + NBSP)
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
    """A printed quantity, cut where it may be padded."""

    comparator: str
    whole: str  # with its sign
    decimals: str  # with the marker
    uncertainty: str
    exponent: str
    unit: str  # and whatever follows it


@cache
def _pattern(marker: str) -> re.Pattern[str]:
    other = "," if marker == "." else r"\."
    power = rf"(?:[{SUPERSCRIPTS}]+|\^[-+]?\d+)"
    decimals = r"[.,](?:\d{3}\s(?=\d))*\d+"
    return re.compile(
        r"((?:[<>]=|<<|>>|[<>≤≥≈~≪≫])\s?|)"
        r"(\(?(?:\+/-|-/\+|[-+−–±∓])?\s?(?=[.,]?\d)"
        rf"(?:(?=\d+{power})|(?:\d+\s)?\d+/\d+|[1-9]\d{{0,2}}(?:[\s{other}]\d{{3}}(?!\d))+|\d*))"
        rf"({decimals}|)"
        rf"(\(\d+(?:[.,]\d+)?\)|\s?(?:±|\+/-)\s?\d[\d\s]*?(?:{decimals})?(?!\s?\d)\)?|)"
        rf"((?:\s?[×xX·]\s?)?\d+{power}|[eE][-+−]?\d+|)"
        r"(.*)",
        re.DOTALL,
    )


def slots(printed: str, marker: str) -> Slots | None:
    match = _pattern(marker).fullmatch(printed)
    return Slots(*match.groups()) if match else None


def pads(column: Sequence[Slots], monospaced: bool) -> Iterator[Pads]:
    """Yield the pads of each cell, so that the same parts of all the cells line up.

    The whole part is flush right, with its comparator next to it. The other parts are flush left.
    """
    glyphs = []
    for cell in column:
        parts = (cell.comparator + cell.whole, cell.decimals, cell.uncertainty, cell.exponent)
        if monospaced:
            glyphs.append([Counter(NBSP * len(part)) for part in parts])
        else:
            glyphs.append([Counter(part.translate(_ALIKE)) for part in parts])
    widest = [reduce(or_, same_slot) for same_slot in zip(*glyphs, strict=True)]
    for cell, own in zip(column, glyphs, strict=True):
        found: Pads = {}
        for offset, most, has in zip(_offsets(cell, monospaced), widest, own, strict=False):
            if (missing := most - has) and offset < sum(map(len, cell)):
                found[offset] = found.get(offset, "") + "".join(sorted(missing.elements()))
        yield found


def _offsets(cell: Slots, monospaced: bool) -> list[int]:
    """Where the pad of each slot goes."""
    _, _, decimals, uncertainty, exponent, _ = accumulate(map(len, cell))
    if _DEVIATIONS.match(cell.unit):  # they are stacked, and so of no width that we know
        return [0, decimals]
    if cell.exponent[:1].isalpha():  # 1.5e3 is one word
        decimals, uncertainty = decimals if cell.uncertainty else exponent, exponent
    if monospaced and cell.uncertainty[:1] == "(":  # and so is 1.5(2), where a pad is a blank
        decimals = uncertainty
    return [0, decimals, uncertainty, exponent]


def phantom(glyphs: str, writer: Writer | None) -> str:
    """Room for the glyphs, which is not copied, found or spoken. Without a writer, blanks."""
    if writer is None or not glyphs:
        return glyphs
    if not isinstance(writer, UntitledHtmlWriter):
        return f"\\mbox{{\\hphantom{{{writer.text(glyphs.replace(GROUP_GAP, THIN_NBSP))}}}}}"
    gaps = writer.span("si-group", "") * glyphs.count(GROUP_GAP)
    glyphs = glyphs.replace(GROUP_GAP, "")
    if writer.settings.html_style == "class":
        return f'{gaps}<span class="si-pad" data-pad="{escape(glyphs)}"></span>'
    # The marker of a list item is the only text that a style attribute can make.
    style = _INLINE_PAD.format(width=len(glyphs), glyphs=escape(glyphs))
    return f'{gaps}<span style="{style}"></span>'


def around_cell(pad: str, writer: Writer | None) -> tuple[str, str]:
    """What goes before a cell's content, with its first pad, and what goes after it."""
    before = phantom(pad, writer)
    if isinstance(writer, UntitledHtmlWriter):
        before, _, after = writer.span("si-cell", f"{before}\0").partition("\0")
        return before, after
    return (_LATEX_CELL[0] + before, _LATEX_CELL[1]) if writer else (before, "")


def padded(text: str, pads: Pads, writer: Writer | None) -> str:
    """An author's own text, which stays on one line."""
    is_html = isinstance(writer, UntitledHtmlWriter)  # there the cell's style sees to it
    text, written = text if is_html else text.replace(" ", NBSP), ""
    for start, end in pairwise(sorted({0, *pads, len(text)})):
        written += phantom(pads.get(start, ""), writer)
        written += writer.text(text[start:end]) if writer else text[start:end]
    return written if is_html or writer is None else f"\\mbox{{{written}}}"


def padded_quantity(parts: Sequence[Part], pads: Pads, unicode: Writer, writer: Writer) -> str:
    """The offsets of the pads count in what `unicode` writes."""
    if not pads:
        return writer.write(parts)
    pieces = list(writer.pieces(parts))
    count = 2 if isinstance(parts[0], Connective) else 1  # the comparator, and the quantity
    head = "".join(pieces[:count])
    cuts = dict(zip(_cuts(parts, unicode), _cuts(parts, writer), strict=True))
    for offset in sorted(pads, reverse=True):
        at = cuts[min((cut for cut in cuts if cut >= offset), default=max(cuts))]
        head = head[:at] + phantom(pads[offset], writer) + head[at:]
    return writer.whole([head, *pieces[count:]], parts)


def _cuts(parts: Sequence[Part], writer: Writer) -> list[int]:
    """The places in the written quantity at which a pad can stand."""
    comparator = writer.link(parts[0], None) if isinstance(parts[0], Connective) else ""
    value = next(part.value for part in parts if isinstance(part, Quantity))
    beginnings = ("", *_beginnings(value, writer)) if value else ("",)
    return [0, *(len(comparator + beginning) for beginning in beginnings)]


def _beginnings(value: Value, writer: Writer) -> Iterator[str]:
    """Of the written value: up to its marker, with its decimals, and so on to the whole of it."""
    match value:
        case Number():
            yield writer.number(Number(value.sign, value.whole))
            yield writer.number(Number(value.sign, value.whole, value.decimals))
            yield writer.number(value._replace(exponent=""))
        case Verbatim(text):
            yield from (writer.value(Verbatim(text[:end])) for end in range(len(text)))
        case Tolerance(nominal) if nominal:
            yield from _beginnings(nominal, writer)
        case Formula((first, *_), bracketed) if not isinstance(first, str):
            opening = writer.text("(") if bracketed else ""
            yield from (opening + beginning for beginning in _beginnings(first, writer))
            yield writer.value(value._replace(exponent=""))
    yield writer.value(value)
