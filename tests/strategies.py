"""Inputs for the property tests and the fuzzer, and what must hold of any input."""

import json

from hypothesis import strategies as st

from sphinx_siunits import QuantityError, Settings, check, fix, parse, render
from sphinx_siunits.hosts.preprocessor import preprocess
from sphinx_siunits.rendering.targets import TARGETS
from sphinx_siunits.units.lexicon import lexicon_for
from sphinx_siunits.units.table import UNITS

# Units that share a symbol with another are left out: their output reads back as the other.
SYMBOLS = sorted(
    prefix + row.key
    for row in UNITS.values()
    for prefix in ("", *row.prefixes)
    if row.key == row.symbol and lexicon_for(()).word(prefix + row.key).base is row
)
ROLE_PIECES = [
    *"0 1 5 12 345 .5 1,500 e3 e-2 m s kg K V Hz deg ° ′ ' \" μ Ω ² ⁻ ^ ^-1".split(),
    *"( ) { } / · * - + ± +/- [ ] ;".split(),
    *"x to and per , = -> < ~ _ pi sqrt √ j % dB re ac KHz rpm in ft degC".split(),
    *"VDD M6 steps of | || : ∠ @ # Ø".split(),
    *r"\ \qty \per \m".split(),
    *[" "] * 12,
]
TEXT_PIECES = [
    *"5mm 10KHz 64KB 3 secs 25°C 5m 1.5 V x the wait * ** _ ` ``".split(),
    *":si: {si} :math: $ [ ] ( ) <b> &nbsp;".split(),
    *'\\ " | - # > :: .. ==== ---- +---+ ``` ::: 日本 <!-- --> note:: 1. km mi ='.split(),
    *"{ } <A> </A> import @a >>> Examples: 5g 2A".split(),
    "siunits: ignore",
    *[" "] * 12,
    *["\n", "\n\n", "\r\n", "\n   ", "\t"] * 2,
]

digits = st.text("0123456789", min_size=1, max_size=9)
numbers = st.builds(
    "{}{}{}{}".format,
    st.sampled_from(["", "", "-", "+", "+/-"]),
    st.integers(0, 10**9),
    st.just("") | digits.map(".{}".format),
    st.just("") | st.integers(-40, 40).map("e{}".format),
)
factors = st.builds(
    "{}{}".format, st.sampled_from(SYMBOLS), st.sampled_from(["", "", "^2", "^-1", "^-3"])
)
products = st.lists(factors, min_size=1, max_size=3).map("*".join)
units = products | st.builds("{}/({})".format, products, products)
quantities = st.builds("{} {}".format, numbers, units)
expressions = (
    quantities
    | st.builds("{} to {}".format, quantities, quantities)
    | st.builds("({} +/- {}) {}".format, st.integers(0, 10**6), st.integers(1, 99), units)
)
role_texts = st.text(max_size=20) | st.lists(st.sampled_from(ROLE_PIECES), max_size=12).map("".join)
documents = st.lists(st.sampled_from(TEXT_PIECES), max_size=40).map("".join)
all_settings = st.fixed_dictionaries(
    {
        "profile": st.sampled_from(["ieee", "iso", "nist", "relaxed"]),
        "per_mode": st.sampled_from(["keep", "slash", "power", "fraction"]),
        "product": st.sampled_from(["dot", "space"]),
        "decimal_marker": st.sampled_from(".,"),
        "ascii_standard": st.sampled_from(["ieee", "iso"]),
        "ascii_form": st.sampled_from(["I", "II-upper"]),
    }
).map(lambda values: Settings(**values))


def holds_of_any_role(text, settings):
    try:
        expression = parse(text, settings)
    except QuantityError as error:
        findings = error.findings
        assert findings
    else:
        findings = expression.findings
        written = {target: render(expression, target, settings) for target in TARGETS}
        assert written["ascii"].isascii()
    for found in findings:
        assert text[found.start : found.end] == found.text
        assert len(found.message.splitlines()) == 1


def as_source(text, syntax):
    """Text as a docstring or a notebook's cell, since few texts are a module or a notebook."""
    if syntax == "notebook":
        cell = {"cell_type": "markdown", "source": text.splitlines(True)}
        return json.dumps({"cells": [cell]}, ensure_ascii=len(text) % 3 == 0)
    if syntax != "python":
        return text
    literal = (
        f'"""{text}"""'
        if text.replace("\n", "").isprintable() and "\\" not in text and '"' not in text
        else repr(text)
    )
    return f"def f():\n    {literal}\n"


def holds_of_any_document(source, syntax, unsafe):
    for found in check(source, syntax):
        assert source[found.start : found.end] == found.text
    fixed = fix(source, syntax, unsafe=unsafe)
    if not unsafe:  # an unsafe fix can make a neighbour look like a quantity, for the next run
        assert fix(fixed, syntax) == fixed
    if syntax == "markdown":
        preprocess(source, "html", Settings(prose="typeset"))
