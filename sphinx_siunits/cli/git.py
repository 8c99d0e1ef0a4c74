"""Ask git, which alone knows a repository's index and its user's settings."""

import os
from collections.abc import Container
from typing import NamedTuple

# A hook inherits the first ones, and git would then take any folder for the repository's top.
# GIT_DIFF_OPTS wins over the command line.
_MISLEADING_VARIABLES = (
    "GIT_DIR",
    "GIT_WORK_TREE",
    "GIT_COMMON_DIR",
    "GIT_INDEX_FILE",
    "GIT_PREFIX",
    "GIT_DIFF_OPTS",
)


class GitError(Exception):
    """git is missing or has failed. The text is git's own."""


def run_git(folder: str, *arguments: str, good_statuses: Container[int] = (0,)) -> bytes:
    """Run git in the folder, and return what it prints."""
    import subprocess

    command = ["git", "-C", folder, "-c", "core.fsmonitor=false", *arguments]
    env = {name: value for name, value in os.environ.items() if name not in _MISLEADING_VARIABLES}
    try:
        process = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, env=env)
    except OSError as error:
        raise GitError(f"cannot run git: {error.strerror}") from None
    if process.returncode not in good_statuses:
        raise GitError(" ".join(os.fsdecode(process.stderr).split()))
    return process.stdout


def list_names(folder: str, *arguments: str) -> list[str]:
    """Run a git command that has the option -z, and return the fields that it prints."""
    return os.fsdecode(run_git(folder, *arguments)).split("\0")[:-1]


def find_top(folder: str) -> str | None:
    """Return the nearest folder at or above this absolute one that has a `.git`, or None."""
    while not os.path.exists(os.path.join(folder, ".git")):
        if folder == os.path.dirname(folder):
            return None
        folder = os.path.dirname(folder)
    return folder


class Listing(NamedTuple):
    """The absolute paths of the files that git does not ignore, and of the folders above them."""

    paths: frozenset[str]
    ignores_case: bool

    def has(self, path: str) -> bool:
        """Return whether git lists this path."""
        return (path.casefold() if self.ignores_case else path) in self.paths


def list_files(top: str, folder: str) -> Listing | None:
    """Return the files below `folder` that are tracked or not ignored.

    Return None if git cannot say, or ignores the folder itself, which was then asked for by name.
    """
    try:
        setting = run_git(top, "config", "--bool", "core.ignoreCase", good_statuses=(0, 1))
        ignores_case = setting.strip() == b"true"
        # The index may then have the folder under another spelling than the disk.
        base = top if ignores_case else folder
        names = list_names(base, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
        paths = set[str]()
        for name in names:
            path = os.path.normpath(os.path.join(base, name))
            while path not in paths and len(path) >= len(base):
                paths.add(path)
                path = os.path.dirname(path)
        if ignores_case:
            paths = {path.casefold() for path in paths}
        listing = Listing(frozenset(paths), ignores_case)
        if not listing.has(folder) and run_git(folder, "check-ignore", ".", good_statuses=(0, 1)):
            return None
    except GitError:
        return None
    return listing
