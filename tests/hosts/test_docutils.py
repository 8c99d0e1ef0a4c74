"""The role in plain docutils, with each of its writers."""

import pytest
from docutils.core import publish_string

from sphinx_siunits import Settings, register_role

from ..forms import FORMS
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


def publish(writer):
    """Return SOURCE as one of the writers of docutils writes it."""
    register_role()
    return publish_string(SOURCE, writer_name=writer).decode()


def test_man_is_ascii_and_keeps_its_case():
    need("groff")
    page = run("groff", "-man", "-Tascii", "-P-cbou", stdin=publish("manpage").encode()).out
    assert "10 mW" in page
    assert "10 MW" not in page
    assert "It has 4.7 kOhm." in page


@pytest.mark.parametrize("engine", ENGINES)
def test_latex_compiles(tmp_path, engine):
    tex = publish("latex" if engine == "pdflatex" else "xetex")
    (tmp_path / "part.tex").write_text(tex, "utf-8")
    assert r"4.7\,k\textohm{}" in tex
    assert "Below 10" in compile_tex(tmp_path, "part", engine)


def test_html_has_it_in_the_contents_and_the_page_title():
    html = plain(publish("html5"))
    assert html.count(">10 mW</span>") == 2
    assert "<title>Part of 2 μF</title>" in html


def test_any_other_writer_gets_unicode():
    assert "4.7 kΩ" in plain(publish("pseudoxml"))


@pytest.mark.parametrize("output", ["MathML", "HTML math.css"])
def test_its_own_converters_take_our_math(output):
    commands = [form for form in FORMS if form.startswith("\\")]
    commands += [r"\qty{5}{\um}", r"\qty{5}{\angstrom}", r"\qty{5}{\percent}", r"\ang{1;2;3}"]
    register_role(Settings(ignore=["deprecated-unit"]))
    options = {"math_output": output, "halt_level": 2, "embed_stylesheet": False}
    source = "".join(f":math:`{command}`\n\n" for command in commands)
    html = publish_string(source, writer_name="html5", settings_overrides=options).decode()
    assert "\\" not in html
    assert "\N{MICRO SIGN}" in html


def test_math_is_ascii_in_a_man_page():
    register_role()
    assert b"5 um" in publish_string(r":math:`\qty{5}{\um}`", writer_name="manpage")


def test_a_sphinx_build_in_the_same_process_is_read_once(project):
    register_role()
    project.write("index.rst", ":si:`5 Kg` :si:`5 um`")
    build = project.build("text")
    assert (build.read("index.txt"), build.log.count("wrong-case")) == ("5 kg 5 um\n", 1)
