"""`siunits check` follows the include directives of reST and MyST."""

import re

from ..support import run, siunits

WRONG = "It runs at 10KHz.\n"


def check(project, *arguments):
    """Return the file and the line of each wrong case that the command reports."""
    done = siunits("check", "--format", "concise", *arguments, cwd=project.folder)
    assert done.returncode in (0, 1), done.err
    return re.findall(r"(?m)^(\S+:[0-9]+):[0-9]+: wrong-case", done.out)


def test_each_file_is_checked_once_in_the_syntax_of_its_page(project):
    project.write("docs/a.rst", ".. include:: x.inc\n\n.. note::\n\n   .. include:: x.inc\n")
    project.write("docs/b.md", "```{include} y.txt\n```\n")
    project.write("docs/x.inc", f"Code::\n\n   {WRONG}\n{WRONG}")
    project.write("docs/y.txt", f"~~~\n{WRONG}~~~\n\n{WRONG}")
    assert sorted(check(project, "docs")) == ["docs/x.inc:5", "docs/y.txt:5"]
    siunits("check", "--fix", "docs", cwd=project.folder)
    assert (project.folder / "docs/x.inc").read_text().endswith(f"{WRONG}\nIt runs at 10 kHz.\n")


def test_a_cycle_and_a_missing_file_do_no_harm(project):
    project.write("a.rst", ".. include:: x.inc\n.. include:: gone.inc\n.. include:: <isonum.txt>\n")
    project.write("x.inc", f".. include:: y.inc\n.. include:: a.rst\n\n{WRONG}")
    project.write("y.inc", f".. include:: x.inc\n\n{WRONG}")
    assert check(project) == ["x.inc:4", "y.inc:3"]


def test_code_and_quoted_directives_are_not_followed(project):
    project.write("a.rst", ".. include:: x.inc\n   :literal:\n\nWrite::\n\n   .. include:: x.inc\n")
    project.write("b.md", "````md\n```{include} x.inc\n```\n````\n")
    project.write("x.inc", WRONG)
    assert check(project) == []


def test_only_the_included_part_is_reported(project):
    project.write("a.rst", ".. include:: x.c\n   :start-after: BEGIN\n   :end-before: END\n")
    project.write("x.c", f"{WRONG}\nBEGIN\n\n{WRONG}\nEND\n\n{WRONG}")
    assert check(project) == ["x.c:5"]


def test_a_leading_slash_counts_from_the_source_folder(project):
    project.write("part/a.rst", ".. include:: /shared/x.inc\n")
    project.write("shared/x.inc", WRONG)
    assert check(project, "part") == ["shared/x.inc:1"]


def test_it_stays_in_the_project_and_obeys_exclude_and_git(project):
    names = ["../../outside.inc", "link.inc", "../top.inc", "made.inc", "vendor.inc"]
    project.write("repo/docs/a.rst", "".join(f".. include:: {name}\n" for name in names))
    for name in ("outside.inc", "repo/top.inc", "repo/docs/made.inc", "repo/docs/vendor.inc"):
        project.write(name, WRONG)
    (project.folder / "repo/docs/link.inc").symlink_to(project.folder / "outside.inc")
    project.write("repo/.gitignore", "made.inc\n")
    project.write("repo/siunits.toml", 'exclude = ["vendor.inc"]\n')
    run("git", "init", "-q", cwd=project.folder / "repo")
    assert check(project, "repo/docs") == ["repo/top.inc:1"]
