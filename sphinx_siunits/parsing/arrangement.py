"""What the options of siunitx do to a range, a list or a product that has been read."""

from collections.abc import Iterator, Sequence

from ..model import Connective, Formula, Number, Numerals, Part, Quantity, Term, Unit, Verbatim
from .options import Options

_UNITS_OPTION = {"range": "range-units", "list": "list-units", "times": "product-units"}
_AS_SETTINGS = {
    "per-mode": "per_mode",
    "range-phrase": "range_phrase",
    "inter-unit-product": "product",
    "output-decimal-marker": "decimal_marker",
}


def as_settings(options: Options) -> tuple[tuple[str, object], ...]:
    found: dict[str, object] = {
        new: options[old] for old, new in _AS_SETTINGS.items() if old in options
    }
    if options.get("group-digits") == "none":
        found["group_digits"] = 0
    elif "group-minimum-digits" in options:
        found["group_digits"] = int(options["group-minimum-digits"])
    return tuple(found.items())


def as_numerals(options: Options) -> Numerals | None:
    sides = options.get("group-digits")
    times = options.get("exponent-product", "×").strip()
    found = Numerals(
        options.get("group-separator", ""), sides != "decimal", sides != "integer", times
    )
    return found if found != Numerals() else None


def arranged(parts: Sequence[Part], options: Options) -> tuple[Part, ...]:
    result: list[Part] = []
    for run in _runs(parts):
        link = run[1] if len(run) > 1 else None
        if isinstance(link, Connective):
            run = _with_one_unit(run, options.get(_UNITS_OPTION[link.role], "repeat"))
        result += run
    mode = options.get("separate-uncertainty-units", "bracket")
    return tuple(piece for part in _separated(result, options) for piece in _uncertain(part, mode))


def _runs(parts: Sequence[Part]) -> Iterator[list[Part]]:
    """Each part alone, except for numbers with one unit and links of one kind between them."""
    start = 0
    while start < len(parts):
        end = start + 1
        while end + 1 < len(parts) and _continues(parts[start : start + 2], parts[end : end + 2]):
            end += 2
        yield list(parts[start:end])
        start = end


def _continues(opening: Sequence[Part], following: Sequence[Part]) -> bool:
    match *opening, *following:
        case Quantity(unit=Unit(ours)), Connective(kind), Connective(role), Quantity(
            value, Unit(theirs)
        ):
            return value is not None and ours == theirs and role == kind and kind in _UNITS_OPTION
    return False


def _with_one_unit(run: list[Part], mode: str) -> list[Part]:
    last = run[-1]
    if mode == "repeat" or not (isinstance(last, Quantity) and last.unit):
        return run
    unit = last.unit
    if mode.endswith("power"):
        unit = Unit(unit.text, (Term(unit.lone or unit, str(len(run) // 2 + 1)),))
    bare = [part._replace(unit=None) if isinstance(part, Quantity) else part for part in run]
    if mode.startswith("bracket"):
        return [Connective("bound", "("), *bare, last._replace(value=Verbatim(")"), unit=unit)]
    return [*bare[:-1], last._replace(unit=unit)]


def _separated(parts: list[Part], options: Options) -> list[Part]:
    comma, conjunction = Connective("list", ", "), Connective("list", " and ")
    last = "list-final-separator" if comma in parts else "list-pair-separator"
    names: dict[Part, str] = {comma: "list-separator", conjunction: last}
    return [
        Connective("list", options[names[part]])
        if isinstance(part, Connective) and names.get(part) in options
        else part
        for part in parts
    ]


def _uncertain(part: Part, mode: str) -> Sequence[Part]:
    """A power of ten that both numbers share keeps their parentheses."""
    match part:
        case Quantity(Formula((Number() as size, "±", Number() as spread), _, "") as both, Unit()):
            if mode == "single":
                return (part._replace(value=both._replace(bracketed=False)),)
            if mode == "repeat":
                return (
                    part._replace(value=size),
                    Connective("operator", "±"),
                    part._replace(value=spread),
                )
    return (part,)
