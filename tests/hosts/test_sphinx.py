"""Real builds: what each builder prints."""

import shutil
import zipfile

import pytest

from ..forms import FORMS, HOSTILE
from ..support import ENGINES, ROOT, Project, compile_tex, need, plain, run, soup

INDEX = """
Front
=====

.. |cap| replace:: :si:`22 uF`

See :ref:`power`, :doc:`power`, :numref:`{name} (%s) <parts>`, :term:`10 uF` and |cap|.

.. toctree::

   power
   notes
""".replace("%s", "{number}")
POWER = r"""
.. _power:

Below :si:`10 mW` at :si:`4.7 kOhm`
===================================

.. contents::

With :math:`\qty{3}{\um}`
-------------------------

.. _parts:

.. table:: Parts of :si:`47 uH`

   ============ =
   :si:`1 MOhm` a
   ============ =

.. glossary::

   :si:`10 uF`
      A capacitor.

.. math:: C = \qty{6}{\uF}

.. autofunction:: part.charge
"""
MODULE = '''
def charge(limit):
    """Charge it to :si:`5 uC`.

    :param limit: at most :si:`8 uA`
    """
'''
NOTES = "# Notes on {si}`25 degC`\n\n*Only {si}`2 um`*, see [](power.rst).\n"
QUANTITIES = ["22 uF", "10 mW", "4.7 kOhm", "47 uH", "1 MOhm", "10 uF", "5 uC", "8 uA", "2 um"]


def convert_to_unicode(text):
    """Return the ASCII form of a quantity with the signs for ohm and micro."""
    return text.replace("Ohm", "Ω").replace(" u", " μ")


@pytest.fixture(scope="module")
def manual(tmp_path_factory):
    """Return a project with quantities in titles, links, captions, terms, math and docstrings."""
    project = Project(tmp_path_factory.mktemp("manual"))
    extensions = ["sphinx_siunits", "myst_parser", "sphinx.ext.autodoc", "sphinx_markdown_builder"]
    project.configure(extensions=extensions, numfig=True)
    with (project.folder / "conf.py").open("a") as conf:
        conf.write(f"import sys; sys.path.insert(0, {str(project.folder)!r})\n")
    for name, text in {
        "index.rst": INDEX,
        "power.rst": POWER,
        "notes.md": NOTES,
        "part.py": MODULE,
    }.items():
        project.write(name, text)
    return project


@pytest.mark.parametrize("builder", ["html", "dirhtml", "singlehtml", "epub"])
def test_html_builders_print_unicode_everywhere(manual, builder):
    build = manual.build(builder, "-W", "-j", "2", "-D", "suppress_warnings=epub")
    assert build.status == 0, build.log
    pages = [p for p in build.out.rglob("*html") if "genindex" not in str(p)]
    text = plain(" ".join(soup(page.read_text("utf-8")).text for page in pages))
    for quantity in QUANTITIES:
        assert convert_to_unicode(quantity) in text
        assert quantity not in text or quantity == "10 mW"


def test_links_titles_and_anchors_in_html(manual):
    build = manual.build("html")
    links = [plain(a.text) for a in build.body().select("p a")]
    title = "Below 10 mW at 4.7 kΩ"
    assert links == [title, title, "Parts of 47 μH (1)", "10 μF"]
    assert plain(build.body("notes.html").select_one("p a").text) == title
    assert title in plain(soup(build.read("power.html")).title.text)
    assert build.body("power.html").section["id"] == "below-10-mw-at-4-7-kohm"


def test_the_contents_of_an_epub(manual):
    (book,) = manual.build("epub").out.glob("*.epub")
    for name in ("toc.ncx", "nav.xhtml"):
        assert "4.7 kΩ" in plain(zipfile.ZipFile(book).read(name).decode())


def test_text_is_ascii(manual):
    build = manual.build("text", "-W", "-j", "2")
    text = "".join(build.read(f"{name}.txt") for name in ("index", "power", "notes"))
    assert text.replace("–", "").isascii()  # the dash is Sphinx's own
    assert "\x7f" not in text
    assert all(quantity in text for quantity in [*QUANTITIES, "With 3 um", "C = 6 uF"])


def test_man_keeps_the_case_of_a_title(manual):
    need("groff")
    page = run("groff", "-man", "-Tascii", "-P-cbou", str(manual.build("man").out / "p.1")).out
    assert "BELOW 10 mW AT 4.7 kOhm" in page
    assert all(quantity in page for quantity in QUANTITIES)


def test_texinfo(manual):
    need("makeinfo")
    done = run("makeinfo", "--plaintext", str(manual.build("texinfo").out / "p.texi"))
    assert done.returncode == 0, done.err
    assert all(quantity in done.out for quantity in QUANTITIES)


