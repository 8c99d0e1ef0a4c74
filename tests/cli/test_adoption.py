"""The real command, in a project that has old findings."""

import json
import os
import sys

import pytest

from ..support import run


def places(done):
    return [(found["path"], found["line"]) for found in json.loads(done.out)]


def test_since(check, git, tmp_path):
    old = "The core is 40 g and 5mm.\n\n" + "More text.\n\n" * 9
    check(files={"a.md": old, "same.md": "5mm", "moved.md": old + "6mm\n"})
    git("add", ".")
    git("commit", "-m", "First")
    git("mv", "moved.md", "a b.md")
    files = {"a.md": old + "The shell has 6g. It is 7mm.\n", "new.md": "8mm"}
    done = check("--since", "HEAD", "--format", "json", files=files)
    assert places(done) == [("a.md", 21), ("a.md", 21), ("new.md", 1)]
    check("--since", "HEAD", "--fix")
    assert (tmp_path / "a.md").read_text() == old + "The shell has 6g. It is 7 mm.\n"
    assert (tmp_path / "same.md").read_text() == "5mm"


@pytest.mark.parametrize("reference", ["nowhere", "--output=x", ""])
def test_since_a_bad_reference(check, git, reference):
    done = check(f"--since={reference}", files={"a.md": "5mm"})
    assert (done.returncode, "knows no commit" in done.err) == (2, True)


def test_since_outside_a_repository(check):
    done = check("--since", "HEAD")
    assert (done.returncode, "needs a git repository" in done.err) == (2, True)


PAGES = {"a.md": "It has 1 KB, 2 KB and 3 KB.\n", "b.md": "At 7 mph, 9 mph and 5mm.\n"}


@pytest.mark.parametrize(
    ("answers", "first", "second"),
    [
        ("y n y s y", "1 KiB, 2 KB and 3 KiB", "7 mph, 9 mph and 5 mm"),
        ("r a a n", "1 kB, 2 kB and 3 kB", "7 mi/h, 9 mi/h and 5mm"),
        ("? y q", "1 KiB, 2 KB and 3 KB", "7 mph, 9 mph and 5mm"),
        ("y", "1 KiB, 2 KB and 3 KB", "7 mph, 9 mph and 5mm"),
    ],
)
def test_interactive(check, tmp_path, answers, first, second):
    check("--interactive", files=PAGES, stdin=answers.replace(" ", "\n").encode() + b"\n")
    assert (tmp_path / "a.md").read_text() == f"It has {first}.\n"
    assert (tmp_path / "b.md").read_text() == f"At {second}.\n"


def test_the_line_that_interactive_prints_silences_the_spelling(check):
    done = check("--interactive", files=PAGES, stdin=b"w\nw\nw\n")
    (line,) = (line for line in done.out.splitlines() if line.startswith("allow = "))
    assert line == 'allow = ["KB", "mph", "5mm"]'
    assert check(files={"siunits.toml": line}).returncode == 0


@pytest.mark.skipif(os.name != "posix", reason="needs a POSIX terminal")
def test_ctrl_c_at_a_terminal_keeps_what_was_accepted(tmp_path):
    (tmp_path / "a.md").write_text(PAGES["a.md"])
    script = """
import os, pty, signal, sys, time
child, terminal = pty.fork()
if not child:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.execv(sys.executable, [sys.executable, "-m", "sphinx_siunits", "check", "--interactive"])
signal.alarm(60)
for asked, key in ((b'"1 KiB"?', b"y\\n"), (b'"2 KiB"?', b"\\x03")):
    seen = b""
    while asked not in seen:
        seen += os.read(terminal, 999)
    time.sleep(0.5)  # a signal that comes just before the read would wait for it
    os.write(terminal, key)
os.waitpid(child, 0)
"""
    run(sys.executable, "-c", script, cwd=tmp_path)
    assert (tmp_path / "a.md").read_text() == "It has 1 KiB, 2 KB and 3 KB.\n"


def test_statistics_with_the_commonest_spellings(check):
    assert check("--statistics", "--explain", files=PAGES).out.splitlines()[:4] == [
        "3  wrong-case",
        '   3  "KB"',
        "2  abbreviation",
        '   2  "mph"',
    ]


def test_python_is_taken_by_name_or_by_include(check):
    files = {"src/a.py": '"""It is 5mm."""\nx = "6mm"\n'}
    done = check(files=files)
    assert (done.returncode, ".mdx, .qmd, .Rmd, .ipynb" in done.err) == (0, True)
    assert places(check("--format", "json", "src/a.py")) == [("src/a.py", 1)]
    assert places(check("--format", "json", "--set", "include=*.py")) == [("src/a.py", 1)]


def test_a_file_that_does_not_parse_gets_one_line(check):
    done = check("a.py", "b.ipynb", files={"a.py": "x = 1\ndef f(:\n", "b.ipynb": "{"})
    first, second = done.err.splitlines()
    assert done.returncode == 2
    assert first.startswith(f"a.py: it does not parse as Python 3.{sys.version_info.minor},")
    assert first.endswith("line 2: invalid syntax")
    assert second.startswith("b.ipynb: it is not a notebook")


def test_a_finding_in_a_notebook_names_its_cell(check):
    cells = [{"cell_type": kind, "source": ["a\n", "é is 25°C."]} for kind in ("code", "markdown")]
    done = check(files={"a.ipynb": json.dumps({"cells": cells}, indent=1)})
    assert done.out.startswith("a.ipynb:cell 2:2:6: missing-space")
    assert done.out.splitlines()[1:3] == ["    é is 25°C.", "         ^^^^"]
    assert json.loads(check("--format", "json").out)[0]["cell"] == 2
    assert (
        "line=14,col=16,endLine=14,endColumn=25,title=missing-space::cell 2, line 2: "
        in check("--format", "github").out
    )


def test_which_settings_file_wins(check):
    files = {"a.md": "50% of 5mm", "pyproject.toml": '[tool.siunits]\nprofile = "iso"'}
    assert "2 findings" in check(files=files).out
    assert "1 finding " in check(files={".siunits.toml": ""}).out
    assert check(files={"siunits.toml": 'Ignore = ["missing-space"]'}).returncode == 0
    assert "2 findings" in check("--config", "pyproject.toml").out
    done = check("--config", "gone.toml")
    assert (done.returncode, "gone.toml: cannot read it" in done.err) == (2, True)


@pytest.mark.parametrize("order", [1, -1])
def test_a_folder_has_the_settings_of_the_nearest_one_above(check, order):
    pages = ["a.md", "own/a.md", "own/x/a.md", "own/x/y/a.md", "x/a.md", "x/y/z/a.md"]
    files = dict.fromkeys(pages, "5KHz") | {
        "siunits.toml": 'ignore = ["missing-space"]',
        "own/siunits.toml": 'ignore = ["wrong-case"]',
        "own/x/pyproject.toml": '[project]\nname = "x"',
    }
    found = json.loads(check("--format", "json", *pages[::order], files=files).out)
    assert {(each["path"], each["rule"]) for each in found} == {
        (page, "missing-space" if page.startswith("own") else "wrong-case") for page in pages
    }


def test_per_file_ignores(check):
    settings = '[per-file-ignores]\n"api/" = ["missing-space"]\n"*.rst" = ["wrong-case"]'
    files = {"api/a.md": "5KHz", "api/b.rst": "5KHz", "c.rst": "5KHz", "siunits.toml": settings}
    found = json.loads(check("--format", "json", files=files).out)
    assert [(each["path"], each["rule"]) for each in found] == [
        ("api/a.md", "wrong-case"),
        ("c.rst", "missing-space"),
    ]
