"""Which files a run covers, beside git's own answer."""

import json
import os
import shutil

from hypothesis import given, settings
from hypothesis import strategies as st

from sphinx_siunits.cli.discovery import Discovery
from sphinx_siunits.cli.options import Configuration

from ..support import need, run

NAMES = [
    *"1.md a.md b.md z.md ].md -.md !a.md #a.md é.md a/x.md a/b/x.md a/b/a.md".split(),
    *"d/b.md d/keep.md s/d/x.md ab/d.md".split(),
    "a b.md",
]
PIECES = [
    *"* ** ? / / ! a b d s x .md .md keep [a-b] [z-a] [!a] [^a] []] [[:digit:]] ".split(),
    *"[[:foo:]] [ \\ \\! \\# # [a-] [\\]] é".split(),
    *(" ", "\\ "),
]
patterns = st.lists(
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join), max_size=4
)
IDIOMS = [["*", "!*/", "!*.md"], ["d/**", "!d/keep.md"], ["a/**/"], ["[z-a].md"], ["**/d", "!s/d"]]


def paths(done):
    return [found["path"].replace(os.sep, "/") for found in json.loads(done.out)]


def test_patterns_agree_with_git(tmp_path):
    """Ours are read in a copy that is no repository, and as the exclude setting."""
    need("git")
    for name in NAMES:
        (tmp_path / "git" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "git" / name).touch()
    shutil.copytree(tmp_path / "git", tmp_path / "plain")
    shutil.copytree(tmp_path / "git", tmp_path / "set")
    run("git", "init", cwd=tmp_path / "git")

    def ours(folder):
        found = Discovery(Configuration({}), print).find_files([str(tmp_path / folder)])
        return {os.path.relpath(name, tmp_path / folder) for name in found}

    @settings(max_examples=150)
    @given(patterns | st.sampled_from(IDIOMS))
    def agree(lines):
        for folder in ("git", "plain"):
            (tmp_path / folder / ".gitignore").write_text("\n".join(lines), "utf-8")
        excluded = json.dumps([line for line in lines if line.strip()])
        (tmp_path / "set/pyproject.toml").write_text(f"[tool.siunits]\nexclude = {excluded}")
        listed = run("git", "ls-files", "-zo", "--exclude-standard", cwd=tmp_path / "git").out
        theirs = {name for name in listed.split("\0") if name.endswith(".md")}
        assert ours("plain") == ours("set") == ours("git") == theirs

    agree()


def test_in_a_repository_git_has_the_last_word(check, tmp_path):
    need("git")
    run("git", "init", cwd=tmp_path)
    files = dict.fromkeys(("a.md", "forced.md", "local.md", "out/b.md"), "5mm")
    check(files=files | {".gitignore": "forced.md\nout\n", ".git/info/exclude": "local.md\n"})
    run("git", "add", "-f", "forced.md", cwd=tmp_path)
    assert paths(check("--format", "json")) == ["a.md", "forced.md"]
    assert paths(check("--format", "json", "out")) == ["out/b.md"]


def test_exclude_holds_for_a_link_and_above_another_project(check, tmp_path):
    files = dict.fromkeys(("real.txt", "vendor/p/x.md", "docs/a.md"), "5mm") | {
        "pyproject.toml": '[tool.siunits]\nexclude = ["vendor", "docs/c.md"]',
        "vendor/p/pyproject.toml": "[tool.siunits]",
    }
    check(files=files)
    (tmp_path / "docs/c.md").symlink_to("../real.txt")
    assert paths(check("--format", "json", "docs", "docs/c.md", "vendor/p/x.md")) == ["docs/a.md"]


def test_which_files_are_checked(check, tmp_path):
    names = [
        "a.md",
        "b.py",
        "out/c.md",
        "d/e.txt",
        "d/gen.md",
        "d/keep.gen.md",
        "old/f.rst",
        "requirements.txt",
    ]
    files = dict.fromkeys(names, "5mm") | {
        ".git/HEAD": "",
        ".gitignore": "out/\n*gen.md\n\\\n",
        "d/.gitignore": "!keep.gen.md",
        "pyproject.toml": '[tool.siunits]\nexclude = ["/old"]',
    }
    assert paths(check("--format", "json", files=files)) == ["a.md", "d/e.txt", "d/keep.gen.md"]
    assert paths(check("--format", "json", "d", "d/e.txt")) == ["d/e.txt", "d/keep.gen.md"]
    assert paths(check("--format", "json", "out/c.md", "old/f.rst")) == ["out/c.md"]
