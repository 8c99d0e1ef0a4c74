"""Units that come in several sizes, and the remark that says which: oz (troy), gal (US)."""

import re

# The size of each, by the words of its remark.
VARIETIES = {
    "gal": {"US": "gal_US", "US liquid": "gal_US", "Imp": "gal_Imp"},
    "qt": {"US liquid": "1/4 gal_US", "US dry": "67.200625 in^3", "Imp": "1/4 gal_Imp"},
    "pt": {"US liquid": "1/8 gal_US", "US dry": "33.6003125 in^3", "Imp": "1/8 gal_Imp"},
    "fl oz": {"US": "1/128 gal_US", "Imp": "1/160 gal_Imp"},
    "tbsp": {"US": "1/256 gal_US", "metric": "15 mL"},
    "tsp": {"US": "1/768 gal_US", "metric": "5 mL"},
    "bbl": {"US": "bbl", "oil": "bbl", "petroleum": "bbl"},
    "mpg": {"US": "mi gal_US^-1", "Imp": "mi gal_Imp^-1"},
    "oz": {
        "avoirdupois": "oz",
        "troy": "ozt",
        "apothecary": "ozt",
        "US fluid": "1/128 gal_US",
        "Imp fluid": "1/160 gal_Imp",
    },
    "lb": {"avoirdupois": "lb", "troy": "12 ozt", "apothecary": "12 ozt", "force": "lbf"},
    "ton": {"short": "ton", "US": "ton", "long": "2240 lb", "Imp": "2240 lb", "metric": "t"},
    "t": {"short": "ton", "long": "2240 lb", "metric": "t"},
    "mi": {"statute": "mi", "nautical": "nmi", "survey": "5280 ft_US", "US survey": "5280 ft_US"},
    "ft": {"survey": "ft_US", "US survey": "ft_US"},
    "acre": {"survey": "43560 ft_US^2", "US survey": "43560 ft_US^2"},
    "hp": {"mechanical": "hp", "Imp": "hp", "metric": "hp_M", "electric": "746 W"},
    "cal": {"IT": "cal_IT", "thermochemical": "cal_th"},
    "kcal": {"IT": "kcal_IT", "thermochemical": "kcal_th"},
    "Btu": {"IT": "Btu_IT", "thermochemical": "Btu_th"},
}
_SAME_AS = {
    "imperial": "imp",
    "uk": "imp",
    "british": "imp",
    "avdp": "avoirdupois",
    "apothecaries": "apothecary",
    "naut": "nautical",
    "fl": "fluid",
    "liq": "liquid",
    "electrical": "electric",
    "th": "thermochemical",
}
# With those of the table, the words that make a remark one about the size of the unit.
_SIZE_WORDS = frozenset(
    "boiler water hydraulic beer register displacement refrigeration assay tnt sea geographical "
    "din ps cv".split()
).union(*(words.lower().split() for sizes in VARIETIES.values() for words in sizes))


def variety(key: str, remark: str) -> str | None:
    """Return the definition of the variety of a unit that a remark names, such as (troy).

    Return "" if the remark says nothing of the size, as (net) does not, and None if it may name a
    variety that we do not know, as (Scots) may.
    """
    typed = re.findall(r"\w+", remark.replace(".", ""))
    words = {_SAME_AS.get(word.lower(), word.lower()) for word in typed} & _SIZE_WORDS
    if key not in VARIETIES or not (words or any(map(str.istitle, typed))):
        return ""
    sizes = VARIETIES[key].items()
    return next((size for name, size in sizes if set(name.lower().split()) == words), None)
