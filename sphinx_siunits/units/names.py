"""Names of units, beside the one that each has in its row."""

from ..text.patterns import regex

# A counted thing: steps, Channels, LEDs. The vowel tells a word from an abbreviation such as "nps".
PLURAL_NOUN = regex(r"(?=.*[aeiouy])[A-Za-z][a-z]{2,}s|[A-Z]{2,}s|teeth|people")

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
    "permil": ("permil", "‰"),
    "permille": ("permille", "‰"),
    "per mil": ("per mil", "‰"),
    "statute mile": ("statute miles", "mi"),
    "minute of arc": ("minutes of arc", "′"),
    "second of arc": ("seconds of arc", "″"),
    "cycle per second": ("cycles per second", "Hz"),
    "kilohm": ("kilohms", "kΩ"),
    "megohm": ("megohms", "MΩ"),
    "micron": ("microns", "μm"),
    "millimicron": ("millimicrons", "nm"),
    "candle": ("candles", "cd"),
    "dioptre": ("dioptres", "dpt"),
    "jansky": ("janskies", "Jy"),
}
# Too common a word to be read as the unit that has it for a name.
NOT_NAMES = frozenset({"", "unit", "units"})
# IEEE Table 3 deprecates these names, and not the units.
DEPRECATED_NAMES = frozenset({"micron", "millimicron", "candle"})
# Names whose prefix loses its last letter, as IEEE Table 3 writes them.
CONTRACTED = {"kiloohm": "kilohm", "megaohm": "megohm"}
INTERNATIONAL = {"meter": "metre", "liter": "litre", "deka": "deca", "metric ton": "tonne"}

# CLDR knows a unit by its English name with hyphens, except for these. A space parts factors.
CLDR_IDS = {
    "°C": "celsius",
    "°F": "fahrenheit",
    "°R": "rankine",
    "′": "arc-minute",
    "″": "arc-second",
    "‰": "permille",
    "t": "tonne",
    "ton": "ton",
    "oz t": "ounce-troy",
    "gal_Imp": "gallon-imperial",
    "atm": "atmosphere",
    "mmHg": "millimeter-ofhg",
    "inHg": "inch-ofhg",
    "ppm": "part-per-1e6",
    "ppb": "part-per-1e9",
    "Wh": "watt hour",
    "Ah": "ampere hour",
    "VA": "volt ampere",
    # Ours may be US or imperial, and CLDR's names say that they are US.
    "gal": "",
    "qt": "",
    "pt": "",
    "fl oz": "",
    "decade": "",  # ours is a ratio of ten, and CLDR's is ten years
}
