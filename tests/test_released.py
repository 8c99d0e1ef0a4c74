"""What was written for 0.1.0 or 0.2.0 works unchanged: settings, comments, flags and names."""

import json
import tomllib

import pytest

from sphinx_siunits import Finding, Settings

from .support import plain, siunits

PYPROJECT = """
[tool.siunits]
profile = "iso"
select = ["multiple-prefixes"]
ignore = ["leading-zero"]
allow = ["rpm", "NREL 5MW"]
units = { M = { name = "widget", plural = "widgets", prefixes = true, ascii = "wd" } }
prose = "warn"
per-mode = "power"
product = "space"
decimal_marker = ","
group_digits = 4
range_phrase = " up to "
spelling = "international"
ascii_standard = "iso"
ascii_form = "II-upper"
ascii_caret = true
rounding = "up"
html_style = "class"
math = false
ascii_builders = ["man"]
exclude = ["old/"]
prose_directives = ["req"]
"""
RULES = """
syntax unknown-unit ambiguous-number missing-space extra-space wrong-case wrong-symbol plural
trailing-period abbreviation attached-qualifier ambiguous-solidus mixed-names hyphen-product
compound-prefix lone-prefix prefix-not-allowed deprecated-unit italic-unit conversion-mismatch
liter-symbol percent-space adjective-hyphen digit-grouping leading-zero bare-uncertainty
ratio-abbreviation level-reference joined-product multiple-prefixes ascii-symbol
""".split()
PAGE = """\
Up 50% at 10 kV/mm, .5 m and 12 rpm on the NREL 5MW.

.. req::

   It is 6mm.

.. siunits: off missing-space, plural

It is 7mm.

.. siunits: on

It is 8mm.
"""


@pytest.fixture
def command(tmp_path):
    (tmp_path / "pyproject.toml").write_text(PYPROJECT)
    (tmp_path / "old").mkdir()
    for name in ("index.rst", "old/a.rst"):
        (tmp_path / name).write_text(PAGE)
    return lambda *arguments, **options: siunits(*arguments, cwd=tmp_path, **options)


def test_the_table_has_every_setting_and_the_rules_their_names():
    assert len(tomllib.loads(PYPROJECT)["tool"]["siunits"]) == 21
    assert Settings(ignore=RULES).ignore == tuple(RULES)
    assert Finding("rule", "message", "5V", 0, 2, 1, 1, "5 V", True).safe


def test_check(command):
    found = json.loads(command("check", "--format", "json").out)
    assert [each["text"] for each in found] == ["50%", "10 kV/mm", "6mm", "8mm"]
    keys = "path line column start end rule message text suggestion safe"
    assert list(found[0]) == keys.split()


@pytest.mark.parametrize(
    ("text", "to", "printed"),
    [
        ("1234,5 N m/s", "unicode", "1 234,5 N m s⁻¹"),
        ("1 to 2 kM", "words", "1 kilowidget up to 2 kilowidgets"),
        ("2 m", "words", "2 metres"),
        ("2 MPa/s^2", "ascii", "2 MAPAL.S^-2"),
        ("25 mm -> 1 cm", "unicode", "25 mm (3 cm)"),
    ],
)
def test_format(command, text, to, printed):
    assert plain(command("format", text, "--to", to).out) == f"{printed}\n"


def test_a_build(command, project):
    project.configure(exclude_patterns=["old", "_build"])
    project.write("index.rst", r":si:`5 um` or 6mm :math:`\qty{5}{\m}`")
    build = project.build()
    assert [rule for *_, rule in build.warnings] == ["missing-space"]
    assert (build.body().select_one(".si").get("style"), "\\qty" in build.body().text) == (
        None,
        True,
    )
    assert "5 μm" in plain(project.build("text").read("index.txt"))


@pytest.mark.parametrize(
    "line",
    [
        "check --diff --unsafe-fixes --format concise --statistics --jobs 1 index.rst",
        "check --fix --format github --profile nist --select plural --ignore syntax -j 2",
        "check --format sarif --set per-mode=slash --syntax rst --encoding latin-1",
        "check - --stdin-filename a.rst --format text",
        "format --from iso-II --to latex 2MAPAL",
        "render - --to html --prose --strict --encoding utf-8 -o out.md",
        "rule siunits.plural",
        "units meter",
        "--version",
    ],
)
def test_the_flags(command, line):
    done = command(*line.split(), stdin=b"5mm")
    assert done.returncode in (0, 1), done.err


# Version 2 of the stored formats adds siunits.toml, five settings and the comment `ignore`.
SIUNITS_TOML = r"""
preamble = '\DeclareSIUnit\torque{N.m}'
language = "de"
align-tables = true
include = ["*.py"]
per_file_ignores = { "api/" = ["missing-space"] }
"""
PAGES_OF_VERSION_2 = {
    "index.rst": (
        ":si:`1 bis 5 m` :si:`\\qty{5}{\\torque}`\n\n"
        ".. siunits: ignore\n\nIt is 1mm.\n\nIt is 2mm.\n\n"
        ".. csv-table::\n\n   1.5\n   10.25\n"
    ),
    "page.md": "It is 3mm. <!-- siunits: ignore missing-space -->\n\nIt is 4mm.\n",
    "module.py": '"""It is 5mm."""  # siunits: ignore\n\n\ndef f():\n    """It is 6mm."""\n',
    "api/page.md": "It is 7mm.\n",
}


@pytest.fixture(params=["siunits.toml", ".siunits.toml"])
def version_2(request, project):
    project.write(request.param, SIUNITS_TOML)
    for name, text in PAGES_OF_VERSION_2.items():
        project.write(name, text)
    return project


def test_check_with_version_2(version_2):
    done = siunits("check", "--format", "json", "--explain", cwd=version_2.folder)
    findings = json.loads(done.out)
    assert sorted(finding["text"] for finding in findings) == ["2mm", "4mm", "6mm"]
    assert all(finding["evidence"] for finding in findings)


def test_a_build_with_version_2(version_2):
    version_2.configure(include_patterns=["index.rst"])
    build = version_2.build("text")
    assert build.warnings == []
    text = build.read("index.txt")
    assert "1 m bis 5 m 5 N m" in plain(text)
    first, second = (line for line in text.splitlines() if line.startswith("|"))
    assert first.index(".") == second.index(".")
