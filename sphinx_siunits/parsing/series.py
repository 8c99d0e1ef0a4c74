"""What neighbours mean to each other: a hyphen between numbers, and a unit that several share."""

import re

from ..model import Link, Number, Part, Quantity, Ratio, Value, Verbatim
from ..patterns import regex

HYPHEN = Link("range", "-")
TILDE = Link("relation", "~")  # until its neighbours show what it means
_WRITTEN_POWER = regex(r"[x×X*·⋅]\s*10")


def settled(parts: list[Part], text: str) -> tuple[Part, ...]:
    return tuple(_shared_units(_hyphens(_tildes(parts), text), text))


def _tildes(parts: list[Part]) -> list[Part]:
    """In East Asia 1 ~ 5 V is a range. Between unlike units the tilde says "about"."""
    for index, part in enumerate(parts):
        if part is TILDE:
            left, right = parts[index - 1], parts[index + 1]
            alike = (
                isinstance(left, Quantity)
                and isinstance(right, Quantity)
                and _are_alike(left, right)
            )
            parts[index] = Link("range") if alike else Link("relation", "≈")
    return parts


def _are_alike(left: Quantity, right: Quantity) -> bool:
    if not isinstance(left.value, Number) or right.unit is None:
        return False
    return left.unit is None or left.unit.text == right.unit.text


def _hyphens(parts: list[Part], text: str) -> list[Part]:
    """A hyphen makes a range only when it ascends and no fraction follows."""
    in_equation = any(isinstance(part, Link) and part.role == "relation" for part in parts)
    done: list[Part] = []
    for part in parts:
        if len(done) < 2 or done[-1] != HYPHEN:
            done.append(part)
            continue
        left = done[-2]
        if not (
            isinstance(left, Quantity) and left.value and isinstance(part, Quantity) and part.value
        ):
            done[-1:] = Link("operator", "−"), part
        else:
            ascends = _ascends(left, part) and not _shares_power(left, part, text)
            spaced = text[left.end].isspace()
            if spaced and left.unit and part.unit and (in_equation or not ascends):
                done[-1:] = Link("operator", "−"), part
            elif ascends:
                done[-1:] = Link("range"), part
            else:
                done[-2:] = [_ambiguous(left, part, text)]
    return done


def _ambiguous(left: Quantity, right: Quantity, text: str) -> Quantity:
    first, second = text[left.start : left.end], text[right.start : right.value_end]
    other = f"10^-{second}" if first == "10" and second.isdigit() else f"({first} - {second})"
    readings = (f"{first} to {second}", f"{first} − {second}" if left.unit else other)
    typed = " ".join(text[left.start : right.value_end].split())
    return right._replace(value=Verbatim(typed, readings), start=left.start)


def _ascends(left: Quantity, right: Quantity) -> bool:
    if left.unit and right.unit and left.unit.text != right.unit.text:
        return True  # 500 ms-2 s can be nothing else
    low, high = _size(left.value), _size(right.value)
    return isinstance(right.value, Number) and low is not None and high is not None and low < high


def _size(value: Value | None) -> float | None:
    """Rough, and for ordering alone."""
    if (
        isinstance(value, Number)
        and value.radix == "10"
        and re.fullmatch("-?[0-9]*", value.exponent)
    ):
        size = float(f"{value.whole or 1}.{value.decimals or 0}e{value.exponent or 0}")
    elif isinstance(value, Ratio) and float(value.denominator):
        size = float(value.whole or 0) + float(value.numerator) / float(value.denominator)
    else:
        return None
    return -size if value.sign == "−" else size


def _shares_power(left: Quantity, right: Quantity, text: str) -> bool:
    """In 1 to 5 x 10^3 m the power of ten may belong to both ends, or to one."""
    has_none = isinstance(left.value, Number) and not (left.value.exponent or left.unit)
    return has_none and bool(_WRITTEN_POWER.search(text, right.start, right.value_end))


def _shared_units(parts: list[Part], text: str) -> list[Part]:
    """Give the unit of 1 to 5 m, 1, 2 and 5 m or 8 x 8 cm to each number (ISO 31-0 3.4)."""
    for index in range(len(parts) - 3, -1, -1):
        left, link, right = parts[index : index + 3]
        if not (isinstance(left, Quantity) and isinstance(link, Link)):
            continue
        if isinstance(right, Link) and right.role == "bound":
            right = parts[index + 3]
        if not isinstance(right, Quantity) or left.unit or right.unit is None or not right.value:
            continue
        if _spreads(left, link, right) and not _shares_power(left, right, text):
            parts[index] = left._replace(unit=right.unit)
    return parts


def _spreads(left: Quantity, link: Link, right: Quantity) -> bool:
    if link.role != "times":
        return link.role in ("range", "list")
    # Only a plain length spreads over a product: the 2 of 2 x 8 GB is a count.
    word = right.unit.lone if right.unit else None
    plain = isinstance(left.value, Number | Ratio) and isinstance(right.value, Number | Ratio)
    return plain and word is not None and word.kind == "length"
