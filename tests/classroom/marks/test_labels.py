import pytest

from probgen.classroom.marks.labels import label_in

KNOWN = {"1a", "1b", "2", "12"}


@pytest.mark.parametrize(
    "text", ["1a", "1A", "1(a)", "1 a", "1.a", "Q1a", "(1a)", "Question 1 (a): Find H(z)", "1a. Find"]
)
def test_ways_to_write_a_label(text):
    assert label_in(text, KNOWN) == "1a"


@pytest.mark.parametrize("text", ["2", "2.0", "Problem 2", "2. A causal system", "2) Find", "2 Find h[n]"])
def test_ways_to_write_a_number(text):
    assert label_in(text, KNOWN) == "2"


@pytest.mark.parametrize("text", ["1", "1c", "2a", "2 (b)", "2.1", "21", "2-Jan", "name"])
def test_a_near_miss_is_no_label(text):
    assert label_in(text, KNOWN) is None
