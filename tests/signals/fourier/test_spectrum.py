import pytest

from probgen.errors import Unsolvable
from probgen.signals.algebra.numbers import PI, ratio
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import spectrum_of
from probgen.signals.fourier.dtft_inverse import inverse_dtft
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.writing import text


@pytest.mark.parametrize(
    "typed", ["(1/2)^|n-1|", "u[n-2]", "sgn(n)", "3cos(pi n/3 + pi/4)", "sinc(pi n/4)^2", "delta[n] - sinc(n-2)"]
)
def test_the_inverse_undoes_the_transform_through_its_printed_form(typed):
    x = DiscreteSignal.read(typed)
    back = inverse_dtft(Spectrum.read(text(spectrum_of(x)))).value
    assert not DiscreteSignal.read(text(back)) - x


def test_a_sinc_takes_its_limit_at_its_centre():
    x = DiscreteSignal.read("sin(pi(n-1)/2)/(pi(n-1))")
    assert [x[n] for n in (1, 2, 3)] == [ratio(1, 2), 1 / PI, 0]


def test_a_band_that_is_moved_past_pi_comes_back_at_the_other_side():
    X = Spectrum.read("rect(w/pi)").moved(3 * PI / 4)
    assert [X(share * PI / 8) for share in (-7, -5, 1, 7)] == [1, 0, 0, 1]


@pytest.mark.parametrize("typed", ["rect(w/7)", "delta(w-pi) + delta(w+pi)"])
def test_more_than_one_period_is_refused(typed):
    with pytest.raises(Unsolvable, match="one period"):
        Spectrum.read(typed)
