"""Inputs on which the fuzzer once broke a property, cut down to what mattered."""

import pytest

from sphinx_siunits import Settings

from .strategies import holds_of_any_document, holds_of_any_role

ROLES = [
    "\\si{\\kilo\\\x1e}",
]
DOCUMENTS = [
    ("=== ===\n5mm a\n \n=== ===\n", "rst"),
]


@pytest.mark.parametrize("text", ROLES)
@pytest.mark.parametrize("settings", [Settings(), Settings(profile="nist", decimal_marker=",")])
def test_role(text, settings):
    holds_of_any_role(text, settings)


@pytest.mark.parametrize(("source", "syntax"), DOCUMENTS)
@pytest.mark.parametrize("unsafe", [False, True])
def test_document(source, syntax, unsafe):
    holds_of_any_document(source, syntax, unsafe)
