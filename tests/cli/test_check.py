"""The real command: check."""

import codecs
import json
import os
import re
import shutil
import signal
import subprocess
import sys

import pytest

from sphinx_siunits.sources import FORMATS

from ..support import ROOT, need, run

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals, limits and modes")


def test_the_report(check):
    done = check(files={"a.rst": "\n\t日本 64KB here\n", "b.md": "Fine."})
    assert done.returncode == 1
    assert done.out.splitlines()[3:] == [
        'a.rst:2:5: wrong-case "64KB": wrong letter case; write "KiB" or "kB" (IEEE 260.1 4.4, 5)',
        "    日本 64KB here",
        "         ^^^^",
        "2 findings in 1 of 2 files. --fix would fix 1, and --fix --unsafe-fixes 1 more.",
    ]
    assert check("b.md").returncode == 0


def test_the_other_formats(check):
    done = check("--format", "json", files={"a,b.md": "x 5mm"})
    (found,) = json.loads(done.out)
    assert (found["line"], found["column"], found["suggestion"], found["safe"]) == (
        1,
        3,
        "5 mm",
        True,
    )
    assert check("--format", "github").out.startswith("::warning file=a%2Cb.md,line=1,col=3,")
    (result,) = json.loads(check("--format", "sarif").out)["runs"][0]["results"]
    assert result["locations"][0]["physicalLocation"]["region"]["endColumn"] == 6
    assert check("--statistics").out.startswith("1  missing-space\n")


def test_options_win_over_the_project(check):
    files = {"pyproject.toml": '[tool.siunits]\nignore = ["missing-space"]', "a.md": "5mm 50%"}
    assert check(files=files).returncode == 0
    assert '"5mm"' in check("--select", "missing-space").out
    assert '"50%"' in check("--profile", "iso").out
    assert check("--profile", "iso", "--ignore", "percent-space,plural").returncode == 0


def test_a_bad_file_gets_one_line_and_the_others_are_checked(check, tmp_path):
    with (tmp_path / "huge.md").open("wb") as file:
        file.truncate(50_000_001)
    done = check(
        "gone.md", "x.md", "huge.md", "a.md", files={"x.md": b"\x89PNG\0\0\0", "a.md": "5mm"}
    )
    assert done.returncode == 2
    assert done.err.splitlines() == [
        "gone.md: cannot read it: No such file or directory",
        "x.md: it is binary, not text",
        "huge.md: the limit for a file is 50 MB",
    ]
    assert "a.md:1:1" in done.out


def test_jobs_give_the_same_report(check):
    files = {f"{number}.md": f"{number}mm" for number in range(1, 30)}
    assert check("-j", "2", files=files).out == check("-j", "1").out


def test_standard_input(check):
    assert check("-", stdin=b"::\n\n  5mm").returncode == 1
    assert check("-", "--stdin-filename", "a.rst", stdin=b"::\n\n  5mm").returncode == 0
    assert check("-", "--fix", stdin=b"5mm\r\n").stdout == b"5 mm\r\n"


def test_the_diff_applies_and_changes_nothing_itself(check, tmp_path):
    need("patch")
    done = check("--diff", files={"a.md": "x\n5mm"})
    assert (done.returncode, (tmp_path / "a.md").read_text()) == (1, "x\n5mm")
    run("patch", "-p0", cwd=tmp_path, stdin=done.stdout)
    assert (tmp_path / "a.md").read_text() == "x\n5 mm"


@pytest.mark.parametrize(
    ("mark", "encoding", "options"),
    [
        (b"", "utf-8", []),
        (codecs.BOM_UTF8, "utf-8", []),
        (codecs.BOM_UTF16_LE, "utf-16-le", []),
        (codecs.BOM_UTF16_BE, "utf-16-be", []),
        (b"", "utf-16-le", []),
        (b"", "cp1252", []),
        (b"", "cp437", ["--encoding", "cp437"]),
    ],
)
def test_a_fix_keeps_the_way_a_file_was_saved(check, tmp_path, mark, encoding, options):
    done = check(
        "--fix", *options, files={"a.rst": mark + "25°C é\r\n\n\t10\xa0KHz".encode(encoding)}
    )
    assert (tmp_path / "a.rst").read_bytes() == mark + "25 °C é\r\n\n\t10\xa0kHz".encode(encoding)
    assert (done.returncode, "Windows-1252" in done.err) == (0, encoding == "cp1252")


def test_a_fix_that_the_encoding_cannot_hold_is_left(check, tmp_path):
    check("--fix", "--select", "ascii-symbol", files={"a.md": b"\xe9\x81 5 uF 5mm"})
    assert (tmp_path / "a.md").read_bytes() == b"\xe9\x81 5 uF 5 mm"


