import json

import pytest

from probgen.errors import ProbgenError
from probgen.problems.bank import Bank
from probgen.problems.marking import mark
from probgen.problems.problem import Part


@pytest.fixture(scope="module")
def parts():
    """As they come back from a key: H = z²/((z - 1/2)(z - 1/4))."""
    problem = Bank().solve("system.transfer-function", {"equation": "y[n] = 3/4 y[n-1] - 1/8 y[n-2] + x[n]"})
    return [Part.from_stored(json.loads(json.dumps(part.to_stored()))) for part in problem.parts]


def test_a_wrong_answer_carried_on_correctly_earns_the_later_points(parts):
    marks = mark(parts, {"H": "z^2/((z-2)(z-4))", "poles": "2, 4", "stable": "no"}).parts
    assert marks["H"].score == 0
    for part in parts:
        if part.name in ("poles", "stable"):
            assert marks[part.name].score == part.points
            assert marks[part.name].verdict.verdict == "incorrect"
            assert "follows" in marks[part.name].verdict.feedback


def test_a_right_later_answer_keeps_its_points(parts):
    assert mark(parts, {"H": "z^2/((z-2)(z-4))", "poles": "1/2, 1/4"}).parts["poles"].verdict.verdict == "correct"


@pytest.mark.parametrize(
    ("H", "poles"),
    [
        ("1", "none"),
        ("0", "none"),
        ("1/z^2", "0, 0"),
        ("1/(z-3)", "3"),
        ("", "2, 4"),
        ("z^2/((z-2)(z-4)", "2, 4"),
        ("z^2/((z-2)(z-4))", "2, 5"),
        ("1/(z^900-2)", "2"),
        ("log(z)", "0"),
        ("does not exist", "none"),
    ],
)
def test_trivial_missing_or_miscarried_answers_earn_nothing(parts, H, poles):
    assert mark(parts, {"H": H, "poles": poles}).score == 0


def test_an_unknown_part_is_named(parts):
    with pytest.raises(ProbgenError, match="Did you mean poles"):
        mark(parts, {"pole": "1"})
