"""A document as its format's own parser reads it, flattened for comparing."""


class Text(str):
    """Running text, or the text of a role: the only leaf in which a fix may show."""

    __slots__ = ()


# Anything else must stay exactly as it is: structure, code, math, raw HTML and link targets.
Leaf = Text | tuple[object, ...]


class Unparsable(Exception):
    """The parser gave up, so nothing can be proven."""
