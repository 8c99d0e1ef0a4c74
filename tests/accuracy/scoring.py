"""Score the findings on one labelled page, and sum up many.

A finding is right when it overlaps a label. One that overlaps a doubtful label is not scored.
"""

import subprocess
from collections import Counter
from statistics import mean

from sphinx_siunits import check


def read_page_text(clones, page):
    """Return the text of a labelled page at its commit, or None if no clone has it."""
    command = ["git", "-C", clones / page["repository"], "show", f"{page['commit']}:{page['path']}"]
    done = subprocess.run(command, capture_output=True)
    if done.returncode:
        return None
    return done.stdout.decode("utf-8")


def score(text, page):
    """Return the counts for one page, and a line for each miss and false alarm."""
    syntax = "markdown"
    if page["path"].endswith(".rst"):
        syntax = "rst"
    findings = check(text, syntax)
    reported = sorted({(finding.start, finding.end) for finding in findings})
    safe = {(finding.start, finding.end) for finding in findings if finding.safe}
    labelled = page["faults"] + page["unsure"]
    wrong = {
        "missed": [span for span in page["faults"] if not _overlaps(span, reported)],
        "false alarms": [span for span in reported if not _overlaps(span, labelled)],
        "safe fixes off a label": [span for span in safe if not _overlaps(span, labelled)],
    }
    tally = Counter({name: len(spans) for name, spans in wrong.items()})
    tally.update(pages=1, found=len(page["faults"]) - tally["missed"])
    for span in page.get("math", ()):  # only the newer labels say which errors are in math
        tally["in math"] += 1
        tally["found in math"] += _overlaps(span, reported)
    lines = [
        f"{name}: {_show(text, *span)!r}" for name, spans in wrong.items() for span in sorted(spans)
    ]
    return tally, lines


def _overlaps(span, others):
    """Return whether a span overlaps any of the others."""
    return any(start < span[1] and span[0] < end for start, end in others)


def _show(text, start, end):
    """Return a span between « and », with some text on either side."""
    return f"{text[max(0, start - 45) : start]}«{text[start:end]}»{text[end : end + 35]}"


def summarize(tally):
    """Return a line with the recall, the precision and the counts of some pages."""
    found = tally["found"]
    precision = found / max(1, found + tally["false alarms"])
    recall = found / max(1, found + tally["missed"])
    names = ("pages", "found", "missed", "false alarms", "safe fixes off a label")
    counts = ", ".join(f"{tally[name]} {name}" for name in names)
    line = f"recall {recall:.1%}, precision {precision:.1%} ({counts})"
    if tally["in math"]:
        share = tally["found in math"] / tally["in math"]
        line += f"; in math {share:.1%} ({tally['found in math']} of {tally['in math']})"
    return line


def summarize_projects(tallies):
    """Return a line with the means over projects, each over those for which it is defined."""
    shares = {
        "recall": [(each["found"], each["found"] + each["missed"]) for each in tallies],
        "precision": [(each["found"], each["found"] + each["false alarms"]) for each in tallies],
        "recall in math": [(each["found in math"], each["in math"]) for each in tallies],
    }
    parts = []
    for name, pairs in shares.items():
        values = [right / total for right, total in pairs if total]
        if values:
            parts.append(f"{name} {mean(values):.1%} ({len(values)} projects)")
    return ", ".join(parts)
