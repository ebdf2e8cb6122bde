import numpy as np
import pytest

from probgen.signals.convolution.closed_form import convolve, correlate
from probgen.signals.convolution.correlation import peak_lag
from probgen.signals.convolution.tabular import convolve_finite
from probgen.signals.discrete.sequence import Sequence

WINDOWED = ["n^2 (u[n+2]-u[n-4])", "(-2)^n (u[n-1]-u[n-7]) + delta[n]", "cos(pi n/3)(u[n]-u[n-3])", "{1, [j], 2}"]


def samples(x, reach):
    return np.array([complex(value) for value in x.samples(-reach, reach)])


@pytest.mark.parametrize("first", WINDOWED)
@pytest.mark.parametrize("second", WINDOWED)
def test_closed_forms_agree_with_numpy_in_every_region(first, second):
    x, h = Sequence.read(first), Sequence.read(second)
    assert np.allclose(samples(convolve(x, h).value, 16), np.convolve(samples(x, 8), samples(h, 8)))
    r = correlate(x, h, ("x", "h")).value
    assert np.allclose(samples(r, 16), np.correlate(samples(h, 8), samples(x, 8), "full"))


def test_each_region_shows_its_limits():
    steps = " ".join(convolve(Sequence.read("(1/2)^n u[n]"), Sequence.read("u[n]-u[n-4]")).steps)
    assert r"\sum_{k=0}^{n}" in steps
    assert r"\sum_{k=n - 3}^{n}" in steps


def test_the_array_has_a_row_for_each_sample_of_the_shorter_sequence():
    table = convolve_finite(Sequence.read("{1, 2, 3}"), Sequence.read("{2, [-1]}")).steps[-1].replace("$", "")
    rows = [[cell.strip() for cell in line.split("|")[2:-1]] for line in table.splitlines()]
    assert rows[0] == ["-1", "0", "1", "2"]
    assert rows[2:] == [["2", "4", "6", ""], ["", "-1", "-2", "-3"], ["2", "3", "4", "-3"]]


@pytest.mark.parametrize(
    ("r", "lag"), [("{1, [2], 5}", 1), ("{2, [1], 2}", None), ("n 0.97^n u[n]", 33), ("u[n]", None), ("{-1, -3}", 1)]
)
def test_peak_lag(r, lag):
    assert peak_lag(Sequence.read(r)) == lag
