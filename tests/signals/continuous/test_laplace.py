import pytest

from probgen.errors import Unsolvable
from probgen.signals.continuous.convolution import convolve
from probgen.signals.continuous.laplace_forward import region_of, transform_of
from probgen.signals.continuous.laplace_inverse import invert_laplace, poles_of
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.transform import Transform
from probgen.signals.region import Region

SIGNALS = ["t^2 e^(-t) u(t)", "e^(-3|t|)", "tri(t-1)", "sin(2t) u(t-1)", "delta'(t) + delta(t-2)", "e^t cos(t) u(-t)"]


@pytest.mark.parametrize("typed", SIGNALS)
def test_the_inverse_undoes_the_transform(typed):
    x = Signal.read(typed)
    assert invert_laplace(transform_of(x), region_of(x)).value == x


@pytest.mark.parametrize("typed", SIGNALS)
def test_convolution_multiplies_transforms(typed):
    x, h = Signal.read(typed), Signal.read("t (u(t) - u(t-2)) + delta(t+1)")
    assert transform_of(convolve(x, h).value) == transform_of(x) * transform_of(h)


def test_a_pole_that_delays_cancel_may_lie_in_the_region():
    everywhere = Region(variable="s")
    assert invert_laplace(Transform.read("(1 - e^(-s))/s"), everywhere).value == Signal.pulse(0, 1)
    assert list(poles_of(Transform.read("(1 - e^(-s))/s^2"))) == [0]
    with pytest.raises(Unsolvable, match="holds no pole"):
        invert_laplace(Transform.read("(1 + e^(-s))/s"), everywhere)


def test_convolution_is_worked_for_each_range_of_time():
    steps = convolve(Signal.pulse(0, 3), Signal.pulse(0, 1)).steps
    ranges = [step.split("$")[1] for step in steps if step.startswith("For ")]
    assert ranges == ["t < 0", r"0 \le t < 1", r"1 \le t < 3", r"3 \le t < 4", r"t \ge 4"]
    assert any(r"\int_{t - 1}^{3}" in step for step in steps)
