import numpy as np
import pytest

from probgen.errors import CheckFailed
from probgen.notation import read
from probgen.numeric.confirm import confirm
from probgen.numeric.continuous import integrals
from probgen.numeric.continuous.equations import InitialValueProblem, flow
from probgen.numeric.continuous.inversion import inverse_laplace


def signal(text):
    return read(text, variables="t")


def inverse(X, roc):
    return inverse_laplace(read(X, variables="s"), read(roc, "region", variables="s")).sampled()


def solved(equation, x, initial):
    equation, initial = (
        read(equation, "equation", variables="t", signals="x y"),
        read(initial, "conditions", signals="y"),
    )
    return InitialValueProblem(equation, signal(x), initial)


CHECKS = {
    "pulses": (lambda: integrals.convolution(signal("rect(t)"), signal("rect(t)")), "tri(t)", "tri(t) u(1/2 - t)"),
    "endless tails": (
        lambda: integrals.convolution(signal("e^t u(-t)"), signal("e^(-t) u(t)")),
        "e^(-|t|)/2",
        "e^(-t) u(t)/2",
    ),
    "lag": (lambda: integrals.correlation(signal("rect(t)"), signal("rect(t-2)")), "tri(t-2)", "tri(t+2)"),
    "jump": (lambda: integrals.slope(signal("e^(-t) u(t)")), "delta(t) - e^(-t) u(t)", "-e^(-t) u(t)"),
    "side": (lambda: inverse("1/(s+1)", "Re(s) < -1"), "-e^(-t) u(-t)", "e^(-t) u(t)"),
    "delay": (lambda: inverse("e^(-s)/(s+1)^2", "Re(s) > -1"), "(t-1) e^(1-t) u(t-1)", "t e^(-t) u(t-1)"),
    "resonance": (lambda: solved("y' + y = x", "e^(-t)", "y(0) = 2").natural, "2e^(-t)", "(2 + t) e^(-t)"),
}


@pytest.mark.parametrize("name", CHECKS)
def test_a_check_takes_the_right_signal_and_refuses_a_near_one(name):
    reference, right, wrong = CHECKS[name]
    confirm("signal", signal(right), reference())
    with pytest.raises(CheckFailed):
        confirm("signal", signal(wrong), reference())


def test_the_transform_is_taken_inside_the_strip():
    found = integrals.laplace_transform(signal("e^(-2|t|)"))
    assert np.all(np.abs(found.points.real) < 2)
    assert np.allclose(found.values, 4 / (4 - found.points**2))


def test_divergent_integrals_have_no_value():
    assert integrals.laplace_transform(signal("e^(|t|)")) is None
    assert integrals.convolution(signal("u(t)"), signal("u(-t)")) is None


def test_flow_keeps_a_slow_mode_beside_a_fast_one():
    times = np.array([0.5, 3.0])
    assert np.allclose(flow(np.diag([-1.0, -1e8]), np.ones(2), times)[:, 0], np.exp(-times), rtol=1e-10)
