import pytest
import sympy

from probgen.errors import Unsolvable
from probgen.problems.bank import Bank
from probgen.problems.marking import mark
from probgen.signals.algebra.numbers import ratio
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.discretization.differences import discretized
from probgen.signals.state.model import StateModel
from probgen.signals.state.realization import from_differential, known_slips
from probgen.signals.state.resolvent import Resolvent, function_of
from probgen.signals.state.response import matrix_power


@pytest.mark.parametrize("A", ["[1 2; 3 2]", "[0 1 0; 0 0 1; 0 0 0]", "[1/2 1; 0 1/2]", "[1 -1; 1 1]"])
def test_powers_agree_with_repeated_multiplication(A):
    ones = str([1] * (A.count(";") + 1))
    model = StateModel.read(f"A={A}, B={ones}, C={ones}")
    power = matrix_power(Resolvent.of(model.A)).value
    for n in range(5):
        assert sympy.Matrix([[entry[n] for entry in row] for row in power]) == sympy.Matrix(model.A) ** n


def test_other_states_keep_the_transfer_function():
    model = StateModel.read("A=[0 1; -2 -3], B=[0; 1], C=[4 5], D=1")
    assert model.sheared(2) != model
    assert function_of(model.sheared(2), "s") == function_of(model, "s")


@pytest.mark.parametrize("text", ["A=[1 2], B=1, C=1", "A=1, B=[1 2], C=1", "A=1, B=1", "A=1, B=1, C=1, D=[1 2]"])
def test_matrices_that_do_not_fit_are_refused(text):
    with pytest.raises(Unsolvable):
        StateModel.read(text)


def test_a_slip_that_changes_nothing_is_left_out():
    model = from_differential(DifferentialEquation.read("y'' + y' + y = x' + x")).value
    assert [message for _, message in known_slips(model)] == ["Check the signs of the feedback terms in A."]


@pytest.mark.parametrize(
    ("forward", "expected"), [(True, "y[n] = 0.5y[n-1] + 0.25x[n-1]"), (False, "6y[n] - 4y[n-1] = x[n]")]
)
def test_differences(forward, expected):
    found = discretized(DifferentialEquation.read("y' + 2y = x"), ratio(1, 4), forward=forward).value
    assert found == DifferenceEquation.read(expected)


@pytest.mark.parametrize(
    ("template", "givens", "answers"),
    [
        ("state.from-diagram", {"equation": "y'+3y=2x"}, {"model": "A=3,B=1,C=5,D=0", "equation": "y'-3y=5x"}),
        (
            "state.response",
            {"model": "A=[1/2 1; 0 1/4], B=[0; 1], C=[1 0]", "v0": "[1, 2]", "x": "u[n]"},
            {"power": "[(1/2)^n, 1; 0, (1/4)^n]", "y_zi": "(1/2)^n + 2"},
        ),
        ("discretize.forward", {"equation": "y'+y=x", "T": "0.5"}, {"equation": "y[n]=2y[n-1]+x[n]", "stable": "no"}),
        (
            "discretize.backward",
            {"equation": "y'+y=x", "T": "1"},
            {"equation": "y[n]=y[n-1]/2+x[n]", "step": "(2-(1/2)^n)u[n]"},
        ),
        ("discretize.error", {"equation": "y'+y=x", "T": "0.5", "n": "2"}, {"y": "7/8", "error": "1/e-1/8"}),
    ],
)
def test_a_later_part_follows_from_a_wrong_one(template, givens, answers):
    marks = mark(Bank.open().solve(template, givens).parts, answers).parts
    earlier, later = answers
    assert marks[earlier].score == 0
    assert marks[later].followed
