"""Typeset and check quantities and units by IEEE 260.1. `__all__` is the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from .rules import catalogue  # noqa: F401 (the rules register the names that Settings accepts)
from .version import VERSION

if TYPE_CHECKING:
    from .documents import check, fix
    from .hosts.docutils import register_role
    from .hosts.markdown_it import siunits_plugin
    from .hosts.sphinx import setup
    from .model import Expression, Finding, QuantityError
    from .quantities import parse, render
    from .settings import Settings

__version__ = VERSION
__all__ = [
    "Expression",
    "Finding",
    "QuantityError",
    "Settings",
    "check",
    "fix",
    "parse",
    "register_role",
    "render",
    "setup",
    "siunits_plugin",
]

# A name is imported when it is first used, so that nobody pays for a host they do not have.
_HOMES = {
    "model": ("Expression", "Finding", "QuantityError"),
    "settings": ("Settings",),
    "quantities": ("parse", "render"),
    "documents": ("check", "fix"),
    "hosts.docutils": ("register_role",),
    "hosts.markdown_it": ("siunits_plugin",),
    "hosts.sphinx": ("setup",),
}

if not TYPE_CHECKING:

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f".{module}", __name__), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})
