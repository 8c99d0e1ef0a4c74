"""Which files a run covers: by their suffix, less what git ignores and `exclude` names."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..gitignore import Patterns, patterns_for
from ..sources import FORMATS, syntax_of
from .options import Configuration

# Nobody's documentation, even where no .gitignore says so.
_SKIPPED = frozenset(
    {".git", ".hg", ".svn", ".tox", ".nox", "node_modules", "site-packages", ".ipynb_checkpoints"}
)
IN_FOLDERS = [syntax for syntax, own in FORMATS.items() if own.in_folders]
_NOT_PROSE = ("requirements", "constraints", "CMakeLists", "robots")


class _Ignored(NamedTuple):
    """git's own list where it gives one, and else the .gitignore files, each with its folder."""

    listed: frozenset[str] | None = None
    files: tuple[tuple[str, Patterns], ...] = ()

    def below(self, folder: str) -> "_Ignored":
        try:
            text = Path(folder, ".gitignore").read_bytes().decode("utf-8-sig", "surrogateescape")
        except OSError:
            return self
        lines = (line.removesuffix("\r") for line in text.split("\n"))
        return self._replace(files=(*self.files, (folder, Patterns(lines))))

    def has(self, path: str, is_folder: bool) -> bool:
        if self.listed is not None:
            return path not in self.listed
        verdicts = (each.verdict(os.path.relpath(path, top), is_folder) for top, each in self.files)
        return next((v for v in reversed(list(verdicts)) if v is not None), False)


def _ignored_in(folder: Path) -> _Ignored:
    chain = [folder, *folder.parents]
    top = next((index for index, each in enumerate(chain) if (each / ".git").exists()), None)
    if top is None:
        return _Ignored()
    from .git import listed

    if (paths := listed(str(folder))) is not None:
        return _Ignored(paths)
    ignored = _Ignored()
    for index in range(top, 0, -1):
        ignored = ignored.below(str(chain[index]))
        if ignored.has(str(chain[index - 1]), True):
            return _Ignored()  # it was asked for by name
    return ignored


class Discovery:
    def __init__(self, configuration: Configuration, complain: Callable[[str, str], None]) -> None:
        self.configuration, self.complain = configuration, complain

    def files(self, paths: Iterable[str]) -> list[str]:
        """A file that is named is checked whatever git ignores, unless `exclude` has it."""
        found: dict[str, str] = {}
        real_folder = cache(os.path.realpath)
        for path in paths:
            names: Iterable[str]
            if os.path.isdir(path):
                real = Path(path).resolve()
                skipped = self.lies_in_excluded(real, True)
                names = () if skipped else self._walk(path, str(real), _ignored_in(real))
            else:
                named = Path(path).absolute()
                skipped = self.lies_in_excluded(named.parent.resolve() / named.name, False)
                names = () if skipped else (path,)
            for name in names:
                folder, own = os.path.split(name)
                is_link = os.path.islink(name)
                target = (
                    os.path.realpath(name) if is_link else os.path.join(real_folder(folder), own)
                )
                if not (is_link and self.lies_in_excluded(Path(target), False)):
                    found.setdefault(target, os.path.normpath(name))
        return list(found.values())

    def lies_in_excluded(self, path: Path, is_folder: bool) -> bool:
        """As a walk from the top of the working folder's project would find it."""
        top = self.configuration.project(Path.cwd()).root
        if top not in path.parents:
            top = self.configuration.project(path.parent).root
        folders = [each for each in reversed(path.parents) if top in each.parents]
        return any(self._is_excluded(each, True) for each in folders) or self._is_excluded(
            path, is_folder
        )

    def _is_excluded(self, path: str | Path, is_folder: bool) -> bool:
        settings, root = self.configuration.project(os.path.dirname(path))
        if not settings.exclude or root not in Path(path).parents:
            return False
        return bool(patterns_for(settings.exclude).verdict(os.path.relpath(path, root), is_folder))

    def _walk(self, folder: str, real: str, ignored: _Ignored) -> Iterator[str]:
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError as error:
            self.complain(folder, f"cannot read it: {error.strerror}")
            return
        names = {entry.name for entry in entries}
        if ignored.listed is None and ".git" in names:
            ignored = _ignored_in(Path(real))
        if ignored.listed is None and ".gitignore" in names:
            ignored = ignored.below(real)
        for entry in entries if "pyvenv.cfg" not in names else ():
            is_folder = entry.is_dir(follow_symlinks=False)
            if not (entry.name not in _SKIPPED if is_folder else self._is_document(entry, real)):
                continue
            path = os.path.join(real, entry.name)
            if not (ignored.has(path, is_folder) or self._is_excluded(path, is_folder)):
                yield from self._walk(entry.path, path, ignored) if is_folder else (entry.path,)

    def _is_document(self, entry: os.DirEntry[str], folder: str) -> bool:
        syntax = syntax_of(entry.name)
        is_usual = syntax in IN_FOLDERS and not (
            syntax == "text" and entry.name.startswith(_NOT_PROSE)
        )
        if not (is_usual or self.configuration.project(folder).includes(entry.path)):
            return False
        return entry.is_file() or not os.path.exists(entry.path)  # a broken link is reported
