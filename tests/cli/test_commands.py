"""The real command: format, render, rule and units."""

import pytest
from markdown_it import MarkdownIt

from sphinx_siunits import __version__

from ..support import plain, siunits, soup


def test_help_and_version():
    assert all(
        name in siunits("--help").out for name in ("check", "format", "render", "rule", "units")
    )
    assert __version__ in siunits("--version").out


@pytest.mark.parametrize(
    ("arguments", "out", "status"),
    [
        (["9.81 m/s^2", "--to", "ascii"], "9.81 m/s2\n", 0),
        (["-40 degC", "-/+5 V"], "−40 °C\n∓5 V\n", 0),
        (["--set", "per-mode=power", "5 m/s"], "5 m·s⁻¹\n", 0),
        (["10KHz"], "10 kHz\n", 1),
        (["5 flurb"], "5 flurb\n", 1),
        (["50%", "--profile", "iso"], "50 %\n", 1),
        (["5 m", "--profile", "din"], "", 2),
        (["5 m", "--set", "colour=red"], "", 2),
    ],
)
def test_format(arguments, out, status):
    done = siunits("format", *arguments)
    assert (plain(done.out), done.returncode, bool(done.err)) == (out, status, bool(status))


def test_format_reads_lines_and_the_project(tmp_path):
    (tmp_path / "pyproject.toml").write_text('[tool.siunits]\nascii-standard = "iso"')
    done = siunits("format", "--to", "ascii", stdin="5 °C\r\n\r\n5mm\r\n".encode(), cwd=tmp_path)
    assert done.out == "5 Cel\n\n5 mm\n"
    assert done.err.startswith("3:1: missing-space")


def test_a_broken_project_file_is_named(tmp_path):
    (tmp_path / "pyproject.toml").write_text("[tool.siunits\n")
    done = siunits("check", cwd=tmp_path)
    assert done.returncode == 2
    assert "pyproject.toml" in done.err


def test_render_refuses_a_notebook(tmp_path):
    (tmp_path / "n.ipynb").write_text('{"cells": [{"source": "{si}`U_max = 5 V`"}]}')
    done = siunits("render", "n.ipynb", cwd=tmp_path)
    assert (done.returncode, done.out, "takes Markdown" in done.err) == (2, "", True)


def test_render_a_folder_renders_each_role_or_says_that_it_did_not(tmp_path):
    (tmp_path / "in").mkdir()
    for name in ("a.qmd", "a.Rmd", "a.mdx"):
        (tmp_path / "in" / name).write_text("{si}`5 kΩ`", "utf-8")
    (tmp_path / "in/binary.md").write_bytes(b"\0\0\0")
    (tmp_path / "in/loop.md").symlink_to("loop.md")
    done = siunits("render", "in", "-o", "out", "--to", "ascii", cwd=tmp_path)
    assert [(tmp_path / "out" / name).read_text() for name in ("a.qmd", "a.Rmd")] == ["5 kOhm"] * 2
    named = [line.partition(":")[0] for line in done.err.splitlines()]
    assert (done.returncode, named) == (0, ["in/a.mdx", "in/binary.md", "in/loop.md"])


def test_rule_and_units():
    assert "attached-qualifier" in siunits("rule").out
    assert "IEEE 260.1 4.6" in siunits("rule", "attached-qualifier").out
    assert siunits("rule", "nothing").returncode == 2
    assert "pascal" in siunits("units", "kpa").out
    assert "deprecated: use kPa" in siunits("units", "pressure").out
    assert siunits("units", "flurb").returncode == 1


def test_render_leaves_every_other_byte():
    source = b"\xef\xbb\xbfa\t{si}`5 uF` \r\n\r\n```\r\n{si}`5 uF`\r\n```\r`` {si}`1 m` `` 5mm  "
    done = siunits("render", "-", "--to", "ascii", stdin=source)
    assert (done.stdout, done.err) == (source.replace(b"\t{si}`5 uF`", b"\t5 uF"), "")


@pytest.mark.parametrize("target", ["unicode", "ascii", "html"])
def test_markdown_does_not_reread_what_is_inserted(target):
    source = (
        "{si}`- 5 V`\n\n{si}`> 5 V`\n\n{si}`5`. x\n\n{si}`1 Btu_IT` {si}`x_ _y`\n\n"
        "[a]{si}`1+-2`\n\n| a |\n|-|\n| {si}`5 {a\\|b}` |\n"
    )
    out = siunits("render", "-", "--to", target, stdin=source.encode()).out
    page = soup(MarkdownIt().enable("table").render(out))
    assert [tag.name for tag in page.find_all(recursive=False)] == ["p"] * 5 + ["table"]
    assert page.select("em, a") == []
    assert plain(page.td.text) == "5 a|b"


def test_render_reports_and_strict_fails():
    done = siunits("render", "-", stdin=b"\n{si}`115 Vac`")
    assert (done.returncode, done.err.partition(" ")[0]) == (0, "<stdin>:2:6:")
    assert siunits("render", "-", "--strict", stdin=b"{si}`115 Vac`").returncode == 1


def test_render_prose_keeps_headings():
    done = siunits("render", "-", "--prose", stdin=b"# 10uF\n\n10uF \\si{\\um} `1uF`")
    assert plain(done.out) == "# 10uF\n\n10 μF μm `1uF`"
    assert done.err.count("missing-space") == 1


def test_render_a_folder(tmp_path):
    (tmp_path / "in/sub").mkdir(parents=True)
    (tmp_path / "in/sub/a.md").write_bytes("caf\xe9 {si}`5 kOhm`".encode("cp1252"))
    (tmp_path / "in/b.png").write_bytes(b"\0\1")
    assert siunits("render", "in", "-o", "in/out", cwd=tmp_path).returncode == 0
    assert (tmp_path / "in/out/sub/a.md").read_bytes() == b"caf\xe9 5\xa0k&#937;"
    assert (tmp_path / "in/out/b.png").read_bytes() == b"\0\1"
    assert siunits("render", "in", cwd=tmp_path).returncode == 2
    assert siunits("render", "in", "-o", "in", cwd=tmp_path).returncode == 2


def test_render_follows_linked_folders_and_keeps_programs_executable(tmp_path):
    for name in ("in", "shared"):
        (tmp_path / name).mkdir()
    (tmp_path / "shared/a.md").write_text("{si}`5 kΩ`", "utf-8")
    (tmp_path / "in/run.sh").touch(0o755)
    (tmp_path / "in/linked").symlink_to("../shared")
    (tmp_path / "shared/back").symlink_to("../in")
    done = siunits("render", "in", "-o", "out", "--to", "ascii", cwd=tmp_path)
    assert (tmp_path / "out/linked/a.md").read_text() == "5 kOhm"
    assert (tmp_path / "out/run.sh").stat().st_mode & 0o100
    assert (done.returncode, done.err.partition(",")[0]) == (0, "in/linked/back: not followed")
