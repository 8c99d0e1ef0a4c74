"""What is kept of each document between builds, and the warnings that come of it."""

from collections.abc import Collection
from typing import NamedTuple

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from ..doctree.places import Location
from ..typesetting import Typed

logger = logging.getLogger(__name__)


class Title(NamedTuple):
    """Text that a link may copy, flattened to a string."""

    anchors: frozenset[str]
    pieces: tuple[str | Typed, ...]  # none, if there is nothing of ours in it


class Record(NamedTuple):
    warnings: list[tuple[Location, str, str]]  # with rule and message
    titles: list[tuple[str, Title]]


def setup(app: Sphinx) -> None:
    app.connect("env-purge-doc", _purge)
    app.connect("env-merge-info", _merge)
    app.connect("env-updated", _warn)


def records(env: BuildEnvironment) -> dict[str, Record]:
    found: dict[str, Record] = vars(env).setdefault("siunits_records", {})
    return found


def current_record(env: BuildEnvironment) -> Record:
    return records(env).setdefault(env.docname, Record([], []))


def _purge(app: Sphinx, env: BuildEnvironment, docname: str) -> None:
    records(env).pop(docname, None)


def _merge(
    app: Sphinx, env: BuildEnvironment, docnames: Collection[str], other: BuildEnvironment
) -> None:
    records(env).update(
        {name: record for name, record in records(other).items() if name in docnames}
    )


def _warn(app: Sphinx, env: BuildEnvironment) -> None:
    """Every build warns of every document, or a second build would pass under -W."""
    warnings = (warning for record in records(env).values() for warning in record.warnings)
    for place, rule, message in sorted(dict.fromkeys(warnings), key=lambda w: w[0][:2]):
        location = f"{place.source}:{place.line}"
        logger.warning("%s", message, type="siunits", subtype=rule, location=location)
