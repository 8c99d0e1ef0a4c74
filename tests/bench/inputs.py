"""The benchmark's inputs: generated quantities, and the Linux documentation from Debian."""

import gzip
import random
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


@cache
def linux_pages():
    """Every reST page, in a seeded order. The package is downloaded if it is not installed."""
    download = Path(sys.prefix, "linux-doc")
    pattern = "usr/share/doc/linux-doc*/Documentation"
    if not any(Path("/").glob(pattern)) and not any(download.glob(pattern)):
        download.mkdir(exist_ok=True)
        name = "$(apt-cache depends linux-doc | awk '/Depends/ {print $2; exit}')"
        subprocess.run(
            f"apt-get download {name} && dpkg -x *.deb .", shell=True, cwd=download, check=True
        )
    folder = max([*Path("/").glob(pattern), *download.glob(pattern)])
    pages = sorted(folder.rglob("*.rst.gz"))
    random.Random(260).shuffle(pages)
    return pages


def write_pages(folder, megabytes=None, count=None):
    size = 0
    for number, page in enumerate(linux_pages()[:count]):
        size += (folder / f"page{number}.rst").write_bytes(gzip.decompress(page.read_bytes()))
        if megabytes and size >= megabytes * 1e6:
            break
    return size
