"""A datasheet for an imaginary part. Only `extensions` is needed for the role."""

import runpy
from pathlib import Path

limits = runpy.run_path(str(Path(__file__).with_name("limits.py")))

project = "TS-310 temperature logger"
author = "Example Instruments"
copyright = author
extensions = ["sphinx_siunits", "myst_parser"]
siunits_values = {
    "supply": limits["SUPPLY_VOLTS"],
    "temperature": limits["TEMPERATURE_CELSIUS"],
    "sleep": limits["SLEEP_AMPERES"],
    "clock": limits["CLOCK_HERTZ"],
    "memory": limits["MEMORY_BYTES"],
}
html_theme = "furo"
html_title = "TS-310 datasheet"
html_static_path = ["_static"]
html_css_files = ["datasheet.css"]
myst_enable_extensions = ["dollarmath"]
exclude_patterns = ["_build"]
latex_documents = [("index", "ts-310.tex", project, author, "howto")]
latex_elements = {"tableofcontents": ""}

# `make mistakes` passes this tag, and builds the page of mistakes alone.
if "mistakes" in tags:  # noqa: F821
    root_doc = "mistakes"
    include_patterns = ["mistakes.rst"]
    siunits_prose = "warn"
else:
    exclude_patterns.append("mistakes.rst")
