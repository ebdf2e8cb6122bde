"""The inverse DTFT of a typed formula, by quadrature or by the FFT."""

from collections.abc import Callable
from typing import Any

import numpy as np

from probgen.numeric.evaluate import Array, evaluate, impulses
from probgen.numeric.fourier.quadrature import edges_of, gauss_rule
from probgen.numeric.fourier.sums import Samples
from probgen.numeric.references import Values

_FINE = 20160  # so that the usual angles of poles on the unit circle lie midway between two points


def inverse_samples(X: Any) -> Values:
    """x[n] near n = 0."""
    n, period, edges = np.arange(-16, 25), _one_period(X), edges_of(X)
    if edges:
        cuts = np.unique([-np.pi, np.pi, *((np.array(edges) + np.pi) % (2 * np.pi) - np.pi)])
        rules = [gauss_rule(cuts, rate) for rate in (100, 60)]
        fine, coarse = (np.exp(1j * n[:, None] * w) @ (period(w) * dw) / (2 * np.pi) for w, dw in rules)
    else:
        fine, coarse = (_by_fft(period, size)[n] for size in (_FINE, _FINE // 4))
    values = fine + _sinusoids(X)(n)
    return Values(n, values, 10 * np.abs(fine - coarse).max() + 1e-8 * np.abs(values).max() + 1e-12)


def operated_on(operation: Any, X: Any) -> Samples:
    """The operation, done to the samples of the sequence that has this DTFT."""
    table, waves = _by_fft(_one_period(X), _FINE), _sinusoids(X)
    beyond = _ringing(X)

    def x(index: Array, _: int) -> Array:
        n = np.round(index.real).astype(int)
        near = np.where(np.abs(n) < _FINE // 2, table[n % _FINE], beyond(n))
        return np.asarray((near + waves(n)) * (np.abs(index - n) < 1e-6))

    def y(n: Array) -> Array:
        with np.errstate(all="ignore"):
            values = evaluate(operation, n, {"x": x})
        return np.asarray(np.where(np.isfinite(values), values, 0))

    return y


def _ringing(X: Any) -> Samples:
    """What the jumps and corners of X leave of x[n] far out, by integrating by parts twice."""
    step, period = 1e-4, _one_period(X)
    places = np.unique(np.round([np.pi, *(np.pi - (np.pi - edge) % (2 * np.pi) for edge in edges_of(X))], 14))
    places = places[places > 1e-9 - np.pi]
    after, before = (
        period((places[:, None] + side * step * np.arange(1, 4) + np.pi) % (2 * np.pi) - np.pi) for side in (1, -1)
    )
    jumps, corners = (after - before) @ np.array([3, -3, 1]), (after + before) @ np.array([-2.5, 4, -1.5]) / step
    is_finite = np.abs(after[:, 0]) < 1.5 * np.abs(after[:, 2]) + 1
    jumps, corners = (np.where(is_finite & (np.abs(sizes) > 1e-6), sizes, 0) for sizes in (jumps, corners))

    def samples(n: Array) -> Array:
        m = np.where(n == 0, 1, n)
        edges = (edge for edge in zip(places, jumps, corners, strict=True) if edge[1] or edge[2])
        return np.asarray(sum(np.exp(1j * at * m) * (1j * a / m - b / m**2) for at, a, b in edges) / (2 * np.pi))

    return samples


def _one_period(X: Any) -> Callable[[Array], Array]:
    """A formula that is 0 far out is one period, wherever it lies."""
    edges = edges_of(X) or [0.0]
    outside = np.array([0.377, 1.913, 4.271])
    if evaluate(X, np.concatenate([edges[0] - outside, edges[-1] + outside])).any():
        return lambda w: evaluate(X, w)
    turns = range(round(edges[0] / (2 * np.pi)), round(edges[-1] / (2 * np.pi)) + 1)
    return lambda w: np.asarray(sum(evaluate(X, w + 2 * np.pi * k) for k in turns))


def _by_fft(period: Callable[[Array], Array], size: int) -> Array:
    """The midpoint rule, for every n at once. Negative n count from the end."""
    n = np.fft.fftfreq(size, 1 / size)
    values = np.fft.ifft(period(2 * np.pi * (np.arange(size) + 0.5) / size - np.pi))
    values[np.abs(values) < 3e-16 * np.abs(values).sum()] = 0
    return np.asarray(values * np.exp(1j * n * (np.pi / size - np.pi)))


def _sinusoids(X: Any) -> Samples:
    # Places come rounded, which would turn the phase far out.
    weights = {_sharpened(place, X): weight for (place, _), weight in impulses(X).items()}
    return lambda n: np.asarray(sum(weight * np.exp(1j * place * n) for place, weight in weights.items()) / (2 * np.pi))


def _sharpened(place: float, X: Any) -> float:
    return min(edges_of(X, "delta"), key=lambda exact: abs(exact - place))
