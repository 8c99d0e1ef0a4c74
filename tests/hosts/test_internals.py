"""The internals of other projects that we patch or read, with one test for each.

None of these is a documented interface. So each test asks the other project alone, and says which
of our modules relies on it: when one fails after an upgrade, that module is what to look at.
"""

import inspect
import io
from types import SimpleNamespace

import markdown
import pytest
from babel import Locale
from docutils import nodes
from docutils.core import publish_doctree, publish_string
from docutils.parsers import rst
from docutils.parsers.rst import roles, states
from docutils.transforms import Transform
from lsprotocol.types import TextDocumentItem
from markdown_it import MarkdownIt
from mdit_py_plugins.attrs import attrs_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mkdocs.structure.pages import Page, _RelativePathTreeprocessor
from pygls.workspace import Workspace
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders.latex.nodes import footnotemark
from sphinx.writers.latex import LaTeXTranslator
from sphinx.writers.texinfo import TexinfoTranslator
from sphinx.writers.text import TextTranslator

from ..support import need, run, soup

pytestmark = pytest.mark.filterwarnings(
    "ignore::PendingDeprecationWarning", "ignore::FutureWarning"
)
TABLE = "===== =====\na     b\n===== =====\n1     2\n===== =====\n"


def make_app(project, builder, **overrides):
    """Return a Sphinx application for the project, without our extension."""
    folder = project.folder
    overrides = {"extensions": ["myst_parser"], **overrides}
    conf = "".join(f"{name} = {value!r}\n" for name, value in overrides.items())
    project.write("conf.py", f"project = 'p'\nversion = copyright = '1'\n{conf}")
    out = folder / "_build"
    return Sphinx(folder, folder, out / builder, out / "cache", builder, None, None, io.StringIO())


def build(project, builder, source, name="index.rst", **overrides):
    """Build one page without our extension, and return the application."""
    project.write(name, source)
    app = make_app(project, builder, **overrides)
    app.build()
    return app


# docutils


def test_docutils_asks_the_parser_for_its_transforms(monkeypatch):
    """hosts/docutils.py patches Parser.get_transforms, and reads the transformer's components."""
    writers = []

    class Spy(Transform):
        default_priority = 880

        def apply(self):
            writers.append(self.document.transformer.components["writer"])

    get_transforms = rst.Parser.get_transforms
    monkeypatch.setattr(rst.Parser, "get_transforms", lambda self: [*get_transforms(self), Spy])
    publish_string("Text.", writer_name="manpage")
    assert [writer.supports("manpage") for writer in writers] == [True]


def test_docutils_keeps_local_roles_in_a_private_table():
    """hosts/docutils.py gets the settings back from roles._roles."""
    role = SimpleNamespace()
    roles.register_local_role("spy", role)
    assert roles._roles["spy"] is role


def test_docutils_keeps_a_backslash_as_nul():
    """hosts/doctree/reading.py and bare_commands.py read the escapes in a text node."""
    assert str(publish_doctree(r"a\ b\qty")[0][0]) == "a\0 b\0qty"


def test_the_man_writer_upper_cases_a_title_by_astext(project):
    """hosts/doctree/man.py gives a title a text with an `upper` of its own."""

    class Text(str):
        def upper(self):
            return "our upper"

    def patch_titles(app, doctree, docname):
        for title in doctree.findall(nodes.title):
            title.astext = lambda: Text("Two")

    project.write("index.rst", "One\n===\n\nTwo\n---\n")
    app = make_app(project, "man")
    app.connect("doctree-resolved", patch_titles)
    app.build()
    assert "our upper" in (app.outdir / "p.1").read_text("utf-8")


def test_docutils_counts_the_lines_of_an_include_from_its_start(tmp_path):
    """hosts/doctree/places.py adds the lines that were skipped, and confirms the sum."""
    (tmp_path / "part.inc").write_text("a\n\nb\n\nc\n")
    tree = publish_doctree(f".. include:: {tmp_path / 'part.inc'}\n   :start-line: 4\n")
    paragraph = tree.next_node(nodes.paragraph)
    assert (paragraph.source.endswith("part.inc"), paragraph.line) == (True, 1)


# Sphinx


def test_sphinx_keeps_the_raw_values_of_conf_py(project):
    """hosts/sphinx/config.py finds misspelt settings in config._raw_config."""
    assert make_app(project, "text", siunits_misspelt=1).config._raw_config["siunits_misspelt"] == 1


