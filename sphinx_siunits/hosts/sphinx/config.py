"""Work out the settings of a Sphinx build: conf.py and -D win over the project's settings file."""

from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError
from sphinx.util import logging

from ...project import Project, nearest_project
from ...quantities import report_preamble
from ...settings import (
    DEFAULTS,
    OPTIONS,
    Settings,
    SettingsError,
    from_text,
    is_language,
    replace_settings,
)

logger = logging.getLogger(__name__)

_PREFIX = "siunits_"
# Sphinx compares this value from build to build, and so sees a change in pyproject.toml too.
_PROJECT_VALUE = "_siunits_project"


def setup(app: Sphinx) -> None:
    """Declare each setting to Sphinx, and resolve them all once conf.py has been read."""
    for name in OPTIONS:
        app.add_config_value(_PREFIX + name, None, "")
    app.add_config_value(_PROJECT_VALUE, Project(DEFAULTS, Path()), "env")
    app.connect("config-inited", _resolve_settings)


def get_project(config: Config) -> Project:
    """Return the build's settings together with the folder from which their paths count."""
    project: Project = getattr(config, _PROJECT_VALUE)
    return project


def get_settings(config: Config) -> Settings:
    """Return the build's settings."""
    return get_project(config).settings


def _resolve_settings(app: Sphinx, config: Config) -> None:
    """Merge the settings file with conf.py and -D, and store the result in Sphinx's config."""
    folder = Path(app.confdir)
    try:
        settings, root = nearest_project(folder).with_settings(folder, **_read_given_values(config))
    except SettingsError as error:
        raise ConfigError(f"siunits: {error}") from None
    if not settings.language and is_language(config.language):
        settings = replace_settings(settings, language=config.language)
    if config[_PREFIX + "values"] is not None:  # Sphinx pickles it, and it may hold any object
        config[_PREFIX + "values"] = settings.values
    setattr(config, _PROJECT_VALUE, Project(settings, root))
    report_preamble(settings, lambda line: logger.warning(line, type="siunits", subtype="syntax"))


def _read_given_values(config: Config) -> dict[str, object]:
    """Return the settings given in conf.py or with -D, by their names without the prefix.

    Misspelt names in conf.py are among them, so that they are reported and not ignored.
    """
    values: dict[str, object] = {}
    for name, value in getattr(config, "_raw_config", {}).items():
        if name.startswith(_PREFIX):
            values[name.removeprefix(_PREFIX)] = value
    for name in OPTIONS:
        values[name] = config[_PREFIX + name]
        command_line_text = config.overrides.get(_PREFIX + name)
        if isinstance(command_line_text, str):
            values[name] = from_text(name, command_line_text)
    return {name: value for name, value in values.items() if value is not None}
