"""Put the quantities back into link text, which Sphinx copies from a title as a plain string."""

from collections.abc import Iterator
from typing import Any
from weakref import WeakKeyDictionary

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform

from ...settings import Settings
from ...text.patterns import regex
from ..printing import written
from ..typesetting import Typed
from .config import settings_of
from .nodes import ascii_quantity, si_math, si_quantity
from .records import Title, current_record, records

_COPIED = (nodes.title, nodes.caption, nodes.term, nodes.rubric, nodes.field_name)
_ROLE = regex(r"(?::si:|\{si\})`([^`]*)`|`([^`]*)`:si:")
_INDEXES: WeakKeyDictionary[BuildEnvironment, dict[str, list[Title]]] = WeakKeyDictionary()


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _note_titles)
    app.connect("doctree-read", _label_sections, priority=600)  # after autosectionlabel
    app.connect("env-updated", _index_titles)
    app.add_post_transform(RepairLinks)


def _leaves(node: nodes.Node) -> Iterator[nodes.Node]:
    if isinstance(node, si_quantity | si_math | nodes.Text):
        yield node
    elif not isinstance(node, nodes.raw | nodes.image):
        for child in node.children:
            yield from _leaves(child)


def _piece(leaf: nodes.Node) -> str | Typed:
    """Sphinx prints the math of a title as source in a link, and ours reads better in ASCII."""
    if isinstance(leaf, si_quantity):
        return leaf.typed
    return str(leaf["si_ascii"]) if isinstance(leaf, si_math) else leaf.astext()


def _copied(parent: nodes.Element) -> Iterator[nodes.Element]:
    for node in parent.children:
        if isinstance(node, _COPIED) or (
            isinstance(node, addnodes.pending_xref) and node.get("refexplicit")
        ):
            yield node
        if isinstance(node, nodes.Element) and not isinstance(node, si_quantity):
            yield from _copied(node)


def _note_titles(app: Sphinx, doctree: nodes.document) -> None:
    """Those without a quantity too: 12 C may be a charge in one title, and 12 °C in another."""
    record = current_record(app.env)
    for node in _copied(doctree):
        leaves = list(_leaves(node))
        is_plain = all(isinstance(leaf, nodes.Text) for leaf in leaves)
        pieces = () if is_plain else tuple(map(_piece, leaves))
        # MyST takes its copy of a heading earlier, while the text is still as typed.
        typed = (
            leaf.typed.text if isinstance(leaf, si_quantity) else leaf.astext() for leaf in leaves
        )
        flats = dict.fromkeys(("".join(leaf.astext() for leaf in leaves), "".join(typed)))
        if isinstance(node, addnodes.pending_xref):
            anchors = [f"from {app.env.docname}"]
        else:
            anchors = [*node["ids"], *node.parent["ids"], app.env.docname]
        record.titles.extend((flat, Title(frozenset(anchors), pieces)) for flat in flats)


def _label_sections(app: Sphinx, doctree: nodes.document) -> None:
    """autosectionlabel takes a title with its markup, so that to add a role would break links."""
    if "sphinx.ext.autosectionlabel" not in app.extensions:
        return
    domain: Any = app.env.get_domain("std")
    prefix = f"{app.env.docname}:" if app.config.autosectionlabel_prefix_document else ""
    for section in doctree.findall(nodes.section):
        typed = prefix + getattr(section[0], "rawsource", "")
        name, plain = map(nodes.fully_normalize_name, (typed, _ROLE.sub(r"\1\2", typed)))
        if name in domain.labels and plain not in domain.labels:
            domain.labels[plain] = domain.labels[name]
            domain.anonlabels[plain] = domain.anonlabels[name]


def _index_titles(app: Sphinx, env: BuildEnvironment) -> None:
    index: dict[str, list[Title]] = {}
    for record in records(env).values():
        for flat, title in record.titles:
            index.setdefault(flat, []).append(title)
    _INDEXES[env] = {
        flat: titles for flat, titles in index.items() if any(title.pieces for title in titles)
    }


class RepairLinks(SphinxPostTransform):
    default_priority = 20  # after the references are resolved

    def run(self, **kwargs: Any) -> None:
        index = _INDEXES.get(self.env)
        if not index:
            return
        for link in self.document.findall(nodes.reference):
            if not (link.get("internal") or "refid" in link) or link.next_node(si_quantity):
                continue
            for text in list(link.findall(nodes.Text)):
                if not isinstance(text.parent, nodes.literal):
                    self._repair(link, text, index)

    def _repair(
        self, link: nodes.reference, text: nodes.Text, index: dict[str, list[Title]]
    ) -> None:
        flat = text.astext()
        if flat not in index and isinstance(link, addnodes.number_reference):
            captions = (title for title in index if title in text)
            flat = link["title"] if link["title"] in index else max(captions, key=len, default="")
        title = _meant(index.get(flat, []), link, self.env.docname)
        if title is None or not title.pieces:
            return
        settings = settings_of(self.config)
        before, found, after = text.astext().partition(flat)
        whole = (before, *title.pieces, after) if found else _numbered(before, title, settings)
        pieces = filter(None, whole)
        text.parent.replace(
            text,
            [nodes.Text(p) if isinstance(p, str) else ascii_quantity(p, settings) for p in pieces],
        )


def _numbered(text: str, title: Title, settings: Settings) -> list[str | Typed]:
    """The quantities of "Fig. %s at 5 ms", in the text that has the number filled in."""
    pieces: list[str | Typed] = []
    for typed in reversed([piece for piece in title.pieces if isinstance(piece, Typed)]):
        before, found, after = text.rpartition(written(typed, "ascii", settings))
        if found:
            text, pieces = before, [typed, after, *pieces]
    return [text, *pieces]


def _meant(titles: list[Title], link: nodes.reference, docname: str) -> Title | None:
    """Of titles that read alike in ASCII, the one that the link points at, if that can be told."""
    page, _, fragment = link.get("refuri", "").partition("#")
    target = link.get("refid") or fragment.rpartition("#")[2]
    target = target or page.lstrip("%./").removesuffix(".html").rstrip("/")
    for chosen in (
        titles,
        [title for title in titles if f"from {docname}" in title.anchors],
        [title for title in titles if target in title.anchors],
    ):
        if len({title.pieces for title in chosen}) == 1:
            return chosen[0]
    return None
