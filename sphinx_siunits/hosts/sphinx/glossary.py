"""Glossary terms that hold a quantity.

Sphinx knows a term by the text that was typed, such as "50 Ohm load". Here the general index gets
the printed form instead, and ``:term:`` finds the term under any spelling of its quantities.
"""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.nodes import make_refnode

from ...settings import Settings
from ...text.glyphs import CANONICAL
from ..spellings import list_search_spellings, normalize_spaces
from .config import get_settings
from .nodes import si_quantity
from .records import Term, get_current_record, get_records


def setup(app: Sphinx) -> None:
    """Connect the handlers of this module."""
    app.connect("doctree-read", _note_terms)
    app.connect("missing-reference", _resolve_term, priority=400)  # before intersphinx


def _note_terms(app: Sphinx, doctree: nodes.document) -> None:
    """Record a document's glossary terms that hold a quantity, and reword their index entries."""
    settings = get_settings(app.config)
    record = get_current_record(app.env)
    index_domain: Any = app.env.get_domain("index")
    entries = index_domain.entries.get(app.env.docname, [])
    if not entries:  # each term has one
        return
    printed_by_anchor = {}
    for glossary in doctree.findall(addnodes.glossary):
        for term in glossary.findall(nodes.term):
            if term["ids"] and term.next_node(si_quantity):
                spellings = _list_spellings(term, settings)
                record.terms.append(Term(term["ids"][0], term.astext(), spellings))
                printed_by_anchor[term["ids"][0]] = spellings[0]
    if "html" in settings.ascii_builders:
        return
    # Only the HTML builders read these entries. LaTeX reads those in the doctree.
    for position, (kind, _, anchor, *rest) in enumerate(entries):
        if anchor in printed_by_anchor:
            entries[position] = (kind, printed_by_anchor[anchor], anchor, *rest)


def _list_spellings(term: nodes.term, settings: Settings) -> tuple[str, ...]:
    """Return the spellings of a whole term, the printed one first."""
    pieces = list(_spell_pieces(term, settings))
    spellings = []
    for choices in zip_longest(*pieces):
        chosen = [choice or piece[0] for choice, piece in zip(choices, pieces, strict=True)]
        spellings.append(normalize_spaces("".join(chosen)))
    return tuple(spellings)


def _spell_pieces(node: nodes.Node, settings: Settings) -> Iterator[tuple[str, ...]]:
    """Yield the spellings of each quantity and of each run of text in a node, in order."""
    if isinstance(node, si_quantity):
        yield list_search_spellings(node.typed, settings)
    elif isinstance(node, nodes.Text):
        yield (node.astext(),)
    else:
        for child in node.children:
            yield from _spell_pieces(child, settings)


def _resolve_term(
    app: Sphinx, env: BuildEnvironment, reference: addnodes.pending_xref, content: nodes.Element
) -> nodes.reference | None:
    """Return the link for a ``:term:`` that Sphinx could not resolve, if we know its term."""
    if (reference.get("refdomain"), reference.get("reftype")) != ("std", "term"):
        return None
    target = normalize_spaces(reference["reftarget"]).translate(CANONICAL)
    terms = [
        (docname, term) for docname, record in get_records(env).items() for term in record.terms
    ]
    from_docname = reference.get("refdoc", env.docname)
    for docname, term in terms:
        if any(target == spelling.translate(CANONICAL) for spelling in term.spellings):
            if not reference.get("refexplicit"):
                content[:] = [nodes.Text(term.ascii_text)]  # `links` typesets this as the term
            return make_refnode(app.builder, from_docname, docname, term.anchor, content)
    for docname, term in terms:  # Sphinx, too, ignores the case if it must
        if any(target.casefold() == spelling.casefold() for spelling in term.spellings):
            return make_refnode(app.builder, from_docname, docname, term.anchor, content)
    return None
