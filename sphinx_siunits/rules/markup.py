"""The rules about the role itself: that it is used, and that it stands where it works."""

from .rule import define

UNMARKED_QUANTITY = define(
    "unmarked-quantity",
    "the quantity is not in the si role",
    "",
    "5 kg",
    "{si}`5 kg`",
    "Its fix brings an existing manual over, by wrapping each sure quantity in the role. Nothing "
    "is reported where no role can stand, or where one would change an anchor.",
    profiles=(),
    where="prose",
)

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