@posix
def test_a_fix_keeps_links_and_modes(check, tmp_path):
    (tmp_path / "real").write_text("5mm")
    (tmp_path / "real").chmod(0o640)
    (tmp_path / "a.md").symlink_to("real")
    check("--fix")
    assert (tmp_path / "a.md").is_symlink()
    assert ((tmp_path / "real").read_text(), (tmp_path / "real").stat().st_mode & 0o777) == (
        "5 mm",
        0o640,
    )


@posix
def test_a_read_only_file_stays(check, tmp_path):
    (tmp_path / "a.md").write_text("5mm")
    (tmp_path / "a.md").chmod(0o444)
    done = check("--fix")
    assert (done.returncode, done.err) == (2, "a.md: cannot write it: it is read-only\n")
    assert (tmp_path / "a.md").read_text() == "5mm"


@posix
def test_a_write_that_fails_halfway_leaves_the_old_file(check, tmp_path):
    import resource

    text = "5mm\n\n" + "word " * 2000
    done = check(
        "--fix",
        files={"a.md": text},
        env={"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
    )
    assert (done.returncode, "cannot write it" in done.err) == (2, True)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.md", text)]


def started(tmp_path, *options):
    """A run that has printed its first line, and has much left to do."""
    for number in range(300):
        (tmp_path / f"{number}.md").write_text("5mm 64 KB\n" * 50)
    command = [sys.executable, "-m", "sphinx_siunits", "check", *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    process = subprocess.Popen(
        command,
        cwd=tmp_path,
        start_new_session=True,
        **pipes,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    process.stdout.readline()
    return process


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize(("number", "status"), [(2, 130), (9, -9)], ids=["Ctrl-C", "kill"])
def test_a_stopped_fix_leaves_each_file_old_or_new(tmp_path, number, status, jobs):
    process = started(tmp_path, "--fix", "-j", jobs)
    os.killpg(process.pid, number)
    _, err = process.communicate()
    assert (process.returncode, err) == (status, b"")
    texts = {path.read_text() for path in tmp_path.glob("*.md")}
    assert texts == {"5mm 64 KB\n" * 50, "5 mm 64 KB\n" * 50}


@posix
def test_a_closed_pipe(tmp_path):
    process = started(tmp_path)
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 141)


@posix
def test_colour_at_a_terminal_alone(check, tmp_path):
    assert "\x1b[" not in check(files={"a.md": "5mm"}).out
    script = "import pty, sys; pty.spawn([sys.executable, '-m', 'sphinx_siunits', 'check'])"
    assert "\x1b[31mmissing-space" in run(sys.executable, "-c", script, cwd=tmp_path).out


def test_the_hooks_take_the_suffixes_that_a_folder_does():
    pattern = re.search(r"&documents (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text())[1]
    for own in FORMATS.values():
        assert {bool(re.search(pattern, suffix)) for suffix in own.suffixes} == {own.in_folders}


def test_the_hooks_under_pre_commit(tmp_path):
    """The installed command stands in for the one that pre-commit would install."""
    need("git")
    hooks = (
        (ROOT / ".pre-commit-hooks.yaml")
        .read_text()
        .replace("language: python", "language: system")
    )
    (tmp_path / ".pre-commit-config.yaml").write_text(
        "repos:\n- repo: local\n  hooks:\n" + "".join(f"  {line}\n" for line in hooks.splitlines())
    )
    for name in ("a.md", "b.py", "requirements.txt", "README.MD", "-x.md", "pointer.ipynb"):
        (tmp_path / name).write_text("5mm\n")
    run("git", "init", cwd=tmp_path)
    run("git", "add", ".", cwd=tmp_path)
    path = os.pathsep.join((os.path.dirname(sys.executable), os.environ["PATH"]))
    env = {"PATH": path, "PRE_COMMIT_HOME": str(tmp_path / ".git/cache")}
    assert shutil.which("siunits", path=path)
    done = run(sys.executable, "-m", "pre_commit", "run", "--all-files", cwd=tmp_path, env=env)
    assert (done.returncode, "a.md:1:1: missing-space" in done.out) == (1, True), done.out
    fixed = {p.name for p in tmp_path.glob("[!.]*") if p.read_text() == "5 mm\n"}
    assert fixed == {"a.md", "README.MD", "-x.md"}
    done = run(sys.executable, "-m", "pre_commit", "run", "--all-files", cwd=tmp_path, env=env)
    assert done.returncode == 0, done.out
