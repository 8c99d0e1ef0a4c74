import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))

project = "sphinx-siunits"
extensions = ["sphinx_siunits", "sphinx.ext.autodoc", "sphinx.ext.doctest", "generated"]
exclude_patterns = ["_build", "sample"]
highlight_language = "text"
html_theme = "furo"
html_title = project
html_css_files = ["custom.css"]
html_static_path = ["_static"]
html_show_copyright = False
siunits_values = {"vmax": "3.6 V", "adc": {"bits": 14, "rate": 250e6}}  # as values.rst shows
doctest_global_setup = "from sphinx_siunits import *"
