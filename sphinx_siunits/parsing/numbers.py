"""Values: numbers, fractions, uncertainties, tolerances and sums in parentheses."""

import re
import unicodedata

from ..model import RANGE, Formula, Number, Ratio, Tolerance, Value, Verbatim
from ..text.glyphs import CURRENCY_SIGNS, GROUP_SPACES, KEPT_NUMBER, NBSP, SUPERSCRIPTS, THIN_NBSP
from ..text.patterns import regex
from .cursor import CLOSE, OPEN, POWER, Cursor

SIGNS = {"": "", "+": "+", "-": "−", "−": "−", "–": "−", "±": "±", "∓": "∓"}
SIGNS |= {"+/-": "±", "+-": "±", "+/−": "±", "-/+": "∓", "-+": "∓"}
PLUS_MINUS = r"\+/[-−]|\+-|-/?\+|[±∓]"
_SIGN = regex(rf"({PLUS_MINUS})\s*|([-+−–])")

# The last group of decimals may be short, or have four digits as CODATA's do. The 1 of
# "0.125 1/s" and the 10 of "0.125 10^3" are no groups.
_GROUP = f"[{GROUP_SPACES}_]"
_DECIMAL = regex(
    rf"(?=\.?[0-9])([0-9]{{1,3}}(?:{_GROUP}[0-9]{{3}}(?![0-9]))+|[0-9]*)"
    rf"(?:([.,])((?:[0-9]{{3}}(?:{THIN_NBSP}|{_GROUP}(?!1 ?/|10\^|10\*[0-9]+(?![0-9^]))))+"
    r"[0-9]{1,4}(?![0-9])|[0-9]+|(?<=\.)(?=\s+[^\s.]|[eE][-+]?[0-9])))?"
)
_UNGROUP = str.maketrans("", "", f"{GROUP_SPACES}_")
_MORE_MARKS = regex("[.,][0-9]")
_PUNCTUATED = regex(r"([0-9]{1,3}([.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")
_CONCISE = regex(r"\(([0-9]+(?:[.,][0-9]+)?)\)")
_WHOLE_POWER = rf"(?=(?:\^|\*\*)[{{(]?\s*[-+−]?[0-9]+(?![./]?[0-9])|[{SUPERSCRIPTS}])({POWER})"
_TEN_POWER = regex(
    rf"(?:[eE]|\s[eE](?=[-+−]?[0-9]+(?!\S)))([-+−]?[0-9]+)|(?:\s*[x×X*·⋅]\s*|\s+)10{_WHOLE_POWER}"
    r"|(?:\s*[x×]\s*|\s+)10\*(-?[0-9]+)(?![0-9^]|[.,][0-9])"
)
# UCUM's 10*9/L is a power, and 10*20 cm a product. Catalogues of stars write 10+3 for a power.
_CODED_POWER = regex(
    r"10\*(-?[0-9]+)(?=/\(|/[^\s\d]|\.[^\s\d.]|\{)|10\+([0-9]+)(?=[a-dfghk-zA-Z]|[eij][a-zA-Z]|/[a-z])"
)
_POWER_OR_NOT = regex(r"10(\*(?=[0-9]+\s*\Z)|\+(?=[0-9]+(?:\s+[^\W\d]|\s*\Z)))([0-9]+)")
# Before another number, the dots are a range.
_ELLIPSIS = regex(r"(?:\.\.\.|…)(?!\.|\s*[-+−–±(~≈<>≤≥]*\s*(?:\.?[0-9]|π|pi\b|√|sqrt|∞))")
_KEPT = regex(f"{KEPT_NUMBER}([^{KEPT_NUMBER}]+){KEPT_NUMBER}")
_CURRENCY = regex(rf"[{CURRENCY_SIGNS}](?=\.?[0-9])")
_BARE_POWER = regex(rf"([0-9]+){_WHOLE_POWER}(?!_)")

