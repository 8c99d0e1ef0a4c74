"""The rules for running text that only `select` turns on."""

import pytest

from sphinx_siunits import Settings, check, fix


@pytest.mark.parametrize(
    ("source", "fixed"),
    [
        ("It draws 60Watts.", "It draws 60 watts."),
        ("It is 3 Kilometers off.", "It is 3 kilometers off."),
        ("It is 20 degrees Celsius, or 20 Celsius.", None),
        ("# The 60 Watts Bulb", None),
    ],
)
def test_capitalized_name(source, fixed):
    settings = Settings(select=["capitalized-name"])
    assert bool(check(source, "markdown", settings)) == bool(fixed)
    assert fix(source, "markdown", settings) == (fixed or source)


@pytest.mark.parametrize(
    ("typed", "suggestion"),
    [
        ("-15 to -5 °C", "-15 °C to -5 °C"),
        ("1.8-3.6 V", "1.8 V to 3.6 V"),
        ("20 x 30 x 5 cm", "20 cm x 30 cm x 5 cm"),
        ("10 to 20°", "10° to 20°"),
        ("(15 to 25) °C", None),
        ("2 x 8 GB", None),
        ("10-6 m", None),
        ("2 to 3 hours", None),
        ("pin 3 to 5 V", None),
    ],
)
def test_missing_unit(typed, suggestion):
    findings = check(f"It takes {typed} now.", "markdown", Settings(select=["missing-unit"]))
    expected = [(typed, suggestion, False)] if suggestion else []
    assert [(found.text, found.suggestion, found.safe) for found in findings] == expected


@pytest.mark.parametrize(
    ("syntax", "source", "is_unused"),
    [
        ("markdown", "<!-- siunits: ignore -->\nWait 8 ms.\n\nWait 9 ms.", True),
        ("markdown", "<!-- siunits: ignore -->\nWait 8ms.", False),
        ("markdown", "Wait 8ms. <!-- siunits: ignore missing-space, plural -->", True),
        ("markdown", "Wait {si}`8ms`. <!-- siunits: ignore missing-space -->", False),
        ("markdown", "<!-- siunits: off -->\n\nWait. <!-- siunits: ignore -->", False),
        ("rst", ".. siunits: ignore\n\nWait a while.\n", True),
        ("python", '"""Wait a while."""  # siunits: ignore\n', True),
        ("python", '"""Wait 8ms."""  # siunits: ignore\n', False),
    ],
)
def test_unused_ignore(syntax, source, is_unused):
    findings = check(source, syntax, Settings(select=["unused-ignore"]))
    assert [found.rule for found in findings] == ["unused-ignore"] * is_unused
