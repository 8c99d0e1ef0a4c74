"""The Sphinx extension."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from ...version import VERSION
from . import config, glossary, latex_columns, links, output, reading, records, search


def setup(app: Sphinx) -> ExtensionMetadata:
    """Sphinx calls this for ``extensions = ["sphinx_siunits"]``."""
    for module in (config, reading, records, links, glossary, search, output, latex_columns):
        module.setup(app)
    return {
        "version": VERSION,
        "env_version": 5,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
