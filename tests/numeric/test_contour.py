import numpy as np
import pytest

from probgen.notation import read
from probgen.numeric.contour import causal_samples, inverse_z, ring_around


def function(typed):
    return read(typed, variables="z")


def test_the_ring_decides_the_side():
    X, n = function("z/(z-2)"), np.arange(-20, 21)
    assert np.allclose(inverse_z(X, 2).values, 2.0**n * (n >= 0))
    assert np.allclose(inverse_z(X, 0, 2).values, -(2.0**n) * (n < 0))


def test_a_logarithm_is_followed_past_its_cut():
    found = inverse_z(function("log((1-1/z)^5)"), 1, reach=3)
    assert np.allclose(found.values, [0, 0, 0, 0, -5, -5 / 2, -5 / 3])


def test_a_cancelled_pole_does_no_harm():
    assert np.allclose(causal_samples(function("(1-z^-4)/(1-z^-1)"), 6), [1, 1, 1, 1, 0, 0])


def test_the_ring_between_poles():
    assert ring_around(function("1/(z(z+1/2)(z-3))"), 1) == pytest.approx((0.5, 3))
