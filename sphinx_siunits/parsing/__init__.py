"""Parse the text of a role into the nodes of `model`.

The parser is generous: it accepts errors such as "5kg", so that a named rule can report them.
"""
