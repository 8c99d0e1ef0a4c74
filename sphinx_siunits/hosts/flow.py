"""One paragraph as a host has parsed it: its text is spread over nodes or tokens."""

from typing import Generic, NamedTuple, TypeVar

from ..finding.comments import Switches
from ..finding.finder import finder_for
from ..mapped_text import EDGE, HIDDEN, Excerpt, exponent
from ..model import Finding
from ..patterns import regex
from .typesetting import unmended

Owner = TypeVar("Owner")

_TAG = regex(r"<(/?)([A-Za-z]+)")
_CODE_TAGS = frozenset({"code", "pre", "kbd", "samp", "tt", "var", "script", "style", "sub"})


class Cut(NamedTuple):
    """Text to take out of its owner. The first cut of a quantity holds all of its text."""

    start: int
    end: int
    quantity: str
    off: tuple[str, ...]  # the rules that a comment has turned off there


class _Atom(NamedTuple, Generic[Owner]):
    text: str
    sloping: bool
    owner: Owner | None = None
    offset: int = 0  # in the owner's text
    group: object = None  # a quantity may be cut only out of owners of one group


class Flow(Generic[Owner]):
    def __init__(self) -> None:
        self._atoms: list[_Atom[Owner]] = []
        self._open = {"code": 0, "sup": 0, "em": 0}  # raw HTML elements

    def text(self, text: str, owner: Owner, group: object, sloping: bool, offset: int = 0) -> None:
        sloping = sloping or self._open["em"] > 0
        if self._open["code"] > 0:
            self.stand_in(HIDDEN)
        elif self._open["sup"] > 0:
            self.stand_in(exponent(text) or HIDDEN)
        elif text:
            self._atoms.append(_Atom(text, sloping, owner, offset, group))

    def stand_in(self, text: str) -> None:
        """Text that cannot be cut out."""
        self._atoms.append(_Atom(text, False))

    def html(self, markup: str) -> None:
        tag = _TAG.match(markup)
        name = tag[2].lower() if tag else ""
        kind = "code" if name in _CODE_TAGS else "em" if name == "i" else name
        if tag and kind in self._open:
            self._open[kind] += -1 if tag[1] else 1
        if kind != "sup":
            self.stand_in(EDGE)

    def read(self, switches: Switches) -> tuple[list[Finding], list[tuple[Owner, Cut]]]:
        """Return what to warn of and what to typeset, and start afresh."""
        atoms, self._atoms = self._atoms, []
        settings = switches.settings
        finder = finder_for(settings)
        if switches.all_off or not finder.spots("".join([atom.text for atom in atoms])):
            return [], []
        excerpt = Excerpt()
        for atom in atoms:
            excerpt.add(atom.text, 0, None, atom.sloping)
        findings: list[Finding] = []
        cuts: list[tuple[Owner, Cut]] = []
        for start, end, found, settable in finder.find(excerpt):
            covered = range(excerpt.index(start), excerpt.index(end - 1) + 1)
            groups = {id(atoms[index].group) for index in covered}
            whole = len(groups) == 1 and id(None) not in groups
            if not (settable and whole and settings.prose == "typeset"):
                findings += found
                continue
            findings += unmended(found)
            quantity = excerpt.text[start:end]
            for index in covered:
                atom, base = atoms[index], excerpt.starts[index]
                low, high = max(start - base, 0), min(end - base, len(atom.text))
                assert atom.owner is not None
                cut = Cut(atom.offset + low, atom.offset + high, quantity, switches.off)
                cuts.append((atom.owner, cut))
                quantity = ""
        return findings, cuts


def split(text: str, cuts: list[Cut]) -> list[str | Cut]:
    """The text that stays, with the cuts that hold a quantity in their places."""
    pieces: list[str | Cut] = []
    position = 0
    for cut in cuts:
        pieces += text[position : cut.start], cut
        position = cut.end
    pieces.append(text[position:])
    return [piece for piece in pieces if (piece.quantity if isinstance(piece, Cut) else piece)]
