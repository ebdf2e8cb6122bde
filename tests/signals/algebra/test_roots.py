import numpy as np
import pytest

from probgen.errors import NoClosedForm
from probgen.numeric.evaluate import evaluate
from probgen.signals.algebra.numbers import J, ratio, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.roots import Roots, any_roots, roots_of
from probgen.signals.writing import tex


def test_roots_come_with_repeats_in_a_fixed_order():
    wanted = [0, ratio(1, 2), ratio(1, 2), -2, 1 + J, 1 - J]
    assert list(roots_of(Polynomial.from_roots(wanted[::-1]))) == wanted


def test_roots_of_unity_stay_short():
    assert roots_of(Polynomial([1, 1, 1, 1, 1, 1, 1])).are_short


@pytest.mark.parametrize(
    "coefficients",
    [[1, -1, 2, 1], [1, -3, 0, 1], [-1, -1, -1, 1], [5, 1, 0, 3], [-1, -1, 0, 0, 1], [7, 4, 2, 3, 1], [1, 1, -4, 0, 1]],
)
def test_cubics_and_quartics_have_decimals_and_a_closed_form(coefficients):
    roots = roots_of(Polynomial(coefficients))
    monic = np.array(coefficients[::-1]) / coefficients[-1]
    assert not roots.are_short
    for listing in (roots.tree(), roots.closed_form):
        assert np.allclose(np.poly([complex(evaluate(item)) for item in listing.items]), monic, atol=1e-12)


def test_long_roots_are_rounded_for_the_reader_and_multiply_back_exactly():
    cubic = Polynomial([-1, -1, -1, 1])
    roots = roots_of(cubic)
    assert tex(roots.values[0]) == "1.839"
    assert Polynomial.from_roots(roots) == cubic
    assert tidy(sum(root**5 for root in roots)) == 21


def test_a_quintic_has_decimals_only():
    quintic = Polynomial([-1, -1, 0, 0, 0, 1])
    with pytest.raises(NoClosedForm):
        roots_of(quintic)
    assert Polynomial.from_roots(any_roots(quintic)) == quintic


def test_reading_spells_out_signs_and_repeats():
    assert Roots.read("1±j, 2 (x2)").counted() == [(1 + J, 1), (1 - J, 1), (2, 2)]
