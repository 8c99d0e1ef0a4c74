"""A parallel run stops at a signal, with every file whole and no process left."""

import os
import select
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs signals and /proc")
PATIENCE = 30  # seconds; without a fix, each of these waits for ever


@pytest.fixture
def stuck(tmp_path):
    """A run that has fixed its first file, and whose two workers wait on named pipes."""
    (tmp_path / "a.md").write_text("5mm 64 KB\n")
    (tmp_path / "z.md").write_text("5mm\n")
    for name in ("b.md", "c.md"):
        os.mkfifo(tmp_path / name)
    process = subprocess.Popen(
        [sys.executable, "-m", "sphinx_siunits", *"check --fix -j2 a.md b.md c.md z.md".split()],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: [signal.signal(n, signal.SIG_DFL) for n in (1, 2, 15)],
    )
    try:
        assert select.select([process.stdout], [], [], 4 * PATIENCE)[0]
        yield process
        texts = {p.name: p.read_text() for p in tmp_path.iterdir() if p.is_file()}
        assert texts == {"a.md": "5 mm 64 KB\n", "z.md": "5mm\n"}
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def ending(process):
    """The status and the errors. The pipes close only when the workers are gone too."""
    _, errors = process.communicate(timeout=PATIENCE)
    return process.returncode, errors.decode()


def test_ctrl_c_again_and_again(stuck):
    for _ in range(20):
        os.killpg(stuck.pid, signal.SIGINT)
    assert ending(stuck) == (130, "")


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGKILL"])
def test_the_workers_end_with_their_parent(stuck, name):
    stuck.send_signal(getattr(signal, name))
    assert ending(stuck) == (-getattr(signal, name), "")


def children_of(pid):
    for path in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError):
            if f"\nPPid:\t{pid}\n" in path.read_text():
                yield int(path.parent.name)


def test_a_killed_worker(stuck):
    os.kill(max(children_of(stuck.pid)), signal.SIGKILL)
    status, errors = ending(stuck)
    assert (status, len(errors.splitlines()), "worker" in errors) == (2, 1, True)
