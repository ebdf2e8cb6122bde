"""The inverse z-transform as an integral round a circle."""

from typing import Any

import numpy as np

from probgen.notation import names, transform, walk
from probgen.notation import tree as t
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.poles import factor
from probgen.numeric.references import Values

# No round numbers, so that no point falls on a pole that a zero cancels.
_STEP, _NEAR_ONE, _TURN = 1.2371, 1.0137, 0.3719


def inverse_z(X: Any, inner: float, outer: float = np.inf, reach: int = 20, step: float = _STEP) -> Values:
    """x[-reach..reach], for a transform (a value, or a function of an array) that converges for inner < |z| < outer.

    Each half of the range uses a circle a `step` from the edge that governs it, so that small samples stay accurate.
    """
    inner = max(inner, 0)
    step = min(step, (outer / inner) ** 0.25) if inner else step
    small = inner * step if inner else min(_NEAR_ONE, outer / step)
    large = outer / step if np.isfinite(outer) else max(_NEAR_ONE, small)
    count = 2 ** int(min(19, np.ceil(np.log2(60 / np.log(step) + 4 * reach + 128))))
    angles = 2 * np.pi * (np.arange(count) + _TURN) / count

    n = np.arange(-reach, reach + 1)
    estimates = []
    for radius in {small, large}:
        on_circle = _around(X, radius * np.exp(1j * angles))
        with np.errstate(all="ignore"):
            scale = radius ** n.astype(float)
            samples = np.fft.ifft(on_circle)[n] * np.exp(1j * angles[0] * n) * scale
            estimates.append((samples, 1e-11 * np.abs(on_circle).max() * scale))
    values, noise = (np.array(column) for column in zip(*estimates, strict=True))
    best = noise.argmin(axis=0), np.arange(len(n))
    return Values(n, values[best], noise[best])


def causal_samples(X: Any, count: int) -> Array:
    """x[0], x[1], ... of the causal sequence that has this rational transform."""
    found = inverse_z(X, ring_around(X, np.inf)[0], reach=count)
    return np.where(np.abs(found.values) > found.noise, found.values, 0)[count:-1]


def ring_around(X: Any, radius: float) -> tuple[float, float]:
    """The radii of the nearest poles inside and outside a circle. With no pole inside, the first is -∞."""
    sizes = [abs(pole) for pole in factor(X).poles]
    inside = [size if size > 1e-12 else 0.0 for size in sizes if size < radius]
    return max(inside, default=-np.inf), min((size for size in sizes if size >= radius), default=np.inf)


def middle_of(inner: float, outer: float) -> float:
    """A radius well inside the ring."""
    if inner <= 0:
        return min(_NEAR_ONE, outer / 1.7)
    return float(min(1.7 * inner, np.sqrt(inner * outer)))


def _around(X: Any, circle: Array) -> Array:
    """Values on a circle. A logarithm is followed continuously, on the branch whose mean is the principal value."""
    if callable(X) and not hasattr(X, "tree"):
        return np.asarray(X(circle))
    logarithms: dict[str, Any] = {}

    def followed(node: t.Node) -> t.Node | None:
        if not (isinstance(node, t.Call) and node.name in ("log", "log10") and "z" in names(node)):
            return None
        inner = evaluate(node.args[0], circle)
        phase = np.unwrap(np.angle(inner))
        phase -= 2 * np.pi * np.ceil(phase.mean() / (2 * np.pi) - 0.5 - 1e-9)
        name = f"log{len(logarithms)}"
        logarithms[name] = (np.log(np.abs(inner)) + 1j * phase) / (1 if node.name == "log" else np.log(10))
        return t.Name(name)

    node = tree_of(X)
    if any(isinstance(part, t.Call) for part in walk(node)):
        node = transform(node, followed)
    return evaluate(node, circle, None, **logarithms)
