"""The cases in tests/cases, through the public API. A new case is one line of JSON."""

import pytest
from markdown_it import MarkdownIt

from sphinx_siunits import QuantityError, Settings, check, fix, parse, render, siunits_plugin

from .support import cases, plain, soup

ROLES = cases("marked", "tables", "fields", "locales", "role", "values")
ROLES += [case for case in cases("typeset") if "syntax" not in case]


@pytest.mark.parametrize("case", ROLES, ids=lambda c: c["input"])
def test_marked(case):
    text, settings = case["input"], Settings(**case.get("settings", {}))
    try:
        seen = {"rules": sorted({found.rule for found in parse(text, settings).findings})}
        seen |= {target: plain(render(text, target, settings)) for target in ("unicode", "words")}
        seen |= {target: render(text, target, settings) for target in ("ascii", "html")}
    except QuantityError as error:
        seen = {"rules": sorted({found.rule for found in error.findings})}
    outputs = "\n".join(plain(seen[key]) for key in seen if key != "rules")
    seen["never"] = [piece for piece in case.get("never", []) if piece not in outputs]
    seen["reported"] = bool(seen["rules"])
    seen["has"] = [piece for piece in case.get("has", []) if piece in seen.get("unicode", "")]
    if other := case.get("same_as"):
        for target in ("unicode", "ascii", "html"):
            assert render(text, target, settings) == render(other, target, settings)
    claims = ("rules", "reported", "unicode", "ascii", "words", "never", "has")
    stated = {key: case[key] for key in claims if key in case}
    assert {key: seen.get(key) for key in stated} == stated


@pytest.mark.parametrize(
    "case",
    cases("prose", "harm", "found", "sources", "checker")
    + [case for case in cases("typeset") if "syntax" in case],
    ids=lambda c: c["input"][:40],
)
def test_document(case):
    text, values = case["input"], case.get("settings", {})
    arguments = text, case["syntax"], Settings(**values)
    findings, fixed = check(*arguments), fix(*arguments)
    seen = {"rules": sorted({found.rule for found in findings}), "fixed": fixed}
    seen["reported"] = bool(findings)
    assert seen == seen | {key: case[key] for key in seen if key in case}
    assert fix(fixed, *arguments[1:]) == fixed
    for piece in case.get("found", ()):
        start = text.index(piece)
        assert any(found.start < start + len(piece) and start < found.end for found in findings)
    for piece in case.get("never_suggested", ()):
        assert not any(piece in (found.suggestion or "") for found in findings)
    outputs = [fixed]
    if case["syntax"] == "markdown" and case.get("typeset", True):
        parser = MarkdownIt().enable("table").use(siunits_plugin, **values, prose="typeset")
        outputs.append(soup(parser.render(text)).text)
    assert [piece for piece in case.get("shows", ()) if piece not in plain(outputs[-1])] == []
    for output in map(plain, outputs):
        assert [piece for piece in case.get("kept", ()) if piece not in output] == []
        assert [piece for piece in case.get("never", ()) if piece in output] == []
