"""Address the text in Python-Markdown's tree, where it is held by the elements themselves."""

from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element


class TextSlot(NamedTuple):
    """A place for text: at the start of an element ("text"), or straight after it ("tail")."""

    element: Element
    attribute: Literal["text", "tail"]

    def read(self) -> str:
        """Return the text in this place, which may be empty."""
        return getattr(self.element, self.attribute) or ""

    def write(self, text: str) -> None:
        """Replace the text in this place."""
        setattr(self.element, self.attribute, text)
