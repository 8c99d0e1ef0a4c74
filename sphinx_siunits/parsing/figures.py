"""What the options of siunitx do to the digits of a number. The arithmetic is decimal and exact."""

from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

from ..text.patterns import regex
from .cursor import MAX_LENGTH, LimitError, ParseError
from .options import Options

_DIGITS = r"[0-9]+(?:\.[0-9]+)?"
_NUMBER = regex(
    rf"(?P<bound>[<>=≈≤≥≪≫]*)(?P<sign>[-+−±∓]?)(?P<size>{_DIGITS})"
    rf"(?:\((?P<concise>{_DIGITS})\)|(?:\+-|±)(?P<spread>{_DIGITS}))?"
    r"(?:e(?P<exponent>[-+]?[0-9]{1,4}))?"
)
_EXACT = Context(prec=4 * MAX_LENGTH)
_ROUNDING = {"up": ROUND_HALF_UP, "even": ROUND_HALF_EVEN}
OPTIONS = frozenset(
    "round-mode exponent-mode uncertainty-mode print-unity-mantissa print-implicit-plus "
    "retain-explicit-plus drop-zero-decimal minimum-decimal-digits".split()
)


class _Figures(NamedTuple):
    """A Decimal knows its last place, so that 1.50 keeps its zero."""

    size: Decimal
    spread: Decimal | None
    exponent: int


def processed(number: str, options: Options) -> str:
    """Take and return a number as siunitx reads it, with a point for its decimal marker."""
    match = _NUMBER.fullmatch(number)
    if match is None:
        return number
    size, concise = Decimal(match["size"]), match["concise"]
    spread = Decimal(concise or match["spread"]) if concise or match["spread"] else None
    if concise and "." not in concise:
        spread = Decimal(concise).scaleb(_last_place(size), _EXACT)
    typed = _Figures(size, spread, int(match["exponent"] or 0))
    figures = _rounded(_shifted(typed, options), options)
    if figures.size.adjusted() > _shifted(typed, options).size.adjusted():  # 9.99 has become 10.0
        figures = _rounded(_shifted(figures, options), options)
    sign = match["sign"]
    if size and not figures.size and sign in "-−":
        sign = ""
    elif not sign and options.get("print-implicit-plus") == "true":
        sign = "+"
    elif sign == "+" and options.get("retain-explicit-plus") == "false":
        sign = ""
    mode = options.get("uncertainty-mode", "separate" if match["spread"] else "compact")
    return match["bound"] + sign + _written(figures, mode, options)


def _last_place(size: Decimal) -> int:
    return int(size.as_tuple().exponent)


def _shifted(figures: _Figures, options: Options) -> _Figures:
    size, spread, exponent = figures
    if not size:
        return figures
    first = size.adjusted() + exponent
    wanted = {
        "scientific": first,
        "engineering": first // 3 * 3,
        "fixed": int(options.get("fixed-exponent", 0)),
    }.get(options.get("exponent-mode", ""), exponent)
    shift = exponent - wanted
    if abs(shift) > MAX_LENGTH:
        raise LimitError(f"the limit is {MAX_LENGTH} characters", 0)
    spread = None if spread is None else spread.scaleb(shift, _EXACT)
    return _Figures(size.scaleb(shift, _EXACT), spread, wanted)


def _rounded(figures: _Figures, options: Options) -> _Figures:
    """A number with an uncertainty is rounded by that alone."""
    size, spread, exponent = figures
    mode, precision = options.get("round-mode"), int(options.get("round-precision", 2))
    if mode in ("figures", "uncertainty") and precision < 1:
        raise ParseError("expected a round-precision of 1 or more", 0)
    if spread and mode == "uncertainty":
        # As in siunitx, the uncertainty is padded to the places of its number, and no further.
        padded = _to_place(spread, min(_last_place(size), _last_place(spread)), {})
        spread = _to_figures(padded, precision, options | {"round-pad": "false"})
        return _Figures(_to_place(size, _last_place(spread), options), spread, exponent)
    if spread is None and mode == "places":
        size = _to_place(size, -precision, options)
    elif spread is None and mode == "figures" and size:
        size = _to_figures(size, precision, options)
    return _Figures(size, spread, exponent)


def _to_figures(size: Decimal, count: int, options: Options) -> Decimal:
    near = _to_place(size, size.adjusted() + 1 - count, options)
    return _to_place(near, near.adjusted() + 1 - count, options)  # 9.99 has gained a digit


def _to_place(size: Decimal, place: int, options: Options) -> Decimal:
    if place < _last_place(size) and options.get("round-pad") == "false":
        return size
    rounding = _ROUNDING[options.get("round-half", "up")]
    return size.quantize(Decimal(1).scaleb(place), rounding, _EXACT)


def _written(figures: _Figures, mode: str, options: Options) -> str:
    size, spread, exponent = figures
    power = f"e{exponent}" if exponent else ""
    if spread is None:
        if options.get("drop-zero-decimal") == "true" and size == int(size):
            size = Decimal(int(size))
        places = max(-_last_place(size), int(options.get("minimum-decimal-digits", 0)))
        digits = f"{size:.{places}f}"
        hidden = power and digits == "1" and options.get("print-unity-mantissa") == "false"
        return power if hidden else digits + power
    least_places = int(options.get("minimum-decimal-digits", 0))
    places = max(-_last_place(size), -_last_place(spread), least_places)
    if mode == "separate":
        return f"{size:.{places}f}±{spread:.{places}f}{power}"
    in_full = mode == "full" or (mode == "compact-marker" and spread >= 1)
    concise = f"{spread:.{places}f}" if in_full else int(spread.scaleb(places, _EXACT))
    return f"{size:.{places}f}({concise}){power}"
