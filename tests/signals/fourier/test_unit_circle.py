import pytest

from probgen.notation import read
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.fourier.unit_circle import NotRational, from_circle, squared_magnitude, usual_form
from probgen.signals.writing import text


def read_on_circle(typed):
    return from_circle(read(typed, variables="w"))


@pytest.mark.parametrize(
    ("typed", "in_z"),
    [
        ("1/(1-0.5e^(-jw))", "z/(z-1/2)"),
        ("1+2cos(w)", "z+1+1/z"),
        ("e^(-jw) sin(3w/2)/sin(w/2)", "1+z^-1+z^-2"),
        ("|1-e^(-jw)|^2", "2-z-1/z"),
    ],
)
def test_a_formula_in_w_is_read_as_a_function_of_z(typed, in_z):
    assert read_on_circle(typed) == RationalFunction.read(in_z)


@pytest.mark.parametrize("typed", ["e^(-jw/2)", "w", "rect(w)"])
def test_other_formulas_are_refused(typed):
    with pytest.raises(NotRational):
        read_on_circle(typed)


def test_a_real_function_is_written_with_cosines():
    assert text(usual_form(read_on_circle("0.75/(1.25-cos(w))"))) == "3/(5 - 4 cos(w))"
    assert text(squared_magnitude(RationalFunction.read("z/(z-1/2)"))) == "4/(5 - 4 cos(w))"
