"""The roles in the translations of a gettext catalogue."""

import pytest

from sphinx_siunits import check, fix

CATALOG = r"""
msgid ""
msgstr ""
"Language: de\n"
"Content-Type: text/plain; charset=UTF-8\n"

msgid "Weigh :si:`4 Kg` at 10KHz."
msgstr "Sagt \"Last\": "
":si:`5 Kg` bei 10KHz, :si:`1,8 bis 3,6 V`."

#, fuzzy
msgid "Old"
msgstr ":si:`6 Kg`"

msgid "Markdown"
msgstr "Nur {si}`7 Kg`"

msgid "Bold"
msgstr "**Nur :si:`8 kg`**"

#~ msgid "Gone"
#~ msgstr ":si:`9 Kg`"
"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_only_the_roles_of_live_translations_are_checked(line_end):
    findings = check(CATALOG.replace("\n", line_end), "po")
    assert [(found.line, found.column, found.rule) for found in findings] == [
        (9, 7, "wrong-case"),
        (16, 18, "wrong-case"),
        (19, 20, "literal-role"),
    ]


def test_a_fix_changes_the_translation_alone():
    assert fix(CATALOG, "po") == CATALOG.replace("5 Kg", "5 kg").replace("7 Kg", "7 kg")


def test_the_language_is_that_of_the_catalogue():
    source = CATALOG.replace("1,8 bis 3,6 V", "1 bis 3 Kg")
    assert "1 bis 3 kg" in fix(source, "po")


def test_a_broken_catalogue_is_refused():
    with pytest.raises(ValueError, match="not a gettext catalogue"):
        check('msgid "a"\nmsgstring ":si:`5 V`"\nnonsense\n', "po")
