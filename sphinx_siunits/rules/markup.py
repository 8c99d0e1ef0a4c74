"""The rules about the role itself: that it is used, and that it stands where it works."""

from .rule import define

LITERAL_ROLE = define(
    "literal-role",
    "the role will be printed as it is typed",
    "",
    "**at most :si:`30 V`**",
    "**at most** :si:`30 V`",
    "reST cannot nest a role in bold, emphasis or link text. Index entries, toctrees, the option "
    "alt and the directive meta take plain text, in MyST too.",
    where="prose",
)
