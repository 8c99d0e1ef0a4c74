"""The real command: what --fix may touch, and what it says that it will."""

import codecs
import json
import re

import pytest

from ..support import need, run


def test_a_file_of_no_known_type_has_no_safe_fix(check, tmp_path):
    done = check("--fix", "a.h", files={"a.h": "It takes 5ms.\n"})
    assert (done.returncode, (tmp_path / "a.h").read_text()) == (1, "It takes 5ms.\n")
    (line,) = done.err.splitlines()
    assert line.startswith("a.h: unknown suffix")
    assert "--syntax" in line
    done = check("--fix", "--syntax", "TEXT", "a.h")
    assert (done.err, (tmp_path / "a.h").read_text()) == ("", "It takes 5 ms.\n")


@pytest.mark.parametrize(
    "kept",
    [
        "    It draws 5mA.",
        "draws 5mA",
        "It draws 5mA",
        "12:00:01 The job drew 5mA.",
        "INFO The job drew 5mA.",
        "Draws 5mA.\n==========",
        "+------------+\n| Draws 5mA. |\n+------------+",
        "Core    Draws 5mA.",
    ],
)
def test_in_plain_text_only_sentences_are_fixed(check, tmp_path, kept):
    done = check("--fix", files={"a.txt": f"It draws\n6mA (or 7mA).\n\n{kept}\n"})
    assert (tmp_path / "a.txt").read_text() == f"It draws\n6 mA (or 7 mA).\n\n{kept}\n"
    assert "5mA" in done.out


@pytest.mark.parametrize(
    ("name", "content", "options"),
    [
        ("a.md", "At 10KHz, 64KB and 100Mbps.", []),
        ("a.md", b"\xe9 It is 5 uF or 5mm.", ["--select", "ascii-symbol"]),
        ("a.md", "It draws 2A at 5V. The 3A fuse, 10A and 15W.", []),
        ("a.rst", "+-----+---+\n| 5mm | a |\n+-----+--+\n\n5mm\n", []),
        ("a.rst", "+-----+---+\n| 5mm | a |\n+-----+---+\n| 6mm     |\n+---------+\n", []),
    ],
)
def test_the_number_promised_is_the_number_fixed(check, name, content, options):
    promised = re.search(r"--fix would fix (\d+)", check(*options, files={name: content}).out)
    assert f"Fixed {promised[1]} finding" in check("--fix", *options).out


def test_a_check_never_runs_the_proof(check):
    files = {"a.rst": "It is 28.4 ± 0.2 °C, or 25° C.\n"}
    done = check("--profile", "iso", files=files, env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "--fix would" in done.out
    assert "sphinx_siunits.cli" in done.err
    assert "fixing.proof" not in done.err
    assert "docutils" not in done.err


def test_an_encoding_that_would_change_other_bytes(check, tmp_path):
    content = b"\x87\x90 It is 5mm."
    done = check("--fix", "--encoding", "cp932", files={"a.md": content})
    assert (done.returncode, (tmp_path / "a.md").read_bytes()) == (2, content)
    assert "cp932 would change other bytes" in done.err


def test_the_diff_of_a_name_with_a_blank(check, tmp_path):
    need("patch")
    run("patch", "-p0", cwd=tmp_path, stdin=check("--diff", files={"a b.md": "5mm\n"}).stdout)
    assert (tmp_path / "a b.md").read_text() == "5 mm\n"


def test_sarif_doubles_its_braces(check):
    done = check("--format", "SARIF", files={"a.md": "{si}`\\qty{5}{\\foo}`"})
    (result,) = json.loads(done.out)["runs"][0]["results"]
    assert result["message"]["text"].startswith('"\\qty{{5}}{{\\foo}}"')


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le"), (b"", "utf-16-be")],
)
def test_settings_as_people_save_them(check, mark, encoding):
    table = mark + '[tool.siunits]\r\nprofile = "ISO"\r\nignore = ["Plural"]\r\n'.encode(encoding)
    assert '"50%"' in check(files={"pyproject.toml": table, "a.md": "50%"}).out


def test_another_tools_file_need_not_be_ours_to_read(check):
    project = 'dependencies = ["sphinx-siunits"]\nx = {\n  a = 1,\n}\n'
    assert check(files={"pyproject.toml": project, "a.md": "Fine."}).returncode == 0


def test_explain(check):
    done = check("--explain", files={"a.md": "Mix 250g and 125g.\n\n# At 5mm\n"})
    assert done.out.splitlines()[3:7] == [
        "    = likely: 3 points (likely needs 1; sure needs 6 and nothing blocking)",
        '    =  +0 "g" can also be: jargon, label',
        "    =  +1 the number is round",
        "    =  +2 it follows another number on the page",
    ]
    assert "= no safe fix: it would change an anchor" in done.out
    assert "evidence" in json.loads(check("--explain", "--format", "json").out)[0]
    assert "evidence" not in json.loads(check("--format", "json").out)[0]
