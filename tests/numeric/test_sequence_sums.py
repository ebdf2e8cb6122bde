import numpy as np
import pytest

from probgen.notation import read
from probgen.numeric.convolution import convolution_length, convolution_sum, energy, lag_of_peak
from probgen.numeric.dft import first_null, folded_convolution, strongest_bin


def typed(text):
    return read(text, "sequence", variables="n")


def test_the_sum_reaches_past_a_far_edge():
    found = convolution_sum(typed("u[n-150]"), typed("delta[n-20]"))
    assert found.points.max() > 170
    assert np.allclose(found.values, found.points >= 170)


def test_a_sum_whose_terms_last_has_no_value():
    assert convolution_sum(typed("u[n]"), typed("u[-n]")) is None
    assert energy(typed("cos(n) u[n]")) == np.inf
    assert energy(typed("0.99^n u[n]")) == pytest.approx(1 / (1 - 0.99**2))


def test_length_and_peak():
    assert convolution_length(typed("{0, 1, 0, 2, 0}"), typed("u[n]-u[n-4]")) == 6
    assert lag_of_peak(typed("delta[n]"), typed("n 0.97^n u[n]"), by_magnitude=False) == 33


def test_blocks_and_bins():
    assert folded_convolution(np.array([1, 2, 3]), np.array([1, 1]), 3).tolist() == [4, 3, 5]
    assert [strongest_bin(0.26, 10), strongest_bin(0.26, 10, -1), strongest_bin(1.1, 10)] == [3, 7, 1]
    assert first_null(25) == 0.04
