"""How people type units when they do not type the symbol."""

from ..glyphs import ORDINAL, RING

# Plain input, never a finding: the ASCII forms of IEEE 6.1 and ISO 2955, and their usual kin.
STAND_INS = {
    "Ohm": "Ω",
    "ohm": "Ω",
    "Cel": "°C",
    "degC": "°C",
    "degF": "°F",
    "degR": "°R",
    "deg": "°",
    "arcmin": "′",
    "arcsec": "″",
    "inH2O": "inH₂O",
    "ftH2O": "ftH₂O",
    "dBuV": "dBμV",
    "Btu₆₀": "Btu_60",
    "cal₁₅": "cal_15",
}

# Names beside those of the table, as singular: (plural, symbol).
OTHER_NAMES = {
    "celsius": ("celsius", "°C"),
    "degree centigrade": ("degrees centigrade", "°C"),
    "fahrenheit": ("fahrenheit", "°F"),
    "henry": ("henrys", "H"),
    "baud": ("bauds", "Bd"),
    "angstrom": ("angstroms", "Å"),
    "tonne": ("tonnes", "t"),
    "ton": ("tons", "ton"),
    "atmosphere": ("atmospheres", "atm"),
    "atomic mass unit": ("atomic mass units", "u"),
    "electron volt": ("electron volts", "eV"),
    "watt-hour": ("watt-hours", "Wh"),
    "volt-ampere": ("volt-amperes", "VA"),
    "light year": ("light years", "ly"),
    "per cent": ("per cent", "%"),
    "statute mile": ("statute miles", "mi"),
    "minute of arc": ("minutes of arc", "′"),
    "second of arc": ("seconds of arc", "″"),
    "cycle per second": ("cycles per second", "Hz"),
    "kilohm": ("kilohms", "kΩ"),
    "megohm": ("megohms", "MΩ"),
    "micron": ("microns", "μm"),
    "millimicron": ("millimicrons", "nm"),
    "candle": ("candles", "cd"),
}
# IEEE Table 3 deprecates these names, and not the units.
DEPRECATED_NAMES = frozenset({"micron", "millimicron", "candle"})
# Names whose prefix loses its last letter, as IEEE Table 3 writes them.
CONTRACTED = {"kiloohm": "kilohm", "megaohm": "megohm"}
INTERNATIONAL = {"meter": "metre", "liter": "litre", "deka": "deca", "metric ton": "tonne"}

# Abbreviations in lower case, and their symbols (IEEE 1.2 and Table 3, NIST 6.1.8).
ABBREVIATIONS = {
    "hr": "h",
    "hrs": "h",
    "mins": "min",
    "cc": "cm³",
    "lit": "L",
    "ltr": "L",
    "ltrs": "L",
    "gm": "g",
    "gms": "g",
    "mcg": "μg",
    "amu": "u",
    "mps": "m/s",
    "kph": "km/h",
    "kmph": "km/h",
    "mph": "mi/h",
    "rpm": "r/min",
    "rpms": "r/min",
    "rps": "r/s",
    "psi": "lbf/in²",
    "ksi": "klbf/in²",
    "psf": "lbf/ft²",
    "cfm": "ft³/min",
    "sqft": "ft²",
    "sqm": "m²",
}
# Those that take a prefix: msec, mAmps, Gbps.
PREFIXED_ABBREVIATIONS = {"sec": "s", "secs": "s", "amp": "A", "amps": "A", "bps": "b/s"}

# The symbols whose added s can only be a plural. After any other it may be the second.
PLURALS = frozenset(
    {"cm", "mm", "km", "kg", "mg", "lb", "oz", "yd", "ft", "gal", "ml", "mol", "yr", "db"}
    | {"kwh", "kcal", "mbar", "deg"}
)

# Glyphs typed for the degree sign and the liter.
LOOK_ALIKES = str.maketrans({ORDINAL: "°", RING: "°", "℃": "°C", "℉": "°F", "ℓ": "L"})

# Typed for an angle after a degree part; alone they are as likely feet and inches.
QUOTE_MARKS = {"'": "′", "’": "′", '"': "″", "”": "″", "''": "″"}

# Symbols in the wrong case whose readings are more than a change of case, likeliest first.
DOUBTFUL = {
    "KB": ("KiB", "kB"),
    "Kb": ("KiB", "kB", "kb"),
    "Kbit": ("kbit", "Kibit"),
    "KBit": ("kbit", "Kibit"),
    "mb": ("MB", "Mb", "mbar"),
    "mt": ("t", "mT"),
    "ma": ("mA", "Ma"),
    "NM": ("nm", "nmi", "N·m"),
}

# Symbols that are also a prefix, or typed for one, and the units they surely are a prefix of
# when only a space parts them: nobody multiplies kelvins by ohms.
STRAY_PREFIXES = {
    "K": {"Ω", "Hz", "B", "b", "bit"},
    "G": {"Ω", "Hz", "B", "b", "bit"},
    "T": {"Hz", "B", "b", "bit"},
    "u": {"F", "H", "A", "V", "W", "Ω"},
}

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
