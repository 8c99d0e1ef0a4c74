"""Each part yields lines to print, and whether each meets its goal."""

import shutil
import subprocess
import sys
from functools import partial

from . import inputs
from .measure import BIN, Cost, in_turns, process


def parsing(folder, rounds):
    def library(name):
        command = [sys.executable, "-m", "tests.bench.libraries", name]
        return Cost(float(subprocess.check_output(command)), 0)

    names = ("siunits", "pint", "astropy", "quantiphy")
    ours, *others = in_turns(rounds, *(partial(library, name) for name in names))
    for name, theirs in zip(names[1:], others, strict=True):
        ratio = theirs.seconds / ours.seconds
        times = f"{ours.seconds * 1e6:.1f} us, {name} {theirs.seconds * 1e6:.0f} us"
        yield f"{times}: {ratio:.1f} times as fast", name != "pint" or ratio >= 10


def _beside_sphinx_lint(path, rounds):
    ours = partial(process, BIN / "siunits", "check", "--jobs", "1", path)
    return in_turns(rounds, ours, partial(process, BIN / "sphinx-lint", "-j1", path))


def tree(folder, rounds):
    size = inputs.write_pages(folder, megabytes=5)
    ours, theirs = _beside_sphinx_lint(folder, rounds)
    ratio = theirs.seconds / ours.seconds
    times = f"{size / 1e6:.1f} MB in {ours.seconds:.2f} s, sphinx-lint {theirs.seconds:.2f} s"
    yield f"{times}: {ratio:.1f} times as fast", ratio >= 3
    yield f"peak memory {ours.megabytes:.0f} MB", ours.megabytes < 100


def small(folder, rounds):
    page = (
        "Title\n=====\n\n"
        + "The bus runs at :si:`400 kHz`, and a read takes 5ms or 10 KHz.\n\n" * 10
    )
    (folder / "page.rst").write_text(page)
    ours, theirs = _beside_sphinx_lint(folder / "page.rst", rounds * 8)
    times = f"{ours.seconds * 1e3:.0f} ms, sphinx-lint {theirs.seconds * 1e3:.0f} ms"
    yield (
        f"{times}: {ours.seconds / theirs.seconds:.2f} of its time",
        ours.seconds <= theirs.seconds,
    )


def _build(folder, *options):
    shutil.rmtree(folder / "_build", ignore_errors=True)
    (folder / "index.rst").write_text(
        "Index\n=====\n\n.. toctree::\n   :glob:\n   :maxdepth: 1\n\n   page*\n"
    )
    return process(BIN / "sphinx-build", "-q", "-C", *options, folder, folder / "_build", ok=(0,))


def roles(folder, rounds):
    texts = inputs.quantities(10_000)
    for role in ("si", "abbr"):
        (folder / role).mkdir()
        for page in range(50):
            lines = "".join(f"It is :{role}:`{text}` here.\n\n" for text in texts[page::50])
            (folder / role / f"page{page}.rst").write_text(f"Page\n====\n\n{lines}")
    ours = partial(_build, folder / "si", "-D", "extensions=sphinx_siunits")
    ours, theirs = in_turns(rounds, ours, partial(_build, folder / "abbr"))
    times = f"{ours.seconds:.2f} s, with abbr {theirs.seconds:.2f} s"
    yield (
        f"{times}: {ours.seconds / theirs.seconds:.2f} of its time",
        ours.seconds <= theirs.seconds,
    )


def typeset(folder, rounds):
    inputs.write_pages(folder, count=200)
    options = ("-D", "extensions=sphinx_siunits", "-D", "siunits_prose=typeset")
    ours, theirs = in_turns(rounds, partial(_build, folder, *options), partial(_build, folder))
    added = ours.seconds / theirs.seconds - 1
    yield f"{ours.seconds:.1f} s, without us {theirs.seconds:.1f} s: {added:+.1%}", added <= 0.05


PARTS = {part.__name__: part for part in (parsing, tree, small, roles, typeset)}
