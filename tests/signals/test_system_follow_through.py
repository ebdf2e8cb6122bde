import pytest

from probgen.problems.bank import Bank
from probgen.problems.marking import mark


def followed(template, givens, answers):
    marks = mark(Bank().solve(template, givens).parts, answers).parts
    return {name for name in answers if marks[name].followed}


def test_a_wrong_transfer_function_costs_only_its_own_points():
    answers = {"H": "(z+3)/((z+2)(z-1/4))", "poles": "-2, 1/4", "zeros": "-3", "stable": "no"}
    givens = {"equation": "y[n] = 3/4 y[n-1] - 1/8 y[n-2] + x[n] - x[n-1]"}
    assert followed("system.transfer-function", givens, answers) == {"poles", "zeros", "stable"}


def test_the_type_follows_from_a_missed_cancellation():
    answers = {"H": "(z^2+1)/(z(z-1))", "type": "IIR"}
    assert followed("system.transfer-function", {"equation": "y[n] = y[n-1] + x[n] - x[n-2]"}, answers) == {"type"}


@pytest.mark.parametrize("answers", [{"H": "1", "poles": "none", "zeros": "none"}, {"H": "z/(z-3)", "poles": "2"}])
def test_a_trivial_or_unrelated_answer_earns_nothing(answers):
    assert not followed("system.transfer-function", {"equation": "y[n] = y[n-1]/2 + x[n]"}, answers)


def test_the_splits_follow_from_a_wrong_response():
    givens = {"equation": "y[n] = y[n-1]/2 + x[n]", "x": "u[n]", "initial": "y[-1]=6"}
    answers = {"y_zs": "3 - (1/2)^n", "y": "3 + 2(1/2)^n", "steady": "3"}
    assert followed("system.solve", givens, answers) == {"y", "steady"}