_VULGAR = "¼½¾⅓⅔⅛⅜⅝⅞"
_SLASH = "[/\N{FRACTION SLASH}]"
_RATIO = regex(
    rf"(?:([0-9]+)\s)?([0-9]+){_SLASH}([0-9]+)(?![0-9]|[.,/][0-9])|([0-9]*)\s?([{_VULGAR}])"
)
_HYPHENATED_RATIO = regex(r"([0-9]+)-([0-9]+/[0-9]+)")
_AS_TYPED = regex(
    r"""
      0x [0-9a-fA-F]+ \b
    | [0-9]+ (?:\.[0-9]+)? (?: / [0-9]+ (?:\.[0-9]+)? )+       # 10/100/1000
    | [0-9]+ (?:[.,][0-9]+)* (?: : [0-9]+ (?:[.,][0-9]+)* )+   # the ratio 1.5:1
    | [0-9]+ (?:\.[0-9]+)? \+ (?= \s+[^\W\d] | \s*\Z )         # 100+, for "or more"
    """,
    re.VERBOSE,
)
_DIGITS_AND_MARKS = regex(r"[0-9]*(?:[.,][0-9]+)+")
_ANGLE_SIGN = regex(r"\s*∠\s*")
_DEGREE = regex(r"\s?(?:°|deg\b)")
_PERCENT = regex(r"\s*%")
_PI = regex(r"(?:(?<=[0-9])[ *·]?)?(?:pi|π)(?![^\W\d])(?:/([0-9]+))?")
_ROOT = regex(r"(?:√|sqrt)(?=\(?[0-9])")
_IMAGINARY = regex(rf"\s*({PLUS_MINUS}|[-+−])\s*(?=[ij]?\.?[0-9]|[ij](?!\w))([ij]?)")
_IMAGINARY_UNIT = regex(r"[ij](?!\w)")
_UNCERTAINTY = regex(rf"\s*({PLUS_MINUS})\s*(?=\.?[0-9])")
_DEVIATION = r"[-+−]?[0-9]*\.?[0-9]+"
_TOLERANCE = regex(
    rf"\s*(?:(\+[0-9]*[.,]?[0-9]+)\s*/?\s*([-−][0-9]*[.,]?[0-9]+)|(\+[0-9]*\.?[0-9]+)/({_DEVIATION})"
    rf"|\^\{{({_DEVIATION})\}}_\{{({_DEVIATION})\}})"
)
_OPERATOR = regex(rf"\s*({PLUS_MINUS}|[-+−x×*–]|to(?=\s)|\.\.\.?|,(?=\s))\s*")
_UNIT_NEXT = regex(r"\s*(?:[^\W\d]|[%°])")
_SERIES_SIGNS = {"to": RANGE, "–": RANGE, "..": RANGE, "...": RANGE, ",": ", "}

# Most values are this, and skip the productions below.
PLAIN = regex(r"([-+−]?)([0-9]+)(?:\.([0-9]+))?")


def value(cursor: Cursor, marker: str) -> Value | None:
    """value := [operand] tolerance | operand [{"±" operand} | ("+" | "-" | "±") imaginary]"""
    if tolerance := _tolerance(cursor, marker, None):
        return tolerance
    start = cursor.pos
    first = operand(cursor, marker)
    if first is None:
        return None
    if imaginary := _complex(cursor, marker, first) or _polar(cursor, marker, first):
        return imaginary
    if isinstance(first, Number) and first.sign == "±":  # the ranges ±2 ±4 ±8 g
        return first
    items: list[Value | str] = [first]
    while match := cursor.take(_UNCERTAINTY):
        spread = operand(cursor, marker)
        assert spread is not None  # a digit follows
        items += SIGNS[match[1]], spread
    if len(items) == 1:
        return _tolerance(cursor, marker, first) or first
    return _with_doubtful_power(items, cursor.text[start : cursor.pos]) or _uncertain(items)


def rough_size(number: Value | str | None) -> float | None:
    """Return the size of a plain number or fraction as a float, which serves for ordering alone."""
    if isinstance(number, Number) and number.radix == "10":
        if not re.fullmatch("-?[0-9]*", number.exponent):
            return None
        size = float(f"{number.whole or 1}.{number.decimals or 0}e{number.exponent or 0}")
    elif isinstance(number, Ratio) and float(number.denominator):
        size = float(number.whole or 0) + float(number.numerator) / float(number.denominator)
    else:
        return None
    return -size if number.sign == "−" else size


def _with_doubtful_power(items: list[Value | str], typed: str) -> Verbatim | None:
    """In 2.4 ± 0.3e-6 the power of ten may belong to both numbers, or to the last one."""
    size, spread = items[0], items[-1]
    if not (isinstance(size, Number) and isinstance(spread, Number)):
        return None
    if size.exponent or not (spread.exponent and spread.whole):
        return None
    mantissa = rough_size(spread._replace(exponent="")) or 0
    power = _TEN_POWER.search(typed)
    if power is None or mantissa >= abs(rough_size(size) or 0):
        return None
    head, sign, tail = re.split(f"({PLUS_MINUS})", typed, maxsplit=1)
    both = f"({typed[: power.start()]}){power[0]}"
    return Verbatim(typed, (both, f"{head.rstrip()}e0 {sign} {tail.lstrip()}"))


