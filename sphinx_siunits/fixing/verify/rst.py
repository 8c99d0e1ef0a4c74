"""Outline reST as docutils reads it. Directives and roles get stand-ins that run nothing."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from docutils import nodes, utils
from docutils.parsers import rst
from docutils.parsers.rst import directives
from docutils.parsers.rst.directives.tables import CSVTable

from ...settings import Settings
from ...sources.directives import LINK_ROLES, OPEN_ENDED, holds_prose
from . import IGNORE_COMMENT, MALFORMED, ROLE_OPENING, Leaf, Text, Unparsable, rst_parser

_VERBATIM = (nodes.FixedTextElement, nodes.literal, nodes.title_reference, nodes.option_group)
# Anchors change with the text of a heading or a link. The others say where a node stood.
_DERIVED_ATTRIBUTES = {"ids", "names", "dupnames", "name", "backrefs", "colwidth", "line"}
_ERROR_LEVEL = 3
_SI_ROLE = re.compile(r":si:`(?P<prefixed>[^`]*)`|`(?P<suffixed>[^`]*)`:si:")


def outline(source: str, settings: Settings) -> list[Leaf]:
    """Return the leaves of a reST document."""
    source = source.removeprefix("\N{BYTE ORDER MARK}")
    try:
        document = rst_parser.parse(source, partial(_find_directive, settings), _run_role)
        return list(_flatten(document))
    except Exception as error:  # docutils fails in many ways on what is not reST
        raise Unparsable from error


def _flatten(node: nodes.Node) -> Iterator[Leaf]:
    """Yield the leaves of a node and of all below it."""
    if not isinstance(node, nodes.Element):
        yield Text(node.astext())
    elif isinstance(node, nodes.system_message):
        yield "message", node["level"]
        if node["level"] >= _ERROR_LEVEL:  # the text that an error quotes is nowhere else
            for quoted in node.findall(nodes.literal_block):
                yield MALFORMED, quoted.astext()
    else:
        yield from _flatten_element(node)


def _flatten_element(element: nodes.Element) -> Iterator[Leaf]:
    """Yield the outline of a docutils element: its tag and attributes, then its content."""
    attributes = {
        name: value for name, value in element.attributes.items() if name not in _DERIVED_ATTRIBUTES
    }
    if isinstance(element, nodes.reference | nodes.target) and "refname" in attributes:
        yield Text(attributes.pop("refname"))  # no fix is offered for a name that is defined here
    yield element.tagname, attributes
    if isinstance(element, _VERBATIM):
        yield (element.astext(),)
    else:
        yield from _flatten_children(element)
    yield ("end",)


def _flatten_children(element: nodes.Element) -> Iterator[Leaf]:
    """Yield the leaves of an element's children. Text and our roles run together into one leaf."""
    pieces: list[str] = []
    previous = None
    for child in element.children:
        if not isinstance(child, nodes.Element):
            pieces.append(child.astext())
        elif child.get("role") == "si":
            pieces.append(f"{ROLE_OPENING}{child.astext()}`")
        # A comment straight after a label takes that label for itself, so there it counts.
        elif not _is_ignore_comment(child) or _is_label(previous):
            yield Text("".join(pieces))
            pieces = []
            yield from _flatten(child)
        previous = child
    yield Text("".join(pieces))


def _is_ignore_comment(node: nodes.Node) -> bool:
    """Return whether the node is our comment, and has swallowed no indented text below it."""
    if not isinstance(node, nodes.comment):
        return False
    return node.astext().startswith(IGNORE_COMMENT) and "\n" not in node.astext()


def _is_label(node: nodes.Node | None) -> bool:
    """Return whether the node is a target that points at the next element."""
    return isinstance(node, nodes.target) and "refuri" not in node and "refname" not in node


def _split_at_roles(text: str) -> nodes.Element:
    """Return a node for text that must stay as it is, except inside our roles."""
    parts = nodes.inline()
    position = 0
    for role in _SI_ROLE.finditer(text):
        parts += nodes.literal("", text[position : role.start()])
        parts += nodes.inline("", role["prefixed"] or role["suffixed"] or "")
        position = role.end()
    parts += nodes.literal("", text[position:])
    return parts


class _AnyOptions(dict[str, Any]):
    """An option specification that accepts every option."""

    def __bool__(self) -> bool:
        return True

    def __missing__(self, name: str) -> Any:
        return directives.unchanged


class _CodeDirective(rst.Directive):
    """Stands in for a directive whose body must stay as it is."""

    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True
    option_spec = _AnyOptions()

    def run(self) -> list[nodes.Node]:
        """Return a container with the directive's name, arguments and options, and its body."""
        head = "\n".join([self.name, *self.arguments, *map(" ".join, self.options.items())])
        return [nodes.container("", _split_at_roles(head), *self.read_body())]

    def read_body(self) -> list[nodes.Node]:
        """Return the body as text that may not change, apart from the roles of a parsed literal."""
        text = "\n".join(self.content)
        if self.name == "parsed-literal":
            return [_split_at_roles(text)]
        return [nodes.literal("", text)]


class _ProseDirective(_CodeDirective):
    """Stands in for a directive whose body is reST."""

    def read_body(self) -> list[nodes.Node]:
        """Parse the body as reST, and return its nodes."""
        body = nodes.container()
        self.state.nested_parse(self.content, self.content_offset, body, match_titles=False)
        return body.children


class _OpenEndedDirective(_ProseDirective):
    """Stands in for a directive such as `note`, whose body starts on its first line."""

    optional_arguments = 0


class _SubstitutionDirective(rst.Directive):
    """Stands in for a directive that defines a substitution, and so must give inline nodes."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        """Return the content of a substitution: parsed for "replace", or else as a literal."""
        text = "\n".join(self.content)
        if self.name == "replace":
            return self.state.inline_text(text, self.lineno)[0]
        return [nodes.literal("", text)]


def _find_directive(settings: Settings, name: str) -> type[rst.Directive]:
    """Return the stand-in for the directive of this name."""
    if name in ("replace", "unicode", "date"):
        return _SubstitutionDirective
    if name == "csv-table":
        return CSVTable
    if name.lower() in OPEN_ENDED or name.startswith(("version", "deprecated")):
        return _OpenEndedDirective
    if holds_prose(name, settings):
        return _ProseDirective
    return _CodeDirective


def _run_role(name: str, text: str) -> nodes.Node:
    """Return a node for any role: its text is prose where a fix may change it, and else code."""
    name, text = name.lower(), utils.unescape(text, restore_backslashes=True)
    link_text, bracket, target = text.rpartition("<")
    if name in ("si", "emphasis", "strong"):
        return nodes.inline("", text, role=name)
    if name in LINK_ROLES and bracket and text.endswith(">"):
        return nodes.inline("", link_text, role=name, target=target)
    return nodes.literal("", text, role=name)
