"""The cases in tests/cases, through the public API. A new case is one line of JSON."""

import pytest

from sphinx_siunits import QuantityError, Settings, check, fix, parse, render

from .support import cases, plain


@pytest.mark.parametrize("case", cases("marked") + cases("tables"), ids=lambda c: c["input"])
def test_marked(case):
    text, settings = case["input"], Settings(**case.get("settings", {}))
    try:
        seen = {"rules": sorted({found.rule for found in parse(text, settings).findings})}
        seen |= {target: plain(render(text, target, settings)) for target in ("unicode", "words")}
        seen["ascii"] = render(text, "ascii", settings)
    except QuantityError as error:
        seen = {"rules": sorted({found.rule for found in error.findings})}
    stated = {key: case[key] for key in ("rules", "unicode", "ascii", "words") if key in case}
    assert {key: seen.get(key) for key in stated} == stated


@pytest.mark.parametrize("case", cases("prose"), ids=lambda c: c["input"][:40])
def test_prose(case):
    arguments = case["input"], case["syntax"], Settings(**case.get("settings", {}))
    seen = {"rules": sorted({found.rule for found in check(*arguments)}), "fixed": fix(*arguments)}
    stated = {key: case[key] for key in seen if key in case}
    assert {key: seen[key] for key in stated} == stated