def test_the_text_translator_joins_its_body_when_it_leaves_the_document(project):
    """hosts/sphinx/visitors.py patches depart_document, and replaces text in `body`."""
    app = build(project, "text", "a\x7fb")
    doctree = app.env.get_doctree("index")
    translator = TextTranslator(doctree, app.builder)
    doctree.walkabout(translator)
    assert translator.body.strip() == "a\x7fb"


def test_the_text_writer_takes_the_width_of_a_column_from_the_tree(project):
    """hosts/tables/doctree.py raises "colwidth" for a padded cell."""
    project.write("index.rst", TABLE)
    app = make_app(project, "text")

    def widen(app, doctree, docname):
        doctree.next_node(nodes.colspec)["colwidth"] = 30

    app.connect("doctree-resolved", widen)
    app.build()
    assert "-" * 30 in (app.outdir / "index.txt").read_text("utf-8")


def test_the_texinfo_translator_says_when_it_is_in_an_argument(project):
    """hosts/sphinx/visitors.py reads escape_newlines."""
    seen = []

    class Spy(TexinfoTranslator):
        def visit_emphasis(self, node):
            seen.append(bool(self.escape_newlines))
            raise nodes.SkipNode

    project.write("index.rst", "*a*\n\n.. rubric:: *b*\n")
    app = make_app(project, "texinfo")
    app.set_translator("texinfo", Spy)
    app.build()
    assert seen == [False, True]


def test_the_epub_builder_collects_its_contents_with_get_refnodes(project):
    """hosts/sphinx/output.py patches it."""
    project.write("index.rst", "T\n=\n")
    app = make_app(project, "epub")
    get_refnodes, trees = app.builder.get_refnodes, []

    def spy(tree, result):
        trees.append(tree)
        return get_refnodes(tree, result)

    app.builder.get_refnodes = spy
    app.build()
    assert isinstance(trees[0], nodes.document)


def test_the_latex_builder_takes_its_preamble_from_its_context(project):
    """hosts/sphinx/output.py adds to builder.context["preamble"]."""
    project.write("index.rst", "Text.")
    app = make_app(project, "latex")
    app.builder.context["preamble"] = "% ours"
    app.build()
    assert "% ours" in (app.outdir / "p.tex").read_text("utf-8")


def test_the_latex_translator_asks_its_table_for_the_column_types(project):
    """hosts/sphinx/latex_columns.py patches get_colspec, and reads the rest."""
    seen = []

    class Spy(LaTeXTranslator):
        def visit_tgroup(self, node):
            table, get_colspec = self.table, self.table.get_colspec

            def spy():
                self.pushbody(["a"])
                seen.append((get_colspec().count("T"), table.get_table_type(), self.popbody()))
                assert not table.colspec
                return get_colspec()

            table.get_colspec = spy

    project.write("index.rst", TABLE)
    app = make_app(project, "latex")
    app.set_translator("latex", Spy)
    app.build()
    assert seen == [(2, "tabulary", ["a"])]


def test_tabulary_marks_a_fixed_column_with_a_macro():
    """hosts/sphinx/latex_columns.py defines TY@F and the column's number."""
    need("kpsewhich")
    with open(run("kpsewhich", "tabulary.sty").out.strip(), encoding="latin-1") as package:
        assert r"\csname TY@F\the\TY@count\endcsname" in package.read()


def test_the_latex_builder_has_a_node_for_a_repeated_footnote():
    """hosts/tables/doctree.py knows it by its name, since it must not import Sphinx."""
    assert footnotemark.__name__ == "footnotemark"


def test_the_environment_keeps_the_nodes_of_titles_and_contents(project):
    """hosts/sphinx/output.py changes env.titles and env.tocs while a build is written."""
    env = build(project, "text", "*T*\n===\n").env
    assert env.titles["index"].next_node(nodes.emphasis)
    assert env.longtitles["index"] is env.titles["index"]
    assert env.tocs["index"].next_node(nodes.emphasis)


def test_autosectionlabel_stores_a_title_with_its_markup(project):
    """hosts/sphinx/links.py copies such labels in the standard domain's two tables."""
    app = build(project, "text", "*T*\n===\n", extensions=["sphinx.ext.autosectionlabel"])
    domain = app.env.get_domain("std")
    assert "*t*" in domain.labels
    assert "*t*" in domain.anonlabels


