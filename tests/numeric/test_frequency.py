import numpy as np
import pytest

from probgen.notation import read
from probgen.numeric.filters import first_null, ideal_samples, overshoot
from probgen.numeric.frequency import forced_response, phase_slope


def formula(text):
    return read(text, variables="z s n t")


def test_a_delay_has_a_constant_phase_slope():
    assert np.allclose(phase_slope(formula("z^-3")).values, 3)


def test_a_delay_shifts_a_sinusoid():
    found = forced_response(formula("e^(-2s)"), formula("cos(3t)"), "t")
    assert np.allclose(found.values, np.cos(3 * (found.points - 2)))


@pytest.mark.parametrize(
    ("H", "x", "variable"), [("1/(1+z^-2)", "cos(5pi n/2)", "n"), ("z/(z-2)", "1", "n"), ("e^(-s)/s", "1", "t")]
)
def test_resonance_and_instability_leave_no_steady_state(H, x, variable):
    assert forced_response(formula(H), formula(x), variable) is None


def test_complementary_ideal_filters_add_up_to_an_impulse():
    n = np.arange(-5, 6)
    assert np.allclose(ideal_samples("bandpass", [1, 2], n) + ideal_samples("bandstop", [1, 2], n), n == 0, atol=1e-8)


def test_the_rectangular_window_has_its_known_null_and_overshoot():
    assert first_null(4) == pytest.approx(2 * np.pi / 9)
    assert overshoot(128) == pytest.approx(0.0895, abs=0.001)
