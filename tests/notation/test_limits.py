"""Text at a limit is read and printed, and text past it is refused."""

import pytest

from probgen.notation import ReadError, other_readings, read, to_latex, to_text, transform


def nested(before, middle, after, levels=50):
    return before * levels + middle + after * levels


WITHIN = {
    "length": "1" + "+1" * 999 + " ",
    "brackets": nested("(", "n", ")"),
    "sums and powers": nested("(1-2*", "n", ")^1"),
    "calls": nested("sin(1+", "n", ")"),
    "conjugates": nested("conj(", "n", ")"),
    "degrees": nested("(", "n", ")°"),
    "fractions": nested(r"\frac{1}{1+", "n", "}"),
    "pieces": nested("(1 for n>", "0", ")"),
    "signs": "-" * 1999 + "1",
    "divisions": "1/" * 999 + "1",
    "doubts": "1/2n+" * 399 + "1",
    "exponent": "2^1000 + n^-1000 + 1e1000",
    "shift": "u[n-1000] + delta[n+1000]",
    "rate": "e^(-5000n)",
}
PAST = {
    "length": ("1" + "+1" * 1000, "2,000"),
    "brackets": (nested("(", "n", ")", 51), "50 levels"),
    "tower": ("2^" * 900 + "2", "50 levels"),
    "bare calls": ("sin " * 499 + "n", "50 levels"),
    "bars": (nested("|", "n", "|", 999), "50 levels"),
    "exponent": ("n^1001", "1,000"),
    "worked exponent": ("2^(10^4)", "1,000"),
    "exp": ("exp(10^9)", "1,000"),
    "pow": ("pow(2, 5000)", "1,000"),
    "literal": ("1e999999", "1,000"),
    "tiny literal": ("1e-999999", "1,000"),
    "shift": ("u[-n-1001]", "1,000"),
    "worked shift": ("delta[n-2*10^6]", "1,000"),
    "variable tower": ("9^9^9^n", "astronomically"),
    "powers of powers": ("((n^100)^100)^100", "astronomically"),
}


@pytest.mark.parametrize("name", WITHIN)
def test_within_the_limits_nothing_recurses_too_far(name):
    tree = read(WITHIN[name], variables="n")
    assert tree not in other_readings(WITHIN[name], variables="n")
    assert transform(tree, lambda node: node) == tree
    assert to_text(tree)
    assert to_latex(tree, long=True)


@pytest.mark.parametrize("name", PAST)
def test_past_a_limit(name):
    text, cause = PAST[name]
    with pytest.raises(ReadError, match=cause):
        read(text, variables="n")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("------1", "-(-1)"),
        ("-----1", "-1"),
        ("64/2/4/8/n", "(64/2)/(4*8n)"),
        ("1/2*3/4*5/6*7/8", "(1/2)*3*5*7/(4*6*8)"),
    ],
)
def test_shortening_a_chain_keeps_its_value(typed, meant):
    assert to_text(read(typed, variables="n")) == meant


def test_both_signs_count_towards_the_length_of_a_list():
    with pytest.raises(ReadError, match="1,000"):
        read("±1" * 10, "roots")
