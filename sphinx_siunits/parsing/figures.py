"""Round a number and choose its exponent as the options of siunitx ask.

The arithmetic is decimal, and so exact.
"""

import re
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

from ..text.patterns import regex
from .cursor import MAX_LENGTH, LimitError, ParseError
from .options import Options

_DIGITS = r"[0-9]+(?:\.[0-9]+)?"
_NUMBER = regex(
    rf"""
    (?P<bound> [<>=≈≤≥≪≫]* )
    (?P<sign> [-+−±∓]? )
    (?P<size> {_DIGITS} )
    (?: \( (?P<concise> {_DIGITS} ) \)              # 1.23(4)
      | (?: \+- | ± ) (?P<separate> {_DIGITS} )     # 1.23 ± 0.04
    )?
    (?: e (?P<exponent> [-+]? [0-9]{{1,4}} ) )?
    """,
    re.VERBOSE,
)
_EXACT = Context(prec=4 * MAX_LENGTH)
_ROUNDING = {"up": ROUND_HALF_UP, "even": ROUND_HALF_EVEN}
# A number is left as it was typed unless one of these is given.
OPTIONS = frozenset(
    "round-mode exponent-mode uncertainty-mode print-unity-mantissa print-implicit-plus "
    "retain-explicit-plus drop-zero-decimal minimum-decimal-digits".split()
)


class _Figures(NamedTuple):
    """A number, its uncertainty and their power of ten. A Decimal keeps the zero of 1.50."""

    size: Decimal
    uncertainty: Decimal | None
    exponent: int


def apply_options(number: str, options: Options) -> str:
    """Return the number rounded and formatted by the options, or unchanged if it is not plain.

    Both the argument and the result are in siunitx's input syntax, with a decimal point.
    """
    match = _NUMBER.fullmatch(number)
    if match is None:
        return number
    original = _extract_figures(match)
    unrounded = _shift_exponent(original, options)
    figures = _round(unrounded, options)
    if figures.size.adjusted() > unrounded.size.adjusted():  # 9.99 has become 10.0
        figures = _round(_shift_exponent(figures, options), options)
    sign = match["sign"]
    if original.size and not figures.size and sign in "-−":
        sign = ""
    elif not sign and options.get("print-implicit-plus") == "true":
        sign = "+"
    elif sign == "+" and options.get("retain-explicit-plus") == "false":
        sign = ""
    typed_mode = "compact"
    if match["separate"]:
        typed_mode = "separate"
    mode = options.get("uncertainty-mode", typed_mode)
    return match["bound"] + sign + _format(figures, mode, options)


def _extract_figures(match: re.Match[str]) -> _Figures:
    """Return the size, uncertainty and exponent of a number that `_NUMBER` has matched."""
    size, concise = Decimal(match["size"]), match["concise"]
    uncertainty = None
    if concise and "." not in concise:  # it counts in units of the last place
        uncertainty = Decimal(concise).scaleb(_get_last_place(size), _EXACT)
    elif digits := concise or match["separate"]:
        uncertainty = Decimal(digits)
    return _Figures(size, uncertainty, int(match["exponent"] or 0))


def _get_last_place(size: Decimal) -> int:
    """Return the power of ten of a number's last digit: -2 for 1.50."""
    return int(size.as_tuple().exponent)


def _shift_exponent(figures: _Figures, options: Options) -> _Figures:
    """Return the same value with the power of ten that the option exponent-mode asks for."""
    size, uncertainty, exponent = figures
    if not size:
        return figures
    leading_place = size.adjusted() + exponent
    new_exponent = {
        "scientific": leading_place,
        "engineering": leading_place // 3 * 3,
        "fixed": int(options.get("fixed-exponent", 0)),
    }.get(options.get("exponent-mode", ""), exponent)
    shift = exponent - new_exponent
    if abs(shift) > MAX_LENGTH:
        raise LimitError(f"the limit is {MAX_LENGTH} characters", 0)
    if uncertainty is not None:
        uncertainty = uncertainty.scaleb(shift, _EXACT)
    return _Figures(size.scaleb(shift, _EXACT), uncertainty, new_exponent)


def _round(figures: _Figures, options: Options) -> _Figures:
    """Round as the options round-mode and round-precision ask.

    A number that has an uncertainty is rounded only in the mode "uncertainty".
    """
    size, uncertainty, exponent = figures
    mode, precision = options.get("round-mode"), int(options.get("round-precision", 2))
    if mode in ("figures", "uncertainty") and precision < 1:
        raise ParseError("round-precision must be 1 or more", 0)
    if uncertainty and mode == "uncertainty":
        # As in siunitx, the uncertainty is padded to the places of its number, and no further.
        padded = _round_to_place(
            uncertainty, min(_get_last_place(size), _get_last_place(uncertainty)), {}
        )
        uncertainty = _round_to_figures(padded, precision, options | {"round-pad": "false"})
        return _Figures(
            _round_to_place(size, _get_last_place(uncertainty), options), uncertainty, exponent
        )
    if uncertainty is None and mode == "places":
        size = _round_to_place(size, -precision, options)
    elif uncertainty is None and mode == "figures" and size:
        size = _round_to_figures(size, precision, options)
    return _Figures(size, uncertainty, exponent)


def _round_to_figures(size: Decimal, count: int, options: Options) -> Decimal:
    """Round a number to `count` significant figures."""
    first_pass = _round_to_place(size, size.adjusted() + 1 - count, options)
    return _round_to_place(
        first_pass, first_pass.adjusted() + 1 - count, options
    )  # 9.99 has gained a digit


def _round_to_place(size: Decimal, place: int, options: Options) -> Decimal:
    """Round or pad a number to a decimal place, given as a power of ten: -2 is hundredths."""
    if place < _get_last_place(size) and options.get("round-pad") == "false":
        return size
    rounding = _ROUNDING[options.get("round-half", "up")]
    return size.quantize(Decimal(1).scaleb(place), rounding, _EXACT)


def _format(figures: _Figures, uncertainty_mode: str, options: Options) -> str:
    """Return the figures as text, such as 1.20e3, 1.20(5) or 1.20±0.05."""
    size, uncertainty, exponent = figures
    power = ""
    if exponent:
        power = f"e{exponent}"
    minimum_places = int(options.get("minimum-decimal-digits", 0))
    if uncertainty is None:
        if options.get("drop-zero-decimal") == "true" and size == int(size):
            size = Decimal(int(size))
        places = max(-_get_last_place(size), minimum_places)
        digits = f"{size:.{places}f}"
        if power and digits == "1" and options.get("print-unity-mantissa") == "false":
            return power
        return digits + power
    places = max(-_get_last_place(size), -_get_last_place(uncertainty), minimum_places)
    if uncertainty_mode == "separate":
        return f"{size:.{places}f}±{uncertainty:.{places}f}{power}"
    if uncertainty_mode == "full" or (uncertainty_mode == "compact-marker" and uncertainty >= 1):
        return f"{size:.{places}f}({uncertainty:.{places}f}){power}"
    return f"{size:.{places}f}({int(uncertainty.scaleb(places, _EXACT))}){power}"
