"""Let Sphinx's search find a quantity under each of its spellings, and show it as printed."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from ...text.glyphs import SUPERSCRIPTS
from ...text.patterns import regex
from ..spellings import list_search_spellings
from .config import get_settings
from .nodes import si_quantity

_SPELLINGS_ATTRIBUTE = "siunits_search_spellings"
# The indexer drops 10⁶ as a number, and yet the search box requires it. With a character added it
# is indexed, and is found as the start of that word.
_POWER_OF_NUMBER = regex(f"(?<=[0-9])[{SUPERSCRIPTS[:10]}]+")


def setup(app: Sphinx) -> None:
    """Connect the handlers of this module."""
    app.connect("builder-inited", _extend_indexer)
    # Before the aligned columns turn their quantities into raw HTML.
    app.connect("doctree-resolved", _collect_spellings, priority=400)


def _has_search(app: Sphinx) -> bool:
    """Return whether the builder writes a search index."""
    return hasattr(app.builder, "index_page") and getattr(app.builder, "search", False)


def _collect_spellings(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Note the spellings of a page's quantities on its doctree, for the indexer."""
    if not _has_search(app):
        return
    settings = get_settings(app.config)
    is_printed_in_ascii = not {"html", app.builder.name}.isdisjoint(settings.ascii_builders)
    spellings: set[str] = set()
    for node in list(doctree.findall(si_quantity)):
        ancestors = _list_ancestors(node)
        if any("no-search" in ancestor["classes"] for ancestor in ancestors):
            continue
        printed, *others = list_search_spellings(node.typed, settings)
        spellings.update([printed, *others])
        is_in_title = any(isinstance(ancestor, nodes.title) for ancestor in ancestors)
        if is_in_title and not is_printed_in_ascii:
            node[:] = [nodes.Text(printed)]  # the list of results shows this text
    vars(doctree)[_SPELLINGS_ATTRIBUTE] = spellings


def _list_ancestors(node: nodes.Element) -> list[nodes.Element]:
    """Return the elements that contain a node, the nearest first."""
    ancestors = []
    while node.parent is not None:
        node = node.parent
        ancestors.append(node)
    return ancestors


def _extend_indexer(app: Sphinx) -> None:
    """Make the builder index each page with a last paragraph that holds the spellings.

    The paragraph is there only while the page is indexed, so no writer or extension sees it.
    """
    if not _has_search(app):
        return
    builder: Any = app.builder
    index_page = builder.index_page

    def index_page_with_spellings(pagename: str, doctree: nodes.document, title: str) -> None:
        """Index one page together with the spellings of its quantities."""
        spellings = vars(doctree).pop(_SPELLINGS_ATTRIBUTE, ())
        words = _POWER_OF_NUMBER.sub(r"\g<0>_", " ".join(sorted(spellings)))
        doctree.append(nodes.paragraph("", words))
        try:
            index_page(pagename, doctree, title)
        finally:
            doctree.pop()

    builder.index_page = index_page_with_spellings
