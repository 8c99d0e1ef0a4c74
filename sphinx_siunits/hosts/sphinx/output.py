"""What each builder prints. Visitors reach toctrees and page titles, as no transform does."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder

from ...rendering.ascii import UnbrokenAsciiWriter
from ...rendering.html import STYLE_SHEET
from ...rendering.latex import NO_CASE_CHANGE, HyperrefWriter
from ...rendering.targets import Target, writer_for
from ...text.glyphs import NBSP
from ..doctree.man import protect_title
from ..tables.doctree import align_tables
from .config import settings_of
from .latex_columns import keep_widths
from .nodes import padded_cell, si_math, si_quantity

# The text writer wraps at a no-break space too, so this holds its place until the end.
_TEXT_SPACE = "\x7f"
# makeinfo would curl the quotation marks that ISO 2955 uses for angles, and join hyphens.
_TEXINFO = str.maketrans({"@": "@@", "{": "@{", "}": "@}", "'": "@U{0027}", "`": "@U{0060}"})


def _wants_ascii(builder: Builder) -> bool:
    chosen = settings_of(builder.config).ascii_builders
    return builder.format in chosen or builder.name in chosen


def _plain(builder: Builder, node: si_quantity) -> str:
    """With U+00A0 for each space at which no line may end."""
    settings = settings_of(builder.config)
    if not _wants_ascii(builder):
        return node.written("unicode", settings)
    return node.written(UnbrokenAsciiWriter, settings)


def _visit_html(translator: Any, node: si_quantity) -> None:
    settings = settings_of(translator.config)
    if _wants_ascii(translator.builder):
        html: Any = writer_for("html", settings)
        translator.body.append(html.span("si", html.text(node.written("ascii", settings))))
    else:
        translator.body.append(node.written("html", settings))
    raise nodes.SkipNode


def _visit_latex(translator: Any, node: si_quantity) -> None:
    settings = settings_of(translator.config)
    if _wants_ascii(translator.builder):
        latex = writer_for("latex", settings)
        translator.body.append(latex.whole([latex.text(node.written("ascii", settings))], ()))
    else:
        translator.body.append(node.written(HyperrefWriter, settings))
    raise nodes.SkipNode


def _visit_text(translator: Any, node: si_quantity) -> None:
    if "depart_document" not in vars(translator):
        depart, space = (
            translator.depart_document,
            " " if _wants_ascii(translator.builder) else NBSP,
        )

        def depart_and_restore(document: nodes.document) -> None:
            depart(document)
            translator.body = translator.body.replace(_TEXT_SPACE, space)

        translator.depart_document = depart_and_restore
    translator.add_text(_plain(translator.builder, node).replace(NBSP, _TEXT_SPACE))
    raise nodes.SkipNode


def _visit_man(translator: Any, node: si_quantity) -> None:
    translator.visit_Text(nodes.Text(_plain(translator.builder, node)))
    raise nodes.SkipNode


def _visit_texinfo(translator: Any, node: si_quantity) -> None:
    text = _plain(translator.builder, node).translate(_TEXINFO).replace("--", "-@w{}-")
    if translator.escape_newlines:  # a title, or an argument that a comma would end
        text = text.replace(",", "@comma{}")
    runs = (f"@w{{{run.replace(NBSP, ' ')}}}" if run else "" for run in text.split(" "))
    translator.body.append(" ".join(runs))
    raise nodes.SkipNode


def _visit_math(translator: Any, node: si_math) -> None:
    tex = node["si_ascii"] if _wants_ascii(translator.builder) else node.astext()
    nodes.math("", tex).walkabout(translator)
    raise nodes.SkipNode


_VISITORS = {
    "html": _visit_html,
    "latex": _visit_latex,
    "text": _visit_text,
    "man": _visit_man,
    "texinfo": _visit_texinfo,
}


def setup(app: Sphinx) -> None:
    visitors: dict[str, Any] = {name: (visit, None) for name, visit in _VISITORS.items()}
    app.add_node(si_quantity, **visitors)
    in_text: dict[str, Any] = dict.fromkeys(("text", "man", "texinfo"), (_visit_math, None))
    app.add_node(si_math, **in_text)
    app.connect("doctree-resolved", _fit_to_builder)
    app.connect("builder-inited", _prepare)
    app.connect("write-started", _print_titles)
    app.connect("write-started", _print_contents)
    app.connect("build-finished", _restore_titles)


def _prepare(app: Sphinx) -> None:
    if app.builder.format == "html" and settings_of(app.config).html_style == "class":
        sheet = Path(app.outdir, "_static", "siunits.css")
        sheet.parent.mkdir(parents=True, exist_ok=True)
        sheet.write_text(STYLE_SHEET, "utf-8")
        app.add_css_file(sheet.name)
    if hasattr(app.builder, "get_refnodes"):
        _unicode_in_epub_contents(app.builder)
    elif app.builder.format == "latex":
        context: dict[str, Any] = getattr(app.builder, "context", {})
        context["preamble"] = f"{context.get('preamble', '')}\n{NO_CASE_CHANGE}"


def _in_page_titles(app: Sphinx) -> Iterator[si_quantity]:
    return (node for title in app.env.titles.values() for node in title.findall(si_quantity))


def _print_titles(app: Sphinx, builder: Builder) -> None:
    """A theme may take a page's title by astext(), as PyData does, and 25 °C would read 25 C.

    Sphinx makes link text of a copy, which has only the ASCII child that `links` knows it by.
    """
    for node in _in_page_titles(app) if builder.format == "html" else ():
        vars(node)["astext"] = partial(str, _plain(builder, node))


def _print_contents(app: Sphinx, builder: Builder) -> None:
    """Give a builder that has no visitor of ours plain text in the entries of its toctrees.

    Sphinx copies those from `env.tocs` after "doctree-resolved". The environment has been saved
    by now, so the cache keeps our nodes for other builders.
    """
    if builder.format in _VISITORS:
        return
    original = app.env.tocs
    app.env.tocs = dict(original)
    for docname, contents in original.items():
        if contents.next_node(lambda node: isinstance(node, si_quantity | si_math)):
            app.env.tocs[docname] = contents.deepcopy()
            _replace_with_plain_nodes(builder, app.env.tocs[docname])

    def restore(app: Sphinx, error: Exception | None) -> None:
        app.env.tocs = original
        app.disconnect(listener)

    listener = app.connect("build-finished", restore)


def _replace_with_plain_nodes(builder: Builder, tree: nodes.Element) -> None:
    """Replace our nodes with those of docutils, since a builder may look nodes up by name."""
    target = "ascii" if _wants_ascii(builder) else "unicode"
    for node in list(tree.findall(si_quantity)):
        node.replace_self(nodes.inline("", node.written(target, settings_of(builder.config))))
    for math in list(tree.findall(si_math)):
        math.replace_self(nodes.math("", math.astext()))


def _restore_titles(app: Sphinx, error: Exception | None) -> None:
    for node in _in_page_titles(app):
        vars(node).pop("astext", None)


def _unicode_in_epub_contents(builder: Any) -> None:
    """The epub builder takes its table of contents as plain text, past the visitors."""
    collect = builder.get_refnodes

    def get_refnodes(tree: nodes.Node, found: list[object]) -> object:
        for node in tree.findall(si_quantity) if isinstance(tree, nodes.document) else ():
            node[:] = [nodes.Text(_plain(builder, node))]
        return collect(tree, found)

    builder.get_refnodes = get_refnodes


def _fit_to_builder(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    builder = app.builder
    in_ascii = _wants_ascii(builder)

    def plain(node: nodes.Node) -> str | None:
        if isinstance(node, si_math):
            return str(node["si_ascii"])
        return _plain(builder, node) if isinstance(node, si_quantity) else None

    if builder.format in _VISITORS:
        target: Target | None = None if builder.format in ("html", "latex") else "unicode"
        target = UnbrokenAsciiWriter if in_ascii else target
        tables = align_tables(doctree, builder.format, target, padded_cell, settings_of(app.config))
        for group, aligned in tables if builder.format == "latex" else ():
            keep_widths(group, aligned)
    if in_ascii:
        for formula in doctree.findall(nodes.TextElement):  # Texinfo names its nodes by this text
            if "si_ascii" in formula:
                formula[:] = [nodes.Text(formula["si_ascii"])]
    if builder.format == "man":
        for title in doctree.findall(nodes.title):
            if title.next_node(lambda node: isinstance(node, si_quantity | si_math)):
                protect_title(title, plain)
    if builder.format not in _VISITORS:
        _replace_with_plain_nodes(builder, doctree)
