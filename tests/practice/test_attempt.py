import pytest

from probgen.answers import Key
from probgen.practice.attempt import Attempt, mark_part
from probgen.practice.steps import solution_steps
from probgen.problems.problem import Follows, Part, Problem

H = Part("H", "", Key("transform", "z/(z-1/2)"), steps=("First.", "![plot](figure:0)", "Then.", "So"), display="H")
POLES = Part("poles", "", Key("roots", "1/2"), follows=Follows("H", "rational.poles"))
PROBLEM = Problem("z.toy", "", "", {}, (H, POLES), level=1, code="CODE")
RIGHT = ["H=z/(z-1/2)", "poles=0.5"]


def score_of(*events):
    attempt, answers = Attempt(), {}
    for name, _, text in (event.partition("=") for event in events):
        if name == "hint":
            attempt.note_hint(PROBLEM)
        elif name == "solution":
            attempt.note_solution(text)
        else:
            answers[name] = text
            attempt.note_answer(name, mark_part(PROBLEM.parts, name, answers))
    result = attempt.result(PROBLEM, 0)
    return result and result.score


@pytest.mark.parametrize(
    ("events", "score"),
    [
        (RIGHT, 1),
        (["H=z/(", "H=", *RIGHT], 1),
        ([*RIGHT, "hint", "solution=H", "H=1"], 1),
        (["H=1", "H=2", *RIGHT], 0.75),
        (["H=z/(z-2)", "poles=2", "H=1", *RIGHT], 0.75),  # following through costs no try
        (["hint", *RIGHT], 0.75),
        (["solution=H", *RIGHT], 0.5),
        (RIGHT[:1], 0.7),
        (["H=1"], 0),
        (["hint", "H=("], None),
    ],
)
def test_the_score(events, score):
    assert score_of(*events) == score


def test_a_figure_and_the_box_stay_with_the_step_that_leads_to_them():
    assert solution_steps(PROBLEM, H) == ["First.\n\n![plot](figure:0)", "Then.", "So\n\n$$\\boxed{H}$$"]
