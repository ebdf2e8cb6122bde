import numpy as np
import pytest

from probgen.errors import CheckFailed
from probgen.notation import read
from probgen.numeric.confirm import confirm
from probgen.numeric.fourier.continuous import added_copies, fourier_integral
from probgen.numeric.fourier.inversion import inverse_samples
from probgen.numeric.fourier.sums import samples_of, summed_spectrum


def spectrum(typed):
    return read(typed, variables="w")


def summed(typed):
    return summed_spectrum(samples_of(read(typed, variables="n")))


def integrated(typed):
    return fourier_integral(read(typed, variables="t"))


def copied(typed):
    return added_copies(spectrum(typed), np.pi / 2)


@pytest.mark.parametrize(
    ("route", "given", "right", "wrong"),
    [
        (summed, "(1/2)^n u[n]", "1/(1-e^(-jw)/2)", "1/(1-e^(jw)/2)"),
        (summed, "u[n]", "1/(1-e^(-jw)) + pi delta(w)", "1/(1-e^(-jw))"),
        (summed, "sin(n)", "j pi delta(w+1) - j pi delta(w-1)", "j pi delta(w-1) - j pi delta(w+1)"),
        (summed, "sin(n)/(pi n)", "rect(w/2)", "rect(w/2.2)"),
        (integrated, "sin(30t)/(pi t)", "rect(w/60)", "rect(w/70)"),
        (integrated, "e^(-t) u(t-1)", "e^(-1-jw)/(1+jw)", "e^(-jw)/(1+jw)"),
        (copied, "rect(w/6)", "2/pi for |w|<1; 4/pi otherwise", "2/pi"),
    ],
)
def test_a_check_tells_the_right_spectrum_from_a_near_miss(route, given, right, wrong):
    reference = route(given)
    confirm("spectrum", spectrum(right), reference)
    with pytest.raises(CheckFailed):
        confirm("spectrum", spectrum(wrong), reference)


def test_a_growing_sequence_or_signal_has_no_transform():
    assert summed("1.01^n u[n]") is None
    assert integrated("e^t u(t)") is None


def test_quadrature_inverts_a_band():
    found = inverse_samples(spectrum("rect(w/2)"))
    assert found.values == pytest.approx(np.sinc(found.points / np.pi) / np.pi, abs=1e-10)
