"""Each part yields lines to print, and whether each meets its goal."""

import shutil
import subprocess
import sys
import time
from functools import partial

from . import inputs
from .editor import Editor
from .measure import BIN, Cost, in_turns, process


def parsing(folder, rounds):
    def library(name):
        command = [sys.executable, "-m", "tests.bench.libraries", name]
        return Cost(float(subprocess.check_output(command)))

    names = ("siunits", "pint", "astropy", "quantiphy")
    ours, *others = in_turns(rounds * 3, *(partial(library, name) for name in names))
    for name, theirs in zip(names[1:], others, strict=True):
        ratio = theirs.amount / ours.amount
        times = f"{ours.amount * 1e6:.1f} us, {name} {theirs.amount * 1e6:.0f} us"
        yield f"{times}: {ratio:.1f} times as fast", name != "pint" or ratio >= 25


def _beside_sphinx_lint(path, rounds, measure):
    ours = partial(measure, BIN / "siunits", "check", "--jobs", "1", path)
    return in_turns(rounds, ours, partial(measure, BIN / "sphinx-lint", "-j1", path))


def _times_as_fast(ours, theirs, name):
    ratio = theirs.amount / ours.amount
    return f"{ours}, {name} {theirs}: {ratio:.2f} times as fast", True


def small(folder, rounds, measure=process):
    sentence = "The bus runs at :si:`400 kHz`, and a read takes 5ms or 10 KHz.\n\n"
    (folder / "page.rst").write_text("Title\n=====\n\n" + sentence * 10)
    costs = _beside_sphinx_lint(folder / "page.rst", rounds * 8, measure)
    yield _times_as_fast(*costs, "sphinx-lint")


def fixing(folder, rounds):
    def command(*options):
        (folder / "page.rst").write_text(inputs.dense_page(200), "utf-8")
        return process(BIN / "siunits", "check", *options, folder / "page.rst")

    fixed, checked = in_turns(rounds, partial(command, "--fix"), command)
    ratio = fixed.amount / checked.amount
    yield (
        f"{fixed.amount:.2f} s, check {checked.amount:.2f} s: {ratio:.1f} times as long",
        ratio <= 6,
    )


def editor(folder, rounds):
    """From an edit to its diagnostics, by the clock."""
    page, text = folder / "page.rst", inputs.dense_page(200)
    page.write_text(text, "utf-8")
    with Editor(page.as_uri()) as server:

        def edit():
            start = time.perf_counter()
            server.type(f"{text}At {start:.0f}ms.\n")
            return Cost(time.perf_counter() - start)

        costs = in_turns(rounds, edit, partial(process, BIN / "sphinx-lint", "-j1", page))
    yield _times_as_fast(*costs, "sphinx-lint")


def _build(measure, folder, *options):
    shutil.rmtree(folder / "_build", ignore_errors=True)
    (folder / "index.rst").write_text(
        "Index\n=====\n\n.. toctree::\n   :glob:\n   :maxdepth: 1\n\n   page*\n"
    )
    return measure(BIN / "sphinx-build", "-q", "-C", *options, folder, folder / "_build", ok=(0,))


def roles(folder, rounds, measure=process):
    texts = inputs.quantities(10_000)
    for role in ("si", "abbr"):
        (folder / role).mkdir()
        for page in range(50):
            lines = "".join(f"It is :{role}:`{text}` here.\n\n" for text in texts[page::50])
            (folder / role / f"page{page}.rst").write_text(f"Page\n====\n\n{lines}")
    ours = partial(_build, measure, folder / "si", "-D", "extensions=sphinx_siunits")
    ours, theirs = in_turns(rounds, ours, partial(_build, measure, folder / "abbr"))
    yield _added(ours, theirs, "with abbr", 0)


def values(folder, rounds, measure=process):
    """Build 10 000 roles that each name a value, and the same roles with the values typed."""
    table = {f"v{index}": text for index, text in enumerate(inputs.quantities(10_000))}
    for kind, texts in (("named", [f"|{name}|" for name in table]), ("typed", [*table.values()])):
        (folder / kind).mkdir()
        for page in range(50):
            lines = "".join(f"It is :si:`{text}` here.\n\n" for text in texts[page::50])
            (folder / kind / f"page{page}.rst").write_text(f"Page\n====\n\n{lines}")
    # A build without conf.py looks for its settings from the folder of its pages.
    settings = "".join(f'{name} = "{text}"\n' for name, text in table.items())
    (folder / "named" / "siunits.toml").write_text(f"[values]\n{settings}")
    named, typed = (
        partial(_build, measure, folder / kind, "-D", "extensions=sphinx_siunits")
        for kind in ("named", "typed")
    )
    yield _added(*in_turns(rounds, named, typed), "typed", 0.1)


def _added(ours, theirs, name, goal):
    added = ours.amount / theirs.amount - 1
    return f"{ours}, {name} {theirs}: {added:+.1%} (goal {goal:.0%})", added <= goal


def typeset(folder, rounds, measure=process):
    inputs.write_pages(folder, count=200)
    options = ("-D", "extensions=sphinx_siunits", "-D", "siunits_prose=typeset")
    build = partial(_build, measure, folder)
    yield _added(*in_turns(rounds, partial(build, *options), build), "without us", 0.02)


PARTS = {part.__name__: part for part in (parsing, small, fixing, editor, roles, values, typeset)}
COUNTABLE = {part.__name__: part for part in (small, roles, values, typeset)}
