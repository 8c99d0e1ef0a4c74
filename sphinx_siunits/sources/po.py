"""Read a gettext catalogue: the roles in its translations, in the catalogue's language.

Babel reads the catalogue. It keeps no columns, so the text of each translation is then cut from
the source, at the line that Babel gives for its message.
"""

from collections.abc import Iterator
from io import StringIO

from babel.messages import Catalog
from babel.messages.pofile import PoFileError, read_po, unescape

from ..settings import Settings, is_language
from ..text.mapped_text import MappedText
from ..text.patterns import regex
from . import markdown, rst
from .blocks import FilePage, SourceError, Wanted, want_everything
from .escapes import unescape_strings
from .lines import line_starts

_STRING = regex(r'"(?P<content>(?:[^"\\\r\n]|\\.)*)"')
_TRANSLATION = regex(rf"(?m)^[ \t]*msgstr(?:\[[0-9]+\])?(?:\s*{_STRING.pattern})+")
_ESCAPE = regex(r"\\.")
_ROLE_OPENINGS = (":si:`", "`:si:", "{si}`")


def read(source: str, settings: Settings, wanted: Wanted) -> FilePage:
    """Return a page that has the roles of the translations, and no prose."""
    page = FilePage(source)
    if not any(opening in source.replace('"\n"', "") for opening in _ROLE_OPENINGS):
        return page
    catalog = read_catalog(source)
    if is_language(catalog.locale_identifier):
        page.language = str(catalog.locale_identifier)
    for text in _find_translations(source, catalog):
        if not any(opening in text.text for opening in _ROLE_OPENINGS):
            continue
        if is_markdown(text.text):
            message = markdown.read(text.text, settings, want_everything)
        else:
            message = rst.read(text.text, settings, want_everything)
        message.passages = []
        message.marks = [mark for mark in message.marks if mark.kind in ("role", "literal")]
        page.embed_file(message, text)
    return page


def is_markdown(translation: str) -> bool:
    """Return whether a translation is Markdown, which only the form of its roles can show."""
    return "{si}`" in translation


def read_catalog(source: str) -> Catalog:
    """Return the catalogue as Babel reads it, or raise SourceError."""
    file = StringIO(source.removeprefix("\N{BYTE ORDER MARK}"), newline=None)
    try:
        return read_po(file, ignore_obsolete=True, abort_invalid=True)
    except (PoFileError, ValueError, LookupError) as error:
        raise SourceError(
            f"it is not a gettext catalogue: {' '.join(str(error).split())}"
        ) from None


def _find_translations(source: str, catalog: Catalog) -> Iterator[MappedText]:
    """Yield the text of each translation that a build uses, which a fuzzy one is not."""
    starts = line_starts(source)
    for message in catalog:
        if not message.id or message.fuzzy or not message.lineno:
            continue
        position = starts[message.lineno - 1]
        form_count = 1
        if isinstance(message.string, tuple | list):
            form_count = len([form for form in message.string if form])
        for _ in range(form_count):
            if translation := _TRANSLATION.search(source, position):
                position = translation.end()
                strings = _STRING.finditer(source, *translation.span())
                spans = [string.span("content") for string in strings]
                yield unescape_strings(source, spans, _ESCAPE, _decode_escape)


def _decode_escape(escape: str) -> str:
    """Return the character that an escape such as \\n stands for."""
    return unescape(f'"{escape}"')
