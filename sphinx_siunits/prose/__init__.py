"""Quantities in running text: the finder, and the checker and fixer that are built on it."""
