"""The real command with odd standard streams, and with what Windows does differently."""

import os
import subprocess
import sys

import pytest

from ..support import need, run, siunits

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and terminals")
COMMAND = [sys.executable, "-m", "sphinx_siunits"]


@pytest.mark.parametrize("arguments", ["render -", "check --fix -", "check --format json -"])
def test_a_full_disk_is_an_error_when_output_is_unbuffered(tmp_path, arguments):
    import resource

    with (tmp_path / "out").open("wb") as out:
        done = subprocess.run(
            [*COMMAND, *arguments.split()],
            input=b"It is 5mm.\n\n" * 1000,
            stdout=out,
            stderr=subprocess.PIPE,
            env=os.environ | {"PYTHONUNBUFFERED": "1", "PYTHONDONTWRITEBYTECODE": "1"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
        )
    assert (done.returncode, done.stderr) == (2, b"siunits: File too large\n")


@pytest.mark.parametrize(
    ("arguments", "closed", "status"),
    [
        ("check a.md", 0, 1),
        ("check -", 0, 2),
        ("format", 0, 2),
        ("check a.md", 1, 2),
        ("render a.md", 1, 2),
        ("--version", 1, 2),
        ("check a.md", 2, 1),
        ("check gone.md", 2, 2),
    ],
)
def test_a_closed_stream(tmp_path, arguments, closed, status):
    (tmp_path / "a.md").write_text("5mm")
    done = siunits(*arguments.split(), cwd=tmp_path, preexec_fn=lambda: os.close(closed))
    assert done.returncode == status


@pytest.mark.parametrize("options", ["", "--diff", "--format github", "--since HEAD"])
def test_a_name_puts_no_escape_on_the_terminal(check, options):
    files = {"a\x1b]0;x\x07.md": "5mm", "b\x1b]0;x\x07.md": b"\0\0\0", "c\x1b]0;x\x07/a.md": "5mm"}
    done = check(*options.split(), "c\x1b]0;x\x07", ".", files=files)
    assert "0;x" in done.err
    assert "\x1b" not in done.out + done.err


def test_the_diff_of_a_name_with_an_escape_applies(check, tmp_path):
    need("patch")
    run("patch", "-p0", cwd=tmp_path, stdin=check("--diff", files={"a\x1b.md": "5mm\n"}).stdout)
    assert (tmp_path / "a\x1b.md").read_text() == "5 mm\n"


def test_a_pipe_gets_utf8_and_a_terminal_its_own_encoding():
    env = {"PYTHONIOENCODING": "cp1252"}
    assert siunits("format", "5 kOhm", env=env).out == "5\xa0kΩ\n"
    script = f"import pty; pty.spawn({[*COMMAND, 'format', '5 kOhm']})"
    assert b"5\xa0k\\u03a9" in run(sys.executable, "-c", script, env=env).stdout


def patched(setup, *arguments, **options):
    """Run the command after code that imitates Windows."""
    script = f"import os, sys, types, click, sphinx_siunits.cli.check\n{setup}\n"
    script += "sphinx_siunits.cli.main()"
    return run(sys.executable, "-c", script, *arguments, **options)


def test_windows_does_not_expand_a_quantity():
    setup = """
import ntpath
click.core.os = types.SimpleNamespace(**{**vars(os), "name": "nt"})
os.path.expanduser = ntpath.expanduser
"""
    done = patched(setup, "format", "~5 V", env={"USERPROFILE": "/u/me", "USERNAME": "me"})
    assert done.out == siunits("format", "~5 V").out


def test_a_closed_pipe_on_windows():
    setup = """
def fail(*arguments, **keywords):
    sys.platform = "win32"
    raise OSError(22, "Invalid argument")
click.echo = fail
"""
    done = patched(setup, "format", "5 V")
    assert (done.returncode, done.err) == (141, "")


def test_a_diff_has_slashes_on_windows():
    setup = """
from sphinx_siunits.cli import diffs
diffs.os = types.SimpleNamespace(**{**vars(os), "sep": "\\\\"})
"""
    done = patched(setup, "check", "--diff", "-", "--stdin-filename", "docs\\a.md", stdin=b"5mm\n")
    assert done.out.startswith("--- docs/a.md\n")
