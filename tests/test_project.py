"""The manual, and the shape of the package."""

import ast
import graphlib
import sys
from importlib.util import resolve_name

import pytest

from sphinx_siunits import render

from .support import ROOT, plain, run, siunits

LAYERS = [
    (
        "glyphs",
        "patterns",
        "model",
        "settings",
        "version",
        "decoding",
        "gitignore",
        "project",
        "edits",
        "mapped_text",
        "pages",
    ),
    ("units",),
    ("parsing", "rendering"),
    ("rules",),
    ("quantities",),
    ("finding", "sources"),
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


def test_the_table_in_the_readme():
    lines = (ROOT / "README.md").read_text("utf-8").splitlines()
    rows = [
        [cell.strip(" `") for cell in ln.split("|")[1:4]]
        for ln in lines
        if ":si:" in ln and ln[0] == "|"
    ]
    assert rows
    for typed, printed, in_ascii in rows:
        text = typed.removeprefix(":si:`")
        assert (plain(render(text)), render(text, "ascii")) == (plain(printed), in_ascii)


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
