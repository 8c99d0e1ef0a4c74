"""The benchmark's inputs: generated quantities, and real documentation from Debian."""

import gzip
import random
import re
import subprocess
import sys
from functools import cache
from itertools import product
from pathlib import Path

_ABOVE = ["m", "km", "kg", "J", "kW", "mV", "N*m", "kg*m", "mA", "MPa"]
_BELOW = ["/s", "/s**2", "/m**2", "/(m*K)", "/(mol*K)", "/cm**3"]
UNITS = [above + below for above, below in product(_ABOVE, _BELOW)]


def quantities(count):
    chosen = random.Random(260)
    numbers = chosen.sample(range(1, 10**6), count)
    return [f"{number / 100} {chosen.choice(UNITS)}" for number in numbers]


_LINUX = "$(apt-cache depends linux-doc | awk '/Depends/ {print $2; exit}')"
_PACKAGES = {"rst": ("linux-doc", _LINUX), "md": ("markdown-doc", "nodejs-doc docker-doc")}
_UNSPACED = re.compile(rb"\b[0-9]+(?:[kKMG]Hz|[mun]s|m[VAW]|V|[KMG]i?B)\b")
_ERRORS = ["5ms", "3.3V", "10KHz", "64KB", "20mA", "25°C", "5 secs", "100Mbps", "12 mm", "2A"]
_SENTENCES = [
    "The controller waits {} before it reads the next sample from the bus.",
    "With the default clock a transfer of {} leaves the line idle for some time.",
    "See ``setup()`` for the limits, which are near {} on most boards.",
    "A *shielded* cable is needed where the supply gives more than {}.",
]


@cache
def _pages(suffix):
    """Every page of its packages, in a seeded order. They are downloaded, and not installed."""
    name, packages = _PACKAGES[suffix]
    download = Path(sys.prefix, name)
    if not (download / "usr").exists():
        download.mkdir(exist_ok=True)
        command = f"apt-get download {packages} && for each in *.deb; do dpkg -x $each .; done"
        subprocess.run(command, shell=True, cwd=download, check=True, capture_output=True)
    pages = sorted(download.rglob(f"*.{suffix}.gz"))
    random.Random(260).shuffle(pages)
    return pages


def dense_page(kilobytes):
    """reST with an error in every third sentence or so."""
    chosen, text = random.Random(0), "Timing\n======\n\n"
    while len(text) < kilobytes * 1000:
        fillings = (chosen.choice(_ERRORS + ["a little"] * 20) for _ in range(3))
        text += "\n".join(chosen.choice(_SENTENCES).format(each) for each in fillings) + "\n\n"
    return text


def write_pages_with_errors(folder):
    """Those of Linux in which a unit touches its number at least once in 2 kB."""
    for number, page in enumerate(_pages("rst")):
        text = gzip.decompress(page.read_bytes())
        if 2000 * len(_UNSPACED.findall(text)) >= len(text) > 500:
            (folder / f"page{number}.rst").write_bytes(text)


def write_pages(folder, megabytes=None, count=None, suffix="rst"):
    size = 0
    for number, page in enumerate(_pages(suffix)[:count]):
        size += (folder / f"page{number}.{suffix}").write_bytes(gzip.decompress(page.read_bytes()))
        if megabytes and size >= megabytes * 1e6:
            break
    return size
