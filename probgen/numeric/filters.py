"""Filter designs in floating point: ideal responses by quadrature, NumPy's windows, and lobes by search."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from probgen.numeric.evaluate import Array

_WINDOWS = {"Hann": np.hanning, "Hamming": np.hamming, "Bartlett": np.bartlett, "Blackman": np.blackman}


def ideal_samples(type: str, cutoffs: Sequence[complex], n: ArrayLike) -> Array:
    """The inverse DTFT of an ideal filter, by Simpson's rule over each band that passes."""
    n, passes = np.asarray(n), type in ("lowpass", "bandstop")
    steps = 2 * (200 + 60 * int(np.abs(n).max()))
    weights = np.array([1, *[4, 2] * (steps // 2 - 1), 4, 1]) / (3 * steps)
    found = np.zeros(n.shape)
    for low, high in pairwise([0, *np.real(cutoffs), np.pi]):
        if passes:
            found += np.cos(np.outer(n, np.linspace(low, high, steps + 1))) @ weights * (high - low) / np.pi
        passes = not passes
    return found


def window_samples(name: str, M: int) -> Array:
    """From n = -M to M."""
    return np.asarray(_WINDOWS.get(name, np.ones)(2 * M + 1))


def rectangle_spectrum(M: int, frequencies: ArrayLike) -> Array:
    """The DTFT of ones from n = -M to M, term by term."""
    return np.asarray(np.exp(-1j * np.multiply.outer(frequencies, np.arange(-M, M + 1))).sum(axis=-1))


def first_null(M: int) -> float:
    """Of `rectangle_spectrum`, by a scan for the first change of sign and then bisection."""
    low, high = 0.0, 1 / (M + 1)
    while rectangle_spectrum(M, high).real > 0:
        low, high = high, high + 1 / (M + 1)
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if rectangle_spectrum(M, middle).real > 0 else (low, middle)
    return low


def overshoot(M: int) -> float:
    """How far the response of a half-band lowpass, cut to -M ≤ n ≤ M, rises above 1."""
    taps = np.sinc(np.arange(-M, M + 1) / 2) / 2
    return float(np.abs(np.fft.rfft(taps, 64 * M)).max() - 1)


def notch_response(frequency: float, radius: float, z: ArrayLike) -> Array:
    """With zeros at e^(±j·frequency) and poles at `radius` times those, from the distances to them."""
    pair = np.exp(1j * frequency * np.array([1, -1]))
    points = np.asarray(z)[..., None]
    return np.asarray(np.prod((points - pair) / (points - radius * pair), axis=-1))


def resonances(frequency: float, radius: float = 1.0) -> Array:
    """The eigenvalues of a rotation by this angle, scaled by the radius."""
    cosine, sine = np.cos(frequency), np.sin(frequency)
    return np.asarray(np.linalg.eigvals(radius * np.array([[cosine, -sine], [sine, cosine]])))
