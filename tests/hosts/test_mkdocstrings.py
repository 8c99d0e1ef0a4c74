"""A real MkDocs build with docstrings in it."""

import re
import sys

from ..support import plain, run, soup

CONFIG = """
site_name: s
theme: {name: mkdocs, navigation_depth: 6}
plugins: [{mkdocstrings: {handlers: {python: {options: {summary: true}}}}}]
markdown_extensions: [{siunits: {prose: typeset}}]
"""
MODULE = '''
"""The scale."""


def weigh(load):
    """Up to {si}`6 Kg`.

    # Within 10uF

    Args:
        load: At most "5ms", or
            {si}`7 Kg`.
    """
'''


def test_an_error_in_a_docstring_names_its_own_file_once(project):
    project.write("mkdocs.yml", CONFIG)
    project.write("scale.py", MODULE)
    project.write("docs/index.md", "# At {si}`1 uV`\n\n::: scale\n\nOr {si}`6 Kg`.\n")
    done = run(sys.executable, "-m", "mkdocs", "build", cwd=project.folder)
    assert re.findall(r"WARNING +- +(\S+[0-9]): ", done.err) == [
        "scale.py:5:19",
        "scale.py:10:24",
        "scale.py:11:18",
        "index.md:5:9",
    ], done.err
    page = soup((project.folder / "site/index.html").read_text("utf-8"))
    assert "Up to 6 kg." in plain(page.text)
    assert [plain(each.text).strip() for each in page.find_all(id="scale.weigh--within-10uf")] == [
        "Within 10 μF"
    ]
    assert page.find("a", href="#scale.weigh--within-10uf").text == "Within 10uF"


def test_the_internals_that_we_read(project):
    """hosts/mkdocs_log.py and python_markdown.py rely on these. See test_internals.py."""
    spy = """
    from markdown.extensions import Extension
    from markdown.preprocessors import Preprocessor

    class Spy(Preprocessor):
        def run(self, lines):
            if "mkdocstrings_headings_list" in self.md.treeprocessors:
                context = self.md.inlinePatterns["mkdocs-autorefs"].hook.get_context()
                print("docstring of", context.filepath, context.lineno)
            return lines

    class SpyExtension(Extension):
        def extendMarkdown(self, md):
            md.preprocessors.register(Spy(md), "spy", 200)
    """
    project.write("spy.py", spy)
    project.write("scale.py", 'X = 1\n"""It."""\n')
    project.write("docs/index.md", "::: scale.X\n")
    project.write("mkdocs.yml", CONFIG.replace("{siunits: {prose: typeset}}", "'spy:SpyExtension'"))
    done = run(sys.executable, "-m", "mkdocs", "build", cwd=project.folder)
    assert "scale.py 2" in done.out, done.err
    assert '<div class="doc doc-' in (project.folder / "site/index.html").read_text("utf-8")
