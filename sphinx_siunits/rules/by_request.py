"""Rules for running text that no profile has, and that `select` turns on."""

from ..model import Word
from .rule import SAFE_FIX, UNSAFE_FIX, Violation, define, on_known_word, suggest_fix

CAPITALIZED_NAME = define(
    "capitalized-name",
    "the name of a unit takes no capital",
    "SI Brochure 5.3",
    "60 Watts",
    "60 watts",
    "In English the name of a unit is an ordinary noun, even if it honors a person. The scales "
    "keep their capital, as in degrees Celsius, and so does a heading.",
    fix=SAFE_FIX,
    settings=("allow",),
    profiles=(),
    where="prose",
)
MISSING_UNIT = define(
    "missing-unit",
    "a number has no unit of its own",
    "NIST SP 811 7.7",
    "15 to 25 °C",
    "15 °C to 25 °C",
    "Each end of a range and each side of a size has the symbol, unless parentheses hold them "
    "together. The first number may be something else, so the fix needs review.",
    fix=UNSAFE_FIX,
    profiles=(),
    where="prose",
)
UNUSED_IGNORE = define(
    "unused-ignore",
    "the comment hides nothing",
    "",
    "8 ms <!-- siunits: ignore -->",
    "8 ms",
    "The comment suppresses nothing, so remove it. Otherwise it may hide a new error later.",
    profiles=(),
    where="prose",
)


@on_known_word()
def capitalized_name(word: Word) -> Violation | None:
    """Report the name of a unit that starts with a capital and has none in the table: Watts."""
    if word.form != "name" or word.base is None or not word.text.istitle():
        return None
    if word.text.removesuffix("s") in word.base.name or word.text in word.base.name:
        return None
    return suggest_fix(CAPITALIZED_NAME, word.text[0].lower() + word.text[1:])
