"""Each signal decides its own example: without it, the confidence is another."""

import re

import pytest

from sphinx_siunits import Settings, check
from sphinx_siunits.detection.nearby import NEAR
from sphinx_siunits.detection.scoring import select_signals
from sphinx_siunits.detection.signal import signal
from sphinx_siunits.detection.signals import SIGNALS
from sphinx_siunits.documents import Document


@pytest.fixture
def signals():
    """Yield the registry of signals, and put it back as it was."""
    original = dict(SIGNALS)
    yield SIGNALS
    SIGNALS.clear()
    SIGNALS.update(original)
    select_signals.cache_clear()


def confidence(example):
    """Return 0, 1 or 2 as the candidate between « and » is unlikely, likely or sure."""
    select_signals.cache_clear()
    items = Document(re.sub("[«»]", "", example), "markdown", Settings()).items
    for item in items:
        if item.start == example.index("«") and item.score:
            return 1 + item.score.is_sure
    return 0


@pytest.mark.parametrize("name", SIGNALS)
def test_a_signal_decides_its_example(name, signals):
    with_signal = confidence(signals[name].example)
    removed = signals.pop(name)
    without_signal = confidence(removed.example)
    if removed.weight > 0:
        assert with_signal > without_signal
    else:
        assert with_signal < without_signal


def test_a_new_signal_takes_one_function(signals):
    assert confidence("Now «7g» of saffron.") == 0

    @signal("a spice follows", weight=9, confirms=True, example="")
    def precedes_spice(candidate, context):
        return "saffron" in candidate.text

    assert confidence("Now «7g» of saffron.") == 2
    (item,) = Document("Now 7g of saffron.", "markdown", Settings()).items
    assert " +9 a spice follows" in item.explain()


def test_how_far_a_word_reaches():
    def is_found(distance):
        return bool(check(f"weight{' …' * (distance // 2)} 7g", "markdown"))

    assert NEAR == 90
    assert (is_found(80), is_found(90)) == (True, False)


@pytest.mark.parametrize(
    "source",
    [
        "Das Gewicht ist 7g.",
        "Son poids fait 7g.",
        "Su peso es 7g.",
        "масса равна 7g.",
        "重量7g",
        "무게 7g",
    ],
)
def test_words_are_heard_in_other_languages(source):
    assert [found.text for found in check(source, "markdown")] == ["7g"]
