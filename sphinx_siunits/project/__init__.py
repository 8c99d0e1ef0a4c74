"""A project's settings file, and what it says of each file in the project."""

import os
from pathlib import Path
from typing import NamedTuple

from ..settings import DEFAULTS, Settings, SettingsError, changed
from ..text.decoding import marked_encoding, unmarked_utf16
from ..text.patterns import regex
from .gitignore import patterns_for

FILE_NAMES = ("siunits.toml", ".siunits.toml", "pyproject.toml")  # the first in a folder wins
# The key siunits, in a table's header or before a value, and not the name of a dependency.
_OUR_TABLE = regex(r"""(?i)(?:^|[\n.{,])[ \t]*["']?siunits["']?[ \t]*(?:[\].=]|\r?\n)""")


class Project(NamedTuple):
    settings: Settings
    root: Path  # what path patterns are relative to

    def changed(self, folder: Path, /, **values: object) -> "Project":
        """With the settings of a host's own file, whose patterns start from its `folder`."""
        root = folder.resolve() if "per_file_ignores" in values else self.root
        return Project(changed(self.settings, **values), root)

    def ignored_in(self, file: str | Path) -> tuple[str, ...]:
        """The rules that `per_file_ignores` takes out there."""
        table = self.settings.per_file_ignores
        path = self._relative(file) if table else ""
        rules = (own for pattern, own in table if path and patterns_for((pattern,)).covers(path))
        return tuple(sorted({name for own in rules for name in own}))

    def includes(self, file: str | Path) -> bool:
        patterns = self.settings.include
        return bool(patterns and patterns_for(patterns).covers(self._relative(file)))

    def _relative(self, file: str | Path) -> str:
        """Outside the project, a file has its name alone."""
        folder, name = os.path.split(os.path.abspath(file))
        path = Path(folder).resolve() / name
        return str(path.relative_to(self.root)) if self.root in path.parents else name


def nearest_project(folder: Path) -> Project:
    """Without a settings file, the root is the folder."""
    folder = folder.resolve()
    found = filter(None, map(own_project, (folder, *folder.parents)))
    return next(found, Project(DEFAULTS, folder))


def own_project(folder: str | Path) -> Project | None:
    """That of a settings file in this very folder."""
    for path in (os.path.join(folder, name) for name in FILE_NAMES):
        if os.path.isfile(path) and (settings := _settings_in(Path(path))) is not None:
            return Project(settings, Path(folder))
    return None


def named_project(path: Path) -> Project:
    settings = _settings_in(path)
    if settings is None:
        raise SettingsError(f"{path}: it has no table [tool.siunits]")
    return Project(settings, path.absolute().parent.resolve())


def _settings_in(path: Path) -> Settings | None:
    try:
        table = _our_table(path)
        if table is None:
            return None
        values = {key.lower().replace("-", "_"): value for key, value in table.items()}
        if len(values) < len(table):
            raise SettingsError("a setting is given twice, in two spellings")
        return Settings(**values)
    except OSError as error:
        raise SettingsError(f"{path}: cannot read it: {error.strerror}") from None
    except ValueError as error:
        raise SettingsError(f"{path}: {error}") from None


def _our_table(path: Path) -> dict[str, object] | None:
    content, is_shared = path.read_bytes(), path.name == "pyproject.toml"
    mark, encoding = marked_encoding(content)
    encoding = encoding or unmarked_utf16(content) or "utf-8"
    if is_shared and not _OUR_TABLE.search(content[len(mark) :].decode(encoding, "replace")):
        return None  # another tool's file need not even be valid
    import tomllib

    top = tomllib.loads(content[len(mark) :].decode(encoding))
    table = _member(_member(top, "tool"), "siunits")
    if not isinstance(table, dict | None):
        raise SettingsError("tool.siunits must be a table")
    if is_shared or table is None:
        return table if is_shared else top
    if len(top) > 1:
        raise SettingsError("put the settings at the top level, and not in [tool.siunits]")
    return table


def _member(table: object, name: str) -> object:
    members = table.items() if isinstance(table, dict) else ()
    return next((value for key, value in members if key.lower() == name), None)
