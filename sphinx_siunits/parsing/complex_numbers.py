"""Translate the complex numbers of siunitx into the role's own notation."""

import re

from ..text.glyphs import KEPT_NUMBER
from ..text.patterns import regex
from .options import Options

_SIZE = r"[0-9]+(?:\.[0-9]+)?(?:\([0-9.]+\))?"
_CARTESIAN = regex(
    rf"""
    (?P<real> [-+−]? {_SIZE} (?= [-+−±∓] ) )?
    (?P<sign> \+- | [-+−±∓] )?
    (?: (?P<root_before> [ij] ) (?P<size_after> {_SIZE} )
      | (?P<size_before> {_SIZE} )? (?P<root_after> [ij] )
    )
    (?P<exponent> e [-+]? [0-9]+ )?
    """,
    re.VERBOSE,
)


def translate(number: str, options: Options) -> str:
    """Translate a number without blanks: 1+2i, i3, -j, 1+2ie3, or the polar form 1:90."""
    size, colon, angle = number.partition(":")
    if colon:
        if options.get("complex-angle-unit") == "radians":
            return f"{size}∠{angle}"
        return f"{size}∠{angle}°"
    match = _CARTESIAN.fullmatch(number)
    if match is None:
        return number
    root = options.get("output-complex-root") or match["root_before"] or match["root_after"]
    size = match["size_after"] or match["size_before"] or ""
    typed_position = "after-number"
    if match["root_before"]:
        typed_position = "before-number"
    if options.get("complex-root-position", typed_position) == "before-number":
        imaginary = root + size
    else:
        imaginary = size + root
    sign = match["sign"] or ""
    if match["real"]:
        total = f"{match['real']} {sign} {imaginary}"
        if match["exponent"]:
            return f"({total}){match['exponent']}"
        return total
    verbatim = KEPT_NUMBER + sign.replace("+-", "±").replace("-", "−") + imaginary + KEPT_NUMBER
    return verbatim + (match["exponent"] or "")
