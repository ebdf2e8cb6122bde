import pytest

from probgen.notation.style import Style, using_style
from probgen.signals.algebra.partial_fractions import partial_fractions
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.writing import text
from probgen.signals.z_transform.fractions import z_fractions

FUNCTIONS = [
    "(8z-19)/((z-2)(z-3))",
    "(z^5+1)/(z(z-1/2)^2)",
    "(z+3)/((z^2+z+1)^2 (z-1))",
    "1/(z-j) + 1/(z+j)^2",
    "z/(z^2-2)",
    "z + 1/z",
]


@pytest.mark.parametrize("in_delays", [False, True])
@pytest.mark.parametrize("typed", FUNCTIONS)
def test_the_expansion_adds_up_to_the_function(typed, in_delays):
    X = RationalFunction.read(typed)
    written = text(z_fractions(X, in_delays=in_delays).value)
    assert RationalFunction.read(written) == X
    assert ("j" in written) == (not X.is_real)


def test_a_conjugate_pair_shares_a_real_quadratic():
    X = RationalFunction.read("2z(3z+17)/((z-1)(z^2-6z+25))")
    assert text(z_fractions(X).value) == "2z/(z - 1) + (-2z^2 + 16z)/(z^2 - 6z + 25)"
    assert text(z_fractions(X.in_delays()).value) == "2/(1 - z^-1) + (-2 + 16z^-1)/(1 - 6z^-1 + 25z^-2)"


def test_the_course_chooses_the_powers_of_a_function_not_yet_written():
    with using_style(Style(powers="z^-1")):
        assert text(z_fractions(Z / (Z - 2) + 1).value) == "1 + 1/(1 - 2z^-1)"


def test_real_terms_in_s():
    expansion = partial_fractions(RationalFunction.read("1/(s(s^2+1)^2)", "s"), "X(s)").value
    assert text(expansion.real_tree()) == "1/s - s/(s^2 + 1) - s/(s^2 + 1)^2"
