"""A builder that has no visitor of ours still prints the quantities in a toctree."""

import pytest

from ..support import plain


@pytest.mark.parametrize(("builder", "name"), [("markdown", "index.md"), ("xml", "index.xml")])
def test_an_entry_is_plain_unicode_and_the_cache_keeps_its_node(project, builder, name):
    project.write("index.rst", "T\n=\n\n.. toctree::\n\n   a\n")
    project.write("a.rst", "At :si:`25 degC`\n================\n")
    build = project.build(builder)
    assert "25 °C" in plain(build.read(name))
    assert "si_quantity" not in build.read(name) + build.log
    assert project.build("html").body().select(".toctree-wrapper .si")
