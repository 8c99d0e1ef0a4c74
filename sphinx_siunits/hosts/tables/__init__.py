"""Align the numbers in a table's columns on the decimal marker.

`columns` does the work for any host, and each other module reads and writes one host's tables.
"""
