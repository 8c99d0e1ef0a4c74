"""Outline a gettext catalogue as Babel reads it, and each translation as its own parser does."""

from ...settings import Settings
from ...sources.blocks import SourceError
from ...sources.po import is_markdown, read_catalog
from . import Leaf, Unparsable, markdown, rst


def outline(source: str, settings: Settings) -> list[Leaf]:
    """Return the leaves of the translations, and one leaf for all the rest of each message."""
    try:
        catalog = read_catalog(source)
    except SourceError as error:
        raise Unparsable from error
    leaves: list[Leaf] = []
    for message in catalog:
        if not message.id:  # the header, into which Babel may put the present time
            continue
        leaves.append((message.id, message.context, message.flags))
        translations = message.string or ()
        if isinstance(translations, str):
            translations = (translations,)
        for text in translations:
            if is_markdown(text):
                leaves += markdown.outline(text, settings)
            elif ":si:" in text:
                leaves += rst.outline(text, settings)
            else:
                leaves.append((text,))
    return leaves
