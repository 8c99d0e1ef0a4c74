"""Zensical, which reads mkdocs.yml, tells an extension its page in another way than MkDocs."""

import sys

import pytest

from ..support import run


def test_a_finding_names_its_page_and_its_line(tmp_path):
    pytest.importorskip("zensical")  # no extra has it, since it needs a recent Markdown
    (tmp_path / "docs").mkdir()
    (tmp_path / "mkdocs.yml").write_text("site_name: s\nmarkdown_extensions: [siunits]\n")
    (tmp_path / "siunits.toml").write_text('per_file_ignores = {"docs/old.md" = ["wrong-case"]}')
    for name in ("index.md", "old.md"):
        (tmp_path / "docs" / name).write_text("---\ntitle: T\n---\n\nIt is {si}`5 Kg`.\n")
    done = run(sys.executable, "-m", "zensical", "build", cwd=tmp_path)
    (line,) = (line for line in (done.out + done.err).splitlines() if "wrong-case" in line)
    assert "index.md:5:12: wrong-case" in line
