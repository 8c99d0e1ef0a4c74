"""`siunits: ignore` and `per_file_ignores` hold in a build as they do in the command."""

import re
import sys

import pytest

from sphinx_siunits import check

from ..support import plain, run, soup
from .every_host import HOSTS, READ_RST

# Each X is an error. Those with an odd number are to be reported, and the others are ignored.
MARKDOWN = """\
Wait X11,
and X12 more, <!-- siunits: ignore -->
and X13.

<!-- siunits: ignore missing-space -->
Wait X14,
and X15.

<!-- siunits: ignore plural -->

Wait X17.

<!-- siunits: ignore -->

```
code
```

Wait X19.

| step | it takes | note |
|---|---|---|
| a | It takes X20 or so, as a rule. | late <!-- siunits: ignore --> |
| b | It takes X21 or so, as a rule. | soon |

- Wait X22. <!-- siunits: ignore -->
- Wait X23.
"""
RST = """\
Wait X11.

.. siunits: ignore

Wait X12,
and X14.

Wait X13.

.. siunits: ignore missing-space

- Wait X16.
- Wait X18.

.. siunits: ignore plural

Wait X15.

.. siunits: ignore

.. note::

   Wait X20.

   Wait X22.

.. siunits: ignore

Title
=====

Wait X17.
"""


@pytest.mark.parametrize("prose", ["off", "warn", "typeset"])
@pytest.mark.parametrize("host", HOSTS)
def test_a_comment_covers_the_same_text_in_every_host(host, prose, tmp_path, caplog):
    syntax, page, role = "markdown", MARKDOWN, "{si}"
    if host in READ_RST:
        syntax, page, role = "rst", RST, ":si:"
    quantity = r"\1ms"
    if prose == "off":
        quantity = f"{role}`{quantity}`"
    source = re.sub("X([0-9]+)", quantity, page)
    numbered = enumerate(page.split("\n"), 1)
    lines = [number for number, line in numbered if re.search("X.[13579]", line)]
    assert [found.line for found in check(source, syntax)] == lines
    html, findings = HOSTS[host](source, {"prose": prose}, tmp_path, caplog)
    if prose == "typeset":
        kept = re.findall("([0-9]+)ms", plain(soup(html).text))
        assert sorted(kept) == sorted(re.findall("X(.[02468])", page))
    else:
        assert findings == [(line, "missing-space") for line in lines]


@pytest.mark.parametrize("host", HOSTS)
def test_a_comment_that_is_not_understood_is_reported(host, tmp_path, caplog):
    comment = "<!-- siunits: skip -->"
    if host in READ_RST:
        comment = ".. siunits: skip"
    _, findings = HOSTS[host](f"Text.\n\n{comment}\n\nMore.\n", {}, tmp_path, caplog)
    assert findings == [(3, "syntax")]


def test_a_myst_comment_covers_the_next_line(project):
    project.write("index.md", "% siunits: ignore\nIs {si}`1ms`,\nor {si}`2ms`.\n")
    assert project.build().warnings == [("index.md", 3, "missing-space")]


def test_sphinx_takes_each_file_by_its_own_name(project, monkeypatch):
    project.write("ignored_module.py", 'def f():\n    """Wait 13ms, or :si:`14ms`."""\n')
    monkeypatch.syspath_prepend(project.folder)
    ignores = {"api/": ["missing-space"], "*.inc.rst": ["missing-space"], "*.py": ["missing-space"]}
    project.configure(
        extensions=["sphinx_siunits", "sphinx.ext.autodoc"],
        siunits_prose="typeset",
        siunits_per_file_ignores=ignores,
    )
    project.write("api/a.rst", ":orphan:\n\nWait 10ms, or :si:`11ms`, at :si:`1 KHz`.\n")
    project.write("b.inc.rst", "Wait 12ms, or :si:`12ms`.\n")
    project.write(
        "index.rst",
        ".. include:: b.inc.rst\n\n.. autofunction:: ignored_module.f\n\nWait 15ms, :si:`16ms`.\n",
    )
    build = project.build()
    assert build.warnings == [("a.rst", 3, "wrong-case"), ("index.rst", 5, "missing-space")]
    assert re.findall("Wait [0-9]+ ?ms", plain(build.body().text)) == [
        "Wait 12ms",
        "Wait 13ms",
        "Wait 15 ms",
    ]


def test_docutils_counts_patterns_from_the_working_folder(tmp_path, caplog, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for pattern, expected in (("/index.rst", []), ("/other.rst", [(1, "missing-space")])):
        values = {"per_file_ignores": {pattern: ["missing-space"]}}
        assert HOSTS["docutils"]("Is :si:`5ms`\n", values, tmp_path, caplog)[1] == expected


def test_mkdocs_takes_each_page_by_its_own_name(tmp_path):
    (tmp_path / "docs").mkdir()
    (tmp_path / "mkdocs.yml").write_text("site_name: s\nmarkdown_extensions: [siunits]\n")
    (tmp_path / "siunits.toml").write_text('per_file_ignores = {"docs/a.md" = ["missing-space"]}')
    for name in ("a.md", "index.md"):
        (tmp_path / "docs" / name).write_text("Is {si}`5ms`\n")
    done = run(sys.executable, "-m", "mkdocs", "build", cwd=tmp_path)
    assert re.findall(r"(\S+): missing-space", done.err) == ["index.md:1:9"]
