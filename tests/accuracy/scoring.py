"""A finding is right when it overlaps a label. One that overlaps a doubtful label is not scored."""

import subprocess
from collections import Counter

from sphinx_siunits import check


def page_text(clones, page):
    command = ["git", "-C", clones / page["repository"], "show", f"{page['commit']}:{page['path']}"]
    done = subprocess.run(command, capture_output=True)
    return None if done.returncode else done.stdout.decode("utf-8")


def score(text, page):
    findings = check(text, "rst" if page["path"].endswith(".rst") else "markdown")
    reported = sorted({(found.start, found.end) for found in findings})
    safe = {(found.start, found.end) for found in findings if found.safe}
    labelled = page["faults"] + page["unsure"]
    wrong = {
        "missed": [span for span in page["faults"] if not _overlaps(span, reported)],
        "false alarms": [span for span in reported if not _overlaps(span, labelled)],
        "safe fixes off a label": [span for span in safe if not _overlaps(span, labelled)],
    }
    tally = Counter({name: len(spans) for name, spans in wrong.items()})
    tally.update(pages=1, found=len(page["faults"]) - tally["missed"])
    errors = [
        f"{name}: {f'{text[max(0, a - 45) : a]}«{text[a:b]}»{text[b : b + 35]}'!r}"
        for name, spans in wrong.items()
        for a, b in spans
    ]
    return tally, errors


def _overlaps(span, others):
    return any(start < span[1] and span[0] < end for start, end in others)


def summary(tally):
    found = tally["found"]
    precision = found / max(1, found + tally["false alarms"])
    recall = found / max(1, found + tally["missed"])
    names = ("pages", "found", "missed", "false alarms", "safe fixes off a label")
    counts = ", ".join(f"{tally[name]} {name}" for name in names)
    return f"recall {recall:.1%}, precision {precision:.1%} ({counts})"
