"""The real command beside the real git, as branches, hooks and CI use them."""

import json
import os
import sys

import pytest

from ..support import siunits


def places(done):
    return [(found["path"], found["line"]) for found in json.loads(done.out)]


@pytest.fixture
def commit(git, tmp_path):
    def write_and_commit(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        git("add", ".")
        git("commit", "-m", "A change")

    return write_and_commit


@pytest.mark.parametrize("reference", ["main", "main...", "main...HEAD"])
def test_since_compares_with_the_merge_base(check, git, commit, reference):
    commit({"a.md": "Wait 100ms.\n", "old.md": "It is 5mm.\n"})
    git("branch", "feature")
    git("rm", "old.md")
    commit({"a.md": "Wait 100 ms.\n"})
    git("checkout", "feature")
    commit({"new.md": "It is 6mm.\n"})
    assert places(check("--since", reference, "--format", "json")) == [("new.md", 1)]


def test_since_in_the_middle_of_a_merge(check, git, commit):
    commit({"a.md": "Fine.\n"})
    git("branch", "feature")
    commit({"theirs.md": "It is 5mm.\n"})
    git("checkout", "feature")
    commit({"ours.md": "It is 6mm.\n"})
    git("merge", "--no-commit", "main")
    assert places(check("--since", "main", "--format", "json")) == [("ours.md", 1)]


def test_since_in_a_shallow_clone(git, commit, tmp_path):
    commit({"a.md": "Fine.\n"})
    git("checkout", "-b", "feature")
    commit({"b.md": "It is 5mm.\n"})
    git("clone", "--depth=1", "--branch=feature", tmp_path.as_uri(), "clone")
    done = siunits("check", "--since", "origin/main", cwd=tmp_path / "clone")
    assert (done.returncode, "fetch-depth: 0" in done.err) == (2, True)
    git("-C", "clone", "fetch", "--depth=1", "origin", "main:refs/remotes/origin/main")
    done = siunits("check", "--since", "origin/main", cwd=tmp_path / "clone")
    assert (done.returncode, "fetch-depth: 0" in done.err) == (1, True)


def test_since_with_a_clean_filter(check, git, commit):
    def notebook(text):
        code = {"cell_type": "code", "outputs": ["output"] * 9}
        prose = {"cell_type": "markdown", "source": ["It is 5mm.\n", text]}
        return json.dumps({"cells": [code, prose]}, indent=1)

    git("config", "filter.strip.clean", "grep -v '\"output\"'")
    commit({".gitattributes": "*.ipynb filter=strip\n", "n.ipynb": notebook("Wait.")})
    done = check("--since", "HEAD", "--format", "json", files={"n.ipynb": notebook("Wait 100ms.")})
    assert [found["text"] for found in json.loads(done.out)] == ["100ms"]


@pytest.mark.parametrize("attributes", ["", "*.md working-tree-encoding=UTF-16\n"])
def test_since_in_utf16(check, commit, attributes):
    old = "上上上\n\nIt is 5mm.\n\n"  # half of each of these characters is a line feed
    commit({".gitattributes": attributes, "a.md": old.encode("utf-16")})
    files = {"a.md": f"{old}It is 6mm.\n".encode("utf-16")}
    assert places(check("--since", "HEAD", "--format", "json", files=files)) == [("a.md", 5)]


def test_since_passes_on_what_git_says(check, commit):
    commit({"a.md": "Fine.\n"})
    env = {"GIT_TEST_ASSUME_DIFFERENT_OWNER": "1", "GIT_CONFIG_GLOBAL": os.devnull}
    done = check("--since", "HEAD", env=env | {"GIT_CONFIG_NOSYSTEM": "1"})
    assert (done.returncode, "safe.directory" in done.err) == (2, True)


def test_since_takes_no_context_from_the_environment(check, commit):
    commit({"a.md": "It is 5mm.\n"})
    files, env = {"a.md": "It is 5mm.\nIt is 6mm.\n"}, {"GIT_DIFF_OPTS": "-u3"}
    assert places(check("--since=HEAD", "--format=json", files=files, env=env)) == [("a.md", 2)]


def test_a_hook_in_a_linked_worktree(git, commit, tmp_path):
    commit({".gitignore": "d/gen.md\nlinked\n", "d/a.md": "Fine.\n"})
    git("worktree", "add", "linked")
    (tmp_path / "linked/d/gen.md").write_text("It is 5mm.\n")
    hook = tmp_path / ".git/hooks/pre-commit"
    hook.parent.mkdir(exist_ok=True)
    hook.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m sphinx_siunits check d\n')
    hook.chmod(0o755)
    assert "No findings in 1 file" in git("-C", "linked", "commit", "--allow-empty", "-mA").err


@pytest.mark.parametrize("path", [".", "docs"])
def test_the_index_keeps_the_old_case(check, git, commit, tmp_path, path):
    commit({"Docs/a.md": "It is 5mm.\n"})
    git("config", "core.ignoreCase", "true")
    (tmp_path / "Docs").rename(tmp_path / "docs")
    assert places(check("--format", "json", path)) == [("docs/a.md", 1)]


def test_the_output_of_sphinx_is_skipped(check, project):
    project.write("index.rst", "It is 5mm.\n")
    project.build()
    assert places(check("--format", "json")) == [("index.rst", 1)]


def test_github_and_sarif_name_the_real_file_from_the_top(commit, tmp_path):
    commit({"docs/z.md": "It is 5mm.\n"})
    (tmp_path / "docs/b.md").symlink_to("z.md")

    def output(name, *paths):
        return siunits("check", "--format", name, *paths, cwd=tmp_path / "docs").out

    assert output("concise").startswith("z.md:1:7:")
    assert output("github").startswith("::warning file=docs/z.md,")
    (result,) = json.loads(output("sarif", "b.md"))["runs"][0]["results"]
    assert result["locations"][0]["physicalLocation"]["artifactLocation"] == {"uri": "docs/z.md"}


def test_sarif_has_what_github_requires_and_names_unread_files(check):
    log = json.loads(check("--format", "sarif", files={"a.md": "Fine."}).out)
    assert "sarif" in log["$schema"]
    assert all(rule["help"]["text"] for rule in log["runs"][0]["tool"]["driver"]["rules"])
    assert log["runs"][0]["invocations"][0]["executionSuccessful"]
    log = json.loads(check("--format", "sarif", files={"bin.txt": b"\0\0\0"}).out)
    (invocation,) = log["runs"][0]["invocations"]
    (notification,) = invocation["toolExecutionNotifications"]
    assert not invocation["executionSuccessful"]
    assert "binary" in notification["message"]["text"]
