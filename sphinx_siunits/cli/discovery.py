"""Which files a run covers: by their suffix, less what .gitignore and `exclude` name."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from .options import Configuration

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

SUFFIXES = {
    ".rst": "rst",
    ".rest": "rst",
    ".md": "markdown",
    ".markdown": "markdown",
    ".txt": "text",
}
# Nobody's documentation, even where no .gitignore says so.
_SKIPPED = frozenset({".git", ".hg", ".svn", ".tox", ".nox", "node_modules", "site-packages"})
_NOT_PROSE = ("requirements", "constraints", "CMakeLists", "robots")

Ignores = tuple[tuple[str, "GitIgnoreSpec"], ...]  # each with the folder that it applies in


def syntax_of(name: str) -> str | None:
    return SUFFIXES.get(os.path.splitext(name)[1].lower())


@lru_cache(maxsize=64)
def _spec(patterns: tuple[str, ...]) -> GitIgnoreSpec:
    from pathspec import GitIgnoreSpec

    def is_valid(pattern: str) -> bool:
        try:
            return GitIgnoreSpec.from_lines([pattern]) is not None
        except ValueError:  # git passes over such a line too
            return False

    return GitIgnoreSpec.from_lines(filter(is_valid, patterns))


def _gitignore(folder: str) -> Ignores:
    try:
        text = Path(folder, ".gitignore").read_text("utf-8-sig", "replace")
    except OSError:
        return ()
    return ((folder, _spec(tuple(text.splitlines()))),)


def _inherited(folder: Path) -> Ignores:
    """The .gitignore files above `folder`, as far as the top of its repository."""
    chain = [folder, *folder.parents]
    top = next((index for index, each in enumerate(chain) if (each / ".git").exists()), 0)
    found = tuple(pair for each in reversed(chain[1 : top + 1]) for pair in _gitignore(str(each)))
    return () if _is_ignored(str(folder), True, found) else found  # it was asked for by name


def _is_ignored(path: str, is_folder: bool, ignores: Ignores) -> bool:
    for base, spec in reversed(ignores):
        prefix = os.path.join(base, "")
        if path.startswith(prefix):
            verdict = spec.check_file(path[len(prefix) :] + "/" * is_folder).include
            if verdict is not None:
                return verdict
    return False


class Discovery:
    def __init__(self, configuration: Configuration, complain: Callable[[str, str], None]) -> None:
        self.configuration, self.complain = configuration, complain

    def files(self, paths: Iterable[str]) -> list[str]:
        """A file that is named is checked whatever .gitignore says, unless `exclude` has it."""
        found: dict[str, str] = {}
        for path in paths:
            absolute = os.path.abspath(path)
            if os.path.isdir(path):
                names: Iterable[str] = self._walk(path, absolute, _inherited(Path(absolute)))
            else:
                names = [] if self._is_excluded(absolute, False) else [path]
            for name in names:
                found.setdefault(os.path.realpath(name), os.path.normpath(name))
        return list(found.values())

    def _is_excluded(self, absolute: str, is_folder: bool) -> bool:
        settings, root = self.configuration.project(Path(os.path.dirname(absolute)))
        if not settings.exclude:
            return False
        return _is_ignored(
            os.path.realpath(absolute), is_folder, ((str(root), _spec(settings.exclude)),)
        )

    def _walk(self, folder: str, absolute: str, ignores: Ignores) -> Iterator[str]:
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError as error:
            self.complain(folder, f"cannot read it: {error.strerror}")
            return
        names = {entry.name for entry in entries}
        ignores += _gitignore(absolute) if ".gitignore" in names else ()
        for entry in entries if "pyvenv.cfg" not in names else ():
            is_folder = entry.is_dir(follow_symlinks=False)
            if not (entry.name not in _SKIPPED if is_folder else _is_document(entry)):
                continue
            path = os.path.join(absolute, entry.name)
            if _is_ignored(path, is_folder, ignores) or self._is_excluded(path, is_folder):
                continue
            yield from self._walk(entry.path, path, ignores) if is_folder else (entry.path,)


def _is_document(entry: os.DirEntry[str]) -> bool:
    syntax = syntax_of(entry.name)
    if syntax is None or (syntax == "text" and entry.name.startswith(_NOT_PROSE)):
        return False
    return entry.is_file() or not os.path.exists(entry.path)  # a broken link is reported
