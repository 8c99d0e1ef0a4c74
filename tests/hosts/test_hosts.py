"""Every host prints the same text and reports the same rules."""

import json
import re
from collections import defaultdict

import pytest

from ..forms import HOSTILE
from ..support import cases, plain, soup
from .every_host import BUILDS, HOSTS, READ_RST, in_syntax_of, table_for

GROUPS = defaultdict(list)
for case in cases("marked", "locales"):
    if case["group"] in ("core", "rules", "macros", "locales") and "unicode" in case:
        GROUPS[json.dumps(case.get("settings", {}))].append(
            (case["input"], case["unicode"], case["rules"])
        )
for case in cases("values", "role"):
    settings = case.get("settings", {})
    if "unicode" in case and case.get("reported") is False and "profile" not in settings:
        GROUPS[json.dumps(settings)].append((case["input"], case["unicode"], []))
GROUPS["{}"].append(("5 flurb at 10 uA", "5 flurb at 10 μA", ["unknown-unit"]))
GROUPS["{}"].append(("|vmx| at 10 uA", "|vmx| at 10 μA", ["unknown-value"]))
GROUPS["{}"] += [(text, text, None) for text in HOSTILE]


def visible(text):
    """HTML parts digit groups by a margin, so that the text has no space there."""
    return re.sub(r"(?<=[0-9]) (?=[0-9])", "", plain(text))


@pytest.mark.parametrize("settings", GROUPS)
@pytest.mark.parametrize("host", HOSTS)
def test_same_text_and_rules(host, settings, tmp_path, caplog):
    texts, printed, rules = zip(*GROUPS[settings], strict=True)
    source = in_syntax_of(host, "".join(f"Is {{si}}`{text}`\n\n" for text in texts))
    html, findings = HOSTS[host](source, json.loads(settings), tmp_path, caplog)
    paragraphs = [visible(p.text) for p in soup(html).select("p") if p.text.startswith("Is ")]
    assert paragraphs == [visible(f"Is {text}") for text in printed]
    for index, expected in enumerate(rules):
        seen = sorted({rule for line, rule in findings if line == 2 * index + 1})
        assert seen == expected or (expected is None and set(seen) <= {"syntax", "unknown-unit"})


@pytest.mark.parametrize("prose", ["off", "typeset"])
@pytest.mark.parametrize("host", HOSTS)
def test_same_math(host, prose, tmp_path, caplog):
    inline, block = r"x 5 \qty{<5}{\kg}", r"y = \SI{2}{\kilo\ohm} + \si{\flurb}"
    if host in READ_RST:
        source = f"Is :math:`{inline}`\n\n.. math::\n   {block}\n"
    else:
        source = f"Is ${inline}$\n\n$$\n{block}\n$$\n"
    html, findings = HOSTS[host](source, {"prose": prose}, tmp_path, caplog)
    formulas = [each.text for each in soup(html).select(".math, .arithmatex")]
    assert [re.sub(r"\\[][()]|\\(begin|end)\{.*?\}", "", tex).strip() for tex in formulas] == [
        r"x 5 {{<}5\,\mathrm{kg}}",
        r"y = {2\,\mathrm{k}\Omega} + \si{\flurb}",
    ]
    assert findings == [(4, "unknown-unit")]


@pytest.mark.parametrize("host", HOSTS)
def test_same_prose(host, tmp_path, caplog):
    source = 'Is 10uF, *5 kg*, ``1uF``\n\nand "5ms".\n\nOr \\qty{2}{\\um}\n'
    html, findings = HOSTS[host](source, {"prose": "typeset"}, tmp_path, caplog)
    first, _, last, *_ = (plain(p.text) for p in soup(html).select("p"))
    assert (first, last) == ("Is 10 μF, 5 kg, 1uF", "Or 2 μm")
    assert findings == [(3, "missing-space")]


@pytest.mark.parametrize("host", HOSTS)
def test_a_footnote_obeys_the_comments_where_it_was_typed(host, tmp_path, caplog):
    references, note, comment = ("A[^a] b[^b]", "[^{}]: {}", "<!-- siunits: {} -->")
    if host in READ_RST:
        references, note, comment = ("A [#a]_ b [#b]_", ".. [#{}] {}", ".. siunits: {}")
    blocks = [
        references,
        comment.format("off"),
        note.format("a", "Off {si}`17 Kg` wait 100ms"),
        comment.format("on"),
        note.format("b", "On {si}`18 Kg` wait 200ms"),
        comment.format("off"),
    ]
    source = in_syntax_of(host, "\n\n".join(blocks))
    html, findings = HOSTS[host](source, {"prose": "typeset"}, tmp_path, caplog)
    text = plain(soup(html).text)
    assert "Off 17 Kg wait 100ms" in text
    assert "On 18 kg wait 200 ms" in text
    assert findings == [(9, "wrong-case")]


@pytest.mark.parametrize("host", BUILDS)
def test_same_table(host, tmp_path, caplog):
    rows = [["a", "b"], ["{si}`1.5 uF`", "x"], ["*-10 kOhm*", "1"], ["—", "2"], ["<0.25 V", "3"]]
    values = {"align_tables": True, "html_style": "class"}
    html, _ = BUILDS[host](table_for(host, rows), values, tmp_path, caplog)
    cells = soup(html).select("td")
    for pad in (pad for cell in cells for pad in cell.select(".si-pad")):
        pad.string = f"[{pad['data-pad']}]"
    assert [plain(cell.text) for cell in cells] == [
        *("[-0<]1.5[0] μF", "x"),
        *("[<]-10[.00] kOhm", "1"),
        *("—", "2"),
        *("[-0]<0.25 V", "3"),
    ]
