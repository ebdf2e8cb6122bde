from math import inf

import numpy as np
import pytest

from probgen.errors import Unsolvable
from probgen.numeric.evaluate import evaluate
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.writing import text

TYPED = [
    "{1, [2], 0, -3}",
    "n (1/2)^|n-1|",
    "2^(1-n) cos(pi n/3 + 1) u[2-n]",
    "(n-2)^2 (u[n+1] - u[n-4])",
    "n for 0<=n<3; 2^(-n) for n>=3",
    "e^(j pi n/4) u[n] + delta[2n-4]",
    "3^n sin(atan(4/3) n) u[n-1]/2^n",
    "sgn(n) tri(n/3)",
]


@pytest.mark.parametrize("typed", TYPED)
def test_every_form_has_the_samples_that_were_typed(typed):
    x, n = Sequence.read(typed), np.arange(-8, 9)
    wanted = evaluate(x, n)
    assert np.allclose([complex(sample) for sample in x.samples(-8, 8)], wanted)
    for form in (x.standard, x.simplified(), x.delayed(3).reversed().delayed(3).reversed()):
        assert np.allclose(evaluate(Sequence.read(text(form)), n), wanted)


@pytest.mark.parametrize(
    ("typed", "simplest"),
    [
        ("2^n u[n] - delta[n]", "2^n u[n-1]"),
        ("(j^n + (-j)^n) u[n]", "2cos(pi n/2) u[n]"),
        ("u[n] - u[n-1]", "delta[n]"),
    ],
)
def test_the_simplest_form(typed, simplest):
    assert text(Sequence.read(typed).simplified()).replace(" ", "") == simplest.replace(" ", "")


def test_support_skips_zeros_at_the_ends():
    assert Sequence.read("n(n-1) u[n]").support == (2, inf)
    assert Sequence.read("sin(pi n/2)(u[n] - u[n-5])").support == (1, 3)


@pytest.mark.parametrize("typed", ["2^(n^2)", "1/n", "n^n", "sqrt(n) u[n]"])
def test_other_sequences_are_refused(typed):
    with pytest.raises(Unsolvable):
        Sequence.read(typed)


def test_support_with_irrational_poles_skips_samples_that_are_exactly_zero():
    x = Sequence.read("0.5^n sin(n)(u[n] - u[n-25])")
    assert x.support == (1, 24)
    assert x
    assert not Sequence.read("sin(n)(u[n] - u[n-2]) - sin(1)delta[n-1]")
