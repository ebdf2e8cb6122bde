"""The z-transform as the sum that defines it, and its region of convergence from how fast the samples grow."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from itertools import accumulate
from typing import Any

import numpy as np

from probgen.notation import tree as t
from probgen.numeric.contour import inverse_z, middle_of, ring_around
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.poles import factor
from probgen.numeric.references import Holds, Values

_ANGLES = np.array([0.37, 1.21, 2.03, 2.89, -0.73, -1.91])
_LONGEST_FINITE = 100


@dataclass(frozen=True)
class Summed:
    """`values` is None where the sum converges nowhere. It was taken at `radius`."""

    values: Values | None
    roc: Holds
    radius: float

    def roc_between_poles(self, transform: Any) -> Holds:
        """The region with sharp edges: the ring between the poles of this transform in which the sum converged."""
        return self.roc if self.values is None else within(*ring_around(transform, self.radius))


def within(inner: float, outer: float, margin: float = 1e-5) -> Holds:
    """The ring between two radii, as the check of a region."""
    return Holds(lambda radius: inner < radius < outer, margin)


def z_sum(x: Any) -> Summed:
    """Of a sequence as it is written."""
    n = np.arange(-1500, 1501)
    with np.errstate(all="ignore"):
        return _summed(n, _samples(tree_of(x), n))


def z_sum_after(operation: Any, X: Any, radius: float, before: Mapping[int, complex] | None = None) -> Summed:
    """Inverts X on its ring that holds the radius, does the operation to the samples, and sums them again.

    With `before`, the samples at n < 0, the sum is one-sided.
    """
    reach, n = 240, np.arange(-200, 201)
    found = inverse_z(X, *ring_around(X, radius), reach=reach, step=1.071)
    with np.errstate(all="ignore"):
        x = np.where(np.abs(found.values) <= found.noise, 0, found.values)
        for index, value in (before or {}).items():
            x[reach + index] = complex(value)

        def sample(index: Array, _: int) -> Array:
            whole = np.round(index.real).astype(int)
            return np.where(np.abs(index - whole) < 1e-3, x[reach + whole], 0)

        y = evaluate(operation, n, {"x": sample})
        return _summed(n, y if before is None else np.where(n < 0, 0, y), accuracy=1e-9)


def settled_value(X: Any) -> complex | None:
    """Where the causal sequence ends up when its recursion is run, or None if a term of it does not die away."""
    found = factor(X)
    others = sorted(found.poles, key=lambda pole: abs(pole - 1))
    others = others[1:] if others and abs(others[0] - 1) < 1e-9 else others
    slowest = max(map(abs, others), default=0)
    if slowest > 1 - 1e-9:
        return None
    count = int(min(60 / (1 - slowest), 300_000)) + 2 * len(found.poles)
    x = [complex(c) for c in np.atleast_1d(found.gain * np.poly(found.zeros))] + [0j] * count
    for pole in found.poles:
        x = list(accumulate(x, lambda last, value, pole=pole: pole * last + value))  # type: ignore[misc]
    return x[-1] if abs(x[-1]) > 1e-11 * max(map(abs, x)) else 0j


def _samples(node: t.Node, n: Array) -> Array:
    """With the rounding errors of sums and sines set to 0, so that they do not pass for a tail."""
    match node:
        case t.Negative(operand):
            return -_samples(operand, n)
        case t.Sum(terms):
            parts = np.array([_samples(term, n) for term in terms])
            # Largest first, so that a small term outlives two large ones that cancel.
            return reduce(_added, np.take_along_axis(parts, np.argsort(-np.abs(parts), axis=0), axis=0))
        case t.Product(factors):
            values = [_samples(part, n) for part in factors]
            return np.where((np.array(values) == 0).any(axis=0), 0, reduce(np.multiply, values))
        case t.Call("sin" | "cos"):
            return np.where(np.abs(wave := evaluate(node, n)) < 1e-10, 0, wave)
    return evaluate(node, n)


def _added(a: Array, b: Array) -> Array:
    return np.where(np.abs(a + b) < 1e-10 * np.abs(a), 0, a + b)


def _summed(n: Array, x: Array, accuracy: float = 1e-12) -> Summed:
    (inner, after), (growth, before) = _growth(x[n >= 0]), _growth(x[n <= 0][::-1])
    outer = 1 / growth if growth else np.inf
    margin = 0.005 + 3 / max(30, min(after if inner else np.inf, before if growth else np.inf))
    if inner * 1.001 > outer:
        return Summed(None, Holds(lambda _: False), np.nan)
    roc = within(inner if x[n > 0].any() else -np.inf, outer, margin)

    radius = middle_of(inner, outer)
    kept = (n >= -before) & (n <= after) & (x != 0)
    terms = np.exp(np.log(x[kept] + 0j) - n[kept] * np.log(radius))
    sizes = np.abs(terms)
    # What lies past the last samples, as a geometric series.
    left_out = sum(
        3 * sizes[far].max(initial=0) / (1 - ratio)
        for far, ratio in ((n[kept] > 0.9 * after, inner / radius), (n[kept] < -0.9 * before, radius / outer))
        if ratio
    )
    values = np.exp(-1j * np.outer(_ANGLES, n[kept])) @ terms
    return Summed(Values(radius * np.exp(1j * _ANGLES), values, left_out + accuracy * (sizes.sum() or 1)), roc, radius)


def _growth(x: Array) -> tuple[float, int]:
    """The factor by which the samples grow in the long run, 0 if they end, and the last one that a float can hold."""
    sizes = np.abs(x)
    if (lost := np.flatnonzero(~(sizes < 1e250))).size:
        sizes = sizes[: lost[0]]
    used = np.flatnonzero(sizes > 1e-250)
    last = int(used[-1]) if used.size else 0
    if not used.size or (last < min(_LONGEST_FINITE, sizes.size - 20) and sizes[last] > 1e-150):
        return 0.0, last
    # Fits c·nᵏ·rateⁿ to the peaks of three windows, each time with the trend found before taken out.
    logs, rate, power = np.log(sizes[used]), 0.0, 0.0
    windows = np.array_split(np.flatnonzero(used >= 0.4 * last), 5)[::2]
    for _ in range(4):
        level = logs - rate * used - power * np.log(np.maximum(used, 1))
        peaks = [window[level[window].argmax()] for window in windows if window.size]
        columns = np.stack([used[peaks], np.log(np.maximum(used[peaks], 1)), np.ones(len(peaks))], axis=1)
        power = float(np.clip(np.round(np.linalg.lstsq(columns, logs[peaks], rcond=None)[0][1]), -1, 12))
        rate = float(np.linalg.lstsq(columns[:, ::2], logs[peaks] - power * columns[:, 1], rcond=None)[0][0])
    return float(np.exp(rate)), last
