"""Where ISO 2955 (Tables 1 and 2) spells a unit or a prefix in its own way."""

from ..text.glyphs import MU
from .prefixes import DECIMAL

# The key of each unit that it lists, then Form I and Form II where they are not the key.
_TABLE = """
m; g; s; A; K; mol; cd; rad; sr; Hz; N; Pa Pa pal; J; W; C; V; F; Ω Ohm ohm; S S sie; Wb; T; H;
°C Cel cel; lm; lx; Bq; Gy; Sv; gon; ° deg deg; ′ ' mnt; ″ " sec; L; are a are; ha ha har; min;
h h hr; d; a a ann; t t tne; bar; P; St; eV; u; AU AU asu; pc pc prs
"""
_ROWS = [row.split() for row in _TABLE.split(";")]
UNITS = {key: (forms[0], forms[1]) if forms else (key, key.lower()) for key, *forms in _ROWS}
# Our other symbols for units that it lists.
SAME_AS = {"ua": "AU", "au": "AU", "yr": "a"}

PREFIXES = {p.symbol: (p.symbol, p.symbol.lower()) for p in DECIMAL if abs(p.exponent) <= 18}
PREFIXES |= {"E": ("E", "ex"), "P": ("P", "pe"), "M": ("M", "ma"), MU: ("u", "u")}
