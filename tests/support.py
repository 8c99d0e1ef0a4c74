"""What several test modules need: the cases, a real Sphinx build, and the real command."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

import pytest
from bs4 import BeautifulSoup
from sphinx.cmd.build import build_main

from sphinx_siunits import Settings, check
from sphinx_siunits.rendering.latex import NO_CASE_CHANGE

ROOT = Path(__file__).parent.parent
ENGINES = ("pdflatex", "xelatex", "lualatex")
_TEX_OPTIONS = ("-interaction=nonstopmode", "-halt-on-error")
_PLAIN = str.maketrans({"\xa0": " ", "\u202f": " ", "\u2009": " ", "\u2011": "-"})
_WARNING = re.compile(r"^(.*):(\d+): WARNING: (.*) \[siunits\.([\w-]+)\]$", re.MULTILINE)


def plain(text):
    """With ordinary spaces and hyphens, as the cases are written."""
    return text.translate(_PLAIN)


def cases(*names):
    texts = ((ROOT / "tests" / "cases" / f"{name}.jsonl").read_text("utf-8") for name in names)
    rows = [json.loads(line) for text in texts for line in text.splitlines()]
    assert rows
    return rows


def need(*tools):
    for tool in tools:
        if shutil.which(tool) is None:
            pytest.skip(f"{tool} is not installed")


def list_reported(source, syntax="markdown", **settings):
    """Return the text of each finding that the checker reports in the source."""
    return [finding.text for finding in check(source, syntax, Settings(**settings))]


def soup(html):
    return BeautifulSoup(html, "html.parser")


def run(*command, cwd=None, stdin=b"", env=None, **options):
    environment = {**os.environ, "PYTHONUTF8": "1", **(env or {})}
    done = subprocess.run(
        command, cwd=cwd, input=stdin, capture_output=True, env=environment, timeout=600, **options
    )
    done.out, done.err = (s.decode("utf-8", "replace") for s in (done.stdout, done.stderr))
    return done


def siunits(*arguments, **options):
    done = run(sys.executable, "-m", "sphinx_siunits", *arguments, **options)
    assert "Traceback" not in done.err, done.err
    return done


def _skip_unless_tex_works(folder, name, engine):
    """Probe the engine with the document's packages and fonts, and with nothing of ours."""
    preamble = (folder / f"{name}.tex").read_text("utf-8").partition("\\begin{document}")[0]
    body = r"\begin{document} a \textbf{b} \textit{c} \texttt{d} \textsf{e} $f$ \end{document}"
    (folder / "probe.tex").write_text(preamble.replace(NO_CASE_CHANGE, "") + body, "utf-8")
    if run(engine, *_TEX_OPTIONS, "probe", cwd=folder).returncode:
        pytest.skip(f"{engine} cannot typeset a document that uses nothing of ours")


def compile_tex(folder, name, engine):
    """Return the text of the PDF. A missing glyph does not fail the engine, so the log is read."""
    need(engine, "pdftotext")
    for _ in range(2):  # the second run makes the contents and the bookmarks
        done = run(engine, *_TEX_OPTIONS, name, cwd=folder)
        if done.returncode:
            _skip_unless_tex_works(folder, name, engine)
        assert done.returncode == 0, done.out[-3000:]
    log = (folder / f"{name}.log").read_text("latin-1")
    assert not re.findall(r"Missing character.*|.*Token not allowed.*\n.*", log)
    return run("pdftotext", "-layout", f"{name}.pdf", "-", cwd=folder).out


class Build(NamedTuple):
    status: int
    out: Path
    log: str

    @property
    def warnings(self):
        """Ours, as file name, line and rule."""
        return [(Path(m[1]).name, int(m[2]), m[4]) for m in _WARNING.finditer(self.log)]

    def read(self, name):
        return (self.out / name).read_text("utf-8")

    def body(self, name="index.html"):
        return soup(self.read(name)).select_one(".body")


class Project:
    def __init__(self, folder):
        self.folder = folder
        self.configure()

    def configure(self, **values):
        values = {
            "project": "p",
            "author": "a",
            "version": "1",
            "copyright": "a",
            "extensions": ["sphinx_siunits", "myst_parser"],
            "myst_enable_extensions": ["dollarmath", "colon_fence"],
            "exclude_patterns": ["_build", "*.inc.*"],
            "show_warning_types": True,
            **values,
        }
        self.write("conf.py", "".join(f"{name} = {value!r}\n" for name, value in values.items()))

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(text).removeprefix("\n"), "utf-8")

    def build(self, builder="html", *options):
        """Every builder shares one doctree cache, as under make."""
        out, log = self.folder / "_build" / builder, self.folder / "warnings.log"
        cache = self.folder / "_build" / "doctrees"
        arguments = ["-q", "--no-color", "-b", builder, "-d", cache, "-w", log, *options]
        status = build_main([*map(str, arguments), str(self.folder), str(out)])
        return Build(status, out, log.read_text("utf-8"))
