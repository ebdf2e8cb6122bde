"""Each kind of check passes a right answer and fails a slightly wrong one."""

import numpy as np
import pytest

from probgen.answers import read_key
from probgen.answers.key import Key
from probgen.errors import CheckFailed
from probgen.notation import read
from probgen.numeric.confirm import confirm
from probgen.numeric.evaluate import evaluate
from probgen.numeric.references import Roughly, Values

TIMES = np.linspace(-2.05, 3, 20)


@pytest.mark.parametrize(
    ("kind", "reference", "right", "wrong"),
    [
        ("number", 1 / 3, "1/3", "33333/100000"),
        ("number", 1e-17, "0", "1/1000"),
        ("number", 5e-10, "5/10^10", "6/10^10"),
        ("number", Roughly(3.1416, 1e-4), "pi", "22/7"),
        ("number", None, "does not exist", "0"),
        ("number", np.inf, "inf", "-inf"),
        ("angle", np.pi, "-pi", "0"),
        ("vector", [1, 0, 2j], "[1, 0, 2j]", "[1, 2j, 0]"),
        ("roots", [0.5, 0.5, -1], "-1, 1/2, 1/2", "-1, 1/2"),
        ("roots", [], "none", "0"),
        ("transform", lambda z: z / (z - 0.5), "1/(1-z^-1/2)", "1/(z-1/2)"),
        ("sequence", lambda n: 0.5**n * (n >= 0), "(1/2)^n u[n]", "(1/2)^n u[n] + delta[n-9]/10^5"),
        ("signal", Values(TIMES, TIMES > 0, impulses={(1, 0): 0.5}), "u(t) + delta(2t-2)", "u(t) + delta(t-1)"),
        ("signal", lambda t: t > 0, "u(t)", "u(t) + delta(t)"),
        ("phase", lambda w: -2 * w, "2pi - 2w", "pi - 2w"),
        ("roc", lambda r: r > 0.5, "|z|>1/2", "|z|>501/1000"),
        ("roc", lambda r: True, "all z", "z != 0"),
        ("interval", lambda K: abs(K - 1) < 2, "-1<K<3", "K<3"),
        ("equation", lambda z: z / (z - 0.5), "2y[n+1] = y[n] + 2x[n+1]", "y[n+1] = y[n]/2 + x[n]"),
        ("equation", lambda s: 1 / (s + 2), "y' + 2y = x", "y' - 2y = x"),
        ("state-space", lambda s: 4 / (s + 3), "A=[-3], B=[4], C=[1], D=0", "A=[-3], B=[4], C=[1], D=1"),
        ("matrix", np.array([[0, 1], [2, 3]]), "[0 1; 2 3]", "[0 2; 1 3]"),
    ],
)
def test_confirm(kind, reference, right, wrong):
    confirm(kind, read_key(Key(kind, right)), reference)
    with pytest.raises(CheckFailed):
        confirm(kind, read_key(Key(kind, wrong)), reference)


def test_a_zero_step_wins_and_a_removable_point_takes_its_limit():
    assert evaluate(read("u[n-1]/n", variables="n"), [0, 2]).tolist() == [0, 0.5]
    assert evaluate(read("sin(n)/n u[n]", variables="n"), [0]) == pytest.approx([1])
