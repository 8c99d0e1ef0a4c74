"""The tables of units and prefixes, symbol look-up and conversion."""
