"""Choose the metric unit that replaces a customary one, and the other way round."""

from collections.abc import Iterator, Sequence

from ..model import Bracket, Note, Number, Part, Quantity, Term, Unit, Word
from ..rules.rule import rewrite_unit
from ..settings import Settings
from ..units.conversion import ConversionError
from .converter import Target, read_unit_strictly

# A compound unit that has no row of its own is replaced word by word: mi/h becomes km/h.
_TO_METRIC = """
mil μm; μin μm; in cm; ft m; ft_US m; yd m; fathom m; mi km; nmi km; acre ha; kn km/h;
gr mg; oz g; oz·t g; lb kg; lbm kg; ton t; long·ton t; slug kg;
tsp mL; tbsp mL; fl·oz mL; pt L; qt L; gal L; gal_US L; gal_Imp L; bbl L;
°F °C; °R K; Δ°F Δ°C; ozf N; lbf N; klbf kN; kip kN; hp kW; Btu_IT kJ; Btu_th kJ; fc lx;
inHg kPa; inH₂O Pa; lbf/in² kPa; klbf/in² MPa; lbf/ft² Pa; Btu_IT/h W; ft³/min m³/h;
lbf·ft N·m; ft·lbf N·m; lbf·in N·m; in·lbf N·m; ozf·in mN·m;
mpg L/(100.km); mi/gal_US L/(100.km); mi/gal_Imp L/(100.km)
"""
_TO_CUSTOMARY = """
μm mil; mm in; cm in; dm in; m ft; km mi; ha acre;
g oz; kg lb; t ton; mL fl·oz; cL fl·oz; dL fl·oz; L gal_US; hL gal_US;
°C °F; Δ°C Δ°F; N lbf; kN klbf; kgf lbf; Nm lbf·ft;
hPa inHg; mbar inHg; kPa lbf/in²; bar lbf/in²; MPa lbf/in²; N·m lbf·ft; m³/h ft³/min;
L/(100.km) mi/gal_US; km/L mi/gal_US
"""


def _read_table(table: str) -> dict[str, str]:
    """Return the target of each unit. A dot stands for the space of a key such as "fl oz"."""
    return dict(row.split() for row in table.split(";"))


SYSTEMS = {"metric": _read_table(_TO_METRIC), "customary": _read_table(_TO_CUSTOMARY)}
_OTHER_SYSTEM = {"metric": "customary", "customary": "metric"}


def pick_target(parts: Sequence[Part], system: str, settings: Settings) -> Target | None:
    """Return the target in `system` for the first unit of the other system, or None."""
    for quantity in _walk_quantities(parts):
        if text := _find_counterpart(quantity, system, settings):
            if text == "fl·oz":
                return Target(read_unit_strictly("fl oz", settings), notes=(Note(" (US)"),))
            return Target(read_unit_strictly(text, settings))
    return None


def has_unit_of(parts: Sequence[Part], system: str, settings: Settings) -> bool:
    """Return whether a role gives a value in `system` already, such as its own equivalent."""
    for quantity in _walk_quantities(parts):
        try:
            if _find_counterpart(quantity, _OTHER_SYSTEM[system], settings):
                return True
        except ConversionError:
            continue
    return False


def _walk_quantities(parts: Sequence[Part]) -> Iterator[Quantity]:
    """Yield each quantity that has a unit, inside parentheses too."""
    for part in parts:
        if isinstance(part, Bracket):
            yield from _walk_quantities(part.parts)
        elif isinstance(part, Quantity) and part.unit:
            yield part


def _find_counterpart(quantity: Quantity, system: str, settings: Settings) -> str:
    """Return the unit of `system` for the quantity, or "" if it is in no other system."""
    assert quantity.unit is not None
    is_signed = isinstance(quantity.value, Number) and quantity.value.sign == "±"
    if quantity.unit.text == "g" and is_signed:  # the range of an accelerometer
        return ""
    unit = read_unit_strictly(quantity.unit.text, settings)
    table = SYSTEMS[system]
    if whole := table.get(rewrite_unit(unit, _spell_terms)):
        return whole
    words = [word for word, _ in unit.leaves() if word.kind != "time"]
    counterparts = [table.get(_spell_word(word), "") for word in words]
    # V/m and mg/L are the same for both readers.
    if not any(counterparts) or (system == "customary" and not all(counterparts)):
        return ""
    if any("/" in counterpart or "·" in counterpart for counterpart in counterparts):
        return ""

    def replace_words(terms: list[Term]) -> list[Term]:
        """Return the terms with each word replaced by its counterpart in the table."""
        replaced = []
        for term in _spell_terms(terms):
            if isinstance(term.item, Word):
                term = term._replace(item=Word(table.get(term.item.text, term.item.text)))
            replaced.append(term)
        return replaced

    return rewrite_unit(unit, replace_words)


def _spell_word(word: Word) -> str:
    """Return the word as the tables spell it."""
    if word.base is None:
        return word.text
    key = word.base.key
    if key == "l":
        key = "L"
    return word.prefix.symbol + key.replace(" ", "·")


def _spell_terms(terms: list[Term]) -> list[Term]:
    """Return the terms as the tables spell them, with symbols, dots and raised powers."""
    result: list[Term] = []
    for term in terms:
        item = term.item
        if term.divides:
            joiner = "/"
        elif not result:
            joiner = ""
        elif result[-1].item.text == "100":
            joiner = "."
        else:
            joiner = "·"
        power = {"": "", "2": "²", "3": "³"}.get(term.power, f"^({term.power})")
        if isinstance(item, Unit):
            result.append(Term(item, joiner=joiner, before="(", after=f"){power}"))
        else:
            result.append(Term(Word(_spell_word(item)), joiner=joiner, after=power))
    return result
