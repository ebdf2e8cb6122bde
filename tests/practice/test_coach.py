from collections import Counter
from random import Random

import pytest

from probgen.practice.coach import due, level_for, next_template
from probgen.practice.progress import DAY, Progress, Result
from probgen.problems.bank import Bank

Z = Bank().select(["z"])
A, B, C, D = Z[:4]


def progress(*results):
    """Each is (entry, level, score), and then its time if that is not 0."""
    return Progress(Result(str(i), r[0].id, r[1], r[2], sum(r[3:])) for i, r in enumerate(results))


@pytest.mark.parametrize(("level", "score", "following"), [(1, 1, 2), (3, 1, 3), (2, 0.75, 2), (2, 0, 1), (1, 0, 1)])
def test_the_level_follows_the_last_result(level, score, following):
    assert level_for(A, progress((A, 1, 1), (A, level, score))) == following


def test_a_strong_run_opens_a_new_template_at_level_2():
    assert level_for(D, progress((A, 1, 1), (B, 1, 1))) == 1
    assert level_for(D, progress((A, 1, 1), (B, 1, 1), (C, 1, 1))) == 2


def test_the_weak_come_back_first_then_the_long_unseen():
    now = 5 * DAY
    history = progress((A, 1, 1), (B, 1, 1, now), (C, 1, 0, now), (D, 1, 1), (D, 2, 1), (D, 3, 1))
    assert [skill.entry for skill in due(Z, history, now)] == [C, A]
    assert [history.skill(entry).status(now) for entry in Z[:5]] == [
        "due for review",
        "learning",
        "needs work",
        "mastered",
        "new",
    ]


def test_review_is_mixed_with_new_templates_and_none_comes_twice_running():
    history, rng = progress((A, 1, 0), (B, 1, 1)), Random(1)
    chosen = Counter(next_template(Z, history, 0, rng) for _ in range(200))
    assert 100 < chosen[A] < 180
    assert B not in chosen
    assert A not in {next_template(Z, history, 0, rng, after=A.id) for _ in range(50)}
    assert next_template([A], history, 0, rng, after=A.id) == A


def test_a_problem_has_one_result():
    history = Progress([Result("X", A.id, 1, 0, 1), Result("X", A.id, 1, 0.75, 2)])
    assert [result.score for result in history.results] == [0.75]
