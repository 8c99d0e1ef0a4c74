"""Make the pictures: the sample's PDF for the manual, and the example datasheet for README.md."""

import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from playwright.sync_api import sync_playwright

DOCS = Path(__file__).resolve().parent
SPHINX = [sys.executable, "-m", "sphinx", "-q", "-W"]

with tempfile.TemporaryDirectory() as out, sync_playwright() as playwright:
    run = partial(subprocess.run, check=True, cwd=out, stdout=subprocess.DEVNULL)
    run([*SPHINX, "-b", "latex", DOCS / "sample", "."])
    run(["pdflatex", "-interaction=nonstopmode", "sample"])
    run(
        ["pdftoppm", "-png", "-gray", "-singlefile", "-r", "300", "sample.pdf", DOCS / "sample/pdf"]
    )

    run([*SPHINX, DOCS.parent / "example_project", "html"])
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(offline=True, viewport={"width": 1080, "height": 640})
    page.goto(Path(out, "html/index.html").as_uri())
    page.screenshot(path=DOCS / "example.png")
