"""Print a quantity in each of Sphinx's own output formats.

This is done by the writers' visitors, since they also reach toctrees and page titles, which no
transform does.
"""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder

from ...rendering.ascii import UnbrokenAsciiWriter
from ...rendering.latex import HyperrefWriter
from ...rendering.targets import writer_for
from ...text.glyphs import NBSP
from .config import get_settings
from .nodes import si_math, si_quantity

# The text writer wraps at a no-break space too, so this holds its place until the end.
_PROTECTED_SPACE = "\x7f"
# makeinfo would curl the quotation marks that ISO 2955 uses for angles.
_TEXINFO_ESCAPES = str.maketrans(
    {"@": "@@", "{": "@{", "}": "@}", "'": "@U{0027}", "`": "@U{0060}"}
)


def wants_ascii(builder: Builder) -> bool:
    """Return whether the setting `ascii_builders` names the builder or its format."""
    names = get_settings(builder.config).ascii_builders
    return builder.format in names or builder.name in names


def write_for_builder(builder: Builder, node: si_quantity) -> str:
    """Return a quantity as plain text for a builder, with U+00A0 wherever no line may end."""
    settings = get_settings(builder.config)
    if wants_ascii(builder):
        return node.write(UnbrokenAsciiWriter, settings)
    return node.write("unicode", settings)


def _visit_html(translator: Any, node: si_quantity) -> None:
    """Write a quantity as a span of HTML."""
    settings = get_settings(translator.config)
    if wants_ascii(translator.builder):
        writer: Any = writer_for("html", settings)
        translator.body.append(
            writer.write_span("si", writer.write_text(node.write("ascii", settings)))
        )
    else:
        translator.body.append(node.write("html", settings))
    raise nodes.SkipNode


def _visit_latex(translator: Any, node: si_quantity) -> None:
    """Write a quantity as LaTeX."""
    settings = get_settings(translator.config)
    if wants_ascii(translator.builder):
        writer = writer_for("latex", settings)
        translator.body.append(
            writer.join_pieces([writer.write_text(node.write("ascii", settings))], ())
        )
    else:
        translator.body.append(node.write(HyperrefWriter, settings))
    raise nodes.SkipNode


def _visit_text(translator: Any, node: si_quantity) -> None:
    """Write a quantity as plain text that the writer will not wrap."""
    if "depart_document" not in vars(translator):
        _restore_spaces_at_end(translator)
    text = write_for_builder(translator.builder, node)
    translator.add_text(text.replace(NBSP, _PROTECTED_SPACE))
    raise nodes.SkipNode


def _restore_spaces_at_end(translator: Any) -> None:
    """Patch a text translator, so that our protected spaces become spaces once it has wrapped."""
    depart_document = translator.depart_document
    space = NBSP
    if wants_ascii(translator.builder):
        space = " "

    def depart_and_restore(document: nodes.document) -> None:
        """Finish the document as usual, and then turn the protected spaces into spaces."""
        depart_document(document)
        translator.body = translator.body.replace(_PROTECTED_SPACE, space)

    translator.depart_document = depart_and_restore


def _visit_man(translator: Any, node: si_quantity) -> None:
    """Write a quantity for a man page, as text that the writer escapes for roff."""
    translator.visit_Text(nodes.Text(write_for_builder(translator.builder, node)))
    raise nodes.SkipNode


def _visit_texinfo(translator: Any, node: si_quantity) -> None:
    """Write a quantity as Texinfo, with @w round each run that must stay on one line."""
    text = write_for_builder(translator.builder, node).translate(_TEXINFO_ESCAPES)
    text = text.replace("--", "-@w{}-")  # or makeinfo would join them into a dash
    if translator.escape_newlines:  # a title, or an argument that a comma would end
        text = text.replace(",", "@comma{}")
    runs = text.split(" ")
    for index, run in enumerate(runs):
        if run:
            runs[index] = "@w{" + run.replace(NBSP, " ") + "}"
    translator.body.append(" ".join(runs))
    raise nodes.SkipNode


def _visit_math_in_text(translator: Any, node: si_math) -> None:
    """Write an expanded formula in a format that prints math as source, in ASCII if asked."""
    tex = node.astext()
    if wants_ascii(translator.builder):
        tex = node["si_ascii"]
    nodes.math("", tex).walkabout(translator)
    raise nodes.SkipNode


VISITORS = {
    "html": _visit_html,
    "latex": _visit_latex,
    "text": _visit_text,
    "man": _visit_man,
    "texinfo": _visit_texinfo,
}


def setup(app: Sphinx) -> None:
    """Register our nodes with their visitors."""
    quantity_visitors: dict[str, Any] = {name: (visit, None) for name, visit in VISITORS.items()}
    app.add_node(si_quantity, **quantity_visitors)
    in_text = _visit_math_in_text, None
    app.add_node(si_math, text=in_text, man=in_text, texinfo=in_text)
