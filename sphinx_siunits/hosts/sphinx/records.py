"""Keep a record of each document in Sphinx's environment, and log its warnings on every build."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from ..doctree.places import Location
from ..typesetting import TypedQuantity

logger = logging.getLogger(__name__)


class Title(NamedTuple):
    """A title, caption or term, whose text Sphinx may copy into a link as a plain string."""

    anchors: frozenset[str]
    pieces: tuple[
        str | TypedQuantity, ...
    ]  # its text and quantities; empty if it is all plain text


class Term(NamedTuple):
    """A glossary term that holds a quantity."""

    anchor: str
    ascii_text: str
    spellings: tuple[str, ...]


class StoredWarning(NamedTuple):
    """A finding, with the place at which Sphinx is to report it."""

    location: Location
    rule: str
    message: str


@dataclass
class Record:
    """What was learnt from reading one document, which a later build may not read again."""

    warnings: list[StoredWarning] = field(default_factory=list)
    titles: list[tuple[str, Title]] = field(default_factory=list)  # each with its plain string
    terms: list[Term] = field(default_factory=list)


def setup(app: Sphinx) -> None:
    """Connect the handlers of this module."""
    app.connect("env-purge-doc", _forget_document)
    app.connect("env-merge-info", _merge_records)
    app.connect("env-updated", _log_warnings)


def get_records(env: BuildEnvironment) -> dict[str, Record]:
    """Return the records of all documents, by the name of the document."""
    by_docname: dict[str, Record] = vars(env).setdefault("siunits_records", {})
    return by_docname


def get_current_record(env: BuildEnvironment) -> Record:
    """Return the record of the document that is being read."""
    return get_records(env).setdefault(env.docname, Record())


def _forget_document(app: Sphinx, env: BuildEnvironment, docname: str) -> None:
    """Drop the record of a document that has changed or is gone."""
    get_records(env).pop(docname, None)


def _merge_records(
    app: Sphinx, env: BuildEnvironment, docnames: Collection[str], other: BuildEnvironment
) -> None:
    """Take over the records of the documents that a parallel worker has read."""
    for docname, record in get_records(other).items():
        if docname in docnames:
            get_records(env)[docname] = record


def _log_warnings(app: Sphinx, env: BuildEnvironment) -> None:
    """Log the warnings of all documents, once each and in order of file and line.

    Documents that this build did not read are included, or a second build would pass under -W.
    """
    unique = dict.fromkeys(
        warning for record in get_records(env).values() for warning in record.warnings
    )
    in_order = sorted(unique, key=lambda warning: (warning.location.source, warning.location.line))
    for location, rule, message in in_order:
        place = f"{location.source}:{location.line}"
        logger.warning("%s", message, type="siunits", subtype=rule, location=place)
