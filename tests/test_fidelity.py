"""Every letter and digit of a role is printed, in its order and its case, in every target.

The oracle knows nothing of the parser. It turns the typed text into a regular expression for the
letters and digits that may be printed, from its own list of exceptions and the table of units.
"""

import html
import re
import unicodedata
from itertools import groupby

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sphinx_siunits import Settings, render
from sphinx_siunits.quantities import read_role
from sphinx_siunits.units.names import OTHER_NAMES
from sphinx_siunits.units.prefixes import BY_NAME
from sphinx_siunits.units.table import UNITS

from .support import cases


def table(text):
    """Read "typed>printed" pairs. A word may have several."""
    pairs = {}
    for typed, printed in (pair.split(">") for pair in text.split()):
        pairs.setdefault(typed, []).append(printed)
    return pairs


# 1. ASCII spellings. Both sides are compared after μ, Ω and Greek letters are spelt out.
SIGNS = table(
    """x> X> e>10 E>10 sqrt> rtHz>Hz ohm>Ohm kohm>kOhm deg> degC>C degF>F degR>R Cel>C arcmin>
    arcsec> min> sec> per> square>2 squared>2 cubic>3 cubed>3 permil> degree> R>Ohm k>kOhm
    degrees> north>N Msun>M sub>"""
)
# 3. The corrections that may be made, and then only in a role that has a finding.
CORRECTIONS = table(
    """KHz>kHz Mhz>MHz Kg>kg v>V cms>cm lbs>lb sec>s secs>s msec>ms hrs>h mins>min amps>A cc>cm3
    sq>2 AMU>u mph>mih rpm>rmin psi>lbfin2 Mbps>Mbs MWe>MWelectrical kJt>kJthermal mum>nm ml>mL
    uuF>pF ukg>mg l>L o> dBm>dB1mW s>2"""
)
# ASCII spells out the signs that have no letters, and a dash may be printed as "to".
INSERTED = ["to", "0", "deg", "min", "sec", "permille", "x", "sqrt", "angle", "dia", "sun", "10"]
TEX_LETTERS = {"textmu": "μ", "textohm": "Ω", "varepsilon": "ε", "varphi": "φ", "r{A}": "Å"}


# Notations that are printed in another order, and the same in the order of the output.
REORDERED = {
    r"\b([0-9])R([0-9])\b": r"\1.\2 Ohm",
    r"\b([0-9])k([0-9]) ": r"\1.\2 k ",
    r"sq\. (\w+)": r"\1 2",
    r"(e-?[0-9]+)( \+- [0-9.]+)\1": r"\2\1",  # a power of ten that both numbers have
    r"\^\(1/2\)": " sqrt",
    "º": "°",
}


def letters_and_digits(text):
    spelt = []
    for character in unicodedata.normalize("NFKD", text.replace("Ø", "")):
        name = unicodedata.name(character, "")
        if character in "μΩ":
            spelt.append({"μ": "u", "Ω": "Ohm"}[character])
        elif name.startswith("GREEK"):
            letter = name.split()[-1].lower().replace("lamda", "lambda")
            spelt.append(letter.title() if character.isupper() else letter)
        elif character.isalnum():
            spelt.append(character)
    return "".join(spelt)


def symbols_by_name():
    names = {}
    for row in UNITS.values():
        for name in (row.name, row.plural, row.key, *row.aliases):
            for spelling in (name, name.replace("meter", "metre").replace("liter", "litre")):
                names.setdefault(letters_and_digits(spelling), set()).update(
                    (row.symbol, row.ascii)
                )
    for singular, (plural, symbol) in OTHER_NAMES.items():
        for name in (singular, plural):
            names.setdefault(letters_and_digits(name), set()).add(symbol)
    return names


SYMBOLS = symbols_by_name()


def alternatives(word, has_finding):
    """Return what the letters of one typed word may be printed as."""
    allowed = {word, *SIGNS.get(word, ()), *SYMBOLS.get(word, ())}
    if has_finding:
        allowed.update(CORRECTIONS.get(word, ()))
    for name, prefix in BY_NAME.items():  # 2. A unit's name, printed as its symbol.
        if word.startswith(name):
            symbols = SYMBOLS.get(word.removeprefix(name), {""} if word == name else ())
            allowed.update(prefix.symbol + symbol for symbol in symbols)
    return {
        letters_and_digits(each)
        for each in allowed
        if each or each in SIGNS.get(word, ()) or word in SYMBOLS
    }