def operand(cursor: Cursor, marker: str) -> Value | None:
    """operand := [sign] (price | sum | "√" operand | [number] "π" ["/" digits] | number)"""
    start = cursor.pos
    match = cursor.take(_SIGN)
    sign = SIGNS[match[1] or match[2]] if match else ""
    lead = (sign,) if sign else ()
    if (currency := cursor.take(_CURRENCY)) and (price := number(cursor, marker)):
        return Formula((*lead, currency[0], price))
    if cursor.take(_ROOT) and (radicand := _sum(cursor, marker) or number(cursor, marker)):
        return Formula((*lead, "√", _unbracketed(radicand)))
    if total := _sum(cursor, marker):
        return Formula((sign, total)) if sign else total
    plain = number(cursor, marker, sign)
    if pi := cursor.take(_PI):
        divisor = ("/", Number("", pi[1])) if pi[1] else ()
        return Formula((*((plain,) if plain else lead), "π", *divisor))
    if plain is None:
        cursor.pos = start
    return plain


def number(cursor: Cursor, marker: str, sign: str = "") -> Value | None:
    """number := fraction | digits power | decimal ["(" digits ")" | "…"] [power of ten]"""
    if match := cursor.take(_KEPT):
        if exponent := _ten_power(cursor):
            return Formula((Verbatim(sign + match[1]),), exponent=exponent)
        return Verbatim(sign + match[1])
    if match := cursor.take(_CODED_POWER):
        return Number(sign, "", None, "", cursor.exponent(match[1] or match[2]))
    if match := cursor.take(_POWER_OR_NOT):
        other = f"{sign}10 {match[1].replace('*', 'x')} {match[2]}"
        return Verbatim(sign + match[0], (f"{sign}10^{match[2]}", other))
    if match := cursor.take(_HYPHENATED_RATIO):
        whole, part = match.groups()
        return Verbatim(sign + match[0], (f"{sign}{whole} {part}", f"{sign}{whole} to {part}"))
    if match := cursor.take(_RATIO):
        if match[5]:
            return Ratio(
                sign, match[4], *re.findall("[0-9]+", unicodedata.normalize("NFKC", match[5]))
            )
        return Ratio(sign, match[1] or "", match[2], match[3])
    if match := cursor.take(_AS_TYPED):
        return Verbatim(sign + match[0])
    if match := cursor.take(_BARE_POWER):
        return Number(sign, "", None, "", cursor.exponent(match[2]), match[1])
    start = cursor.pos
    digits = _decimal(cursor, marker, sign)
    if digits is None:
        return None
    concise = cursor.take(_CONCISE)
    goes_on = not concise and cursor.take(_ELLIPSIS)
    exponent = _ten_power(cursor)
    if isinstance(digits, Verbatim):
        rest = cursor.text[start + len(digits.text) - len(sign) : cursor.pos]
        return Verbatim(digits.text + rest, tuple(reading + rest for reading in digits.suggestions))
    if goes_on:
        return Formula((digits, "…"), exponent=exponent)
    return digits._replace(uncertainty=concise[1] if concise else "", exponent=exponent)


def _decimal(cursor: Cursor, marker: str, sign: str) -> Number | Verbatim | None:
    start = cursor.pos
    match = cursor.take(_DECIMAL)
    if match is None:
        return None
    whole, mark, decimals = match.groups()
    if cursor.peek(_MORE_MARKS):
        cursor.pos = start
        grouped = cursor.take(_PUNCTUATED)
        if grouped is None or cursor.text[cursor.pos : cursor.pos + 1].isdigit():
            cursor.pos = start  # a version, or a list without spaces: 1.2.3, 1,2,4
            return Verbatim(sign + cursor.need(_DIGITS_AND_MARKS, "a number")[0])
        return Number(sign, grouped[1].replace(grouped[2], ""), grouped[3])
    if mark not in (None, marker) and len(decimals) == 3 and len(whole) <= 3 and whole[:1] > "0":
        suggestions = (sign + whole + decimals, sign + whole + marker + decimals)
        return Verbatim(sign + match[0], suggestions)
    return Number(sign, whole.translate(_UNGROUP) or "0", decimals and decimals.translate(_UNGROUP))


def _ten_power(cursor: Cursor) -> str:
    match = cursor.take(_TEN_POWER)
    return cursor.exponent(match[1] or match[2] or match[3]) if match else ""


