"""The manual, and the shape of the package."""

import ast
import graphlib
import json
import re
import sys
from importlib.util import resolve_name

import pytest

from sphinx_siunits import parse, render

from .support import ROOT, plain, run, siunits

LAYERS = [
    ("text", "model", "version"),
    ("units",),
    ("values",),
    ("settings", "project"),
    ("parsing", "rendering"),
    ("rules",),
    ("conversions",),
    ("quantities",),
    ("detection", "sources"),
    ("linting",),
    ("fixing",),
    ("documents",),
    ("hosts",),
    ("cli", "__main__"),
]


@pytest.mark.parametrize("builder", ["html", "doctest"])
def test_the_manual_builds_and_its_examples_run(tmp_path, builder):
    done = run(
        sys.executable, "-m", "sphinx", "-W", "-b", builder, str(ROOT / "docs"), str(tmp_path)
    )
    assert done.returncode == 0, done.out + done.err


def test_the_manual_passes_its_own_checker():
    done = siunits("check", "docs", "README.md", cwd=ROOT)
    assert done.returncode == 0, done.out


def test_the_readme_repeats_the_figures_of_the_manual():
    readme, manual = ((ROOT / n).read_text("utf-8") for n in ("README.md", "docs/measurements.rst"))
    figures = re.findall(r"[0-9.]*[0-9]", readme.partition("## Figures")[2].partition("##")[0])
    assert figures
    assert set(figures) <= set(re.findall(r"[0-9.]*[0-9]", manual))


def test_the_readme_shows_what_the_role_prints():
    lines = (ROOT / "README.md").read_text("utf-8").splitlines()
    rows = [line.split("|")[1:-1] for line in lines if line.startswith("| `` :si:")]
    assert rows
    for role, *cells in rows:
        expression = parse(role.strip("` ").removeprefix(":si:`"))
        assert [cell.strip("` ") for cell in cells] == [
            plain(render(expression)),
            render(expression, "ascii"),
            " ".join(finding.rule for finding in expression.findings),
        ]


def test_the_readme_links_every_page_of_the_manual():
    linked = set(re.findall(r"\(docs/([\w-]+)\.rst\)", (ROOT / "README.md").read_text("utf-8")))
    assert linked == {page.stem for page in (ROOT / "docs").glob("*.rst")} - {"index"}


def imports():
    """What each module imports of the package, inside functions too."""
    paths = sorted((ROOT / "sphinx_siunits").rglob("*.py"))
    names = {
        ".".join(p.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): p
        for p in paths
    }
    graph = {}
    for name, path in names.items():
        package = name if path.stem == "__init__" else name.rpartition(".")[0]
        graph[name] = set()
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                home = resolve_name("." * node.level + (node.module or ""), package)
                modules = (f"{home}.{alias.name}" for alias in node.names)
                graph[name] |= {module if module in names else home for module in modules}
    del graph["sphinx_siunits"]
    return graph


def test_imports_run_one_way():
    level = {part: index for index, layer in enumerate(LAYERS) for part in layer}
    graph = imports()
    assert not [name for name, found in graph.items() if "sphinx_siunits" in found]
    upward = [
        (a, b)
        for a, found in graph.items()
        for b in found
        if level[b.split(".")[1]] > level[a.split(".")[1]]
    ]
    assert upward == []
    assert list(graphlib.TopologicalSorter(graph).static_order())  # it raises on a cycle


def test_no_labelled_page_counts_twice_and_no_project_is_in_both_sets():
    lines = (ROOT / "tests/accuracy/labels.jsonl").read_text("utf-8").splitlines()
    pages = list(map(json.loads, lines))
    assert len({(page["repository"], page["path"]) for page in pages}) == len(pages)
    projects = {page["repository"] for page in pages}
    assert len({(page["repository"], page["split"]) for page in pages}) == len(projects)
