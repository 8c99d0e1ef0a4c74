"""The Sphinx extension."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from ...version import VERSION
from . import config, latex_columns, links, output, reading, records


def setup(app: Sphinx) -> ExtensionMetadata:
    """Sphinx calls this for ``extensions = ["sphinx_siunits"]``."""
    for part in (config, reading, records, links, output, latex_columns):
        part.setup(app)
    return {
        "version": VERSION,
        "env_version": 3,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
