import pytest

from probgen.errors import Unsolvable
from probgen.notation.style import Style, using_style
from probgen.signals.algebra.numbers import J, ratio
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.writing import text


def test_common_factors_cancel():
    H = RationalFunction.read("(1 - z^-2)/(1 - z^-1)")
    assert (list(H.poles()), list(H.zeros())) == ([0], [-1])


def test_a_fractional_gain_stands_in_front():
    assert text(ratio(-3, 2) * Z / (Z - 2)) == "-(3/2)(z/(z - 2))"


def test_every_form_reads_back_as_the_same_function():
    H = RationalFunction.read("(z+3)(z-j)/(4z^2 (z^2+z+1)(z-1/2)^2)")
    for form in (H.expanded(), H.factored(), H.factored(complex_pairs=True), H.in_delays(), H.in_delays(factored=True)):
        assert RationalFunction.read(text(form)) == H


def test_scaling_is_a_substitution():
    H = RationalFunction.read("(z^3+1)/(z(z-1/2))")
    assert H.scaled_by(2 * J) == H.of_function(Z / (2 * J))


def test_a_course_in_delays_rewrites_what_is_typed():
    with using_style(Style(powers="z^-1")):
        assert text(RationalFunction.read("z^2/((z-2)(z-3))")) == "1/((1 - 2z^-1)(1 - 3z^-1))"


@pytest.mark.parametrize("typed", ["z^100", "1/(z-z)", "sqrt(z)", "2^z"])
def test_other_functions_are_refused(typed):
    with pytest.raises(Unsolvable):
        RationalFunction.read(typed)
