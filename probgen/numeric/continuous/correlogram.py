"""Two sinusoids as they were typed, sampled over one period and compared."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from probgen.errors import CheckFailed
from probgen.numeric.evaluate import evaluate


@dataclass(frozen=True)
class Compared:
    """`lead` is the phase of y less that of x, and `coefficient` their normalized correlation."""

    lead: float
    coefficient: float
    is_line: bool


def compare_sinusoids(x: Any, y: Any, period: float) -> Compared:
    """Raises CheckFailed unless each makes exactly one cycle in the period."""
    samples = np.array([evaluate(given, period * np.arange(61) / 61).real for given in (x, y)])
    samples -= samples.mean(axis=1, keepdims=True)
    samples /= np.linalg.norm(samples, axis=1, keepdims=True)
    spectra = np.fft.rfft(samples)
    if np.abs(spectra[:, 2:]).max() > 1e-6:
        raise CheckFailed("the signals are not sinusoids of this period")
    wide, narrow = np.linalg.svd(samples, compute_uv=False)
    lead = float(np.angle(spectra[1, 1] / spectra[0, 1]))
    return Compared(lead, float(samples[0] @ samples[1]), bool(narrow < 1e-11 * wide))
