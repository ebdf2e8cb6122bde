import numpy as np
import pytest

from probgen.problems.bank import Bank
from probgen.problems.marking import mark
from probgen.signals.dft.block import Block
from probgen.signals.dft.transform import dft_of, inverse_of


@pytest.mark.parametrize("N", [1, 2, 3, 5, 7, 8, 12, 16])
def test_the_dft_is_numpys_and_the_inverse_restores_the_exact_block(N):
    x = [n * n % 7 - 2 for n in range(N)]
    X = dft_of(Block.of(x).entries)
    assert np.allclose([complex(value) for value in X], np.fft.fft(x))
    assert list(inverse_of(X)) == x


@pytest.mark.parametrize(
    ("template", "givens", "answers"),
    [
        ("dft.convolution", {"x": "[1, 2]", "h": "[3, 4]"}, {"Y": "[21, -1]", "y": "[10, 11]"}),
        ("dft.symmetry", {"N": "4", "known": "[2, j, 0]"}, {"X": "[2, j, 0, 2]", "energy": "9/4", "x0": "1+j/4"}),
        ("dft.bins", {"fs": "8 kHz", "N": "16", "f": "1 kHz"}, {"spacing": "0.25 kHz", "bin": "4", "mirror": "12"}),
        ("conv.zero-padding", {"x": "[1, 2]", "h": "[1, 1]"}, {"length": "4", "y": "[1, 3, 2, 0]"}),
        ("conv.autocorrelation", {"x": "{1, 2}"}, {"r": "{2, [4], 2}", "R": "2z + 4 + 2/z", "energy": "4"}),
        ("conv.cross-correlation", {"x": "{1, 2}", "y": "{0, 1, 2}"}, {"r": "{2, 5, [2]}", "lag": "-1"}),
        ("conv.correlogram", {"x": "cos(t)", "y": "sin(t)"}, {"phase": "60°", "coefficient": "1/2"}),
    ],
)
def test_later_parts_follow_through_from_a_wrong_first_one(template, givens, answers):
    marks = mark(Bank().solve(template, givens).parts, answers).parts
    first, *later = answers
    assert marks[first].verdict.verdict == "incorrect"
    assert [name for name in later if marks[name].followed] == later
