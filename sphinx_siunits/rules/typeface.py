"""The rule for units that emphasis or math would print in italics. The role is always upright."""

from .rule import define

ITALIC_UNIT = define(
    name="italic-unit",
    summary="the unit will be printed in italics; move it out of the italic text",
    clause="IEEE 260.1 4.2, 4.4",
    wrong="*about 5 kg*",
    right="*about* 5 kg",
    why="An italic letter is the symbol of a quantity: an italic m is a mass, not a meter. In "
    "Markdown you can also put it in the role, which stays upright. In math, a single letter is "
    "not reported, because it may be a variable.",
    settings=("allow", "math"),
    where="prose",
)
