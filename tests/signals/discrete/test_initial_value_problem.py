import pytest

from probgen.errors import Unsolvable
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.discrete.initial_value_problem import InitialValueProblem, iterate, total_response
from probgen.signals.discrete.response_splits import homogeneous_solution, particular_solution, steady_state, transient
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.initial_values import InitialValues
from probgen.signals.writing import text


def problem_of(equation, x, initial):
    return InitialValueProblem.of(DifferenceEquation.read(equation), Sequence.read(x), InitialValues.read(initial))


def test_initial_values_of_both_kinds_read_back():
    assert InitialValues.read(text(InitialValues.of_samples({-1: 5, 0: -2}, "x"))).samples("x") == {-1: 5, 0: -2}
    assert InitialValues.read(text(InitialValues.of_derivatives([1, 0]))).derivatives() == {0: 1, 1: 0}
    assert not InitialValues.read("at rest")


@pytest.mark.parametrize("initial", ["y[-1]=1, y[-1]=2", "y[1/2]=1", "y[1]=1", "y[-3]=1", "y'(0)=1", "x[0]=7"])
def test_conditions_that_do_not_fit_are_refused(initial):
    with pytest.raises(Unsolvable):
        problem_of("y[n] = y[n-1] + y[n-2] + x[n]", "u[n]", initial)


def test_conditions_from_zero_on_are_met():
    problem = problem_of("y[n] = y[n-1] + 2y[n-2] + x[n-1]", "u[n]", "y[0]=3, y[1]=-1")
    assert iterate(problem, 3).value == [3, -1, 6]


@pytest.mark.parametrize("x", ["u[n]", "n (1/2)^n u[n]", "cos(pi n/3)", "{4, [1], 2}", "u[n-2]"])
def test_the_closed_form_is_the_recursion_and_the_splits_add_up(x):
    problem = problem_of("y[n] - y[n-1] + y[n-2]/4 = x[n] + 2x[n-1]", x, "y[-1]=2, y[-2]=-3")
    y = total_response(problem).value
    assert y.samples(0, 7) == iterate(problem, 8).value
    assert transient(y).value + steady_state(problem, y).value == y
    homogeneous = homogeneous_solution(problem, y).value
    assert homogeneous + particular_solution(problem, y).value == y
    assert homogeneous[2] - homogeneous[1] + homogeneous[0] / 4 == 0


def test_resonance_has_no_steady_state():
    problem = problem_of("y[n] + y[n-1] = x[n]", "(-1)^n u[n]", "none")
    y = total_response(problem).value
    assert particular_solution(problem, y).value == Sequence.read("n (-1)^n u[n]")
    assert steady_state(problem, y).value is None
