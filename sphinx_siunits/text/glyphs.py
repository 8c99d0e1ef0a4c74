"""The characters that more than one stage must agree on."""

import unicodedata

NBSP = "\N{NO-BREAK SPACE}"
THIN_NBSP = "\N{NARROW NO-BREAK SPACE}"
NB_HYPHEN = "\N{NON-BREAKING HYPHEN}"
MU = "\N{GREEK SMALL LETTER MU}"
MICRO_SIGN = "\N{MICRO SIGN}"
OMEGA = "\N{GREEK CAPITAL LETTER OMEGA}"
OHM_SIGN = "\N{OHM SIGN}"
ORDINAL = "\N{MASCULINE ORDINAL INDICATOR}"
RING = "\N{RING ABOVE}"
# Translated TeX has these around what is printed as it stands. Unicode keeps them for such uses.
KEPT_NUMBER, KEPT_UNIT, KEPT_TEXT = "\ufdd0", "\ufdd1", "\ufdd2"

CURRENCY_SIGNS = "$€£¥¢"
DEGREE_SIGNS = f"°{ORDINAL}{RING}"
GROUP_SPACES = f" {NBSP}{THIN_NBSP}\N{THIN SPACE}"

_EXPONENT_CHARACTERS = "0123456789+-ni"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱ"
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
RAISED = str.maketrans(_EXPONENT_CHARACTERS, SUPERSCRIPTS)
LOWERED = str.maketrans("0123456789", SUBSCRIPTS)
ON_THE_LINE = str.maketrans(f"{SUPERSCRIPTS}{SUBSCRIPTS}−", f"{_EXPONENT_CHARACTERS}0123456789-")

# Code points that Unicode keeps for compatibility, and the letters that stand for them.
CANONICAL = str.maketrans(
    {MICRO_SIGN: MU, OHM_SIGN: OMEGA, "\N{ANGSTROM SIGN}": "Å", "\N{KELVIN SIGN}": "K"}
    | {"⊙": "☉"}  # TeX's circled dot, typed for the Sun
)


def _look_up_greek(case: str, names: str) -> dict[str, str]:
    """Return the Greek letter of each name, in the case "SMALL" or "CAPITAL"."""
    spelled = {name: name.upper().replace("LAMBDA", "LAMDA") for name in names.split()}
    return {name: unicodedata.lookup(f"GREEK {case} LETTER {s}") for name, s in spelled.items()}


# IEEE 4.2 avoids the letters that pass for Latin ones; TeX has no names for those either.
GREEK = _look_up_greek(
    "SMALL",
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega",
) | _look_up_greek("CAPITAL", "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
