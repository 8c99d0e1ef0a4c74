"""The rules about the role itself: that it is used, and that it stands where it works."""

from .rule import define

UNMARKED_QUANTITY = define(
    name="unmarked-quantity",
    summary="the quantity is not in the si role",
    clause="",
    wrong="5 kg",
    right="{si}`5 kg`",
    why="Turn this rule on to bring an existing manual over: its fix wraps each quantity that "
    "the checker is sure of in the role. It reports nothing where a role cannot stand, or "
    "where a role would change an anchor.",
    fix="The fix is safe, unless the role might read the text differently, as in 4 x 10 mm screws.",
    settings=("allow",),
    profiles=(),
    where="prose",
)

LITERAL_ROLE = define(
    name="literal-role",
    summary="the role will be printed as it is typed",
    clause="",
    wrong="**at most :si:`30 V`**",
    right="**at most** :si:`30 V`",
    why="reST cannot nest a role in bold, italic or link text, so the reader would see the "
    "raw markup. Index entries, toctree entries, the alt option and the meta directive "
    "take only plain text, in MyST too. The message says what to write instead.",
    where="prose",
)
