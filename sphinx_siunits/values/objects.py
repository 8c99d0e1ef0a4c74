"""Turn a Python number or quantity into the text of a role, without importing its library."""

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import library_units

_FINITE_NUMBER = re.compile(r"[-+0-9.eE/()]+")


class UnsupportedTypeError(ValueError):
    """An object is neither a single number nor a quantity."""


def object_to_text(value: Any) -> str:
    """Return the role text for a number or a quantity, or raise ValueError with the reason.

    Pint's and astropy's quantities and units are known by the module of their class.
    """
    libraries = {cls.__module__.partition(".")[0] for cls in type(value).__mro__}
    if "pint" in libraries and hasattr(value, "unit_items"):
        return _join(_number_to_text(value.magnitude), library_units.write_pint_unit(value))
    if "pint" in libraries and type(value).__name__ == "Unit":
        return _write_lone_unit(library_units.write_pint_unit(1 * value))
    if "astropy" in libraries and hasattr(value, "unit") and hasattr(value, "isscalar"):
        return _join(_number_to_text(value.value), library_units.write_astropy_unit(value.unit))
    if "astropy" in libraries and hasattr(value, "bases"):
        return _write_lone_unit(library_units.write_astropy_unit(value))
    return _number_to_text(value)


def _join(number: str, unit: str) -> str:
    """Return a number and its unit as role text, with parentheses around an uncertain number."""
    if not unit:
        return number
    if "+/-" in number and not number.startswith("("):
        number = f"({number})"
    if unit in ("°", "′", "″"):
        return number + unit
    return f"{number} {unit}"


def _write_lone_unit(unit: str) -> str:
    """Return a unit in angle brackets, so that the role cannot take it for a quantity symbol."""
    if not unit:
        return "1"
    return f"<{unit}>"


def _number_to_text(value: Any) -> str:
    """Return a number as text. A float gets the shortest form that reads back as the same."""
    kind = type(value).__name__
    if getattr(value, "ndim", 0) or isinstance(value, list | tuple):
        raise UnsupportedTypeError(f"it holds several numbers ({kind}); give one of them")
    if kind == "ndarray":  # it has no dimensions, and so holds one number
        return _number_to_text(value[()])
    if hasattr(value, "nominal_value") and hasattr(value, "std_dev"):
        text = format(value)  # the uncertainties package rounds to the uncertainty
    elif isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise UnsupportedTypeError(f"a {kind} is neither text, a real number nor a quantity")
    elif isinstance(value, numbers.Integral):
        text = str(int(value))
    elif isinstance(value, Decimal | Fraction):
        text = str(value)
    else:
        text = str(value).removesuffix(".0")
    if not _FINITE_NUMBER.fullmatch(text):
        raise ValueError(f"{text} is not a finite number")
    return text
