"""The settings of a build: conf.py and -D win over pyproject.toml."""

from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError
from sphinx.util import logging

from ...project import Project, nearest_project
from ...quantities import report_preamble
from ...settings import DEFAULTS, OPTIONS, Settings, SettingsError, changed, from_text, is_language

logger = logging.getLogger(__name__)

_PREFIX = "siunits_"
# Sphinx compares this value from build to build, and so sees a change in pyproject.toml too.
_RESOLVED = "_siunits_project"


def setup(app: Sphinx) -> None:
    for name in OPTIONS:
        app.add_config_value(_PREFIX + name, None, "")
    app.add_config_value(_RESOLVED, Project(DEFAULTS, Path()), "env")
    app.connect("config-inited", _resolve)


def project_of(config: Config) -> Project:
    project: Project = getattr(config, _RESOLVED)
    return project


def settings_of(config: Config) -> Settings:
    return project_of(config).settings


def _resolve(app: Sphinx, config: Config) -> None:
    typed = getattr(config, "_raw_config", {})
    given = {name: value for name, value in typed.items() if name.startswith(_PREFIX)}
    given |= {_PREFIX + name: config[_PREFIX + name] for name in OPTIONS}
    values = {
        name.removeprefix(_PREFIX): value for name, value in given.items() if value is not None
    }
    for name in values.keys() & OPTIONS.keys():
        if isinstance(text := config.overrides.get(_PREFIX + name), str):
            values[name] = from_text(name, text)
    folder = Path(app.confdir)
    try:
        settings, root = nearest_project(folder).changed(folder, **values)
    except SettingsError as error:
        raise ConfigError(f"siunits: {error}") from None
    if not settings.language and is_language(config.language):
        settings = changed(settings, language=config.language)
    setattr(config, _RESOLVED, Project(settings, root))
    report_preamble(settings, lambda line: logger.warning(line, type="siunits", subtype="syntax"))
