import numpy as np
import pytest

from probgen.notation import read
from probgen.numeric.poles import factor, roots


def test_a_repeated_root_is_found_in_one_place():
    assert np.allclose(roots(np.poly([0.5] * 4)), 0.5, atol=1e-12)


def test_close_roots_stay_apart():
    assert sorted(np.real(roots(np.poly([0.99, 0.995, 1.0])))) == pytest.approx([0.99, 0.995, 1.0])


def test_a_sum_is_brought_to_lowest_terms():
    found = factor(read("z/(z-2) - 2/(z-2) + 1/(z-1/2)", variables="z"))
    assert (found.zeros, found.poles) == (pytest.approx((-0.5,)), pytest.approx((0.5,)))
    assert found.is_stable()
    assert found(np.array([1.0])) == pytest.approx([3])