@pytest.mark.parametrize(("builder", "name"), [("markdown", "power.md"), ("xml", "power.xml")])
def test_any_other_builder_gets_plain_unicode(manual, builder, name):
    build = manual.build(builder)
    assert "47 μH" in plain(build.read(name))
    assert "si_quantity" not in build.read(name) + build.log


@pytest.mark.parametrize("engine", ENGINES)
def test_every_form_in_a_pdf(project, engine):
    project.configure(latex_engine=engine)
    roles = [f":si:`{text}`" for text in FORMS + HOSTILE]
    sections = "".join(f"{role}\n{'-' * 2 * len(role)}\n\n{role}\n\n" for role in roles)
    project.write("index.rst", "T\n=\n\n.. toctree::\n\n   power\n   forms\n")
    project.write("forms.rst", f"Forms\n=====\n\n{sections}")
    project.write("power.md", "# Below {si}`10 mW`\n\n*$\\qty{4.7}{\\kohm} \\SI{5}{\\uF}$*\n")
    text = compile_tex(project.build("latex").out, "p", engine)
    assert "BELOW 10 mW" in " ".join(text.split())
    assert r"\input{x}" in text


def test_the_text_builder_never_splits_a_quantity(project):
    project.write("index.rst", " ".join(f"{'x' * n} :si:`1 to 6.02e23 N m`" for n in range(1, 40)))
    assert project.build("text").read("index.txt").count("6.02 x 10^23 N m") == 39


def test_iso_angles_survive_makeinfo(project):
    need("makeinfo")
    project.configure(siunits_ascii_standard="iso")
    project.write("index.rst", f"T\n=\n\n:si:`5 arcmin` :si:`{HOSTILE[4]}`\n")
    out = run("makeinfo", "--plaintext", str(project.build("texinfo").out / "p.texi")).out
    assert "5 '" in out
    assert HOSTILE[4] in out


def test_unreadable_text_stays_text_in_roff(project):
    need("groff")
    role = f":si:`{HOSTILE[4]}`"
    project.write("index.rst", f"T\n=\n\n{role}\n{'-' * 40}\n\n{role}\n")
    page = run("groff", "-man", "-Tascii", "-P-cbou", str(project.build("man").out / "p.1")).out
    assert page.count(HOSTILE[4]) == 2


def test_ascii_builders(project):
    project.configure(siunits_ascii_builders=["html"])
    project.write("index.rst", ":si:`10 uF`")
    assert project.build("html").body().text.strip() == "10 uF"
    assert project.build("text").read("index.txt") == "10\xa0μF\n"


def test_titles_that_read_alike_in_ascii_are_told_apart(project):
    project.write(
        "index.rst",
        """
        .. _hot:

        At :si:`12 degC`
        ================

        .. _charged:

        At 12 C
        =======

        :ref:`hot` :ref:`charged`
        """,
    )
    assert [plain(a.text) for a in project.build().body().select("p a")] == ["At 12 °C", "At 12 C"]


def test_math_in_a_title_stays_ascii_in_links_and_man_headings(project):
    project.write("index.md", "# T\n\n[](#m)\n\n(m)=\n## At $\\qty{2}{\\mW}$\n")
    assert project.build("text").read("index.txt").count("At 2 mW") == 2
    assert "AT 2\\ mW" in project.build("man").read("p.1")


def test_a_myst_link_to_a_heading(project):
    project.configure(myst_heading_anchors=1)
    project.write("index.md", "# At {si}`2 m/s^2` up\n\n[](#at--up)")
    assert plain(project.build().body().select_one("p a").text) == "At 2 m/s² up"


def test_the_example_is_clean_and_its_mistakes_are_not(tmp_path):
    shutil.copytree(
        ROOT / "example_project", tmp_path / "p", ignore=shutil.ignore_patterns("_build")
    )
    conf = (tmp_path / "p/conf.py").read_text()
    example = Project(tmp_path / "p")
    example.write("conf.py", conf + "show_warning_types = True\n")
    assert example.build("html", "-W").status == 0
    assert ("mistakes.rst", 8, "attached-qualifier") in example.build(
        "html", "-t", "mistakes"
    ).warnings


def test_a_texinfo_node_is_named_in_ascii(project):
    project.write("index.md", "# T\n\n## Math $\\qty{5}{\\kg}$ in title\n")
    texinfo = project.build("texinfo").read("p.texi")
    assert "@node Math 5 kg in title" in texinfo
    assert "mathrm" not in texinfo


@pytest.mark.parametrize("prefix", ["", "index:"])
def test_autosectionlabel_finds_a_title_without_its_role(project, prefix):
    project.configure(
        extensions=["sphinx_siunits", "sphinx.ext.autosectionlabel"],
        autosectionlabel_prefix_document=bool(prefix),
    )
    project.write(
        "index.rst", f"Sec :si:`25 degC`\n=================\n\n:ref:`{prefix}Sec 25 degC`"
    )
    build = project.build()
    assert (plain(build.body().p.a.text), build.log) == ("Sec 25 °C", "")
