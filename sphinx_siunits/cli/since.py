"""The lines that have changed since a commit."""

import os
import re
from collections.abc import Sequence

from .git import git
from .options import Failure

_HUNK = rb"(?m)^@@ -[0-9,]+ \+([0-9]+)(?:,([0-9]+))? @@"
_DIFF = ("--literal-pathspecs", "diff", "--no-ext-diff", "--no-textconv", "--no-color", "-M")


class Since:
    def __init__(self, reference: str, paths: Sequence[str]) -> None:
        """Each of `paths` must lie in a repository that knows the reference."""
        self._reference = reference
        self._by_top: dict[str, _Repository] = {}
        for path in filter(os.path.exists, map(os.path.realpath, paths)):
            self._repository(path if os.path.isdir(path) else os.path.dirname(path))

    def lines(self, name: str) -> frozenset[int] | None:
        """None for all of them."""
        path = os.path.realpath(name)
        return self._repository(os.path.dirname(path)).lines(path) if os.path.exists(path) else None

    def _repository(self, folder: str) -> "_Repository":
        top = folder
        while not os.path.exists(os.path.join(top, ".git")):
            if top == os.path.dirname(top):
                raise Failure(f"--since needs a git repository, and {folder} is in none")
            top = os.path.dirname(top)
        if top not in self._by_top:
            self._by_top[top] = _Repository(top, self._reference)
        return self._by_top[top]


class _Repository:
    def __init__(self, top: str, reference: str) -> None:
        self._top = top
        self._tracked = set(self._names("ls-files", "-z"))
        commit = git(top, "rev-parse", "--verify", "--end-of-options", f"{reference}^{{commit}}")
        if commit is None:
            raise Failure(f'--since: git knows no commit "{reference}" in {top}')
        self._commit = commit.decode().strip()
        self._changed: dict[str, list[str]] = {}  # with its former name, if it had another
        fields = iter(self._names(*_DIFF, "--name-status", "-z", self._commit, "--"))
        for status in fields:
            names = [next(fields) for _ in range(2 if status[0] in "RC" else 1)]
            self._changed[names[-1]] = names

    def _output(self, *arguments: str) -> bytes:
        output = git(self._top, *arguments)
        if output is None:
            raise Failure(f"--since: git is not installed, or cannot read {self._top}")
        return output

    def _names(self, *arguments: str) -> list[str]:
        return os.fsdecode(self._output(*arguments)).split("\0")[:-1]

    def lines(self, path: str) -> frozenset[int] | None:
        name = os.path.relpath(path, self._top).replace(os.sep, "/")
        if name not in self._tracked:
            return None
        if name not in self._changed:
            return frozenset()
        options = "--text", "--unified=0", "--inter-hunk-context=0"
        diff = self._output(*_DIFF, *options, self._commit, "--", *self._changed[name])
        hunks = ((int(first), int(count or 1)) for first, count in re.findall(_HUNK, diff))
        return frozenset(line for first, count in hunks for line in range(first, first + count))
