"""Periodic sequences, from the numbers of one period."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from probgen.numeric.evaluate import Array
from probgen.numeric.fourier.sums import summed_spectrum
from probgen.numeric.references import Values


def series_by_fft(period: Sequence[Any]) -> Array:
    return np.fft.fft(_floats(period)) / len(period)


def repeated_spectrum(period: Sequence[Any]) -> Values | None:
    """The DTFT of the period repeated for ever."""
    values = _floats(period)
    return summed_spectrum(lambda n: values[n % len(values)])


def mean_square(period: Sequence[Any]) -> float:
    """By Parseval's relation."""
    return float(np.sum(np.abs(series_by_fft(period)) ** 2))


def _floats(period: Sequence[Any]) -> Array:
    return np.array([complex(value) for value in period])
