import numpy as np
import pytest

from probgen.errors import CheckFailed
from probgen.notation import read
from probgen.numeric.differences import forward_is_stable, forward_limit
from probgen.numeric.sampling import Converter, delay_taps, highest_frequency
from probgen.numeric.state import factor_model, realizing


def equation(text):
    return read(text, "equation", variables="t n", signals="x y")


def test_a_model_with_a_spare_state_fails_its_check():
    spare = read("A=[-3 0; 0 -1], B=[1; 0], C=[1 0], D=0", "model")
    with pytest.raises(CheckFailed, match="2 states"):
        realizing(spare, equation("y' + 3y = x"))


def test_a_hidden_mode_is_no_pole():
    assert factor_model(read("A=[2 1; 0 -1], B=[1; 1], C=[0 1], D=0", "model")).poles == pytest.approx([-1])


def test_the_limit_of_forward_differences():
    damped = equation("y'' + 2y' + 5y = x")
    assert forward_limit(damped) == pytest.approx(0.4)
    assert [forward_is_stable(damped, T) for T in (0.39, 0.4, 0.41)] == [True, False, False]
    assert forward_limit(equation("y'' + y = x")) is None


@pytest.mark.parametrize(("x", "band"), [("sinc(40(t-9))^2", 80), ("cos(9t)^2 + sin(9t)^2 + sin(t)", 1)])
def test_the_band_is_measured(x, band):
    assert highest_frequency(read(x, variables="t")) == pytest.approx(band, rel=0.02)


def test_quadrature_gives_the_sinc():
    n = np.arange(-30, 30)
    assert delay_taps(0.3, n) == pytest.approx(np.sinc(n - 0.3))


def test_the_converter_is_found_by_search():
    found = Converter.between(44100, 48000)
    assert (found.L, found.M, found.band) == (160, 147, 22050)
