"""HTML: the Unicode characters in a span, with markup only where Unicode has no form."""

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
    """For unmarked prose, where a name in words would claim more than the author said."""

    hyphen = "-"  # The span does not wrap, and a search for "12-bit" finds only this hyphen.

    def text(self, text: str) -> str:
        return escape(text, quote=False).replace('"', "&quot;")

    def span(self, name: str, content: str, title: str = "") -> str:
        inline = self.settings.html_style == "inline"
        attributes = f' class="{name}"' if name == "si" or not inline else ""
        attributes += f' style="{STYLES[name]}"' if inline else ""
        attributes += f' title="{escape(title)}"' if title else ""
        return f"<span{attributes}>{content}</span>"

    def title(self, parts: Sequence[Part]) -> str:
        return ""

    def whole(self, pieces: Sequence[str], parts: Sequence[Part]) -> str:
        content = "".join(self.span("si-link", p) if isinstance(p, Break) else p for p in pieces)
        return self.span("si", content, self.title(parts))

    def groups(self, groups: list[str]) -> str:
        return groups[0] + "".join(self.span("si-group", group) for group in groups[1:])

    def raised(self, base: str, power: str) -> str:
        if RAISABLE.fullmatch(power):
            return super().raised(base, power)
        size = self.italic(power[-1]) if power[-1].isalpha() else power[-1]
        return f"{base}<sup>{self.text(power[:-1].replace('-', '−'))}{size}</sup>"

    def lowered(self, subscript: str, italic: bool) -> str:
        if subscript.isascii() and subscript.isdigit():
            return super().lowered(subscript, italic)
        return f"<sub>{self.italic(subscript) if italic else self.text(subscript)}</sub>"

    def italic(self, letters: str) -> str:
        return f"<i>{self.text(letters)}</i>"

    def fraction(self, above: str, below: str) -> str:
        if self.product in below:
            below = self.span("si-unseen", "(") + below + self.span("si-unseen", ")")
        bar = self.span("si-unseen", "/")
        return self.span("si-fraction", f"<span>{above}{bar}</span>{self.span('si-below', below)}")

    def deviations(self, upper: Number, lower: Number) -> str:
        above, below = self.number(upper), self.number(lower)
        # The upper one takes no room, so the lower one is padded to the width of the longer.
        padding = self.span("si-digit", "") * (_length(upper) - _length(lower))
        stacked = (
            self.span("si-unseen", self.space)
            + self.span("si-upper", above)
            + self.span("si-unseen", "/")
            + self.span("si-lower", below)
        )
        return self.span("si-deviations", stacked + padding)


def _length(number: Number) -> int:
    """Return the width of a deviation, in digits."""
    decimals = len(number.decimals) + 1 if number.decimals else 0
    return len(number.sign) * 2 + len(number.whole) + decimals


class HtmlWriter(UntitledHtmlWriter):
    """HTML with the name of the quantity as its tooltip."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._tooltips = Tooltips(settings)

    def title(self, parts: Sequence[Part]) -> str:
        if not self.settings.tooltips:
            return ""
        return self._tooltips.write(parts)
