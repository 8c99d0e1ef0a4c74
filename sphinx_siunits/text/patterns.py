"""Regular expressions that are compiled when they are first used.

Compiling them all would take longer than checking a small file, which needs few of them.
"""

import re
from typing import cast


class _Lazy:
    """Stands in for a compiled pattern, and compiles it when one of its methods is first needed."""

    def __init__(self, source: str, flags: int) -> None:
        self._arguments = source, flags

    def __getattr__(self, name: str) -> object:
        attribute = getattr(re.compile(*self._arguments), name)
        setattr(self, name, attribute)
        return attribute


def regex(source: str, flags: int = 0) -> re.Pattern[str]:
    """Return a pattern that behaves as `re.compile` gives it, but is compiled on first use."""
    return cast("re.Pattern[str]", _Lazy(source, flags))