def oracle(typed, has_finding):
    """Return a pattern for the letters and digits that a faithful output may have."""
    for notation, in_order in REORDERED.items():
        typed = re.sub(notation, in_order, typed)
    runs = groupby(typed, lambda character: (character.isalpha(), character.isalnum()))
    words = [letters_and_digits("".join(run)) for (_, is_alnum), run in runs if is_alnum]
    pieces = []
    for index, word in enumerate(words):
        if word.isdigit():  # an exponent loses its leading zeros
            pieces.append(word if words[index - 1] not in "eE" else f"0*{int(word)}")
        else:
            pieces.append(f"(?:{'|'.join(sorted(alternatives(word, has_finding)))})")
    # 4. The unit of a range, a list or a product may be repeated after an earlier number.
    has_series = re.search(r"[-–~x×,]|\.\.|\b(?:to|and|or)\b", typed)
    units = [piece for piece, word in zip(pieces, words, strict=True) if not word.isdigit()]
    inserted = INSERTED + ["12"] * bool(re.search("sqrt|√|rtHz", typed))  # ASCII has ^(1/2)
    between = f"(?:{'|'.join(inserted)}){{0,3}}?"
    repeated = f"(?:{'|'.join(units)}|[23]){{0,3}}?" if has_series and units else ""
    pattern = between
    for piece, word in zip(pieces, words, strict=True):
        pattern += piece + (repeated if word.isdigit() else "") + between
    return re.compile(pattern)


def as_read(output, target):
    """Return the characters that a reader of the output sees."""
    if target == "html":
        return html.unescape(re.sub("<[^>]+>", "", output))
    if target in ("latex", "math"):
        for macro, letter in TEX_LETTERS.items():
            output = output.replace(f"\\{macro}", letter)
        output = re.sub(r"\\(?=(?:Omega|Delta|lambda|theta|sigma|pi)\b)", "", output)
        return re.sub(r"\\[A-Za-z]+", "", output.replace("Omega", "Ω"))
    return output


def assert_faithful(typed):
    expression = read_role(typed, Settings())
    pattern = oracle(typed, bool(expression.findings))
    for target in ("unicode", "html", "latex", "math", "ascii"):
        printed = as_read(render(expression, target), target)
        assert pattern.fullmatch(letters_and_digits(printed)), (target, printed)
    # Names replace the symbols in this target, so only the numbers and the words are compared.
    in_words = letters_and_digits(render(expression, "words"))
    kept = re.findall(
        r"(?<![\w^.*{(-])[1-9][0-9]+(?![\w*])|\b(?:" + "|".join(WORDS) + r")\b", typed
    )
    assert re.search(".*".join(kept), in_words), in_words


# Words that some prefix and unit happen to spell, and that no rule may correct.
WORDS = "NA DC Kv KV D muA UV AS PM Wt ramps kilos petal steps of ESD VDD flurb".split()
PIECES = [
    *WORDS,
    *"M6 R5 D5W a.s.l. v/v as at in a typ max to x".split(),
    *"m mm kg V mA uF kOhm degC Hz MHz s % m^2 m/s N L H W KHz secs".split(),
    *"1 2 5 8 12 60 3.3 0.5 1000 1/4".split() * 3,
    *"- / + = , ( ) ~ : +/- <".split(),
]
roles = st.lists(
    st.tuples(st.sampled_from(PIECES), st.sampled_from([" ", " ", " ", ""])), min_size=1, max_size=7
).map(
    lambda pairs: "".join(
        piece + (gap or " " * piece[-1].isalpha())
        for piece, gap in pairs  # no new words
    )
)


@settings(max_examples=400)
@given(roles)
def test_generated_text_is_printed_faithfully(typed):
    assert_faithful(typed)


def test_every_case_is_printed_faithfully():
    """Macros and conversions are exceptions 1 and 4, which other tests hold to their results."""
    inputs = {case["input"] for case in cases("marked", "tables", "fields", "locales", "role")}
    unfaithful = []
    for typed in sorted(inputs):
        try:
            if "\\" not in typed and "->" not in typed:
                assert_faithful(typed)
        except AssertionError as error:
            unfaithful.append(f"{typed}: {str(error).splitlines()[0]}")
    assert unfaithful == []


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("0.65 NA", "0.65 nA"),
        ("920 Kv", "920 kV"),
        ("+2.5 D", "+2.5 d"),
        ("10 KHz", "10 Hz"),
        ("1.50 mm", "1.5 mm"),
        ("1500 V ESD", "1500 V"),
        ("5 m s", "5 s m"),
    ],
)
def test_the_oracle_sees_a_change(typed, printed):
    assert not oracle(typed, has_finding=True).fullmatch(letters_and_digits(printed))
