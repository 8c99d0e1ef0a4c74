"""Thin adapters, one for each host. None is imported until it is used."""
