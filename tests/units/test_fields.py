"""Every row of the fields' tables, and the symbols that two units share."""

import pytest

from sphinx_siunits import Settings, parse, render
from sphinx_siunits.units.fields import FIELDS
from sphinx_siunits.units.lexicon import lexicon_for
from sphinx_siunits.units.table import UNITS

from ..support import ENGINES, compile_tex, list_reported, plain, siunits, soup

SPELLINGS = [(typed, row) for row in FIELDS for typed in (row.key, *row.variants, *row.aliases)]


def rules(text, **settings):
    return [finding.rule for finding in parse(text, Settings(**settings)).findings]


@pytest.mark.parametrize(("typed", "row"), SPELLINGS, ids=[typed for typed, _ in SPELLINGS])
def test_each_spelling_is_read_as_its_unit(typed, row):
    text = f"2 {typed}"
    under_nist = ["ratio-abbreviation"] * typed.endswith("%") + ["non-standard-unit"]
    assert (rules(text), rules(text, profile="nist")) == ([], under_nist)
    assert render(text, "words") == f"2 {row.plural or typed}"
    assert ("title" in soup(render(text, "html")).span.attrs) == bool(row.name)
    in_ascii = render(text, "ascii")
    assert in_ascii.isascii()
    assert "\\" not in in_ascii
    assert row.source


def test_no_row_hides_another_or_a_unit_of_the_standards():
    typed = [spelling for spelling, _ in SPELLINGS]
    assert len(set(typed)) == len(typed)
    lexicon = lexicon_for(())
    for spelling, row in SPELLINGS:
        for prefix in ("", *row.prefixes):
            assert lexicon.symbol(prefix + spelling).base.key == row.key
    assert [row.field for row in UNITS.values()].count("") > 140


@pytest.mark.parametrize("engine", ENGINES)
def test_every_unit_under_tex(tmp_path, engine):
    texts = [f"2 {typed}" for row in FIELDS for typed in (row.key, *row.variants)]
    body = "".join(f"{render(text, 'latex')} ${render(text, 'math')}$\n\n" for text in texts)
    fonts = "\\usepackage[T1]{fontenc}\\usepackage{lmodern}" if engine == "pdflatex" else ""
    document = f"\\documentclass{{article}}{fonts}\\begin{{document}}{body}\\end{{document}}"
    (tmp_path / "units.tex").write_text(document, "utf-8")
    printed = compile_tex(tmp_path, "units", engine)
    assert [printed.count(sign) for sign in ("€", "£", "σ")] == [2, 2, 2]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2 GS/s", "2 gigasamples per second"),
        ("2 mS/s", "2 millisiemens per second"),
        ("2 T/s", "2 teslas per second"),
        ("2 GT/s", "2 gigatransfers per second"),
        ("2/pb", "2 per picobarn"),
        ("2 mb/sr", "2 millibarns per steradian"),
        ("2 GeV c^-1", "2 gigaelectronvolts per speed of light"),
        ("2 ph/(cm2 s)", "2 photons per square centimeter second"),
        ("2 mg N/L", "2 milligrams N per liter"),
        ("2 kg C^-1", "2 kilograms per coulomb"),
        ("2 oz t^-1", "2 ounces per metric ton"),
        ("2 mol K", "2 mole kelvins"),
        ("2 % N2", "2 percent N₂"),
        ("2 Nm2/kg2", "2 newton square meters per kilogram squared"),
        ("2 ton (metric)", "2 ton (metric)"),
        ("U/mL", "unit per milliliter"),
    ],
)
def test_neighbouring_units_decide_an_ambiguous_symbol(text, words):
    assert (render(text, "words"), rules(text)) == (words, [])


@pytest.mark.parametrize("text", ["0.5 W/mK", "5 Nm³/h", "5 pb", "7.4 pH", "60 fps", "4.4 [cm/s²]"])
def test_no_name_is_claimed_where_nothing_settles_it(text):
    span = soup(render(text, "html")).span
    assert (plain(span.text), span.get("title"), rules(text)) == (text, None, [])


@pytest.mark.parametrize("text", ["U/V", "M/kg", "σ", "σ/MPa", "U = R I"])
def test_a_quantity_symbol_is_not_taken_for_a_unit_of_a_field(text):
    assert soup(render(text, "html")).i.text == text[0]


def test_no_fix_leads_to_a_unit_of_a_field():
    typed = ("5 MM", "5 PM", "5 M V", "5 M N")
    assert [plain(render(text)) for text in typed] == ["5 mm", "5 PM", "5 MV", "5 MN"]


@pytest.mark.parametrize(
    ("text", "symbol", "words"),
    [
        ("2 M", "M", "2 own"),
        ("2 mas", "as", "2 milliown"),
        ("2 MS/s", "S", "2 megaown per second"),
        ("2 eV/c", "c", "2 electronvolts per own"),
        ("2 kg C", "C", "2 kilogram own"),
        ("2 kU", "kU", "2 own"),
        ("2 Msun", "sun", "2 megaown"),
    ],
)
def test_a_custom_unit_wins_over_a_built_in_one(text, symbol, words):
    units = {symbol: {"name": "own", "plural": "own", "prefixes": True}}
    assert render(text, "words", Settings(units=units)) == words
    assert "non-standard-unit" not in rules(text, units=units, profile="nist")


def test_the_checker_takes_only_plain_spellings():
    assert list_reported("Use 400IU, 24AWG wire and a 25mJy source.") == ["400IU", "24AWG", "25mJy"]
    assert (
        list_reported("It has 2PSU, 5mas, 1oct, 10 bytes/sample, 20 GB/week and 5 units/mL.") == []
    )


def test_the_command_lists_them_by_field():
    listed = siunits("units", "astronomy").out
    assert listed.startswith("Units of astronomy\n")
    assert "jansky" in listed
    assert "molar" not in listed
