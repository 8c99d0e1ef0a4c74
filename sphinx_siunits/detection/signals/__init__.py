"""Every signal, in modules by what they look at. Importing a module registers its signals."""

from ..signal import SIGNALS
from . import labels, numbers, page, spelling, touching, words  # noqa: F401

__all__ = ["SIGNALS"]
