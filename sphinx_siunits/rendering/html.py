"""Write quantities as HTML: Unicode characters in a span, with markup only where it is needed."""

from collections.abc import Sequence
from html import escape

from ..model import Number, Part
from ..settings import Settings
from .tooltips import Tooltips
from .writer import RAISABLE, Break, Writer

_STACK = "display:inline-flex;flex-direction:column;vertical-align:middle;line-height:1.15"
STYLES = {
    "si": "font-style:normal;text-transform:none;white-space:nowrap",
    "highlight .si": "white-space:inherit",  # Pygments has a class of the same name
    "si-link": "white-space:normal",
    # A margin and no character, so that the number is copied, found and spoken whole.
    "si-group": "margin-left:.2em",
    "si-fraction": f"{_STACK};font-size:.85em;text-align:center",
    "si-below": "border-top:1px solid",
    # Inline blocks are copied as one line; the items of a flex box would be copied as two.
    "si-deviations": "font-size:.7em;margin-left:.15em",
    "si-upper": "display:inline-block;width:0;text-indent:0;position:relative;top:-.75em",
    "si-lower": "position:relative;top:.35em",
    "si-digit": "margin-left:1ch",
    # Keeps copied text right where the layout says what a character would.
    "si-unseen": "font-size:0;line-height:0",
    "si-cell": "display:block;text-align:left;white-space:nowrap;"
    "font-variant-numeric:tabular-nums;font-kerning:none",
    "si-pad::before": "content:attr(data-pad);visibility:hidden",
}
STYLE_SHEET = "".join(f".{name} {{ {style} }}\n" for name, style in STYLES.items())


class UntitledHtmlWriter(Writer):
    """The writer of HTML without a tooltip.

    It serves for unmarked prose, where a name in words would claim more than the author said.
    """

    hyphen = "-"  # The span does not wrap, and a search for "12-bit" finds only this hyphen.

    def write_text(self, text: str) -> str:
        """Return the characters escaped for HTML."""
        return escape(text, quote=False).replace('"', "&quot;")

    def write_span(self, name: str, content: str, title: str = "") -> str:
        """Wrap HTML in a span that has the style `name`, as a class or as inline CSS."""
        is_inline = self.settings.html_style == "inline"
        attributes = ""
        if name == "si" or not is_inline:
            attributes += f' class="{name}"'
        if is_inline:
            attributes += f' style="{STYLES[name]}"'
        if title:
            attributes += f' title="{escape(title)}"'
        return f"<span{attributes}>{content}</span>"

    def write_tooltip(self, parts: Sequence[Part]) -> str:
        """Return the text of the outer span's title attribute, which here is always empty."""
        return ""

    def join_pieces(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        """Join the pieces in one span, in which a line can end only at a `Break`."""
        content = ""
        for piece in pieces:
            if isinstance(piece, Break):
                piece = self.write_span("si-link", piece)
            content += piece
        return self.write_span("si", content, title=self.write_tooltip(parts))

    def join_digit_groups(self, groups: list[str]) -> str:
        """Join groups of digits with a margin between them, and no character."""
        return groups[0] + "".join(self.write_span("si-group", group) for group in groups[1:])

    def write_power(self, base: str, power: str) -> str:
        """Write an exponent in superscript characters, or in <sup> if Unicode lacks them."""
        if RAISABLE.fullmatch(power):
            return super().write_power(base, power)
        return f"{base}<sup>{self.write_exponent(power)}</sup>"

    def write_subscript(self, subscript: str, *, italic: bool) -> str:
        """Write a subscript: digits as subscript characters, and other text in <sub>."""
        if subscript.isascii() and subscript.isdigit():
            return super().write_subscript(subscript, italic=italic)
        if italic:
            return f"<sub>{self.write_italic(subscript)}</sub>"
        return f"<sub>{self.write_text(subscript)}</sub>"

    def write_italic(self, letters: str) -> str:
        """Write the letters in an <i> element."""
        return f"<i>{self.write_text(letters)}</i>"

    def write_fraction(self, above: str, below: str) -> str:
        """Write a stacked fraction, with a hidden slash so that it is copied as a quotient."""
        if self.product in below:
            below = self.write_span("si-unseen", "(") + below + self.write_span("si-unseen", ")")
        slash = self.write_span("si-unseen", "/")
        return self.write_span(
            "si-fraction", f"<span>{above}{slash}</span>{self.write_span('si-below', below)}"
        )

    def write_deviations(self, upper: Number, lower: Number) -> str:
        """Write the two deviations of a tolerance one above the other."""
        above, below = self.write_number(upper), self.write_number(lower)
        # The upper one takes no room, so the lower one is padded to the width of the longer.
        padding = self.write_span("si-digit", "") * (
            _estimate_width(upper) - _estimate_width(lower)
        )
        stacked = (
            self.write_span("si-unseen", self.space)
            + self.write_span("si-upper", above)
            + self.write_span("si-unseen", "/")
            + self.write_span("si-lower", below)
        )
        return self.write_span("si-deviations", stacked + padding)


def _estimate_width(number: Number) -> int:
    """Return the rough width of a deviation, in digits."""
    width = len(number.sign) * 2 + len(number.whole)
    if number.decimals:
        width += 1 + len(number.decimals)
    return width


class HtmlWriter(UntitledHtmlWriter):
    """The writer of HTML that has the quantity in words as its tooltip."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._tooltips = Tooltips(settings)

    def write_tooltip(self, parts: Sequence[Part]) -> str:
        """Return the quantity in words, or "" if tooltips are off or a name is in doubt."""
        if not self.settings.tooltips:
            return ""
        return self._tooltips.write(parts)
