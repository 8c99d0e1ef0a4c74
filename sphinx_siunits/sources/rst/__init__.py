"""reStructuredText."""

from .blocks import layout

__all__ = ["layout"]
