import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))

project = "sphinx-siunits"
extensions = ["sphinx_siunits", "sphinx.ext.autodoc", "sphinx.ext.doctest", "generated"]
exclude_patterns = ["_build"]
highlight_language = "text"
html_static_path = ["_static"]
html_show_copyright = False
html_theme_options = {"page_width": "1080px", "fixed_sidebar": True}
doctest_global_setup = "from sphinx_siunits import *"
