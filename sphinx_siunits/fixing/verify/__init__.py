"""Read a document with its format's own parser, and flatten it into an outline for comparing.

Each module has a function `outline(source, settings)`, which returns a list of leaves. An outline
leaves out our own ignore comments, so that one can be added under the same proof as a fix.
"""


class Text(str):
    """Running text, or the text of a role: the only kind of leaf in which a fix may show."""

    __slots__ = ()


# A tuple must stay exactly as it is: structure, code, math, raw HTML and link targets.
Leaf = Text | tuple[object, ...]

MALFORMED = "malformed"  # opens a leaf of text that the parser rejected with an error
# Running text has this for the opening of an si role that the parser has taken as one.
ROLE_OPENING = "\ufdd2"
IGNORE_COMMENT = "siunits: ignore"


class Unparsable(Exception):
    """The parser gave up, so no fix can be verified."""
