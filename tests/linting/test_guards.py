"""Each guard decides its own example: without it, the fix is safe."""

import re

import pytest

from sphinx_siunits import check
from sphinx_siunits.linting.guards import GUARDS


def has_safe_fix(example):
    findings = check(re.sub("[«»]", "", example), "markdown")
    findings = [finding for finding in findings if finding.start == example.index("«")]
    assert findings
    return any(finding.safe for finding in findings)


@pytest.mark.parametrize("name", GUARDS)
def test_a_guard_decides_its_example(name, monkeypatch):
    example = GUARDS[name].example
    assert not has_safe_fix(example)
    monkeypatch.setitem(GUARDS, name, GUARDS[name]._replace(test=lambda *_: False))
    assert has_safe_fix(example)
