"""Score the checker on the labelled pages, read from a folder of clones (CLONES/owner/name)."""

import argparse
import json
import sys
from collections import Counter, defaultdict
from pathlib import Path

from .scoring import read_page_text, score, summarize, summarize_projects

parser = argparse.ArgumentParser(prog="python -m tests.accuracy", description=__doc__)
parser.add_argument("clones", type=Path)
parser.add_argument("--split", choices=["development", "held-out"], default="development")
parser.add_argument("--list", action="store_true", help="print each miss and false alarm")
arguments = parser.parse_args()

lines = Path(__file__).with_name("labels.jsonl").read_text("utf-8").splitlines()
tallies, projects, absent = defaultdict(Counter), defaultdict(Counter), set()
for page in (page for page in map(json.loads, lines) if page["split"] == arguments.split):
    text = read_page_text(arguments.clones, page)
    if text is None:
        absent.add(f"{page['repository']} at {page['commit']}")
        continue
    tally, errors = score(text, page)
    projects[page["repository"]] += tally
    for group in ("all", "English" if page["language"] == "en" else "other languages"):
        tallies[group] += tally
    for error in errors if arguments.list else ():
        print(f"{page['repository']}: {error}")
for group, tally in tallies.items():
    print(f"{group}: {summarize(tally)}")
print(f"mean over projects: {summarize_projects(list(projects.values()))}")
for name in sorted(absent):
    print(f"not scored, since {arguments.clones} has no clone of {name}", file=sys.stderr)
sys.exit(1 if absent else 0)
