"""Run a source through each host in the same way.

A host here is a function of a source, the settings, a folder and pytest's caplog. It returns the
HTML, and the line and the rule of each finding.
"""

import io
import logging
import re
import warnings

import markdown
from docutils.core import publish_parts
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin

from sphinx_siunits import Settings, register_role, siunits_plugin
from sphinx_siunits.hosts.preprocessor import preprocess

from ..support import Project


def _make_sphinx_host(name):
    """Return a host that builds the source with Sphinx, as the file of this name."""

    def host(source, values, folder, caplog):
        project = Project(folder)
        project.configure(**{f"siunits_{name}": value for name, value in values.items()})
        project.write(name, source)
        build = project.build()
        return str(build.body()), [warning[1:] for warning in build.warnings]

    return host


def _make_parser():
    """Return a markdown-it parser with the typographer, tables, math and footnotes."""
    md = MarkdownIt("commonmark", {"typographer": True}).use(dollarmath_plugin)
    return md.enable(["replacements", "smartquotes", "strikethrough", "table"]).use(footnote_plugin)


def _run_markdown_it(source, values, folder, caplog):
    """Convert the source with the plugin for markdown-it-py."""
    env = {}
    html = _make_parser().use(siunits_plugin, **values).render(source, env)
    return html, [(found.line, found.rule) for found in env["siunits"]]


def _run_python_markdown(source, values, folder, caplog):
    """Convert the source with the extension for Python-Markdown."""
    options = {"siunits": values, "pymdownx.arithmatex": {"generic": True}}
    with caplog.at_level(logging.WARNING):
        html = markdown.markdown(
            source, extensions=[*options, "extra", "smarty"], extension_configs=options
        )
    places = (re.match(r"(\d+):\d+: (\S+)", message) for message in caplog.messages)
    return html, [(int(place[1]), place[2]) for place in places]


def _run_docutils(source, values, folder, caplog):
    """Convert the source with plain docutils."""
    register_role(Settings(**values))
    stream, path = io.StringIO(), folder / "index.rst"
    path.write_text(source, "utf-8")
    options = {"warning_stream": stream, "math_output": "MathJax none.js"}
    with warnings.catch_warnings(action="ignore", category=PendingDeprecationWarning):
        body = publish_parts(source, str(path), writer_name="html5", settings_overrides=options)[
            "body"
        ]
    places = re.findall(r":(\d+): \(WARNING/2\) .* \[siunits\.(.*)\]", stream.getvalue())
    return body, [(int(line), rule) for line, rule in places]


def _make_preprocessor_host(target):
    """Return a host that typesets as `siunits render` does, and then converts without us."""

    def host(source, values, folder, caplog):
        source, findings = preprocess(source, target, Settings(**values))
        return _make_parser().render(source), [(found.line, found.rule) for found in findings]

    return host


BUILDS = {
    "sphinx-rst": _make_sphinx_host("index.rst"),
    "sphinx-myst": _make_sphinx_host("index.md"),
    "markdown-it": _run_markdown_it,
    "python-markdown": _run_python_markdown,
    "docutils": _run_docutils,
}
HOSTS = BUILDS | {
    "render-html": _make_preprocessor_host("html"),
    "render-unicode": _make_preprocessor_host("unicode"),
}
READ_RST = ("sphinx-rst", "docutils")


def in_syntax_of(host, text):
    """Return Markdown text with its roles in the form that the host takes."""
    if host not in READ_RST:
        return text
    return text.replace("{si}`", ":si:`")


def table_for(host, rows, options=""):
    """Return a table in the host's syntax, whose header is the first of the rows."""
    if host in READ_RST:
        items = ("   * - " + "\n     - ".join(row) + "\n" for row in rows)
        return in_syntax_of(
            host, f".. list-table::\n   :header-rows: 1\n{options}\n{''.join(items)}"
        )
    lines = [f"| {' | '.join(row)} |\n" for row in rows]
    return "".join([lines[0], "|---" * len(rows[0]) + "|\n", *lines[1:]])
