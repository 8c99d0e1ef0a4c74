"""Ask git, which alone knows a repository's index and its user's settings."""

import os
import subprocess


def git(folder: str, *arguments: str) -> bytes | None:
    """What it prints, or None if it fails or is not installed."""
    command = ["git", "-C", folder, "-c", "core.fsmonitor=false", *arguments]
    try:
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL)
    except OSError:
        return None
    return None if done.returncode else done.stdout


def listed(folder: str) -> frozenset[str] | None:
    """The files below `folder` that are tracked or not ignored, and the folders that hold them.

    None if git cannot say, or ignores the folder itself, which was then asked for by name.
    """
    names = git(folder, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    if names is None or (not names and git(folder, "check-ignore", "-q", ".") is not None):
        return None
    paths = set[str]()
    for name in names.split(b"\0"):
        path = os.path.normpath(os.path.join(folder, os.fsdecode(name)))
        while path not in paths and len(path) > len(folder):
            paths.add(path)
            path = os.path.dirname(path)
    return frozenset(paths)
