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

# What a percentage is of. These keep their case: % fs would be a product with the femtosecond.
OF_PERCENT = ("RH", "FSR", "FSO", "FS", "rdg", "w/w", "w/v", "v/v", "m/m", "m/v", "wt", "vol")

# What a mass or an amount is of: kg C, t CO2e, mM NaCl. The elements are those commonly weighed.
_ELEMENT = (
    "Ag|Al|Ar|As|Au|Ba|Br|Ca|Cd|Cl|Co|Cr|Cu|Fe|He|Hg|Li|Mg|Mn|Mo|Na|Ni|Pb|Pt|Se|Si|Sn|Ti|Zn"
    "|[BCFHIKNOPS]"
)
SUBSTANCE = rf"CO[2₂](?:-?eq|-?e)|NOx|SOx|Chl|DW|FW|DM|(?:(?:{_ELEMENT})(?:[2-9₂-₉]|1[0-9])?)+"
# These are unit symbols too, but nobody multiplies a mass by them.
ELEMENTS_BEFORE_UNITS = frozenset("CNPS")
