"""Say what is wrong with the roles, the math and the unmarked quantities of a page.

`page.lint_page` is the way in. It takes the quantities that `detection` has scored, applies the
rules to each, and asks `guards` whether the fix is safe.
"""
