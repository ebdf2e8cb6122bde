"""Convolution and correlation sums of sequences, added up term by term."""

from typing import Any

import numpy as np

from probgen.notation import tree as t
from probgen.notation import walk
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.references import Values

_REACHES = (60, 250, 900, 5000, 50_000)
_MOST_POINTS = 80
_SWITCHES = ("u", "delta", "rect", "tri", "abs", "sgn")
_CIRCLE = np.exp(1j * np.array([0.37, 0.81, 1.21, 1.63, 2.03, 2.89, -0.23, -0.73, -1.91, -2.57]))


def convolution_sum(x: Any, h: Any) -> Values | None:
    """Σ x[k] h[n - k] on both sides of every edge. None if the terms never die away."""
    return _sliding_sum(x, h, -1, _telling_points(x, h))


def correlation_sum(x: Any, y: Any) -> Values | None:
    """Σ x*[k] y[k + n]"""
    return _sliding_sum(x, y, 1, _telling_points(x, y))


def convolution_length(x: Any, h: Any) -> int:
    """Of two finite sequences, from the first sample that is not 0 to the last."""
    n = np.arange(-(reach := _farthest_edge(x, h)), reach + 1)
    first, second = (np.trim_zeros(_without_noise(evaluate(given, n))) for given in (x, h))
    return len(np.convolve(first, second))


def lag_of_peak(x: Any, y: Any, *, by_magnitude: bool) -> int:
    """Of a correlation that dies away both ways; the lowest in a tie. The search widens until the peak is inside."""
    reach = 2 * _farthest_edge(x, y) + 20
    while True:
        lags = np.arange(-reach, reach + 1)
        r = _sliding_sum(x, y, 1, lags)
        values = np.zeros(1) if r is None else np.asarray(r.values)
        heights = np.abs(values) if by_magnitude else values.real
        if reach > 1000 or np.abs(values[np.r_[:8, -8:0] % len(values)]).max() <= heights.max() / 2:
            return int(lags[np.argmax(heights >= heights.max() * (1 - 1e-9))])
        reach *= 3


def energy(x: Any) -> float:
    """Σ |x[n]|², which may be infinite."""
    found = _sliding_sum(x, x, 1, np.zeros(1, dtype=int))
    return np.inf if found is None else float(np.asarray(found.values)[0].real)


def energy_density(x: Any) -> Values | None:
    """|X(z)|² at points of the unit circle, where it is the transform of the autocorrelation."""
    for reach in _REACHES:
        n = np.arange(-(far := reach + _farthest_edge(x)), far + 1)
        sizes = np.abs(samples := evaluate(x, n))
        if np.isfinite(sizes).all() and sizes[np.abs(n) > far - 20].max() <= 1e-13 * sizes.max():
            return Values(_CIRCLE, np.abs(_CIRCLE[:, None] ** -n @ samples) ** 2, 1e-11 * sizes.sum() ** 2)
    return None


def _sliding_sum(x: Any, h: Any, sense: int, n: Array) -> Values | None:
    widest = int(np.abs(n).max())
    for reach in _REACHES:
        k = np.arange(-(far := reach + widest + _farthest_edge(x, h)), far + 1)
        first, second = evaluate(x, k), evaluate(h, np.arange(-far - widest, far + widest + 1))
        first, second = first.conj() if sense > 0 else first, second[n[:, None] + sense * k + far + widest]
        with np.errstate(all="ignore"):
            terms = np.where((first == 0) | (second == 0), 0, first * second)
        sizes = np.abs(terms)
        if not np.isfinite(sizes).all():
            return None
        if (sizes[:, np.abs(k) > far - 20].max(axis=1) <= 1e-13 * sizes.max(axis=1)).all():
            return Values(n, terms.sum(axis=1), 1e-10 * sizes.sum(axis=1))
    return None


def _telling_points(*givens: Any) -> Array:
    reach = sum(map(_farthest_edge, givens)) + 6
    spread = np.linspace(-reach, reach, min(2 * reach + 1, _MOST_POINTS))
    return np.unique(np.concatenate([np.arange(-8, 13), np.round(spread).astype(int)]))


def _farthest_edge(*givens: Any) -> int:
    """No list, step or condition in the sequences switches farther from n = 0 than this."""
    reach = 1.0
    for node in (node for given in givens for node in walk(tree_of(given))):
        if isinstance(node, t.Samples):
            reach = max(reach, len(node.items))
        elif isinstance(node, t.Relation | t.Interval) or (isinstance(node, t.Call) and node.name in _SWITCHES):
            sizes = [float(part.value) for part in walk(node) if isinstance(part, t.Number) and part.value]
            reach = max(reach, sum(sizes) / min([1, *sizes]))
    return int(min(reach, 2001)) + 1


def _without_noise(samples: Array) -> Array:
    return np.where(np.abs(samples) < 1e-14 * min(1, np.abs(samples).max()), 0, samples)
