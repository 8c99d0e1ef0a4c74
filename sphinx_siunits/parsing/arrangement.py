"""Apply the layout options of siunitx to a parsed quantity, range, list or product."""

from collections.abc import Iterator, Sequence

from ..model import Connective, Formula, Number, Numerals, Part, Quantity, Term, Unit, Verbatim
from .options import Options

_UNITS_OPTION = {"range": "range-units", "list": "list-units", "times": "product-units"}
_SETTING_NAMES = {
    "per-mode": "per_mode",
    "range-phrase": "range_phrase",
    "inter-unit-product": "product",
    "output-decimal-marker": "decimal_marker",
}


def extract_settings(options: Options) -> tuple[tuple[str, object], ...]:
    """Return the siunitx options that have a counterpart in `Settings`, as (name, value) pairs."""
    settings: dict[str, object] = {}
    for option, setting in _SETTING_NAMES.items():
        if option in options:
            settings[setting] = options[option]
    if options.get("group-digits") == "none":
        settings["group_digits"] = 0
    elif "group-minimum-digits" in options:
        settings["group_digits"] = int(options["group-minimum-digits"])
    return tuple(settings.items())


def extract_numerals(options: Options) -> Numerals | None:
    """Return the number format that the siunitx options ask for, or None if it is the default."""
    grouped_sides = options.get("group-digits")
    numerals = Numerals(
        separator=options.get("group-separator", ""),
        group_whole=grouped_sides != "decimal",
        group_decimals=grouped_sides != "integer",
        times=options.get("exponent-product", "×").strip(),
    )
    if numerals == Numerals():
        return None
    return numerals


def arrange_parts(parts: Sequence[Part], options: Options) -> tuple[Part, ...]:
    """Return the parts with their units and list separators placed as the options ask."""
    with_units: list[Part] = []
    for run in _split_into_runs(parts):
        if len(run) > 1 and isinstance(run[1], Connective):
            run = _write_unit_once(run, options.get(_UNITS_OPTION[run[1].role], "repeat"))
        with_units += run
    uncertainty_mode = options.get("separate-uncertainty-units", "bracket")
    result: list[Part] = []
    for part in _replace_list_separators(with_units, options):
        result += _place_uncertainty_unit(part, uncertainty_mode)
    return tuple(result)


def _split_into_runs(parts: Sequence[Part]) -> Iterator[list[Part]]:
    """Yield each range, list or product that has one unit as a list, and any other part alone."""
    start = 0
    while start < len(parts):
        end = start + 1
        while end + 1 < len(parts) and _continues_run(
            parts[start : start + 2], parts[end : end + 2]
        ):
            end += 2
        yield list(parts[start:end])
        start = end


def _continues_run(opening: Sequence[Part], following: Sequence[Part]) -> bool:
    """Return whether the next connective and quantity match the two parts that open a run."""
    match *opening, *following:
        case Quantity(unit=Unit(unit)), Connective(role), Connective(next_role), Quantity(
            next_value, Unit(next_unit)
        ):
            is_alike = unit == next_unit and role == next_role
            return is_alike and next_value is not None and role in _UNITS_OPTION
    return False


def _write_unit_once(run: list[Part], mode: str) -> list[Part]:
    """Return a range, list or product with its unit only at the end, unless `mode` is "repeat".

    For 2 m × 3 m, "single" gives 2 × 3 m, "bracket" gives (2 × 3) m, and "power" gives 2 × 3 m².
    """
    last = run[-1]
    if mode == "repeat" or not (isinstance(last, Quantity) and last.unit):
        return run
    unit = last.unit
    if mode.endswith("power"):
        factor_count = len(run) // 2 + 1
        unit = Unit(unit.text, (Term(unit.lone or unit, power=str(factor_count)),))
    numbers: list[Part] = []
    for part in run:
        if isinstance(part, Quantity):
            part = part._replace(unit=None)
        numbers.append(part)
    if mode.startswith("bracket"):
        return [Connective("bound", "("), *numbers, last._replace(value=Verbatim(")"), unit=unit)]
    return [*numbers[:-1], last._replace(unit=unit)]


def _replace_list_separators(parts: list[Part], options: Options) -> list[Part]:
    """Return the parts with the commas and the "and" of a list replaced as the options ask."""
    comma, conjunction = Connective("list", ", "), Connective("list", " and ")
    option_names: dict[Part, str] = {comma: "list-separator", conjunction: "list-pair-separator"}
    if comma in parts:
        option_names[conjunction] = "list-final-separator"
    result = []
    for part in parts:
        if isinstance(part, Connective) and option_names.get(part) in options:
            part = Connective("list", options[option_names[part]])
        result.append(part)
    return result


def _place_uncertainty_unit(part: Part, mode: str) -> Sequence[Part]:
    """Return (5 ± 1) m as 5 ± 1 m if `mode` is "single", or as 5 m ± 1 m if it is "repeat".

    Any other part is unchanged, as are two numbers that share a power of ten.
    """
    match part:
        case Quantity(
            Formula((Number() as size, "±", Number() as uncertainty), _, "") as formula, Unit()
        ):
            if mode == "single":
                return (part._replace(value=formula._replace(bracketed=False)),)
            if mode == "repeat":
                return (
                    part._replace(value=size),
                    Connective("operator", "±"),
                    part._replace(value=uncertainty),
                )
    return (part,)
