"""Upright type. The role sees to it; in running text the markup around a unit may not."""

from .rule import define

ITALIC_UNIT = define(
    "italic-unit",
    "the unit will be printed sloping; mark it with the si role",
    "IEEE 260.1 4.2, 4.4",
    "*about 5 kg*",
    "*about* 5 kg",
    "Sloping letters are quantity symbols: m is a mass, and no meter. In math only symbols of "
    "two letters or more are reported.",
    where="prose",
)
