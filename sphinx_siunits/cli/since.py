"""Find the lines that have changed since the current branch left another, for `--since`."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from ..rules.rule import make_printable
from . import files
from .git import GitError, find_top, list_names, run_git
from .options import Failure

_HUNK = re.compile(rb"(?m)^@@ -[0-9,]+ \+(?P<first>[0-9]+)(?:,(?P<count>[0-9]+))? @@")
_DIFF = ("diff", "--no-ext-diff", "--no-textconv", "--no-color")
_SHALLOW_HINT = "this clone is shallow; fetch its history, with fetch-depth: 0 in actions/checkout"


class Since:
    """Compares working files with one reference, in whichever repositories they lie."""

    def __init__(self, reference: str, paths: Sequence[str], encoding: str | None) -> None:
        """Raise Failure unless each of `paths` lies in a repository that knows the reference."""
        self._reference = re.sub(r"\.\.\.(HEAD)?\Z", "", reference)  # git's way to say the same
        self._encoding = encoding
        self._repositories: dict[str, _Repository] = {}
        for path in filter(os.path.exists, map(os.path.realpath, paths)):
            self._find_repository(path if os.path.isdir(path) else os.path.dirname(path))

    def find_changed_lines(self, name: str) -> frozenset[int] | None:
        """Return the numbers of the file's new and changed lines, or None for all of them."""
        path = os.path.realpath(name)
        if not os.path.exists(path):
            return None
        repository = self._find_repository(os.path.dirname(path))
        try:
            return repository.find_changed_lines(path, self._encoding)
        except GitError as error:
            raise Failure(f"--since: {error}") from None

    def _find_repository(self, folder: str) -> "_Repository":
        """Return the git repository that holds a folder, or fail if there is none."""
        top = find_top(folder)
        if top is None:
            raise Failure(f"--since needs a git repository, and {folder} is in none")
        if top not in self._repositories:
            try:
                self._repositories[top] = _Repository(top, self._reference)
            except GitError as error:
                raise Failure(f"--since: {error}") from None
        return self._repositories[top]


class _Repository:
    """What has changed in one repository since its merge base with a reference."""

    def __init__(self, top: str, reference: str) -> None:
        self._top = top
        self._tracked = set(list_names(top, "ls-files", "-z"))
        self._base = self._find_merge_base(reference)
        self._old_names: dict[str, str | None] = {}  # of the changed files; None for a new one
        fields = iter(list_names(top, *_DIFF, "-M", "--name-status", "-z", self._base, "--"))
        for status in fields:
            name = next(fields)
            if status.startswith(("R", "C")):  # renamed or copied
                self._old_names[next(fields)] = name
            elif status == "A":
                self._old_names[name] = None
            else:
                self._old_names[name] = name

    def _ask(self, *arguments: str) -> str:
        """Return git's answer on one line, or nothing if git has none."""
        try:
            return run_git(self._top, *arguments).decode().strip()
        except GitError:
            return ""

    def _find_merge_base(self, reference: str) -> str:
        """Return the commit at which HEAD left the reference, or else the reference's own."""
        commit = self._ask("rev-parse", "--verify", "--end-of-options", f"{reference}^{{commit}}")
        # In the middle of a merge, the working files already hold the other side's changes.
        heads = ["HEAD", *self._ask("rev-parse", "--verify", "MERGE_HEAD").split()]
        if commit and (base := self._ask("merge-base", commit, *heads)):
            return base
        hint = ""
        if self._ask("rev-parse", "--is-shallow-repository") == "true":
            hint = f": {_SHALLOW_HINT}"
        if not commit:
            raise Failure(f'--since: git knows no commit "{reference}" in {self._top}{hint}')
        notice = (
            f'--since: "{reference}" shares no commit with HEAD, so its latest commit is used{hint}'
        )
        click.echo(make_printable(notice), err=True)
        return commit

    def find_changed_lines(self, path: str, encoding: str | None) -> frozenset[int] | None:
        """Return the numbers of the file's new and changed lines, or None for all of them.

        git's own diff numbers the lines after a clean filter such as nbstripout, and cuts UTF-16
        in the middle of characters. So both versions are decoded, and compared as plain files.
        """
        name = os.path.relpath(path, self._top).replace(os.sep, "/")
        if name not in self._tracked:
            return None
        if name not in self._old_names:
            return frozenset()
        if self._old_names[name] is None:
            return None
        old_data = run_git(self._top, "cat-file", "blob", f"{self._base}:{self._old_names[name]}")
        try:
            new_data = files.read_bytes(path)
        except files.FileProblem:
            return None  # the check will say what is wrong with it
        return _compare_lines(_to_utf8(old_data, encoding), _to_utf8(new_data, encoding))


def _to_utf8(data: bytes, encoding: str | None) -> bytes:
    """Return the text in UTF-8 with plain line feeds. git may store it so, or as it is on disk."""
    with suppress(files.FileProblem):
        source_file = files.decode(data, None)
        if encoding and (source_file.notice or "\0" in source_file.text):
            source_file = files.decode(data, encoding)
        data = source_file.text.encode("utf-8", "replace")
    return data.replace(b"\r\n", b"\n")


def _compare_lines(old: bytes, new: bytes) -> frozenset[int]:
    """Return the numbers of the lines in `new` that git's diff marks as added."""
    options = ("--no-index", "--text", "--unified=0", "--inter-hunk-context=0")
    with TemporaryDirectory(prefix="siunits-") as folder:
        Path(folder, "old").write_bytes(old)
        Path(folder, "new").write_bytes(new)
        diff = run_git(folder, *_DIFF, *options, "old", "new", good_statuses=(0, 1))
    lines = set[int]()
    for hunk in _HUNK.finditer(diff):
        first = int(hunk["first"])
        lines.update(range(first, first + int(hunk["count"] or 1)))
    return frozenset(lines)