def test_a_numbered_reference_keeps_its_format_as_its_title(project):
    """hosts/sphinx/links.py reads number_reference["title"]."""
    source = ":numref:`At %s <t>`\n\n.. _t:\n.. csv-table:: T\n\n   a, b\n"
    project.write("index.rst", source)
    app, titles = make_app(project, "html", numfig=True), []

    def spy(app, doctree, docname):
        titles.extend(link["title"] for link in doctree.findall(addnodes.number_reference))

    app.connect("doctree-resolved", spy)
    app.build()
    assert titles == ["At %s"]


def test_the_index_domain_keeps_its_entries_by_document(project):
    """hosts/sphinx/glossary.py rewords them."""
    app = build(project, "text", ".. glossary::\n\n   Load\n      It.\n")
    entries = app.env.get_domain("index").entries["index"]
    assert entries == [("single", "Load", "term-Load", "main", None)]


def test_the_html_builder_indexes_the_resolved_doctree_with_index_page(project):
    """hosts/sphinx/search.py patches it, and reads builder.search."""
    project.write("index.rst", "T\n=\n")
    app, trees = make_app(project, "html"), []
    app.connect("doctree-resolved", lambda app, doctree, docname: trees.append(doctree))
    app.builder.index_page = lambda pagename, doctree, title: trees.append(doctree)
    app.builder.dump_search_index = lambda: None  # it is empty
    app.build()
    assert app.builder.search
    assert trees[0] is trees[1]


def test_sphinx_marks_translated_text_and_the_text_of_fields(project):
    """hosts/doctree/places.py reads the attributes "translated" and "translatable"."""
    project.write("locale/de/LC_MESSAGES/index.po", 'msgid "Yes"\nmsgstr "Ja"\n')
    project.write("index.rst", "Yes\n\n.. py:function:: f(x)\n\n   :param x: It.\n")
    app, seen = make_app(project, "text", language="de", locale_dirs=["locale"]), []

    class Spy(Transform):
        default_priority = 700

        def apply(self):
            for node in self.document.findall(nodes.TextElement):
                seen.extend(name for name in ("translated", "translatable") if node.get(name))

    app.add_transform(Spy)
    app.build()
    assert {*seen} == {"translated", "translatable"}


# MyST and myst-nb


def test_myst_gives_a_role_its_renderer_and_marks_aligned_cells(project):
    """hosts/doctree/substitutions.py and hosts/tables/doctree.py read these."""
    project.write("index.md", "---\nmyst:\n  substitutions: {a: b}\n---\n\n| {spy}`x` |\n|--:|\n")
    app, seen = make_app(project, "text"), []

    def spy(name, rawtext, text, line, inliner, *_, **__):
        seen.append(inliner._renderer.md_config.substitutions)
        return [], []

    app.add_role("spy", spy)
    app.build()
    assert seen == [{"a": "b"}]
    assert "text-right" in app.env.get_doctree("index").next_node(nodes.entry)["classes"]


def test_myst_nb_marks_the_output_of_a_cell():
    """hosts/doctree/reading.py reads the attribute "nb_element"."""
    from myst_nb.core import render

    assert 'nb_element="cell_code_output"' in inspect.getsource(render)


# markdown-it-py


def test_the_names_of_markdown_its_rules_and_tokens():
    """hosts/markdown_it.py places its rules by these, and knows the plugins' tokens."""
    md = MarkdownIt().use(footnote_plugin).use(dollarmath_plugin).use(attrs_plugin)
    rules = md.get_all_rules()
    assert {"text", "attr"} <= {*rules["inline"]}
    assert rules["core"].index("footnote_tail") < rules["core"].index("linkify")
    tokens = md.parse("$x$[^a]\n\n[^a]: b")
    formula, reference = tokens[1].children
    opening = next(token for token in tokens if token.type == "footnote_open")
    assert (formula.type, reference.type) == ("math_inline", "footnote_ref")
    assert opening.meta["id"] == reference.meta["id"]


# Python-Markdown, MkDocs and their extensions


