"""A system found from the samples of an input and an output, by dividing their FFTs on a circle."""

from typing import Any

import numpy as np

from probgen.numeric.evaluate import Array, evaluate
from probgen.numeric.references import Values


def transfer_values(x: Any, y: Any, inner: float, outer: float = np.inf) -> Values:
    """Y/X at some points of the ring inner < |z| < outer, in which the sums of both signals must converge."""
    radius, H = _on_circle(x, y, inner, outer)
    chosen = np.arange(5, len(H), len(H) // 7)
    return Values(radius * np.exp(2j * np.pi * (chosen + 0.3) / len(H)), H[chosen], 1e-9 * np.median(np.abs(H)))


def impulse_values(x: Any, y: Any, inner: float, outer: float = np.inf) -> Values:
    """h[-12..24], for a ring that is also free of the system's poles."""
    radius, H = _on_circle(x, y, inner, outer)
    n = np.arange(-12, 25)
    scale = (radius * np.exp(0.6j * np.pi / len(H))) ** n
    return Values(n, np.fft.ifft(H)[n] * scale, 1e-10 * np.abs(H).max() * np.abs(scale))


def _on_circle(x: Any, y: Any, inner: float, outer: float) -> tuple[float, Array]:
    """The points are turned by 0.3 of a bin, so that none falls on a zero of X."""
    step = min(1.5, (outer / inner) ** 0.5) if inner > 0 else 1.5
    radius = inner * step if inner > 0 else min(1.1, outer / step)
    count = 2 ** int(min(16, np.ceil(np.log2(100 / np.log(step) + 256))))
    n = np.fft.fftfreq(count, 1 / count)
    with np.errstate(all="ignore"):
        weighted = [evaluate(signal, n) * (radius * np.exp(0.6j * np.pi / count)) ** -n for signal in (x, y)]
    X, Y = (np.fft.fft(np.where(np.isfinite(values), values, 0)) for values in weighted)
    return radius, Y / X
