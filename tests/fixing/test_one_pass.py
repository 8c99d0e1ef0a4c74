"""A fix makes what the check called safe, less what it names as dropped, and nothing else."""

from hypothesis import example, given
from hypothesis import strategies as st

from sphinx_siunits import Settings, check, fix
from sphinx_siunits.documents import Document
from sphinx_siunits.fixing.fixer import Fixer, is_safe

# Doubtful quantities, whose score a fixed neighbour would raise, and some that the proof drops.
PHRASES = [
    *"15A 2.0A 3A 40g 2.5g 250g 5V 3.3V 2h 1.5h 10KHz 64KB 25°C 5mm 100Mbps 3kgs".split(),
    *"(VG@2.5uA) `5mm` ``6mm`` *7mA*".split(),
    *("A fuse", "suits a", "load.", "and", "or", "It draws", "at", "5 secs", "2 kg", "\n\nThen"),
]
pages = st.lists(st.sampled_from(PHRASES), min_size=1, max_size=12).map(" ".join)


@given(pages, st.sampled_from(["markdown", "rst", "text", "mdx", "quarto"]))
@example("A 15A fuse suits a 2.0A load.", "markdown")
@example("It is (VG@2.5uA) at 5mm.", "rst")
def test_fix_makes_exactly_the_safe_fixes(source, syntax):
    findings = check(source, syntax)
    page = Document(source, syntax, Settings()).page
    result = Fixer(page, syntax, Settings()).fix(findings, is_safe)
    dropped = {(drop.change.start, drop.change.end) for drop in result.dropped}
    promised = {(f.start, f.end): f.suggestion for f in findings if f.safe}
    assert dropped <= set(promised)

    expected = source
    for start, end in sorted(set(promised) - dropped, reverse=True):
        expected = expected[:start] + promised[start, end] + expected[end:]
    assert fix(source, syntax) == expected


def test_one_unsafe_pass_is_enough_where_the_place_makes_every_fix_unsafe():
    assert fix("# At 64KB and 100Mbps\n", "markdown", unsafe=True) == "# At 64 KiB and 100 Mb/s\n"
