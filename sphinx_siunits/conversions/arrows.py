"""Carry out the arrows of a role: "12 in -> cm" prints 12 in (30 cm), and "=> cm" only 30 cm."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model import Bracket, Connective, Note, Part, Quantity, Text
from ..parsing.connectives import ARROWS, RESULT_ARROW
from ..settings import Settings
from ..units.conversion import ConversionError
from ..units.rounding import MAX_DIGITS
from . import mixed, rates, rescaling, systems
from .converter import Converter, Target, join_remarks, read_unit_strictly

_COMMA = Connective("list", ", ")


class _Source(NamedTuple):
    """The parts before an arrow."""

    lead: list[Part]  # a name and its relation, or words: "f = ", "up to "
    stated: list[Part]  # what is converted, with the words after it as a remark


def follow_arrow(parts: Sequence[Part], settings: Settings) -> tuple[Part, ...]:
    """Return the parts to print for a role that has an arrow.

    Raise `ConversionError` if there is no one right result.
    """
    index = find_arrow(parts)
    typed, is_alone = list(parts[:index]), parts[index] == RESULT_ARROW
    source = _split_source(typed)
    results = []
    for target in _split_at_commas(parts[index + 1 :]):
        if result := _convert(source, target, settings, is_alone=is_alone):
            results.append(result)
    if not results:  # it is in the wanted system already
        return tuple(typed)
    joined = results[0]
    for result in results[1:]:
        joined += [_COMMA, *result]
    if is_alone:
        return (*source.lead, *joined)
    if isinstance(typed[-1], Text):
        typed.append(Text(" "))
    return (*typed, Bracket(tuple(joined)))


def find_arrow(parts: Sequence[Part]) -> int:
    """Return the index of the first arrow, which must exist."""
    return next(index for index, part in enumerate(parts) if part in ARROWS)


def add_equivalent(parts: tuple[Part, ...], settings: Settings) -> tuple[Part, ...]:
    """Add the equivalent that the `equivalents` setting asks for, where one is certain."""
    if systems.has_unit_of(parts, settings.equivalents, settings):
        return parts
    try:
        return follow_arrow((*parts, ARROWS[0], Text(settings.equivalents)), settings)
    except ConversionError:
        return parts


def _split_at_commas(parts: Sequence[Part]) -> list[list[Part]]:
    """Split the parts after an arrow into its targets, as in "-> mi, nmi"."""
    targets: list[list[Part]] = [[]]
    for part in parts:
        if part == _COMMA:
            targets.append([])
        else:
            targets[-1].append(part)
    return targets


def _split_source(parts: list[Part]) -> _Source:
    """Separate what is converted from the name or words before it."""
    start = 0
    for index, part in enumerate(parts):
        if isinstance(part, Connective) and part.role == "relation":
            start = index + 1
    while start < len(parts) and isinstance(parts[start], Text):
        start += 1
    stated = parts[start:]
    trailing = ""  # these words may give the size of the unit: "1 oz troy"
    while stated and isinstance(last := stated[-1], Text):
        trailing = last.text + trailing
        stated.pop()
    if trailing:
        stated.append(Note(trailing))
    return _Source(parts[:start], stated)


def _convert(
    source: _Source, typed_target: list[Part], settings: Settings, *, is_alone: bool
) -> list[Part]:
    """Return the source in one target, or nothing if it needs no conversion."""
    keyword = ""
    if len(typed_target) == 1 and isinstance(typed_target[0], Text):
        keyword = typed_target[0].text
    if keyword == "auto":
        rescaled = rescaling.pick_prefixes(source.stated, settings)
        if is_alone:
            return rescaled
        if rescaled == source.stated:
            return []
        return [part for part in rescaled if not isinstance(part, Note)]
    stated = rates.join_rates(source.stated, settings)
    if keyword in systems.SYSTEMS:
        target = systems.pick_target(stated, keyword, settings)
        if target is None:
            return []
    else:
        target = _read_target(typed_target, settings)
    steps = mixed.read_steps(target, stated, settings)
    if steps:
        # 120 oz, if only roughly right, is not 7 lb 8 oz.
        target = Target(steps[-1], target.interval, least_figures=MAX_DIGITS)
    converter = Converter(target, source.lead, settings, replaces_source=is_alone)
    result = converter.convert(stated)
    if steps:
        return mixed.share_out(result, steps)
    return [*rates.split_rates(result, settings), *target.notes]


def _read_target(parts: list[Part], settings: Settings) -> Target:
    """Return the target that the parts after an arrow name, or raise `ConversionError`.

    target := [interval] unit {remark}
    """
    first, *others = rates.join_rates(parts, settings) or [Text("")]
    notes = tuple(part for part in others if isinstance(part, Note))
    if not (isinstance(first, Quantity) and first.unit) or len(notes) < len(others):
        raise ConversionError('a unit, "auto", "metric" or "customary" must follow the arrow')
    if join_remarks(notes) != " min":  # the last of "h min" is no minimum
        read_unit_strictly(first.unit.text, settings)
    return Target(first.unit, first.value, notes)
