"""Words that describe the quantity, and that people put after its unit or attach to it."""

# Words that may follow a unit to describe the quantity (IEEE 4.6), in lower case.
QUALIFIERS = frozenset(
    {"ac", "dc", "rms", "pp", "p-p", "pk", "pk-pk", "peak", "eff", "avg", "max", "min", "typ"}
    | {"nom", "abs", "absolute", "gage", "gauge", "electrical", "thermal", "spl", "rh"}
)
# Endings that people attach instead, by the kind of unit. Each is set apart as typed, or is
# spelled out where the bare letters would be read as a unit.
_ELECTRIC = dict.fromkeys(("ac", "dc", "rms", "pp", "p-p", "pk", "pk-pk", "peak", "eff"), "")
_ELECTRIC |= {"max": "", "min": "", "p": "peak"}
_PLANT = {"e": "(electrical)", "el": "(electrical)", "t": "(thermal)", "th": "(thermal)"}
ATTACHED = {
    "voltage": _ELECTRIC,
    "current": _ELECTRIC,
    "power": _ELECTRIC | _PLANT,
    "energy": _PLANT,
    "pressure": {"g": "(gage)", "a": "(abs.)", "abs": "(abs.)", "d": "(differential)"},
    "level": {"spl": ""},
}
