"""HTML: the Unicode characters in a span, with markup only where Unicode has no form."""

from collections.abc import Iterator, Sequence
from html import escape

from ..model import Bracket, Number, Part, Quantity, Unit, Word
from ..settings import Settings
from ..units.table import READ_TWO_WAYS
from .cache import UnitCache
from .words import words_writer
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
    "si-deviations": f"{_STACK};font-size:.7em;margin-left:.15em",
    # Keeps copied text right where the layout says what a character would.
    "si-unseen": "font-size:0;line-height:0",
    "si-cell": "display:block;text-align:left;white-space:nowrap;"
    "font-variant-numeric:tabular-nums;font-kerning:none",
    "si-pad::before": "content:attr(data-pad);visibility:hidden",
}
STYLE_SHEET = "".join(f".{name} {{ {style} }}\n" for name, style in STYLES.items())


class UntitledHtmlWriter(Writer):
    """For unmarked prose, where a name in words would claim more than the author said."""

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
        size = self.sloping(power[-1]) if power[-1].isalpha() else power[-1]
        return f"{base}<sup>{self.text(power[:-1].replace('-', '−'))}{size}</sup>"

    def lowered(self, subscript: str, sloping: bool) -> str:
        if subscript.isascii() and subscript.isdigit():
            return super().lowered(subscript, sloping)
        return f"<sub>{self.sloping(subscript) if sloping else self.text(subscript)}</sub>"

    def sloping(self, letters: str) -> str:
        return f"<i>{self.text(letters)}</i>"

    def fraction(self, above: str, below: str) -> str:
        if self.product in below:
            below = self.span("si-unseen", "(") + below + self.span("si-unseen", ")")
        bar = self.span("si-unseen", "/")
        return self.span("si-fraction", f"<span>{above}{bar}</span>{self.span('si-below', below)}")

    def deviations(self, upper: Number, lower: Number) -> str:
        above = (
            self.span("si-unseen", self.space) + self.number(upper) + self.span("si-unseen", "/")
        )
        return self.span("si-deviations", f"<span>{above}</span><span>{self.number(lower)}</span>")


class HtmlWriter(UntitledHtmlWriter):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._words = words = words_writer(settings)
        self._certainty = UnitCache(lambda unit, _: _is_certain(unit) and words.has_name(unit))

    def title(self, parts: Sequence[Part]) -> str:
        verdicts = {self._certainty.get(unit, False) for unit in _units(parts)}
        return self._words.write(parts) if verdicts == {True} else ""


def _is_certain(unit: Unit) -> bool:
    return not (unit.terms[0].in_brackets or any(_is_open(word) for word, _ in unit.leaves()))


def _is_open(word: Word) -> bool:
    nameless = word.base is not None and not word.base.name
    return nameless or word.form in ("unknown", "unsettled") or word.symbol in READ_TWO_WAYS


def _units(parts: Sequence[Part]) -> Iterator[Unit]:
    for part in parts:
        if isinstance(part, Bracket):
            yield from _units(part.parts)
        elif isinstance(part, Quantity) and part.unit:
            yield part.unit
