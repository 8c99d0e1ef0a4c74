"""Decide which pieces of a page's running text are quantities, and how sure that is.

`candidates` finds every number that is followed by a possible unit. Each function in `signals`
notices one thing for or against a candidate, and `scoring` adds up their weights. What is wrong
with a quantity is the business of `linting`.
"""
