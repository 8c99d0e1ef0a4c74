"""List the directives and roles that hold prose, in reST and MyST. Any other holds none."""

from ..settings import Settings
from ..text.patterns import regex

# These take no argument, so that the text starts on the directive's own line.
OPEN_ENDED = frozenset(
    (
        "attention caution danger error hint important note tip warning seealso todo "
        "epigraph highlights pull-quote compound replace"
    ).split()
)
# The argument of these is no prose, but may hold roles.
WITH_TITLE = frozenset(
    "admonition topic sidebar rubric centered table list-table flat-table csv-table tab group-tab "
    "tab-item dropdown collapse card grid-item-card versionadded versionchanged deprecated".split()
)
# These take an argument, and their body is prose.
_WITH_ARGUMENTS = frozenset(
    (
        "admonition topic sidebar margin container class rst-class cssclass only "
        "ifconfig hlist glossary versionadded versionchanged versionremoved "
        "deprecated version-added version-changed version-removed version-deprecated "
        "figure figure-md subfigure table list-table flat-table csv-table tabs tab "
        "group-tab tab-set tab-item dropdown collapse toggle card grid grid-item "
        "grid-item-card div details info success question failure bug example quote "
        "abstract function method classmethod staticmethod attribute property data "
        "exception decorator module type option cmdoption envvar confval describe "
        "object"
    ).split()
)
# These describe something that a user types.
OPTIONS = frozenset({"option", "cmdoption", "envvar", "confval"})
# These hold code, even between colons.
CODE = frozenset(
    "code code-block code-cell sourcecode literalinclude raw doctest testcode testoutput "
    "code-tab mermaid graphviz uml productionlist".split()
)
# An object description in a domain, or one that autodoc makes.
_OBJECT_DESCRIPTION = regex(
    r"(?:py|c|cpp|js|rst|std|http):[\w:-]+"
    r"|auto(?:module|class|exception|function|decorator|method|attribute|property|data)"
)
# With a target in angle brackets, what comes before it is the link's text.
LINK_ROLES = frozenset({"ref", "doc", "term", "numref", "download", "any"})


def holds_prose(name: str, settings: Settings) -> bool:
    """Return whether the body of the directive with this name is prose."""
    if name.lower() in OPEN_ENDED or name.lower() in _WITH_ARGUMENTS:
        return True
    return name in settings.prose_directives or bool(_OBJECT_DESCRIPTION.fullmatch(name))
