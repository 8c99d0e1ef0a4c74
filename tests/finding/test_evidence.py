"""Each kind of evidence decides a page of its own: without its weight, the grade is another."""

import re

import pytest

from sphinx_siunits import Settings, check
from sphinx_siunits.documents import Document
from sphinx_siunits.finding.grades import WEIGHTS
from sphinx_siunits.finding.nearby import NEAR

PAGES = {
    "compound": ("It reads «7g/L».", "sure"),
    "spaced": ("It is «7 g».", "sure"),
    "attached": ("Now «7v».", "likely"),
    "reads on": ("We merged «3 KG» snapshots.", None),
    "adjective": ("Now «7inch».", "likely"),
    "entry": ("- «2g» salt", "likely"),
    "catalogue number": ("Order 09676-«500mL».", "likely"),
    "period": ("Pay «4s». in the pound.", None),
    "variable": ("Then do «190 l»=1,n.", None),
    "zeros": ("Make arrays of «0s» and 1s.", None),
    "dimensions": ("After 5 d the data is «3d», with time.", None),
    "acronym": ("It is 5 V, on «2300 kv» or 2400 kv and 2500 kv, as rated.", "likely"),
    "decade": ("Now 2 s, 3 s and 5 s.\n\nA nod to «80s» games.", "likely"),
    "year": ("By Lee «2007 J» Microbiol.", None),
    "hex digits": ("Wait for «1E1h».", None),
    "molars on page": ("Add 5 mM of it.\n\nThen «3M» too.", "likely"),
    "among labels": ("See 19kk, «19kg» and 19kp.", "likely"),
    "citation": ("See art. 12, second sentence, and «19kg».", "likely"),
    "decimal": ("Now «2.1g».", "likely"),
    "binary size": ("Each «512B» chunk.", "likely"),
    "sign": ("Now ±«7C».", "likely"),
    "range": ("Now 6-«7g».", "likely"),
    "round": ("Now «500g».", "likely"),
    "small number": ("Now «1s».", None),
    "hour of day": ("The time, 7 h ago, is given as «22h».", "likely"),
    "uneven": ("Two «386s».", None),
    "hundreds": ("Now 2 s, and a time of ~«500s».", "likely"),
    "ordinal": ("El «1º», 2º y 3º.", None),
    "long number": ("Two «7815s».", None),
    "status code": ("Retry on «429s».", None),
    "no size": ("| Size |\n|---|\n| of «7B» |\n| 13B |\n| 16B |", None),
    "clock time": ("Meet by «1730 hrs».", None),
    "coordinates": ("It lies 55.34N, -«160.5W».", None),
    "part number": ("It joins «802.11g».", None),
    "leading zero": ("Now «05s».", None),
    "plural": ("Back in «1990s».", None),
    "section": ("Under its «5 Sec». 552.", None),
    "header": ("| Mass |\n|---|\n| now «7g» |", "likely"),
    "odd column": ("| Term |\n|---|\n| «2W» |\n| 1M |", None),
    "same unit": ("The core is 40 g.\n\nThe shell has «6g».", "likely"),
    "kindred unit": ("It gives 5 V.\n\nIt gives «3A».", "likely"),
    "many numbers": ("Now 6d, «30d», then 90d.", "likely"),
    "two numbers": ("Now 72h, «38h».", "likely"),
    "labels on page": ("See Figure 1A.\n\nNow «20A» and 30A.", None),
    "decades on page": ("It was the 1990s.\n\nNow «80s» music.", None),
    "lettered": ("Now «20A» and 30A.\n\nThen 20B.", None),
    "numbered": ("Now 41A and «42A».\n\nThen 5 V.", None),
    "hex on page": ("Now «40h» and 80h.\n\nThen 3Fh.", None),
    "odd list": ("The 600I and «300V» gratings.", "likely"),
    "topic beside": ("A «2s» timeout.", "sure"),
    "topic near": ("The weight is now «7g».", "likely"),
    "amount word": ("Now for «7g».", "likely"),
    "name": ("It needs Python «3.8m».", None),
    "joined": ("Now «12C»-glucose.\n\nThen 17C.", None),
    "rival near": ("Write «80h» to the register.", None),
    "rival beside": ("A «4s» battery.", None),
    "multiplier": ("Now «500K», 100K and 200K.", None),
    "counted": ("It has «20m» posts.", None),
    "label word": ("See pin «5V».", None),
}


def grade(marked):
    source, start = re.sub("[«»]", "", marked), marked.index("«")
    items = Document(source, "markdown", Settings(prose="typeset")).items
    found = next((item.grade for item in items if item.start == start), None)
    return found and ("sure" if found.is_sure else "likely")


@pytest.mark.parametrize("name", WEIGHTS)
def test_it_decides_a_grade(name, monkeypatch):
    page, expected = PAGES[name]
    assert grade(page) == expected
    monkeypatch.setitem(WEIGHTS, name, (0 if WEIGHTS[name][0] > 0 else 0.01, ""))
    assert grade(page) != expected


def test_how_far_a_word_reaches():
    def is_found(distance):
        return bool(check(f"weight{' …' * (distance // 2)} 7g", "markdown"))

    assert NEAR == 90
    assert (is_found(80), is_found(90)) == (True, False)


@pytest.mark.parametrize(
    "source",
    [
        "Das Gewicht ist 7g.",
        "Son poids fait 7g.",
        "Su peso es 7g.",
        "масса равна 7g.",
        "重量7g",
        "무게 7g",
    ],
)
def test_words_are_heard_in_other_languages(source):
    assert [found.text for found in check(source, "markdown")] == ["7g"]
