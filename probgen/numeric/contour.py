"""The inverse z-transform as an integral round a circle."""

from typing import Any

import numpy as np

from probgen.numeric.evaluate import evaluate
from probgen.numeric.references import Values


def inverse_z(X: Any, inner: float, outer: float = np.inf, reach: int = 20) -> Values:
    """x[-reach..reach], for a transform (a value, or a function of an array) that converges for inner < |z| < outer.

    Each half of the range uses a circle near the edge that governs it, so that small samples keep their digits.
    """
    inner = max(inner, 0)
    step = min(1.25, (outer / inner) ** 0.5) if inner else 1.25
    small = inner * step if inner else min(1.0, outer / step)
    large = outer / step if np.isfinite(outer) else max(1.0, small)
    count = 2 ** int(min(18, np.ceil(np.log2(60 / np.log(step) + 4 * reach + 128))))
    circle = np.exp(2j * np.pi * np.arange(count) / count)

    n = np.arange(-reach, reach + 1)
    estimates = []
    for radius in {small, large}:
        on_circle = X(radius * circle) if callable(X) and not hasattr(X, "tree") else evaluate(X, radius * circle)
        scale = radius ** n.astype(float)
        estimates.append((np.fft.ifft(on_circle)[n] * scale, 1e-11 * np.abs(on_circle).max() * scale))
    values, noise = (np.array(column) for column in zip(*estimates, strict=True))
    best = noise.argmin(axis=0), np.arange(len(n))
    return Values(n, values[best], noise[best])
