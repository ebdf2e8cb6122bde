import pytest

from probgen.errors import Unsolvable
from probgen.signals.algebra.numbers import ratio
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.discrete.difference_equation import (
    DifferenceEquation,
    equation_of,
    factoring_aid,
    transfer_function,
)
from probgen.signals.stability import is_causal_and_stable, is_stable
from probgen.signals.writing import text


@pytest.mark.parametrize(
    "typed",
    ["y[n] = 0.5y[n-1] + x[n-1]", "2y[n+1] - y[n] = 2x[n]", "y(k) = (y(k-1) + 2x(k-1))/2", "x[n-1] = y[n] - y[n-1]/2"],
)
def test_every_spelling_is_the_same_equation(typed):
    assert DifferenceEquation.read(typed) == DifferenceEquation.of([0, 1], [1, ratio(-1, 2)])


@pytest.mark.parametrize("form", ["standard", "recursive", "advanced"])
@pytest.mark.parametrize("lead", [0, 2])
def test_each_written_form_reads_back(form, lead):
    equation = DifferenceEquation.of([3, 0, -1], [2, -1, 0, 1], lead)
    assert DifferenceEquation.read(text(getattr(equation, form)())) == equation


@pytest.mark.parametrize("typed", ["y[n] = x[n] y[n-1]", "y[n] = k x[n]", "y[n] = x[-n]", "x[n] = 0", "y[n] = x[n-99]"])
def test_other_equations_are_refused(typed):
    with pytest.raises(Unsolvable):
        DifferenceEquation.read(typed)


def test_a_cancellation_is_named():
    worked = transfer_function(DifferenceEquation.from_roots([2], [2, ratio(1, 2)]))
    assert worked.value == Z / (Z - ratio(1, 2))
    assert "$z - 2$" in worked.steps[-1]


def test_a_delay_in_the_function_delays_the_input():
    assert equation_of(RationalFunction.read("1/(z^2+1)")).value == DifferenceEquation.read("y[n]+y[n-2]=x[n-2]")


def test_only_a_cubic_gets_help_with_factoring():
    assert factoring_aid(1 / ((Z - 2) * (Z**2 + 1))) == " One pole lies at $z = 2$."
    assert factoring_aid(1 / ((Z - 2) * (Z - 3) * Z)) == ""


@pytest.mark.parametrize(
    ("H", "stable"), [("1/(z-0.999)", True), ("1/(z^2+1)", False), ("1/(z^5+z/4+1/2)", True), ("1/(z^5-z-1)", False)]
)
def test_stability_with_and_without_a_closed_form(H, stable):
    assert is_stable(RationalFunction.read(H)).value is stable


def test_an_advance_is_stable_but_not_causal():
    assert is_stable(Z).value
    assert not is_causal_and_stable(Z).value
