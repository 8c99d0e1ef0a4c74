"""Choose the decimal marker that is printed."""

from ..settings import Settings
from ..units.phrases import cldr_locale


def get_printed_marker(settings: Settings) -> str:
    """Return "." or ",": the setting itself, or for "language" what CLDR says of the language."""
    if settings.decimal_marker != "language":
        return settings.decimal_marker
    locale = settings.language and cldr_locale(settings.language)
    if not locale:
        return "."
    from babel.numbers import get_decimal_symbol

    if get_decimal_symbol(locale) == ",":
        return ","
    return "."
