import numpy as np
import pytest
import sympy

from probgen.errors import Unsolvable
from probgen.numeric.evaluate import evaluate
from probgen.signals.continuous.signal import STEP, Signal
from probgen.signals.writing import text

TIMES = np.linspace(-4.03, 5.1, 40)
TYPED = [
    "e^(-4t)(u(t) - u(t-3))",
    "e^(-2|t|)",
    "tri(t/2 - 1)",
    "rect(t - 1/2) sin(pi t)",
    "sgn(t)",
    "2t for 0<t<2; 4 for t>=2; 0 otherwise",
    "t e^(-t) cos(3(t-2)) u(t-2)",
    "2^(-t) u(t)",
    "sin(t)^2 u(1-t)",
    "cos(pi t/5 + pi/5)",
    "u(t^2 - 2)",
    "(1+j) e^(2jt) u(t)",
]


@pytest.mark.parametrize("typed", TYPED)
def test_every_written_form_has_the_typed_values(typed):
    x = Signal.read(typed)
    for form in (x.in_steps(), x.in_windows(), x.in_windows(phases=True), x.in_cases()):
        assert np.allclose(evaluate(form, TIMES), evaluate(x, TIMES))
        assert Signal.read(text(form)) == x


@pytest.mark.parametrize("typed", TYPED)
def test_delay_and_scaling_move_the_values(typed):
    x = Signal.read(typed)
    assert np.allclose(evaluate(x.delayed(3).time_scaled(-2), TIMES), evaluate(x, -2 * TIMES - 3))


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("e^2 e^(-t) u(t-2)", "e^(-(t-2)) u(t-2)"),
        ("e^(2jt) + e^(-2jt)", "2 cos(2t)"),
        ("rect(t/2)", "u(t+1) - u(t-1)"),
        ("t u(t) - (t-1) u(t-1)", "t for 0 <= t < 1; 1 for t >= 1; 0 otherwise"),
    ],
)
def test_written_as_a_textbook_would(typed, written):
    assert text(Signal.read(typed) + 0) == written


@pytest.mark.parametrize(
    ("typed", "same"),
    [
        ("delta(2t - 2)", "delta(t-1)/2"),
        ("e^(-t) delta'(t)", "delta'(t) + delta(t)"),
        ("cos(t + 1)", "cos(1) cos(t) - sin(1) sin(t)"),
        ("cosh(t) - sinh(t)", "e^(-t)"),
    ],
)
def test_equal_signals_typed_differently(typed, same):
    assert Signal.read(typed) == Signal.read(same)
    assert Signal.read(typed) != Signal.read(same) + STEP


def test_a_jump_differentiates_to_an_impulse_and_integrates_back():
    x = Signal.read("e^(-t) (u(t) - u(t-1))")
    assert x.derivative() == Signal.read("delta(t) - e^(-1) delta(t-1)") - x
    assert x.derivative().integral() == x
    assert x.area() == 1 - sympy.exp(-1)


@pytest.mark.parametrize("typed", ["1/t", "e^(-t^2)", "delta(t) delta(t)", "t^99", "1/(t - t)"])
def test_other_formulas_are_refused(typed):
    with pytest.raises(Unsolvable):
        Signal.read(typed)
