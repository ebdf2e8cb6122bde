import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from probgen.answers import Key, KnownMistake, how_to_type, judge, kinds, preview, read_key, sample_values
from probgen.errors import ProbgenError
from probgen.notation import read

H = Key("sequence", "(1/2)^n u[n]")


def test_a_verdict_says_how_the_answer_was_read():
    verdict = judge(H, "h[n] = 0,5^n step(n)")
    assert (verdict.verdict, verdict.credit) == ("correct", 1)
    assert "0.5" in verdict.read_as and "u[n]" in verdict.latex


def test_unreadable_text_gets_a_caret():
    assert judge(H, "0.5^n u[n").feedback.endswith("^")


def test_an_ambiguous_answer_shows_both_readings():
    verdict = judge(Key("transform", "1/(2z)"), "1/2z")
    assert verdict.verdict == "invalid"
    assert "1/(2z)" in verdict.feedback and verdict.read_as in verdict.feedback
    assert judge(Key("transform", "z/2"), "1/2z").verdict == "correct"
    assert judge(Key("transform", "z"), "1/2z").verdict == "incorrect"


@pytest.mark.parametrize(
    ("key", "answer", "says"),
    [
        (H, "(1/2)^n u[n-1]", "right for n ≥ 1, but not at n = 0"),
        (H, "(1/3)^n u[n]", "first goes wrong at n = 1"),
        (H, "((1/2)^n + n (1/2)^n) u[n]", "check what multiplies them"),
        (Key("sequence", "{1, 2, 3}"), "{1, 2, 4}", "It is wrong at n = 2"),
        (Key("sequence", "(-1/2)^n"), "-0.5^n", "needs brackets"),
        (Key("signal", "u(t)-u(t-2)"), "u(t)-u(t-3)", "not for 2 < t < 3"),
        (Key("signal", "delta(t)+u(t)"), "2delta(t)+u(t)", "Only the impulses"),
        (Key("transform", "(z+1)/(z-1/2)"), "(z+2)/(z-0.5)", "check the numerators"),
        (Key("transform", "z/(z-1/3)"), "z/(z-333/1000)", "must be exact"),
        (Key("number", "1/3"), "0.33", "give more digits"),
        (Key("number", "1/3", tolerance=0), "0.333", "an exact answer"),
        (Key("vector", "[1, 2, 3, 7]"), "[1, 2, 4, 7]", "number 3"),
        (Key("roc", "z != 0"), "all z", "z = 0"),
    ],
)
def test_feedback_says_where_or_why(key, answer, says):
    verdict = judge(key, answer)
    assert verdict.verdict == "incorrect"
    assert says in verdict.feedback


class TestKnownMistakes:
    KEY = Key(
        "sequence",
        "(1/3)^n u[n]",
        mistakes=(
            KnownMistake("3^n u[n]", "The pole is inverted.", 0.25),
            KnownMistake("(1/3)^n", "The system is causal.", 0.5),
            KnownMistake("3^(-n) u[n]", "This one is in fact right."),
        ),
    )

    def test_one_gives_its_message_and_credit(self):
        verdict = judge(self.KEY, "3.00^n u[n]")
        assert (verdict.verdict, verdict.feedback, verdict.credit) == ("incorrect", "The pole is inverted.", 0.25)

    def test_the_general_name_is_kept(self):
        verdict = judge(self.KEY, "0.333^n")
        assert (verdict.mistake, verdict.feedback, verdict.credit) == ("missing-step", "The system is causal.", 0.5)

    def test_a_correct_answer_wins(self):
        assert judge(self.KEY, "3^(-n) u[n]").verdict == "correct"

    def test_another_wrong_answer_earns_nothing(self):
        assert judge(self.KEY, "2^n u[n]").credit == 0


@pytest.mark.parametrize(
    ("key", "says"),
    [
        (Key("sequense", "1"), "Did you mean sequence"),
        (Key("../key", "1"), "no kind of answer"),
        (Key("number", "1+"), "expected answer cannot be used"),
        (Key("number", "1/0"), "divides by zero"),
        (Key("transform", "z/s"), "mixes s and z"),
        (Key("transform", "z", form="factored"), "Its forms are"),
        (Key("number", "1", domain="n>=0"), "does not apply"),
        (Key("sequence", "1", domain="n>"), "domain"),
        (Key("number", "1", tolerance=5), "0.05 is 5 %"),
        (Key("number", "1", tolerance=math.nan), "tolerance"),
        (Key("number", "1", sinc="other"), "normalized"),
        (Key("choice", "FIR", options=("a", "b")), "one of: a, b"),
        (Key("equation", "y[n] = x[n]^2"), "linear"),
        (Key("number", "1", mistakes=(KnownMistake("2", "", 3),)), "from 0 to 1"),
    ],
)
def test_a_bad_key_is_refused(key, says):
    with pytest.raises(ProbgenError, match=says):
        judge(key, "1")


def test_a_preview_gives_no_hint():
    right, wrong = preview(H, "0.5^n u[n]"), preview(H, "0.7^n u[n]")
    assert (right.verdict, right.feedback, right.credit) == (wrong.verdict, wrong.feedback, wrong.credit)
    assert "0.7" in wrong.latex
    assert preview(H, "0.5^").verdict == preview(H, "n/0").verdict == "invalid"
    assert preview(H, " ") is None


def test_read_key():
    assert read_key(H) == read(H.expected, variables="n")


def test_sample_values():
    assert sample_values(H, "sin(n)/n + u[n-1]/n", [0]) == [1]
    assert sample_values(Key("signal", "0"), "delta(t) + e^(-100000t)u(t)", [-1, 0, 5]) == [0, 1, 0]
    assert math.isnan(sample_values(Key("transform", "z"), "1/z", [0])[0].real)
    with pytest.raises(ProbgenError, match="function"):
        sample_values(Key("number", "1"), "1", [0])


def test_every_kind_says_how_to_type_it():
    assert len({how_to_type(kind) for kind in kinds()}) == len(kinds()) >= 16


def test_work_is_counted_in_each_thread_on_its_own():
    key = Key("transform", "(z+1/3)^1000")
    answers = ["(z+0.333)^1000", "(z+1)^1000"] * 2
    with ThreadPoolExecutor(4) as pool:
        assert [v.verdict for v in pool.map(lambda text: judge(key, text), answers)] == ["invalid", "incorrect"] * 2


def test_a_rational_answer_imports_no_maths_library_and_no_other_kind():
    code = (
        "import sys; from probgen.answers import Key, judge; judge(Key('transform', 'z/(z-1/3)'), 'z/(z-0.333)');"
        "print([m for m in sys.modules if m in ('sympy', 'numpy', 'mpmath') or '.kinds.' in m])"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert run.stdout.strip() == "['probgen.answers.kinds.transform']"
