import pytest
from docutils.core import publish_string

from sphinx_siunits import register_role

from ..support import ENGINES, compile_tex, need, plain, run

pytestmark = pytest.mark.filterwarnings(
    "ignore::PendingDeprecationWarning", "ignore::FutureWarning"
)
SOURCE = """
Part of :si:`2 uF`
==================

.. contents::

Below :si:`10 mW`
-----------------

It has :si:`4.7 kOhm`.

Other
-----

Text.
"""


def published(writer):
    register_role()
    return publish_string(SOURCE, writer_name=writer).decode()


def test_man_is_ascii_and_keeps_its_case():
    need("groff")
    page = run("groff", "-man", "-Tascii", "-P-cbou", stdin=published("manpage").encode()).out
    assert "10 mW" in page
    assert "10 MW" not in page
    assert "It has 4.7 kOhm." in page


@pytest.mark.parametrize("engine", ENGINES)
def test_latex_compiles(tmp_path, engine):
    tex = published("latex" if engine == "pdflatex" else "xetex")
    (tmp_path / "part.tex").write_text(tex, "utf-8")
    assert r"4.7\,k\textohm{}" in tex
    assert "Below 10" in compile_tex(tmp_path, "part", engine)


def test_html_has_it_in_the_contents_and_the_page_title():
    html = plain(published("html5"))
    assert html.count(">10 mW</span>") == 2
    assert "<title>Part of 2 μF</title>" in html


def test_any_other_writer_gets_unicode():
    assert "4.7 kΩ" in plain(published("pseudoxml"))
