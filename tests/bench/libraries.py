"""Parse and print 5000 quantities with one library, in a process whose caches are cold.

The clock starts after the imports and one quantity, so that set-up is not counted.
"""

import sys
import time

from .inputs import quantities


def siunits():
    from sphinx_siunits import render

    return render


def pint():
    from pint import UnitRegistry

    quantity = UnitRegistry().Quantity
    return lambda text: f"{quantity(text):~P}"


def astropy():
    from astropy.units import Quantity

    return lambda text: f"{(q := Quantity(text)).value} {q.unit:unicode}"


def quantiphy():
    from quantiphy import Quantity

    return lambda text: Quantity(text.replace("**", "^").replace("*", "·")).render()


if __name__ == "__main__":
    work, texts = globals()[sys.argv[1]](), quantities(5000)
    work("1 A/(V*h**2)")
    start = time.process_time()
    for text in texts:
        work(text)
    print((time.process_time() - start) / len(texts))
