import numpy as np
import pytest

from probgen.notation import read
from probgen.numeric import deconvolution, modes, recursion
from probgen.numeric.convolution import convolution_sum
from probgen.numeric.systems import response_of

N = np.arange(6)


def equation(text):
    return read(text, "equation", variables="n", signals="x y")


def sequence(text):
    return read(text, "sequence", variables="n")


def conditions(text):
    return read(text, "conditions", signals="x y")


def test_a_shifted_and_scaled_equation_runs_like_the_plain_one():
    y = recursion.responses(equation("2y[n+1] - y[n] = 2x[n+1]"), sequence("u[n]"), conditions("y[-1]=6"), 6).total
    assert np.allclose(y.values, 2 + 2 * 0.5**N)
    assert response_of(equation("2y[n+1] - y[n] = 2x[n+1]"), 2) == pytest.approx(4 / 3)


def test_a_future_input_starts_the_impulse_response_early():
    h = recursion.impulse_response(equation("y[n] = x[n+1] + 2x[n]"))
    assert {n: value for n, value in zip(h.points, h.values, strict=True) if value} == {-1: 1, 0: 2}


def test_conditions_may_lie_after_zero():
    run = recursion.responses(equation("y[n] = y[n-1] + y[n-2]"), sequence("0"), conditions("y[1]=1, y[2]=1"), 6)
    assert np.allclose(run.total.values, [0, 1, 1, 2, 3, 5])


def test_the_fit_separates_a_mode_from_resonance():
    found = modes.splits(equation("y[n] = y[n-1]/2 + x[n]"), sequence("0.5^n u[n] + u[n]"), conditions("y[-1]=4"))
    assert np.allclose(found.particular.values[:6], N * 0.5**N + 2)
    assert np.allclose(found.homogeneous.values[:6], 2 * 0.5**N)
    assert np.allclose(found.steady.values, 2)


@pytest.mark.parametrize(
    ("poles", "seen"),
    [("-1, -1", ("grows", "alternates")), ("j, -j", ("persists", "oscillates")), ("0.99999", ("decays", "constant"))],
)
def test_the_long_run_of_a_cascade(poles, seen):
    assert modes.long_run(read(poles, "roots")) == seen


def test_deconvolution_finds_the_impulse_response():
    h = deconvolution.impulse_values(sequence("u[n]"), sequence("(2 - 0.5^n)u[n]"), 1.0)
    assert np.allclose(h.values, 0.5**h.points * (h.points >= 0))


def test_a_divergent_convolution_has_no_value():
    assert convolution_sum(sequence("u[n]"), sequence("1")) is None
    assert np.allclose(convolution_sum(sequence("0.5^n u[n]"), sequence("1")).values, 2)
