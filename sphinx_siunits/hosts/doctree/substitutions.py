"""Let the roles of a doctree name the substitutions of its reST or MyST document."""

from functools import cached_property
from typing import Any

from docutils import nodes

from ...quantities.named_values import expand_values
from ...settings import Settings
from ...text.glyphs import KEPT_TEXT
from ...values.expansion import has_reference
from ...values.substitutions import Substitutions
from .nodes import get_typed_text

_MYST_SUBSTITUTIONS = "siunits_myst_substitutions"  # an attribute of the document while it is read


def note_myst_substitutions(text: str, inliner: Any) -> None:
    """Remember the page's MyST substitutions, which only a role that is being parsed can see.

    MyST merges those of conf.py and of the front matter, and keeps them on its renderer.
    """
    if has_reference(text) and hasattr(inliner, "_renderer"):
        setattr(inliner.document, _MYST_SUBSTITUTIONS, inliner._renderer.md_config.substitutions)


class DocumentValues:
    """The substitutions of one document, which are gathered only if a role names one."""

    def __init__(self, document: nodes.document, settings: Settings) -> None:
        self._document = document
        self._settings = settings
        # Taken off the document, which Sphinx will pickle.
        self._from_myst = vars(document).pop(_MYST_SUBSTITUTIONS, {})

    @cached_property
    def substitutions(self) -> Substitutions:
        """Return the document's substitutions. One that holds a role has that role's text."""
        table = dict(self._from_myst)
        for name, definition in self._document.substitution_defs.items():
            table[name] = "".join(map(get_typed_text, definition.children))
        return Substitutions(table)

    def put_into(self, role: nodes.inline) -> None:
        """Store the values in the role's node, which is printed when the document is long gone."""
        if not has_reference(role["si_typed"]):
            return
        expansion = expand_values(role["si_typed"], self._settings, self.substitutions)
        if all(replacement.problem for replacement in expansion.replacements):
            return
        role["si_typed"] = expansion.text.replace(KEPT_TEXT, "")
        role[:] = [nodes.Text(role["si_typed"])]
