import numpy as np
import pytest

from probgen.errors import Unsolvable
from probgen.numeric.evaluate import evaluate
from probgen.signals.algebra.numbers import PI, ZERO, ratio
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.continuous.transform import Transform
from probgen.signals.filters.notch import Tone
from probgen.signals.frequency import continuous, discrete
from probgen.signals.frequency.waves import Waves
from probgen.signals.writing import text

DENSE = np.linspace(-3.14, 3.14, 400)


def rebuilt(form, w):
    size = evaluate(form.magnitude().value, w)
    assert (size.real >= 0).all() and np.allclose(size.imag, 0)
    return size * np.exp(1j * evaluate(form.phase().value, w))


@pytest.mark.parametrize(
    "H",
    [
        "1-3z^-1",
        "1-z^-1",
        "(1-z^-1)^2",
        "(1+z^-1)^3",
        "1-z^-1+z^-2",
        "(z^2+1)(z-2)/(z-1/2)^3",
        "1+j z^-1",
        "-z^2",
        "0.3/(1+z^-2)",
        "(z-1)^2(z+1)",
    ],
)
def test_magnitude_and_phase_rebuild_the_response_all_round_the_circle(H):
    H = RationalFunction.read(H)
    assert np.allclose(rebuilt(discrete.polar_form(H), DENSE), evaluate(H, np.exp(1j * DENSE)))


@pytest.mark.parametrize(
    "H", ["(s-1)/(s+1)", "(s^2+4)/(s^2+s+9)", "(1-e^(-2s))/s", "1+3e^(-s)", "1/(4-s^2)", "s^2/(s+1)^3"]
)
def test_magnitude_and_phase_rebuild_the_response_along_the_axis(H):
    H = Transform.read(H)
    assert np.allclose(rebuilt(continuous.polar_form(H), 4 * DENSE), evaluate(H, 4j * DENSE))


def test_mirrored_zeros_give_a_constant_group_delay():
    assert text(discrete.group_delay(RationalFunction.read("(1-2z^-1)(1-z^-1/2)")).value) == "1"


def test_a_cancelled_pole_has_a_value_and_a_true_one_has_none():
    assert continuous.value_at(Transform.read("(1-e^(-2s))/s"), ZERO) == 2
    assert continuous.value_at(Transform.read("(1-e^(-2s))/s^2"), ZERO) is None


def test_a_sine_past_pi_folds_back_with_its_sign_changed():
    (wave,) = Waves.read("3sin(5pi n/3)").waves
    assert (wave.frequency, wave.aliased().frequency, wave.aliased().amplitude) == (5 * PI / 3, PI / 3, -3)


def test_a_ramp_is_no_sum_of_waves():
    with pytest.raises(Unsolvable, match="power of time"):
        Waves.read("n cos(n)")


def test_a_hum_above_half_the_rate_is_notched_at_its_alias():
    assert Tone.read("300 Hz").digital(ratio(400)).value == PI / 2
