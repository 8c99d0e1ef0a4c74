"""Compare what we print for each command with what siunitx itself prints for it under TeX."""

import re
from itertools import product

import pytest

from sphinx_siunits import Settings, parse, render
from sphinx_siunits.text.glyphs import ON_THE_LINE

from ..support import compile_tex, need, run

# An apostrophe makes the digit groups visible, since all spaces are left out of the comparison.
PREAMBLE = r"""
\sisetup{per-mode=power, inter-unit-product=\,, group-separator={'}, retain-explicit-plus}
\DeclareSIUnit\lightspeed{\text{\ensuremath{c}}}
\DeclareSIUnit{\GeVc}{\GeV\per\lightspeed}
\DeclareSIUnit[quantity-product=\,]\foe{foe}
\DeclareSIPower\quartic\tothefourth{4}
"""
NUMBERS = "0 1 1200 0.00125 -2.675 9.996 12345.6789 2.5 99999 1.50e3 12e-7 -0.001 0.35".split()
UNCERTAIN = ["1.23(4)", "1.23 +- 0.04", "123.4(12)", "1.2 +- 0.045", "12(3)e2", "0.1234(67)"]
ON_NUMBERS = [
    *(f"round-mode=places, round-precision={n}" for n in (0, 2, 5)),
    *(f"round-mode=figures, round-precision={n}" for n in (1, 3)),
    "round-mode=places, round-pad=false",
    "round-mode=places, round-precision=0, round-half=even",
    "exponent-mode=scientific",
    "exponent-mode=engineering",
    "exponent-mode=fixed, fixed-exponent=2",
    "exponent-mode=scientific, round-mode=places",
    "exponent-mode=scientific, round-mode=figures, round-precision=2",
    "exponent-mode=scientific, print-unity-mantissa=false",
    "minimum-decimal-digits=2",
    "drop-zero-decimal",
    "output-decimal-marker={,}",
    "locale=DE",
    "group-digits=integer, group-minimum-digits=4",
    "group-digits=decimal, group-minimum-digits=4",
    "group-digits=none",
    "group-separator={,}",
]
ON_UNCERTAINTIES = [
    *(f"uncertainty-mode={mode}" for mode in ("separate", "compact", "full", "compact-marker")),
    "separate-uncertainty",
    "separate-uncertainty=false",
    "uncertainty-mode=compact, round-mode=uncertainty, round-precision=1",
    "uncertainty-mode=compact, round-mode=places, round-precision=1",
    "uncertainty-mode=separate, round-mode=uncertainty",
    "uncertainty-mode=separate, exponent-mode=scientific",
]
COMMANDS = [
    *(rf"\num[{option}]{{{number}}}" for option, number in product(ON_NUMBERS, NUMBERS)),
    *(rf"\qty[{option}]{{{n}}}{{\m}}" for option, n in product(ON_UNCERTAINTIES, UNCERTAIN)),
    *(
        command.replace("MODE", mode)
        for mode in ("repeat", "single", "bracket")
        for command in (
            r"\qtyrange[range-units=MODE]{2}{4}{\V}",
            r"\qtylist[list-units=MODE]{1;2;3}{\mm}",
            r"\qtyproduct[product-units=MODE]{1 x 2 x 3}{\cm}",
            r"\qty[separate-uncertainty, separate-uncertainty-units=MODE]{1.2(3)}{\kg}",
        )
    ),
    r"\num[uncertainty-mode=separate, round-mode=uncertainty]{1.234 +- 0.05}",
    r"\num[minimum-decimal-digits=2]{56.7(3)}",
    r"\complexnum{2 + i}",
    r"\complexnum{1.5 - 2i}",
    r"\complexnum[output-complex-root=j, complex-root-position=before-number]{1 + 2i}",
    r"\numlist[print-implicit-plus]{1;-2;+3}",
    r"\qtyproduct[product-units=power]{2 x 3}{\m}",
    r"\qtyproduct[product-units=bracket-power]{2 x 3 x 4}{\m}",
    r"\qtyrange[range-phrase=--, range-units=single]{2}{4}{\V}",
    r"\numlist[list-separator={; }, list-final-separator={, or }]{1;2;3}",
    r"\numlist[list-pair-separator={ or }]{1;2}",
    r"\num[input-ignore={,}, input-decimal-markers={.}]{1,234,567.5}",
    r"\qty[parse-numbers=false]{12345.67890}{\m}",
    r"\qty[parse-numbers=false]{2n}{\m}",
    r"\unit[sticky-per]{\J\per\mol\K}",
    r"\unit{\J\per\mol\K}",
    r"\unit[per-mode=symbol]{\J\per\mol\per\K}",
    r"\qty{5}{\GeVc\squared}",
    r"\qty{5}{\kilo\foe\per\quartic\s}",
    r"\qty{5}{\K\tothefourth}",
]


def normalize(text):
    """Return the text without spaces, raised digits or curly apostrophes, for comparison."""
    return re.sub(r"\s", "", text.translate(ON_THE_LINE)).replace("’", "'")


def test_we_print_what_siunitx_prints(tmp_path):
    need("kpsewhich")
    if not run("kpsewhich", "siunitx.sty").out:
        pytest.skip("siunitx is not installed")
    # A page for each keeps an exponent on the line of its number.
    body = "".join(f"{command}\\newpage\n" for command in COMMANDS)
    (tmp_path / "commands.tex").write_text(
        r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,siunitx}"
        rf"\pagestyle{{empty}}\sisetup{{mode=text}}{PREAMBLE}\begin{{document}}{body}\end{{document}}"
    )
    pages = compile_tex(tmp_path, "commands", "pdflatex").split("\f")[:-1]
    settings = Settings(preamble=PREAMBLE)
    ours = [normalize(render(command, settings=settings)) for command in COMMANDS]
    rows = zip(COMMANDS, ours, map(normalize, pages), strict=True)
    differences = [" ".join(row) for row in rows if row[1] != row[2]]
    assert not differences, "\n".join(differences)
    assert [command for command in COMMANDS if parse(command, settings).findings] == []