def _sum(cursor: Cursor, marker: str) -> Value | None:
    """sum := "(" value ["%"] {(operator | "to" | ",") value ["%"]} ")" [power of ten]"""
    start = cursor.pos
    if not cursor.take(OPEN):
        return None
    items: list[Value | str] = []
    signs = []
    with cursor.nested():
        while item := value(cursor, marker):
            items.append(item)
            if cursor.take(_PERCENT):
                items.append(f"{NBSP}%")
                signs.append("%")
            if cursor.take(CLOSE):
                is_series = any(sign == "%" or sign in _SERIES_SIGNS for sign in signs)
                if is_series and not cursor.peek(_UNIT_NEXT):
                    break  # it is a remark, and not the number of a unit
                if signs == ["-"] and _ascends(items):
                    return _range_or_difference(cursor.text[start : cursor.pos])
                return _enclosed(items, _ten_power(cursor))
            operator = cursor.take(_OPERATOR)
            if operator is None:
                break
            signs.append(operator[1])
            items.append(_SERIES_SIGNS.get(operator[1]) or SIGNS.get(operator[1], "×"))
    cursor.pos = start
    return None


def _ascends(items: list[Value | str]) -> bool:
    low, high = rough_size(items[0]), rough_size(items[-1])
    return low is not None and high is not None and low < high


def _range_or_difference(typed: str) -> Verbatim:
    """Return (2-8) as typed, with its two interpretations."""
    first, second = re.split(r"(?<=[0-9])\s*-\s*", typed, maxsplit=1)
    return Verbatim(typed, (f"{first} to {second}", f"{first} − {second}"))


def _enclosed(items: list[Value | str], exponent: str) -> Formula:
    """Parentheses as typed add no level of their own to a formula that needs them anyway."""
    flat: list[Value | str] = []
    for item in items:
        spread = isinstance(item, Formula) and not (item.bracketed or item.exponent)
        flat += item.items if isinstance(item, Formula) and spread and _is_sum(item) else [item]
    only = flat[0]
    if len(flat) == 1 and isinstance(only, Formula) and only.exponent and not exponent:
        return only
    return Formula(tuple(flat), True, exponent)


def _is_sum(formula: Formula) -> bool:
    return any(item in ("+", "−", "±", "∓") for item in formula.items[1:])


def before_unit(typed: Value) -> Value:
    """ISO 31-0 3.4: a sum takes parentheses, so that the unit covers all of it."""
    if isinstance(typed, Formula) and _is_sum(typed):
        return typed._replace(bracketed=True)
    if isinstance(typed, Tolerance) and typed.nominal:
        return Formula((typed,), True)
    return typed


def _unbracketed(radicand: Value) -> Value:
    if isinstance(radicand, Formula) and not radicand.exponent:
        only, *others = radicand.items
        if isinstance(only, Number) and not (others or only.exponent):
            return only
    return radicand


def _uncertain(items: list[Value | str]) -> Formula:
    """A power of ten that all the numbers have is written once."""
    exponents = {n.exponent if isinstance(n, Number) and n.whole else "" for n in items[::2]}
    if len(exponents) > 1 or exponents == {""}:
        return Formula(tuple(items))
    bare = (item._replace(exponent="") if isinstance(item, Number) else item for item in items)
    return Formula(tuple(bare), True, exponents.pop())


def _tolerance(cursor: Cursor, marker: str, nominal: Value | None) -> Tolerance | None:
    """tolerance := "+" decimal ["/"] "-" decimal | "^{" decimal "}_{" decimal "}" """
    match = cursor.peek(_TOLERANCE)
    if match is None or (nominal is None and "/" not in match[0]):
        return None
    upper, lower = (operand(Cursor(typed), marker) for typed in match.groups() if typed)
    if not (isinstance(upper, Number) and isinstance(lower, Number)):
        return None
    cursor.pos = match.end()
    return Tolerance(nominal, upper, lower)


def _complex(cursor: Cursor, marker: str, real: Value) -> Formula | None:
    """imaginary := [number] ("i" | "j") | ("i" | "j") number"""
    start = cursor.pos
    if match := cursor.take(_IMAGINARY):
        sign, root = SIGNS[match[1]], match[2]
        size = number(cursor, marker)
        if root:
            return Formula((real, sign, root, size) if size else (real, sign, root))
        if size and (letter := cursor.take(_IMAGINARY_UNIT)):
            return Formula((real, sign, size, letter[0]))
    cursor.pos = start
    return None


def _polar(cursor: Cursor, marker: str, size: Value) -> Formula | None:
    """polar := "∠" operand ["°"]"""
    start = cursor.pos
    if cursor.take(_ANGLE_SIGN) and (angle := operand(cursor, marker)):
        if cursor.take(_DEGREE):
            return Formula((size, "∠", angle, "°"))
        return Formula((size, "∠", angle))
    cursor.pos = start
    return None
