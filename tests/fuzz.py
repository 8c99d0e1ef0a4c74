"""Fuzz the parser or a markup scanner with atheris, which is installed apart.

python -m tests.fuzz role|SYNTAX -max_total_time=600
"""

import importlib
import pkgutil
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["sphinx_siunits"]):
    import sphinx_siunits.rules.converting

    import sphinx_siunits

    for module in pkgutil.walk_packages(sphinx_siunits.__path__, "sphinx_siunits."):
        if module.name.split(".")[1] in ("parsing", "rules", "sources", "finding", "fixing"):
            importlib.import_module(module.name)
    from sphinx_siunits import Settings

    from . import strategies

from .support import ROOT, cases

PROFILES = [
    Settings(),
    Settings(profile="nist", per_mode="fraction", decimal_marker=",", select=["multiple-prefixes"]),
]


def main(target, *options):
    def one(data):
        text = data.decode("utf-8", "ignore")
        if target == "role":
            strategies.holds_of_any_role(text, PROFILES[len(text) % 2])
        else:
            strategies.holds_of_any_document(
                strategies.as_source(text, target), target, len(text) % 2 == 0
            )

    if target == "role":
        seeds, words = [case["input"] for case in cases("marked")], strategies.ROLE_PIECES
    else:
        document = (
            ROOT
            / "tests/documents"
            / ("elements.rst" if target in ("rst", "python") else "elements.md")
        )
        seeds = [case["input"] for case in cases("prose")] + document.read_text("utf-8").split(
            "\n\n"
        )
        words = strategies.TEXT_PIECES
    with tempfile.TemporaryDirectory() as folder:
        corpus, dictionary = Path(folder, "corpus"), Path(folder, "words")
        corpus.mkdir()
        for index, seed in enumerate(seeds):
            (corpus / str(index)).write_text(seed, "utf-8")
        escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in words)
        dictionary.write_text("".join(f'"{word}"\n' for word in escaped))
        limits = [f"-dict={dictionary}", "-max_len=400", "-timeout=10"]
        atheris.Setup([sphinx_siunits.__name__, str(corpus), *limits, *options], one)
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
