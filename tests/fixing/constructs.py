"""The constructs of each dialect, from which documents are put together.

PROSE marks an error in running text, which a fix must fix. CODE marks one that it must not touch.
"""

from hypothesis import strategies as st

RST = [
    "It draws PROSE, or ``CODE``, or ``a``b CODE``.",
    "See `the PROSE note <https://example.org/CODE>`__ and :math:`x = CODE` here.",
    "Run this::\n\n   wait CODE\n\n   wait CODE",
    "Run this::\n\n\f   wait CODE",
    ">>> wait('CODE')\nCODE",
    ".. code-block:: c\n\n   wait CODE",
    ".. a comment on CODE\n\n   and CODE",
    ".. note:: It draws PROSE.\n\n   It draws PROSE::\n\n      CODE",
    "Term\n   It draws PROSE.",
    ".. [1] It draws PROSE.",
    "+------+-------------+\n| PROSE | a           |\n+------+-------------+\n"
    "| ``ls | wait CODE`` |\n+--------------------+",
    "====  =====  =====\nPropagation  x\n===========  =====\nPROSE  c      d\n====  =====  =====",
    "====  ========\nPROSE  ``CODE``\nb     PROSE\n====  ========",
    ".. list-table::\n\n   * - Part\n     - Clock\n   * - Core\n     - PROSE",
    ".. csv-table::\n   :delim: ;\n\n   ``f(a, CODE)``; PROSE",
    ".. csv-table::\n   :delim: space\n\n   wait CODE\n   b c",
    '.. csv-table::\n\n   PROSE, "\n   .. code:: sh\n\n      wait CODE\n   "',
]
COMMONMARK = [
    "It draws PROSE, or `CODE`, or ``a ` CODE``.",
    'See [the PROSE note](a/CODE "CODE") and [a](<b) CODE c>).',
    "```sh\nwait CODE\n\nwait CODE\n```",
    "~~~\nwait CODE\n```\nwait CODE\n~~~",
    "Text:\n\n    wait CODE",
    "<div>\n<style>\na {color: red}\n\nb { transition: top CODE ease; }\n</style>\n</div>",
    "<details>\n<summary>Log</summary>\n<pre>\nfoo\n\nwait CODE\n</pre>\n</details>",
    "Type <Code>wait CODE</code > or <textarea>wait CODE</textarea> at PROSE.",
    "<!--\nCODE\n\nCODE\n-->",
    "| Part | Clock |\n|---|---|\n| Core `CODE` | PROSE |",
]
MKDOCS = [
    "!!! note\n\n    It draws PROSE.\n\n        wait CODE",
    "Text\n    ```sh\n    wait CODE\n\n    wait CODE\n    ```",
    "Term\n:   Text\n    ~~~sh\n    wait CODE\n    ~~~",
    "/// tab | A\n```rust\n/// doc\n///\nwait CODE\n```\n///",
    "/// html | pre\nwait CODE\n///",
    "| a | b |\n|---|---|\n| `wait CODE | cat` | y |",
    "Let \\(t = CODE\\) at PROSE.",
    "\\[\nt = CODE\n\\]",
    "See [[Wait CODE]] at PROSE.",
    "Text\n[wait CODE]: http://example.org",
]
MYST = [
    "````{note}\nIt draws PROSE.\n\n```\nwait CODE\n```\n````",
    ":::{code-block} md\n{si}`CODE`\n:::",
    "```{glossary}\nThe CODE rule\n  It draws PROSE.\n```",
    "$$\na = 1\n\nt = CODE\n$$",
    "\\begin{align}\na = 1\n\nt = CODE\n\\end{align}",
    "Let $ t = CODE $ at PROSE.",
    "```{csv-table}\n:delim: space\n\nwait CODE\nb c\n```",
    "% a comment on CODE",
]
# Each error is four characters long, as the tables above expect.
IN_PROSE = {"2MHz": "2 MHz", "3Khz": "3 kHz", "45mA": "45 mA", "25°C": "25 °C"}
IN_CODE = ("7MHz", "8Khz", "99mA")


def _nested(text, wrapper):
    first, rest = wrapper
    lines = text.split("\n")
    return "\n".join([first + lines[0], *((rest + line).rstrip(" ") for line in lines[1:])])


@st.composite
def documents(draw, constructs, wrappers):
    """A document, and how many errors it has in prose."""
    parts = draw(st.lists(st.sampled_from(constructs), min_size=1, max_size=5))
    nested = (_nested(part, draw(st.sampled_from(wrappers))) for part in parts)
    text = "".join(f"Next.\n\n{part}\n\n" for part in nested)
    count = text.count("PROSE")
    for marker, faults in (("PROSE", list(IN_PROSE)), ("CODE", IN_CODE)):
        while marker in text:
            text = text.replace(marker, draw(st.sampled_from(faults)), 1)
    return text, count
