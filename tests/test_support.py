"""A partial TeX makes a test skip, and a document of ours that is broken still makes it fail."""

import pytest

from .support import compile_tex


@pytest.mark.parametrize(
    ("preamble", "body", "outcome"),
    [
        (r"\errmessage{An error that nobody has seen before}", "a", pytest.skip.Exception),
        ("", r"\undefined", AssertionError),
    ],
)
def test_the_probe_tells_a_partial_tex_from_our_own_error(tmp_path, preamble, body, outcome):
    def compile_document(preamble, body):
        text = rf"\documentclass{{article}}{preamble}\begin{{document}}{body}\end{{document}}"
        (tmp_path / "a.tex").write_text(text)
        return compile_tex(tmp_path, "a", "pdflatex")

    assert "works" in compile_document("", "works")
    with pytest.raises(outcome):
        compile_document(preamble, body)
