import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from probgen.errors import Unsolvable
from probgen.signals.algebra.numbers import PI, J, angle, compare, exact, is_zero, magnitude, polar, ratio, same, tidy
from probgen.signals.formula import read_number

surds = st.lists(
    st.tuples(st.integers(-5, 5), st.sampled_from([1, 2, 3, 6, 10, 15, -1, -2, -3])), min_size=1, max_size=3
).map(lambda terms: sum(c * sympy.sqrt(r) for c, r in terms))


@settings(derandomize=True, max_examples=80, deadline=None)
@given(surds, surds)
def test_tidy_keeps_the_value_and_clears_the_denominator(a, b):
    if b != 0:
        result = tidy(a**2 / b)
        assert complex(result) == pytest.approx(complex(a) ** 2 / complex(b))
        assert all(power.exp > 0 for power in result.atoms(sympy.Pow))


@pytest.mark.parametrize("text", ["cos(1/2)^2 + sin(1/2)^2 - 1", "e^(j pi/5)^5 + 1", "2cos(pi/7)^2 - cos(2pi/7) - 1"])
def test_hidden_zeros_are_seen(text):
    assert is_zero(read_number(text.replace("e^(j pi/5)^5", "(e^(j pi/5))^5")))


def test_small_is_not_zero():
    assert not is_zero(sympy.exp(-200))
    assert tidy(1 + sympy.exp(-200)) != 1
    assert not same(PI, ratio(355, 113))
    assert compare(sympy.sqrt(2), ratio(141421356237, 10**11)) == 1


@pytest.mark.parametrize(("size", "phase"), [(2, 3 * PI / 4), (ratio(3, 4), ratio(1, 2)), (1, -2 * PI / 7), (3, PI)])
def test_polar_form_is_found_again(size, phase):
    assert (magnitude(polar(size, phase)), angle(polar(size, phase))) == (size, phase)


def test_an_angle_is_in_the_right_quadrant():
    assert angle(-3 - 4 * J) == sympy.atan(ratio(4, 3)) - PI


@pytest.mark.parametrize("text", ["1/0", "9^9^9", "inf", "log(0)", "e^(10^9)"])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(Exception, match=r"zero|large|finite|limit|1,?000") as caught:
        read_number(text)
    assert isinstance(caught.value, Unsolvable) or type(caught.value).__name__ == "ReadError"


def test_floats_are_refused():
    with pytest.raises(TypeError, match="ratio"):
        exact(0.5)