def test_python_markdown_stashes_html_behind_placeholders():
    """hosts/python_markdown.py reads the stash, and places its processors by these priorities."""
    md = markdown.Markdown(extensions=["toc"])
    assert md.htmlStash.store("<b>") == markdown.util.HTML_PLACEHOLDER % 0
    assert md.htmlStash.rawHtmlBlocks == ["<b>"]
    inline, tree = (dict(registry._priority) for registry in (md.inlinePatterns, md.treeprocessors))
    assert 195 > inline["backtick"] > 184 > inline["escape"]
    assert tree["toc"] > 3.9 > tree["unescape"]


def test_a_footnote_of_python_markdown_has_its_label_in_its_id():
    """hosts/python_markdown.py finds the footnote's definition by it."""
    html = markdown.markdown("a[^b]\n\n[^b]: c", extensions=["footnotes"])
    assert soup(html).li["id"] == "fn:b"


def test_mkdocs_registers_a_processor_that_knows_the_file():
    """hosts/mkdocs_log.py reads `file` from the tree processor "relpath"."""
    md = markdown.Markdown()
    _RelativePathTreeprocessor("file", None, None)._register(md)
    assert md.treeprocessors["relpath"].file == "file"
    assert "_RelativePathTreeprocessor(" in inspect.getsource(Page.render)


def test_the_snippets_extension_parses_each_file_with_parse_snippets(tmp_path):
    """hosts/mkdocs_log.py patches it."""
    (tmp_path / "part.md").write_text("Text.")
    options = {"pymdownx.snippets": {"base_path": [str(tmp_path)]}}
    md = markdown.Markdown(extensions=[*options], extension_configs=options)
    processor, calls = md.preprocessors["snippet"], []
    parse_snippets = processor.parse_snippets

    def spy(lines, *args, **kwargs):
        calls.append((lines, args[:1]))
        return parse_snippets(lines, *args, **kwargs)

    processor.parse_snippets = spy
    md.convert('--8<-- "part.md"')
    assert calls[-1] == (["Text."], (str(tmp_path / "part.md"),))


@pytest.mark.parametrize(
    ("generic", "selector"), [(True, "span.arithmatex"), (False, "script[type^='math/tex']")]
)
def test_arithmatex_marks_its_formulas(generic, selector):
    """hosts/arithmatex.py finds them by these."""
    options = {"pymdownx.arithmatex": {"generic": generic}}
    html = markdown.markdown("$x$", extensions=[*options], extension_configs=options)
    assert "x" in soup(html).select_one(selector).string


def test_highlighted_code_has_its_title_in_a_div_of_that_class():
    """hosts/python_markdown.py passes over such a div."""
    extensions = ["pymdownx.highlight", "pymdownx.superfences"]
    html = markdown.markdown('```py title="a"\nx\n```', extensions=extensions)
    assert html.startswith('<div class="highlight"><span class="filename">a')


# Outside the hosts


def test_the_rest_parser_is_a_machine_of_states():
    """fixing/verify/rst_parser.py subclasses the states, and replaces these members."""
    assert states.Body in states.state_classes
    assert states.Body.directive in [method for method, _ in states.Body.explicit.constructs]
    assert isinstance(states.RSTState.nested_sm_cache, list)
    assert {"directive", "type_name"} <= set(
        inspect.signature(states.Body.run_directive).parameters
    )
    assert {"rawsource", "role"} <= set(inspect.signature(states.Inliner.interpreted).parameters)


def test_a_block_rule_of_markdown_it_sees_tables_of_lines():
    """sources/markdown/ reads these tables, and with fixing/verify/markdown.py the references."""
    seen, env = [], {}

    def look(state, line, end, silent):
        seen.append((state.bMarks[line], state.tShift[line], state.sCount[line]))
        return False

    parser = MarkdownIt()
    parser.block.ruler.before("paragraph", "look", look)
    parser.parse("[a]: b\n\n  text\n", env)
    assert (seen, list(env["references"])) == ([(8, 2, 2)], ["A"])


def test_babel_keeps_the_patterns_of_units_in_private_data():
    """rendering/cldr_names.py reads Locale._data."""
    data = Locale("de")._data
    assert data["unit_patterns"]["length-meter"]["long"]["other"] == "{0} Meter"
    assert data["compound_unit_patterns"]["per"]["long"]


def test_pygls_keys_its_documents_by_the_unquoted_uri():
    """cli/lsp/workspace.py looks a document up in that way."""
    workspace = Workspace(None)
    workspace.put_text_document(TextDocumentItem("file:///a%20b.md", "markdown", 1, ""))
    assert list(workspace.text_documents) == ["file:///a b.md"]
