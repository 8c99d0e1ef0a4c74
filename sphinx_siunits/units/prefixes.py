"""The decimal prefixes (IEEE Table 2, with those of 2022) and the binary ones (IEEE Table 3)."""

from ..model import NO_PREFIX, Prefix
from ..text.glyphs import MU

DECIMAL = (
    Prefix("Q", "quetta", 30),
    Prefix("R", "ronna", 27),
    Prefix("Y", "yotta", 24),
    Prefix("Z", "zetta", 21),
    Prefix("E", "exa", 18),
    Prefix("P", "peta", 15),
    Prefix("T", "tera", 12),
    Prefix("G", "giga", 9),
    Prefix("M", "mega", 6),
    Prefix("k", "kilo", 3),
    Prefix("h", "hecto", 2),
    Prefix("da", "deka", 1),
    Prefix("d", "deci", -1),
    Prefix("c", "centi", -2),
    Prefix("m", "milli", -3),
    Prefix(MU, "micro", -6),
    Prefix("n", "nano", -9),
    Prefix("p", "pico", -12),
    Prefix("f", "femto", -15),
    Prefix("a", "atto", -18),
    Prefix("z", "zepto", -21),
    Prefix("y", "yocto", -24),
    Prefix("r", "ronto", -27),
    Prefix("q", "quecto", -30),
)
BINARY = (
    Prefix("Ki", "kibi", 10, 2),
    Prefix("Mi", "mebi", 20, 2),
    Prefix("Gi", "gibi", 30, 2),
    Prefix("Ti", "tebi", 40, 2),
    Prefix("Pi", "pebi", 50, 2),
    Prefix("Ei", "exbi", 60, 2),
    Prefix("Zi", "zebi", 70, 2),
    Prefix("Yi", "yobi", 80, 2),
)

BY_SYMBOL = {prefix.symbol: prefix for prefix in DECIMAL + BINARY}
BY_SYMBOL["u"] = BY_SYMBOL[MU]
BY_NAME = {prefix.name: prefix for prefix in DECIMAL + BINARY}
BY_NAME["deca"] = BY_NAME["deka"]
BY_EXPONENT = {prefix.exponent: prefix for prefix in (*DECIMAL, NO_PREFIX)}

_MULTIPLES = frozenset(prefix.symbol for prefix in DECIMAL if prefix.exponent >= 3)
SETS = {
    "any": frozenset(prefix.symbol for prefix in DECIMAL),
    "kilo up": _MULTIPLES,
    "data": _MULTIPLES | {prefix.symbol for prefix in BINARY},
}


def describe_prefixes(symbols: frozenset[str]) -> str:
    """Return a set of prefixes in words if it has a name, or else as a list of symbols."""
    names = {"any": "decimal", "kilo up": "kilo and up", "data": "kilo and up, binary"}
    return next((names[name] for name in SETS if SETS[name] == symbols), " ".join(sorted(symbols)))
