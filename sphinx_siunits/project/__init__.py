"""Find and read a project's settings file, and say what it means for each of its files."""

import os
from pathlib import Path
from typing import NamedTuple

from ..settings import DEFAULTS, Settings, SettingsError, replace_settings
from ..text.decoding import detect_utf16, read_byte_order_mark
from ..text.patterns import regex
from .gitignore import patterns_for

FILE_NAMES = ("siunits.toml", ".siunits.toml", "pyproject.toml")  # the first in a folder wins
# The key siunits, in a table's header or before a value, and not the name of a dependency.
_OUR_TABLE = regex(r"""(?i)(?:^|[\n.{,])[ \t]*["']?siunits["']?[ \t]*(?:[\].=]|\r?\n)""")


class Project(NamedTuple):
    """Settings, and the folder that their path patterns start from."""

    settings: Settings
    root: Path

    def with_settings(self, folder: Path, /, **values: object) -> "Project":
        """Return a copy with the settings of a file such as conf.py, which lies in `folder`."""
        root = folder.resolve() if "per_file_ignores" in values else self.root
        return Project(replace_settings(self.settings, **values), root)

    def list_ignored_rules(self, file: str | Path) -> tuple[str, ...]:
        """Return the names of the rules that `per_file_ignores` turns off for a file."""
        if not self.settings.per_file_ignores:
            return ()
        path = self._make_relative(file)
        names = set[str]()
        for pattern, rules in self.settings.per_file_ignores:
            if path and patterns_for((pattern,)).covers(path):
                names.update(rules)
        return tuple(sorted(names))

    def includes(self, file: str | Path) -> bool:
        """Return whether the setting `include` names a file."""
        patterns = self.settings.include
        return bool(patterns and patterns_for(patterns).covers(self._make_relative(file)))

    def _make_relative(self, file: str | Path) -> str:
        """Return a file's path from the root, or its name alone if it is outside the project."""
        folder, name = os.path.split(os.path.abspath(file))
        path = Path(os.path.realpath(folder), name)
        if self.root in path.parents:
            return str(path.relative_to(self.root))
        return name


def nearest_project(folder: Path) -> Project:
    """Return the project of the nearest settings file at or above a folder, or the defaults."""
    folder = folder.resolve()
    for candidate in (folder, *folder.parents):
        if project := read_project_in(candidate):
            return project
    return Project(DEFAULTS, folder)


def read_project_in(folder: str | Path) -> Project | None:
    """Return the project of a settings file in this very folder, or None if it has none."""
    for name in FILE_NAMES:
        path = os.path.join(folder, name)
        if os.path.isfile(path) and (settings := _read_settings(Path(path))) is not None:
            return Project(settings, Path(folder))
    return None


def read_project_file(path: Path) -> Project:
    """Return the project of a settings file that the user has named, or raise SettingsError."""
    settings = _read_settings(path)
    if settings is None:
        raise SettingsError(f"{path}: it has no table [tool.siunits]")
    return Project(settings, path.absolute().parent.resolve())


def _read_settings(path: Path) -> Settings | None:
    """Return the settings in a file, or None for a pyproject.toml that has none of ours."""
    try:
        table = _read_our_table(path)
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


def _read_our_table(path: Path) -> dict[str, object] | None:
    """Return [tool.siunits] of a TOML file or, in a file of our own, its top level."""
    data, is_shared = path.read_bytes(), path.name == "pyproject.toml"
    mark, encoding = read_byte_order_mark(data)
    encoding = encoding or detect_utf16(data) or "utf-8"
    data = data.removeprefix(mark)
    if is_shared and not _OUR_TABLE.search(data.decode(encoding, "replace")):
        return None  # another tool's file need not even be valid
    import tomllib

    top_level = tomllib.loads(data.decode(encoding))
    table = _get_member(_get_member(top_level, "tool"), "siunits")
    if table is None:
        return None if is_shared else top_level
    if not isinstance(table, dict):
        raise SettingsError("tool.siunits must be a table")
    if not is_shared and len(top_level) > 1:
        raise SettingsError("put the settings at the top level, and not in [tool.siunits]")
    return table


def _get_member(table: object, name: str) -> object:
    """Return the value of a table's key in any letter case, or None."""
    if not isinstance(table, dict):
        return None
    return next((value for key, value in table.items() if key.lower() == name), None)
