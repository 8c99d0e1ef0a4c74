r"""Find siunitx commands, such as \qty{5}{\kg}, that stand in running text without a role."""

from collections.abc import Iterator

from docutils import nodes

from ...parsing.commands import find_commands
from ...text.patterns import regex
from ..typesetting import TypedQuantity
from .nodes import make_quantity_node

_MARKDOWN_ESCAPE = regex(r"\\(?P<punctuation>[!-/:-@\[-`{-~])")

# From a command as the doctree has it to each of its occurrences as it was typed, in order.
_Originals = dict[str, list[str]]


def convert_bare_commands(parent: nodes.Element, node_class: type[nodes.inline]) -> None:
    """Replace each siunitx command in the text of `parent` by a quantity node."""
    texts = [child for child in parent.children if isinstance(child, nodes.Text)]
    # docutils keeps a backslash of reST as NUL.
    if not any("{" in text and ("\\" in text or "\0" in text) for text in texts):
        return
    originals = _find_original_commands(parent)
    children: list[nodes.Node] = []
    for child in parent.children:
        if isinstance(child, nodes.Text):
            children += _split_at_commands(child, originals, node_class)
        else:
            children.append(child)
    parent[:] = children


def _find_original_commands(node: nodes.Element) -> _Originals:
    r"""Map each command in a node's source, as Markdown delivers it, to the ways it was typed.

    Markdown drops the backslash of 1\,000, and the comma would then pass for a decimal marker.
    """
    while not node.rawsource and node.parent:
        node = node.parent
    originals: _Originals = {}
    for command in find_commands(node.rawsource):
        original = node.rawsource[command.start : command.end]
        unescaped = _MARKDOWN_ESCAPE.sub(r"\g<punctuation>", original)
        originals.setdefault(unescaped, []).append(original)
    return originals


def _split_at_commands(
    node: nodes.Text, originals: _Originals, node_class: type[nodes.inline]
) -> Iterator[nodes.Node]:
    """Yield a quantity node for each command in a text node, and text nodes for what is between."""
    text = str(node)
    tex = text.replace("\0", "\\")
    position = 0
    for command in find_commands(tex):
        source = tex[command.start : command.end]
        if originals.get(source):
            source = originals[source].pop(0)
        source = " ".join(source.split())
        if command.start > position:
            yield nodes.Text(text[position : command.start])
        command_node = make_quantity_node(node_class, TypedQuantity(source), source)
        # This text is put back where a comment has turned every rule off.
        command_node["bare"] = text[command.start : command.end]
        yield command_node
        position = command.end
    if position == 0 and text:
        yield node
    elif position < len(text):
        yield nodes.Text(text[position:])
