"""Columns aligned on the decimal marker. `columns` does it, and a module fits it to each host."""
