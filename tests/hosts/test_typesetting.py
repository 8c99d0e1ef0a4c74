"""`prose = "typeset"` takes the whole quantity, and the same in every host."""

import pytest

from ..support import plain, soup
from .every_host import BUILDS, HOSTS, table_for

SENTENCES = {
    "It falls to -3 dB from -40 to +85°C.": "It falls to −3 dB from −40 to +85 °C.",
    "Use 12-26 V, 1 kHz-50 MHz or 3.3 V-1 A.": "Use 12–26 V, 1 kHz–50 MHz or 3.3 V-1 A.",
    "It is 20x30x5mm or 5 mm x 3 mm.": "It is 20 × 30 × 5 mm or 5 mm × 3 mm.",
    "It is 1e-03 V or 2 x 10^-3 V.": "It is 1 × 10⁻³ V or 2 × 10⁻³ V.",
    "It takes +/-1 V/+/-20 V, +/-5%.": "It takes ±1 V/±20 V, ±5%.",
    "It is 28.4 +/- 0.2 mm at <=5 uA.": "It is 28.4 ± 0.2 mm at ≤5 μA.",
    "It is 10-6 mm, DC -60 MHz or 10 -20 mV.": "It is 10-6 mm, DC -60 MHz or 10 -20 mV.",
    "At step 2 - 5 V reaches pin 3-5 V.": "At step 2 - 5 V reaches pin 3-5 V.",
}
DATASHEET = [
    ["Parameter", "Min", "Max", "Unit"],
    ["Temperature", "-40", "85", "degC"],
    ["Load", "1e-3", "10-20", "kOhm"],
    ["Leakage", "-2.5", "<=2", "uA"],
    ["Code", "-1", "1E3", "none"],
]


@pytest.mark.parametrize("host", HOSTS)
def test_sentences(host, tmp_path, caplog):
    html, findings = HOSTS[host]("\n\n".join(SENTENCES), {"prose": "typeset"}, tmp_path, caplog)
    assert [plain(paragraph.text) for paragraph in soup(html).select("p")] == [*SENTENCES.values()]
    assert findings == []


@pytest.mark.parametrize("host", HOSTS)
def test_a_column_of_units(host, tmp_path, caplog):
    html, _ = HOSTS[host](table_for(host, DATASHEET), {"prose": "typeset"}, tmp_path, caplog)
    assert [plain(cell.text) for cell in soup(html).select("td")] == [
        *("Temperature", "−40", "85", "°C"),
        *("Load", "1 × 10⁻³", "10–20", "kΩ"),
        *("Leakage", "−2.5", "≤2", "μA"),
        *("Code", "-1", "1E3", "none"),
    ]


@pytest.mark.parametrize("host", BUILDS)
def test_its_numbers_are_aligned(host, tmp_path, caplog):
    rows = [["Min", "Unit"], ["-40", "degC"], ["-2.5", "uA"], ["100", "mV"]]
    values = {"prose": "typeset", "align_tables": True, "html_style": "class"}
    html, _ = BUILDS[host](table_for(host, rows), values, tmp_path, caplog)
    cells = soup(html).select("td")[::2]
    for pad in (pad for cell in cells for pad in cell.select(".si-pad")):
        pad.string = f"[{pad['data-pad']}]"
    assert [cell.text for cell in cells] == ["[0]−40", "[00]−2.5", "[−]100"]


def test_a_cell_that_spans_rows_does_not_shift_the_column_of_units(project):
    project.configure(siunits_prose="typeset")
    project.write(
        "index.rst",
        """
        +------+-----+------+
        | Name | Min | Unit |
        +======+=====+======+
        | Load | -1  | kOhm |
        |      +-----+------+
        |      | -2  | uA   |
        +------+-----+------+
        """,
    )
    assert [cell.text for cell in project.build().body().select("td")][-2:] == ["−2", "μA"]
    assert "| -2" in project.build("text").read("index.txt")


def test_a_unit_that_is_spelt_out_stays_ordinary_text(tmp_path, caplog):
    source = table_for("markdown-it", [["Min", "Unit"], ["-60", "degrees"]])
    html, _ = HOSTS["markdown-it"](source, {"prose": "typeset"}, tmp_path, caplog)
    assert [span.text for span in soup(html).select(".si")] == ["−60"]
