"""The real command loses no work, breaks no file, and drops no fix in silence."""

import json
import sys

import pytest

from ..support import run

# Save the file, as an editor would, just when the command starts to write its new version.
SAVE_MEANWHILE = """
import pathlib, sys
def save(event, arguments):
    if event == "open" and ".siunits-" in str(arguments[0]):
        pathlib.Path("a.md").write_text("New work: 6mm.")
sys.addaudithook(save)
from sphinx_siunits.cli import main
main()
"""


@pytest.mark.parametrize(
    "arguments", ["check --fix", "check --fix -j2", "check --interactive", "render a.md -o a.md"]
)
def test_an_edit_that_is_saved_meanwhile_is_kept(tmp_path, arguments):
    (tmp_path / "a.md").write_text("Old work: 5mm.")
    (tmp_path / "b.md").write_text("Fine.")
    done = run(sys.executable, "-c", SAVE_MEANWHILE, *arguments.split(), cwd=tmp_path, stdin=b"y\n")
    assert (tmp_path / "a.md").read_text() == "New work: 6mm."
    assert (done.returncode, "a.md: it has changed since it was read" in done.err) == (2, True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.md", "b.md"]


def test_a_module_declared_as_ascii_still_imports(check, tmp_path):
    module = '# coding: ascii\n"""It is 25 deg C, and 5mm."""\n'
    done = check("--fix", "a.py", files={"a.py": module})
    assert (tmp_path / "a.py").read_text() == module.replace("5mm", "5 mm")
    assert done.err.startswith('a.py:2:10: did not fix "25 deg C": the file\'s encoding, ascii,')
    assert run(sys.executable, "a.py", cwd=tmp_path).returncode == 0


@pytest.mark.parametrize("encoding", ["gbk", "shift_jis"])
def test_a_module_is_read_in_its_declared_encoding(check, tmp_path, encoding):
    module = f'#!python\n# -*- coding: {encoding} -*-\n表 = "表"\ndef f():\n  "It is 5mm."\n'
    done = check("--fix", "a.py", files={"a.py": module.encode(encoding)})
    assert (done.returncode, done.err) == (0, "")
    assert (tmp_path / "a.py").read_bytes() == module.replace("5mm", "5 mm").encode(encoding)


@pytest.mark.parametrize("encoding", ["shift_jis", "iso2022_jp"])
def test_no_fix_is_safe_in_a_doubtful_encoding(check, tmp_path, encoding):
    page = "チェックには `sleep 100ms` を使う。\n\nIt is 5mm.\n"
    done = check("--fix", "--format", "json", files={"a.md": page.encode(encoding)})
    assert (tmp_path / "a.md").read_bytes() == page.encode(encoding)
    assert {found["safe"] for found in json.loads(done.out)} == {False}
    assert "--encoding" in done.err
    check("--fix", "--encoding", encoding)
    assert (tmp_path / "a.md").read_bytes() == page.replace("5mm", "5 mm").encode(encoding)


def test_western_text_keeps_its_safe_fixes(check, tmp_path):
    page = "Généré à l’été: `café`, «é», 5mm.\n"
    check("--fix", files={"a.md": page.encode("cp1252")})
    assert (tmp_path / "a.md").read_bytes() == page.replace("5mm", "5 mm").encode("cp1252")


def test_a_fence_in_a_div_blocks_nothing_below(check, tmp_path):
    page = "<div markdown>\n```\nwait 6ms\n\nwait 7ms\n```\n</div>\n\nIt is 5mm.\n"
    assert check("--fix", files={"a.md": page}).returncode == 0
    assert (tmp_path / "a.md").read_text() == page.replace("5mm", "5 mm")


@pytest.mark.parametrize("option", ["--fix", "--diff"])
def test_a_dropped_fix_is_named(check, option):
    files = {"a.md": "It is 5mm.\n\nSee [a]28.4 ± 0.2 °C.\n\n[a]: x\n"}
    done = check(option, "--profile", "iso", files=files)
    assert 'a.md:3:8: did not fix "28.4 ± 0.2 °C": ' in done.err
    assert "Could not fix 1." in done.out + done.err


def test_what_docutils_takes_for_an_address_is_not_promised_in_vain(check, tmp_path):
    done = check("--fix", files={"a.rst": "The gate (VG@2.5uA) is 5mm.\n"})
    assert (tmp_path / "a.rst").read_text() == "The gate (VG@2.5uA) is 5 mm.\n"
    assert done.returncode == 0 or 'a.rst:1:14: did not fix "2.5uA"' in done.err


def test_a_malformed_table_blocks_no_other_fix(check, tmp_path):
    rows = "".join(f"   a, {number}mA\n" for number in range(11, 211))
    table = f".. csv-table::\n   :widths: 1 2 3\n\n{rows}"
    page = f"It is 5mm.\n\n{table}\nIt is 5mm.\n\n{table}\nIt is 5mm.\n"
    done = check("--fix", files={"a.rst": page})
    assert (tmp_path / "a.rst").read_text() == page.replace("5mm", "5 mm")
    assert done.err.count("did not fix") == done.err.count("malformed") == 400


def test_many_bad_places_block_no_good_one(check, tmp_path):
    page = ".. csv-table::\n   :widths: 1 2 3\n\n   a, 10mA\n\nIt is 5mm.\n\n" * 70
    check("--fix", files={"a.rst": page})
    assert (tmp_path / "a.rst").read_text() == page.replace("5mm", "5 mm")


def test_an_odd_file_in_a_folder_gets_a_notice(check, tmp_path):
    files = {
        "empty.ipynb": "",
        "lfs.ipynb": "version 1\noid sha256:0\nsize 1\n",
        "nul.txt": b"\0\0\0",
        "old.ipynb": '{"nbformat": 3, "worksheets": []}',
    }
    (tmp_path / "loop.md").symlink_to("loop.md")
    done = check(files=files | {"z.rst": ".. include:: part.inc\n", "part.inc": "Fine."})
    named = [line.partition(": skipped: ")[0] for line in done.err.splitlines()]
    assert named == sorted([*files, "loop.md"])
    assert (done.returncode, done.out) == (0, "No findings in 2 files.\n")
    for name in ("nul.txt", "loop.md", "loop.md/a.md"):
        assert check(name, ".").returncode == 2


def test_a_repeated_list_adds_up(check):
    files = {"a.md": "It is 5mm or 6mm."}
    assert check("--set", "allow=5mm", "--set", "allow=6mm", files=files).returncode == 0
