"""Time a check of real trees beside sphinx-lint, Vale and, if one is named, an older release."""

import shutil
from functools import partial

from . import inputs
from .measure import BIN, in_turns, process

MOST_MEGABYTES = 60
_VALE_SETTINGS = "StylesPath = styles\n\n[*.md]\nBasedOnStyles = Units\n"
_VALE_RULE = """extends: existence
message: "Put a space between the number and the unit in '%s'."
level: warning
nonword: true
tokens:
  - '\\b\\d+(?:[kMGT]?(?:B|Hz)|[mun]?s|[mk]?[VAW]|[mck]?m|[mk]?g)\\b'
"""


def _set_up_vale(folder):
    """Write a style with one rule for units, and return the command that runs Vale with it."""
    (folder / "styles" / "Units").mkdir(parents=True, exist_ok=True)
    (folder / "styles" / "Units" / "Space.yml").write_text(_VALE_RULE)
    (folder / "vale.ini").write_text(_VALE_SETTINGS)
    return ["vale", "--no-global", "--config", folder / "vale.ini"]


def compare(tree, scratch, rounds, measure=process, baseline=None):
    """Yield a line for each peer that reads the tree's format, and one for our peak memory.

    `baseline` is the `siunits` command of another release.
    """
    peers = {}
    if baseline:
        peers["the baseline"] = [baseline, "check", "--jobs", "1"]
    if len(list(tree.rglob("*.rst"))) > len(list(tree.rglob("*.md"))):
        peers["sphinx-lint"] = [BIN / "sphinx-lint", "-j1"]
    elif shutil.which("vale"):
        peers["Vale"] = _set_up_vale(scratch)
    else:
        yield "Vale is not on the PATH; conda-forge has it", False
    commands = [[BIN / "siunits", "check", "--jobs", "1"], *peers.values()]
    ours, *others = in_turns(rounds, *(partial(measure, *command, tree) for command in commands))
    for name, theirs in zip(peers, others, strict=True):
        yield f"{ours}, {name} {theirs}: {theirs.amount / ours.amount:.2f} times as fast", True
    if ours.megabytes:
        yield f"peak memory {ours.megabytes:.0f} MB", ours.megabytes < MOST_MEGABYTES


def _on_pages(write_pages, folder, rounds, **options):
    """Compare on the pages that a function writes into a folder."""
    (folder / "pages").mkdir()
    write_pages(folder / "pages")
    return compare(folder / "pages", folder, rounds, **options)


PARTS = {
    "tree": partial(_on_pages, partial(inputs.write_pages, megabytes=5)),
    "dense": partial(_on_pages, inputs.write_pages_with_errors),
    "markdown": partial(_on_pages, partial(inputs.write_pages, megabytes=3, suffix="md")),
}
